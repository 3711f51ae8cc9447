"""Define and parse the command line's options. Their descriptions are in `help_texts`."""

import argparse
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from seigo import __version__
from seigo.cli import help_texts
from seigo.cli.argument_errors import UsageError, bad_value, translated_errors
from seigo.cli.help import LocalisedParser, list_commands
from seigo.cli.language import LANGUAGES, language_of_flags, language_of_run
from seigo.cli.terminal import safe
from seigo.cli.windows import expand_wildcards
from seigo.text.formats import choose_format, known_format
from seigo.wording.phrase import Phrase

_BAD_NUMBER = Phrase(
    "{!r} は使えません。{} から {} までの数を指定してください",
    "{!r} is not allowed; it must be a number from {} to {}",
)
NO_SUCH_FORMAT = Phrase(
    "{!r} という形式はありません。text、markdown、py など、形式の名前か拡張子を指定してください",
    "no reader for {!r}; give a format or its ending, such as text, markdown, rst or py",
)
_NOTHING_TO_RECORD = Phrase("PATH か --prune を指定してください", "name a PATH, or give --prune")
_NO_PATH = Phrase(
    "PATH か、--since、--staged のどれかを指定してください",
    "name a PATH, or give --since or --staged",
)


def _number(kind: type, smallest: float, largest: float = 10**9) -> Callable[[str], Any]:
    def number(text: str) -> Any:
        with suppress(ValueError):
            if smallest <= kind(text) <= largest:
                return kind(text)
        raise bad_value(_BAD_NUMBER.format(text, smallest, largest))

    return number


def input_format(name: str) -> str | None:
    """Find the format for a format's name, an editor's language id, or a file ending."""
    by_id = choose_format(language=name)
    if by_id != "text" or name.lower() in ("text", "plaintext"):
        return by_id
    return known_format(f"a.{name.lstrip('.')}")


def _input_format(name: str) -> str:
    if known := input_format(name):
        return known
    raise bad_value(NO_SUCH_FORMAT.format(name))


def _engine_options(command: LocalisedParser) -> None:
    add = command.add
    add("--profile", choices=("typing", "ocr"))
    add("--method", metavar="NAME")
    add("--model", type=Path, metavar="DIR")
    add("--overlay", type=Path, metavar="DIR")
    add("--sensitivity", choices=("low", "normal", "high"))


def _reading_options(command: LocalisedParser) -> None:
    add = command.add
    add("--encoding", metavar="NAME")
    add("--input-format", type=_input_format, metavar="NAME")
    add("--jobs", type=_number(int, 0, 256), metavar="N")
    add("--no-cache", action="store_true")


def _file_options(command: LocalisedParser, changes: Any) -> None:
    """Add the options of `check` and `fix`. --since and --staged join the group `changes`."""
    add = command.add
    add("paths", nargs="*", metavar="PATH")
    add("--format", choices=("text", "json", "sarif", "github", "html"), default="text")
    add("--no-hints", action="store_true")
    add("--all-hints", action="store_true")
    add("-q", "--quiet", action="store_true")
    _engine_options(command)
    _reading_options(command)
    add("--stdin-name", metavar="NAME")
    add("--no-baseline", action="store_true")
    add("--since", metavar="REF", group=changes)
    add("--staged", action="store_true", group=changes)


def _check_options(command: LocalisedParser) -> None:
    _file_options(command, choice := command.one_of())
    command.add("--show-prose", action="store_true", group=choice)


def _fix_options(command: LocalisedParser) -> None:
    _file_options(command, command.one_of())
    add, choice = command.add, command.one_of()
    add("--diff", action="store_true")
    add("--interactive", action="store_true", group=choice)
    add("--all", action="store_true", group=choice)


def _baseline_options(command: LocalisedParser) -> None:
    add = command.add
    add("paths", nargs="*", metavar="PATH")
    add("--prune", action="store_true")
    add("-q", "--quiet", action="store_true")
    _engine_options(command)
    _reading_options(command)


def _rules_options(command: LocalisedParser) -> None:
    command.add("codes", nargs="*", metavar="CODE")
    command.add("--format", choices=("text", "json"), default="text")


def _variants_options(command: LocalisedParser) -> None:
    add = command.add
    add("paths", nargs="+", metavar="PATH")
    add("--format", choices=("text", "json"), default="text")
    add("--kana", action="store_true")
    add("--encoding", metavar="NAME")
    add("--input-format", type=_input_format, metavar="NAME")


