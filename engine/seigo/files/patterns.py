"""Match paths against patterns that are written as in `.gitignore`."""

import codecs
import os
import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path, PurePath
from typing import NamedTuple

from seigo.errors import SeigoError
from seigo.wording.phrase import Phrase

_BACKSLASH = Phrase(
    "{} がバックスラッシュで終わっています。フォルダーの終わりは / です",
    "{} ends with a backslash; folders end with /",
)
_BACKWARDS = Phrase("{} の範囲の順序が逆です", "{} has a range that runs backwards")
_TOKEN = re.compile(
    r"(?P<folders>(?<![^/])\*{2,}/)|(?P<rest>(?<![^/])\*{2,}\Z)|(?P<name>\*+)|(?P<one>\?)"
    r"|\[(?P<negation>[!^]?+)(?P<members>\]?+(?:\[:[a-z]*:\]|\\.|[^]\\])*+)\]"
    r"|(?P<unclosed>\[)|\\?(?P<letter>.)"
)
_MEMBER = re.compile(r"\[:(?P<name>[a-z]*):\]|\\?(?P<first>.)(?:-\\?(?P<last>.))?")
_NOTHING = "(?!)"  # which a faulty bracket matches, as in Git
# A pattern stands in two atomic groups. Each * begins a new inner one, and each **/ an outer one.
# A wildcard thus keeps the first place where the text after it matches, as in `fnmatch`, and many
# wildcards cannot make a match take exponential time.
_FRAME = r"(?>(?>{}\Z))"
_WILDCARDS = {
    "folders": "))(?>(?:[^/]*+/)*?(?>",
    "name": ")(?>[^/]*?",
    "rest": ".+",
    "one": "[^/]",
    "unclosed": _NOTHING,
}
_CLASSES = {
    "alnum": "0-9A-Za-z",
    "alpha": "A-Za-z",
    "blank": r" \t",
    "cntrl": r"\0-\x1f\x7f",
    "digit": "0-9",
    "graph": "!-~",
    "lower": "a-z",
    "print": " -~",
    "punct": r"!-/:-@\[-`{-~",
    "space": r" \t\n\r",
    "upper": "A-Z",
    "xdigit": "0-9A-Fa-f",
}


class _Pattern(NamedTuple):
    names: re.Pattern[str]
    is_negated: bool
    is_for_folders: bool


def _lines(text: str) -> Iterator[str]:
    """Yield the patterns, without comments and without unescaped spaces at their ends."""
    for line in text.split("\n"):
        line = line.removesuffix("\r")
        while line.endswith(" ") and not _ends_with_backslash(line[:-1]):
            line = line[:-1]
        if line and not line.startswith("#"):
            yield line


def _ends_with_backslash(text: str) -> bool:
    return (len(text) - len(text.rstrip("\\"))) % 2 == 1


def _members(bracket: str) -> Iterator[str]:
    for member in _MEMBER.finditer(bracket):
        name, first, last = member.groups()
        if name is not None:
            yield _CLASSES[name]
        elif last and last < first and last.isascii() and first.isascii():
            yield re.escape(first)  # as Git reads [a-Z]
        else:
            yield "-".join(map(re.escape, filter(None, (first, last))))


def _translate(token: re.Match[str]) -> str:
    if token.lastgroup != "members":
        return _WILDCARDS.get(token.lastgroup or "") or re.escape(token["letter"])
    try:
        return f"(?!/)[{'^' * bool(token['negation'])}{''.join(_members(token['members']))}]"
    except KeyError:
        return _NOTHING


def _compile(line: str, flags: int = 0) -> _Pattern:
    body = line.removeprefix("!")
    if _ends_with_backslash(body):
        raise SeigoError(_BACKSLASH.format(line))
    glob = body.removesuffix("/")
    anchored = glob.removeprefix("/") if "/" in glob else f"**/{glob}"
    try:
        names = re.compile(_FRAME.format(_TOKEN.sub(_translate, anchored)), flags | re.DOTALL)
    except re.error:
        raise SeigoError(_BACKWARDS.format(line)) from None
    return _Pattern(names, body != line, glob != body)


def _verdict(patterns: list[_Pattern], name: str, is_folder: bool) -> bool | None:
    for pattern in reversed(patterns):
        if (is_folder or not pattern.is_for_folders) and pattern.names.fullmatch(name):
            return not pattern.is_negated
    return None


class IgnoreFile:
    """Matches an ignore file as Git does: it compares bytes, and passes over a faulty line."""

    def __init__(self, content: bytes, ignores_case: bool) -> None:
        flags = re.ASCII | re.IGNORECASE if ignores_case else 0
        self._patterns: list[_Pattern] = []
        for line in _lines(content.removeprefix(codecs.BOM_UTF8).decode("latin-1")):
            with suppress(SeigoError):
                self._patterns.append(_compile(line, flags))

    def verdict(self, name: str, is_folder: bool) -> bool | None:
        """Say whether the entry itself is ignored, or return None if no line names it."""
        return _verdict(self._patterns, os.fsencode(name).decode("latin-1"), is_folder)


IgnoreFiles = tuple[tuple[Path, IgnoreFile], ...]  # each with its folder, the weakest first


def relative_name(path: Path, folder: Path, composes: bool) -> str:
    """Spell the way from the folder to the path as Git does, which composes dakuten on macOS."""
    name = path.relative_to(folder).as_posix()
    return unicodedata.normalize("NFC", name) if composes else name


def nearest_verdict(
    files: IgnoreFiles, path: Path, is_folder: bool, composes: bool = False
) -> bool | None:
    """Return the verdict of the strongest file that names the path, or None if none does."""
    for folder, file in reversed(files):
        if (verdict := file.verdict(relative_name(path, folder, composes), is_folder)) is not None:
            return verdict
    return None


class PathPatterns:
    """Matches a list from the settings by characters, whether or not dakuten are composed."""

    def __init__(self, lines: Iterable[str]) -> None:
        """Compile the patterns, and raise SeigoError for a faulty one."""
        content = unicodedata.normalize("NFC", "\n".join(lines))
        self._patterns = [_compile(line) for line in _lines(content)]

    def match(self, path: PurePath, is_folder: bool) -> bool:
        """Say whether the path matches. If no pattern names it, the folders above it decide."""
        for each in (path, *path.parents)[:-1]:
            name = unicodedata.normalize("NFC", each.as_posix())
            if (verdict := _verdict(self._patterns, name, is_folder or each != path)) is not None:
                return verdict
        return False
