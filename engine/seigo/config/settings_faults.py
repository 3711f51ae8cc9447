"""Locate what is wrong in a settings file, and recover what can be read in spite of it."""

import re
import tomllib
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple, Self

from seigo.text.lines import split_lines
from seigo.wording.phrase import Phrase

MOST_BAD_LINES = 50

Keys = Sequence[str | int]  # These lead to a value, through tables and lists.
_AT_LINE = re.compile(r"\(at line (\d+), column \d+\)$")


class _LocatedMessage(NamedTuple):
    message: str  # It is one line of English, and names the file.
    path: Path | None  # It is None for the editor's own settings.
    line: int  # Lines count from 1.


class SettingsFault(_LocatedMessage):
    """Something that is wrong in the settings, and where it stands."""

    phrase: Phrase

    def __new__(cls, message: Phrase | str, path: Path | None = None, line: int = 1) -> Self:
        phrase = Phrase.of(message)
        fault = super().__new__(cls, phrase.en, path, line)
        fault.phrase = phrase
        return fault

    def say(self, language: str) -> str:
        """Return the message in "ja" or "en"."""
        return self.phrase.say(language)


def _holds(value: Any, keys: Keys) -> bool:
    try:
        for key in keys:
            value = value[key]
    except (LookupError, TypeError):
        return False
    return True


def line_of(text: str, keys: Keys) -> int:
    """Return the number of the line that holds a key.

    tomllib gives no line numbers, so this finds the line in which renaming the key removes it.
    """
    lines, name = split_lines(text), str(keys[-1])
    for number, line in enumerate(lines):
        with suppress(tomllib.TOMLDecodeError, RecursionError):
            renamed = [*lines[:number], line.replace(name, f"{name}_"), *lines[number + 1 :]]
            if name in line and not _holds(tomllib.loads("\n".join(renamed)), keys):
                return number + 1
    return 1


def _is_header(line: str) -> bool:
    return line.lstrip().startswith("[")


def salvaged(text: str, report: Callable[[Exception, int], None]) -> str:
    """Return the text as valid TOML, by emptying its invalid lines. Report the first of those."""
    lines, is_reported = [text], False
    for _ in range(MOST_BAD_LINES):
        try:
            tomllib.loads("\n".join(lines))
        except (tomllib.TOMLDecodeError, RecursionError) as error:
            lines = lines if is_reported else split_lines(text)
            position = _AT_LINE.search(str(error))
            upto = lines[: int(position[1])] if position else lines
            bad = max((number for number, line in enumerate(upto) if line.strip()), default=0)
            if not is_reported:
                report(error, bad + 1)
            is_reported, end = True, bad + 1
            # Without their header, the keys of a table would pass for those of the one above.
            while _is_header(lines[bad]) and end < len(lines) and not _is_header(lines[end]):
                end += 1
            lines[bad:end] = [""] * (end - bad)
        else:
            return "\n".join(lines)
    return ""