def _train_options(command: LocalisedParser) -> None:
    add = command.add
    add("corpus", nargs="+", type=Path, metavar="CORPUS")
    add("--output", type=Path, required=True, metavar="DIR")
    add("--recipe", type=Path, metavar="FILE")
    add("--pairs", type=Path, action="append", default=[], metavar="FILE")
    add("--judgements", type=Path, metavar="FILE")
    add("--start-from", type=Path, metavar="DIR")
    add("--keep-counts", action="store_true")
    add("--edict", type=Path, metavar="FILE")
    add("--network-minutes", type=_number(float, 0), default=0.0, metavar="N")
    add("--ocr-lines", type=_number(int, 0), default=0, metavar="N")
    add("--credits", type=Path, action="append", default=[], metavar="FILE")
    add("--unit", choices=("character", "syllable"), default="character")
    add("--scope", choices=("sentence", "phrase"), default="sentence")
    add("--order", type=_number(int, 2, 5), default=5, metavar="N")
    add("--work", type=Path, metavar="DIR")
    add("--jobs", type=_number(int, 1, 256), default=2, metavar="N")


def _mine_options(command: LocalisedParser) -> None:
    add = command.add
    add("paths", nargs="+", metavar="REPOSITORY")
    add("--output", type=Path, metavar="FILE")
    add("--corpus", type=Path, dest="corpus_file", metavar="FILE")
    add("--revision", metavar="REF")
    add("--context", type=_number(int, 0, 20), default=3, metavar="N")
    add("--all", action="store_true")
    add("--code", action="store_true")


def _adapt_options(command: LocalisedParser) -> None:
    add = command.add
    add("paths", nargs="+", metavar="FOLDER")
    add("--output", type=Path, default=Path("seigo-overlay"), metavar="DIR")
    add("--model", type=Path, metavar="DIR")
    add("--encoding", metavar="NAME")
    add("--cutoff", type=_number(int, 0), default=4, metavar="N")


def _eval_options(command: LocalisedParser) -> None:
    add = command.add
    add("paths", nargs="+", type=Path, metavar="FILE")
    _engine_options(command)
    add("--inject", choices=("typing", "wrong", "extra", "missing"), default="typing")
    add("--length", type=_number(int, 1, 9), default=1, metavar="N")
    add("--rate", type=_number(float, 0, 1), metavar="R")
    add("--seed", type=_number(int, 0), default=0, metavar="N")
    add("--format", choices=("text", "json"), default="text")


def _parse_options(command: LocalisedParser) -> None:
    add = command.add
    add("sentence", metavar="SENTENCE")
    add("--trees", type=_number(int, 1), default=3, metavar="N")
    add("--errors", type=_number(int, 0, 3), default=2, metavar="N")
    add("-k", type=_number(int, 0, 2), default=0, metavar="K")
    add("--exact", choices=("analyser", "lexicon"), default="analyser")
    add("--model", type=Path, metavar="DIR")


def build_parser() -> argparse.ArgumentParser:
    usage = "%(prog)s [-h] [--version] COMMAND ..."
    parser = LocalisedParser(help_texts.PROGRAM, prog="seigo", usage=usage)
    parser.description = f"{parser.description}\n\n{list_commands(parser.language)}"
    parser.add("--version", action="version", version=f"seigo {__version__}")
    commands = parser.add_subparsers(
        prog="seigo", dest="command", required=True, metavar="COMMAND", help=argparse.SUPPRESS
    )
    for name, module, add_options in (
        ("check", "check", _check_options),
        ("fix", "fix", _fix_options),
        ("baseline", "baseline", _baseline_options),
        ("rules", "rules", _rules_options),
        ("mcp", "mcp", _engine_options),
        ("variants", "variants", _variants_options),
        ("parse", "parse", _parse_options),
        ("adapt", "adapt", _adapt_options),
        ("eval", "evaluate", _eval_options),
        ("mine", "mine", _mine_options),
        ("train", "train", _train_options),
    ):
        command = commands.add_parser(name, about=help_texts.COMMANDS[name])
        command.set_defaults(module=module)
        add_options(command)
        command.add("--language", choices=LANGUAGES)
    return parser


def _parsed(parser: argparse.ArgumentParser, argv: Sequence[str]) -> argparse.Namespace:
    arguments = parser.parse_args(argv)
    for name in vars(arguments).keys() & {"paths", "corpus"}:
        setattr(arguments, name, list(expand_wildcards(getattr(arguments, name))))
    if arguments.command in ("check", "fix") and not arguments.paths:
        if arguments.since is None and not arguments.staged:
            raise UsageError(f"seigo {arguments.command}", _NO_PATH)
        arguments.paths = ["."]
    if arguments.command == "baseline" and not arguments.paths:
        if not arguments.prune:
            raise UsageError("seigo baseline", _NOTHING_TO_RECORD)
        arguments.paths = ["."]
    return arguments


def parse_arguments(argv: Sequence[str]) -> argparse.Namespace:
    """Parse the command line, or print what is wrong with it and exit."""

    def language() -> str:
        return language_of_run(argparse.Namespace(language=language_of_flags(argv)))

    parser = build_parser()
    try:
        with translated_errors(language):
            return _parsed(parser, argv)
    except UsageError as error:
        parser.exit(2, safe(error.phrase.say(language())) + "\n")
