"""Show the help in the language of the locale, with Japanese wrapped at the right width."""

import argparse
import locale
import os
import re
from collections.abc import Iterable
from contextlib import suppress
from typing import Any, NoReturn

from seigo.cli import help_texts
from seigo.cli.argument_errors import UsageError
from seigo.wording.phrase import Phrase

# A line never breaks inside a word in ASCII or katakana, nor between text and its punctuation.
_UNBROKEN = re.compile(r"[「（]*(?:[!-~]+|[ァ-ヺー]+|.)[、。」）]* *")


def help_language() -> str:
    """Choose the language as gettext does. Windows has only a locale, such as Japanese_Japan."""
    name = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "")
    if not name:
        with suppress(ValueError):
            name = locale.getlocale()[0] or ""
    if name not in ("C", "POSIX"):
        name = os.environ.get("LANGUAGE") or name
    return "ja" if re.match(r"(?i)ja(?:panese)?(?![a-z])", name) else "en"


def list_commands(language: str) -> str:
    """List the commands under their headings, as argparse can show them only in one group."""
    lines = []
    for title, names in help_texts.COMMAND_GROUPS.items():
        lines.append(f"\n{title.say(language)}:")
        lines += (f"  {name:12}{help_texts.COMMANDS[name].summary.say(language)}" for name in names)
    return "\n".join(lines).lstrip()


class _Formatter(argparse.RawDescriptionHelpFormatter):
    def add_usage(
        self, usage: str | None, actions: Iterable[Any], groups: Any, prefix: str | None = None
    ) -> None:
        own = help_texts.USAGE.say(help_language())
        super().add_usage(usage, actions, groups, own if prefix is None else prefix)

    def _split_lines(self, text: str, width: int) -> list[str]:
        """Wrap the text. argparse would count a kanji as one column."""
        from rich.cells import cell_len  # slow to import

        lines = [""]
        for piece in _UNBROKEN.findall(text):
            if lines[-1] and cell_len(lines[-1] + piece.rstrip()) > width:
                lines.append("")
            lines[-1] += piece
        return [line.rstrip() for line in lines]


class LocalisedParser(argparse.ArgumentParser):
    def __init__(self, about: help_texts.Command, **options: Any) -> None:
        self.language = language = help_language()
        summary, title = about.summary.say(language), help_texts.EXAMPLES_TITLE.say(language)
        super().__init__(
            **options,
            description=summary[0].upper() + summary[1:] + ("。" if language == "ja" else "."),
            epilog="\n  ".join([f"{title}:", *about.examples]),
            formatter_class=_Formatter,
            add_help=False,
            allow_abbrev=False,  # abbreviations would break when a later release adds an option
        )
        self._arguments = self.add_argument_group(help_texts.ARGUMENTS_TITLE.say(language))
        self._options = self.add_argument_group(help_texts.OPTIONS_TITLE.say(language))
        self.add("-h", "--help", action="help")

    def one_of(self) -> Any:
        """Make a group for `add`, whose options exclude each other."""
        return self._options.add_mutually_exclusive_group()

    def add(self, *names: str, group: Any = None, **options: Any) -> None:
        """Add an argument, with its description from `help_texts`."""
        name, command = names[-1], self.prog.rpartition(" ")[2]
        phrase = help_texts.OPTIONS.get(f"{command} {name}") or help_texts.OPTIONS[name]
        default = help_texts.DEFAULT.say(self.language) if options.get("default") else ""
        group = group or (self._options if name.startswith("-") else self._arguments)
        group.add_argument(*names, help=phrase.say(self.language) + default, **options)

    def error(self, message: str) -> NoReturn:
        raise UsageError(self.prog, Phrase.of(message))
