"""The command line's options."""

import argparse
from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn

from seigo import __version__
from seigo.cli.terminal import safe
from seigo.method_names import OPTIONS
from seigo.text.formats import choose_format, known_format


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # Abbreviations would break when a later release adds an option.
        super().__init__(**options, allow_abbrev=False)

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {safe(message)} (see {self.prog} --help)\n")


def _number(kind: type, smallest: float, largest: float = 10**9) -> Callable[[str], Any]:
    def number(text: str) -> Any:
        if not smallest <= kind(text) <= largest:
            raise argparse.ArgumentTypeError(f"must be from {smallest} to {largest}")
        return kind(text)

    return number


def _input_format(name: str) -> str:
    """A format's name, an editor's language id, or a file ending."""
    by_id = choose_format(language=name)
    if by_id != "text" or name.lower() in ("text", "plaintext"):
        return by_id
    if by_ending := known_format(f"a.{name.lstrip('.')}"):
        return by_ending
    raise argparse.ArgumentTypeError(
        f"no reader for {name!r}; give a format or its ending, such as text, markdown, rst or py"
    )


def _engine_options(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("--profile", choices=("typing", "ocr"), help="the kind of errors to expect")
    add("--method", metavar="NAME", help=f"{', '.join(OPTIONS)}; options follow a colon")
    add("--model", type=Path, metavar="DIR", help="a model from seigo train")
    add("--overlay", type=Path, metavar="DIR", help="an overlay from seigo adapt")
    add("--sensitivity", choices=("low", "normal", "high"))


def _file_options(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("paths", nargs="+", metavar="PATH", help="a file or folder; - is standard input")
    add("--format", choices=("text", "json", "sarif", "github"), default="text")
    _engine_options(command)
    add("--language", choices=("ja", "en"), help="of the messages")
    add("--encoding", metavar="NAME", help="of files without a byte-order mark (default: detect)")
    add(
        "--input-format",
        type=_input_format,
        metavar="NAME",
        help="read the files as text, markdown, rst, python... (default: by their names)",
    )
    add("--stdin-name", metavar="NAME", help="the file name whose format and settings - has")
    add(
        "--jobs",
        type=_number(int, 0, 256),
        default=1,
        metavar="N",
        help="processes; 0: one for each core",
    )


def _check_options(command: argparse.ArgumentParser) -> None:
    _file_options(command)
    command.add_argument(
        "--show-prose",
        action="store_true",
        help="print the sentences that are read, and check none",
    )


def _fix_options(command: argparse.ArgumentParser) -> None:
    _file_options(command)
    command.add_argument("--diff", action="store_true", help="show the changes, and write nothing")
    choice = command.add_mutually_exclusive_group()
    choice.add_argument("--interactive", action="store_true", help="ask about each warning")
    choice.add_argument(
        "--all", action="store_true", help="apply every warning's best fix, sure or not"
    )


def _variants_options(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("paths", nargs="+", metavar="PATH", help="a file or folder; - is standard input")
    add("--format", choices=("text", "json"), default="text")
    add("--kana", action="store_true", help="also kana for kanji, such as ください and 下さい")
    add("--encoding", metavar="NAME", help="of files without a byte-order mark (default: detect)")
    add("--input-format", type=_input_format, metavar="NAME", help="as for check")


def _train_options(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add(
        "corpus",
        nargs="+",
        type=Path,
        metavar="CORPUS",
        help="text or .xz files, or folders of them",
    )
    add("--output", type=Path, required=True, metavar="DIR")
    add("--recipe", type=Path, metavar="FILE", help="weights and genres of the corpus files")
    add(
        "--pairs",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help="real typos; trains the ranker",
    )
    add(
        "--start-from",
        type=Path,
        metavar="DIR",
        help="a model whose network is trained further, and which lends what is not trained",
    )
    add(
        "--keep-counts",
        action="store_true",
        help="keep the n-grams, lexicon and tables of --start-from, or of the default model",
    )
    add(
        "--edict",
        type=Path,
        metavar="FILE",
        help="EDICT; derives headwords, misspellings and variants from it and SudachiDict",
    )
    add(
        "--network-minutes",
        type=_number(float, 0),
        default=0.0,
        metavar="N",
        help="CPU time for a new network",
    )
    add(
        "--ocr-lines",
        type=_number(int, 0),
        default=0,
        metavar="N",
        help="lines for Tesseract to read",
    )
    add(
        "--credits",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help="copied into the model",
    )
    add("--unit", choices=("character", "syllable"), default="character")
    add("--scope", choices=("sentence", "phrase"), default="sentence")
    add("--order", type=_number(int, 2, 5), default=5, metavar="N", help="of the character n-grams")
    add(
        "--work",
        type=Path,
        metavar="DIR",
        help="keeps finished stages, so that training can resume",
    )
    add("--jobs", type=_number(int, 1, 256), default=2, metavar="N")


def _adapt_options(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("paths", nargs="+", metavar="FOLDER", help="your own documents")
    add("--output", type=Path, default=Path("seigo-overlay"), metavar="DIR")
    add("--model", type=Path, metavar="DIR")
    add("--encoding", metavar="NAME")
    add(
        "--cutoff",
        type=_number(int, 0),
        default=4,
        metavar="N",
        help="counts up to this may be errors",
    )


def _eval_options(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add(
        "paths",
        nargs="+",
        type=Path,
        metavar="FILE",
        help="pairs (.jsonl), or text to put errors into",
    )
    _engine_options(command)
    add(
        "--inject",
        choices=("typing", "wrong", "extra", "missing"),
        default="typing",
        help="the errors for text",
    )
    add(
        "--length", type=_number(int, 1, 9), default=1, metavar="N", help="characters in each error"
    )
    add(
        "--rate",
        type=_number(float, 0, 1),
        metavar="R",
        help="replace this share of all characters instead",
    )
    add("--seed", type=_number(int, 0), default=0, metavar="N")
    add("--format", choices=("text", "json"), default="text")


def _parse_options(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("sentence", metavar="SENTENCE")
    add("--trees", type=_number(int, 1), default=3, metavar="N", help="how many to draw")
    add(
        "--errors",
        type=_number(int, 0, 3),
        default=2,
        metavar="N",
        help="the most that a parse may have",
    )
    add(
        "-k",
        type=_number(int, 0, 2),
        default=0,
        metavar="K",
        help="also keep parses with K more errors than the fewest",
    )
    add(
        "--exact",
        choices=("analyser", "lexicon"),
        default="analyser",
        help="where words without errors come from",
    )
    add("--model", type=Path, metavar="DIR")


def build_parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="seigo", description="Find and fix typos in Japanese text.")
    parser.add_argument("--version", action="version", version=f"seigo {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, module, summary, add_options in (
        ("check", "check", "report typos", _check_options),
        ("fix", "fix", "fix typos in place", _fix_options),
        (
            "variants",
            "variants",
            "list the words that are spelt in several ways",
            _variants_options,
        ),
        ("parse", "parse", "draw a sentence's parse trees with their repairs", _parse_options),
        ("adapt", "adapt", "learn the terms of your own documents", _adapt_options),
        ("eval", "evaluate", "score a method on pairs or on injected errors", _eval_options),
        ("train", "train", "build a model from a corpus", _train_options),
    ):
        command = commands.add_parser(name, help=summary, description=summary.capitalize() + ".")
        command.set_defaults(module=module)
        add_options(command)
    return parser
