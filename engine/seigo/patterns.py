"""Patterns of paths, written as in `.gitignore`."""

import codecs
import os
import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from io import BytesIO
from pathlib import PurePath
from typing import NamedTuple

from dulwich.ignore import read_ignore_patterns, translate
from dulwich.wildmatch import MalformedPattern


class _Pattern(NamedTuple):
    names: re.Pattern[str]
    is_negated: bool
    is_for_folders: bool


def _compile(line: bytes, codec: str, flags: int = 0) -> _Pattern:
    """With latin-1 as the codec, `?` and `[...]` stand for a byte; with UTF-8, for a character."""
    body = line.removeprefix(b"!")
    if (len(body) - len(body.rstrip(b"\\"))) % 2:
        raise ValueError(f"{line.decode(codec)} ends with a backslash; folders end with /")
    glob = re.sub(rb"(?<!\\)\*{3,}", b"**", body.removesuffix(b"/"))  # to Git, *** is **
    try:
        names = re.compile(translate(glob).decode(codec), flags)
    except MalformedPattern:
        names = re.compile("(?!)")  # as in Git, an unclosed bracket matches nothing
    except re.error:
        raise ValueError(f"{line.decode(codec)} has a range that runs backwards") from None
    return _Pattern(names, body != line, body.endswith(b"/"))


def _verdict(patterns: list[_Pattern], name: str, is_folder: bool) -> bool | None:
    for pattern in reversed(patterns):
        if (is_folder or not pattern.is_for_folders) and pattern.names.match(name):
            return not pattern.is_negated
    return None


class IgnoreFile:
    """Read as Git reads it: by bytes, and passing over a faulty line."""

    def __init__(self, content: bytes, ignores_case: bool) -> None:
        flags = re.ASCII | re.IGNORECASE if ignores_case else 0
        self._patterns: list[_Pattern] = []
        for line in read_ignore_patterns(BytesIO(content.removeprefix(codecs.BOM_UTF8))):
            with suppress(ValueError):
                self._patterns.append(_compile(line, "latin-1", flags))

    def verdict(self, name: str, is_folder: bool) -> bool | None:
        """Whether the entry itself is ignored; None if no line names it."""
        return _verdict(self._patterns, os.fsencode(name).decode("latin-1"), is_folder)


class PathPatterns:
    """A list in the settings. It goes by characters, whether or not their dakuten are composed."""

    def __init__(self, lines: Iterable[str]) -> None:
        """Raises ValueError for a faulty pattern."""
        content = unicodedata.normalize("NFC", "\n".join(lines)).encode()
        self._patterns = [
            _compile(line, "utf-8") for line in read_ignore_patterns(BytesIO(content))
        ]

    def match(self, path: PurePath, is_folder: bool) -> bool:
        """The path's own verdict counts, or else that of the nearest folder above it with one."""
        for each in (path, *path.parents)[:-1]:
            name = unicodedata.normalize("NFC", each.as_posix())
            if (verdict := _verdict(self._patterns, name, is_folder or each != path)) is not None:
                return verdict
        return False
