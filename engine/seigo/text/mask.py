"""Provide the marks and tools with which every reader tells prose from markup.

A reader returns its source with the markup overwritten by marks. The length never changes, so each
character of prose keeps its offset. A role is the name of a mark, such as "open", or else "code".
"""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property

from seigo.text.edits import Edit, apply_edits
from seigo.text.symbols import CODE

# The marks are Unicode noncharacters, which no text holds.
OPEN = "\ufdd0"  # This markup lies inside a sentence, and belongs to what follows it.
CLOSE = "\ufdd1"  # This markup lies inside a sentence, and belongs to what went before it.
RUBY = "\ufdd2"  # This is a reading, so the writer chose the kanji before it with care.
BREAK = "\ufdd3"  # No sentence goes past this.
BLOCK = "\ufdd4"  # This is a block of code or math, which a sentence may lead into or out of.
SEAM = "\ufdd5"  # A sentence may or may not go on past this.

INSIDE = OPEN + CLOSE + RUBY
STOPS = BREAK + BLOCK + SEAM
MARKS = INSIDE + STOPS

KANA = "ぁ-ゖァ-ヺｦ-ｯｱ-ﾝ"
_KANA = re.compile(f"[{KANA}]")
_INLINE_MARKS = re.compile(f"[{INSIDE}]+")

_FILLS = {"open": OPEN, "close": CLOSE, "ruby": RUBY, "break": BREAK, "block": BLOCK, "seam": SEAM}


def has_kana(text: str) -> bool:
    """Text without kana holds no Japanese sentence, so a reader need not look into it."""
    return _KANA.search(text) is not None


def without_inline_marks(masked: str) -> str:
    return _INLINE_MARKS.sub("", masked)


def passage_around(masked: str, start: int, end: int) -> tuple[int, int]:
    """Widen a span to its passage, which reaches to the nearest stop on either side."""
    first, last = 0, len(masked)
    for stop in STOPS:
        first = max(first, masked.rfind(stop, first, start) + 1)
        last = found if (found := masked.find(stop, end, last)) >= 0 else last
    return first, last


def fill(role: str, length: int) -> str:
    """Return the marks for `length` characters. The role "code" stands for a noun."""
    if role == "code":
        return (CODE + CLOSE * (length - 1))[:length]
    return _FILLS[role] * length


def matches_at(first: str, pattern: re.Pattern[str], text: str) -> Iterator[re.Match[str]]:
    """Do as `finditer` does, for a pattern whose matches begin with a character of `first`.

    Where those are rare, this is several times as quick.
    """
    starts, place = re.compile(f"[{re.escape(first)}]"), 0
    while start := starts.search(text, place):
        if found := pattern.match(text, start.start()):
            yield found
        place = max(start.end(), found.end() if found else 0)


class MaskRule:
    """A pattern that masks what its named groups match.

    Each group is named after a role: open, close, ruby, break, block, seam or code, with a number
    added where one is needed twice. `STOP` in the pattern stands for the marks that end a sentence,
    for use in a character class. A masked line end no longer starts a line for later rules, so
    rules that mask one come last.
    """

    def __init__(self, pattern: str, flags: int = 0, first: str = "") -> None:
        """`first` lists the characters that a match can begin with, which speeds up the search."""
        self._first = first
        self._source = pattern.replace("STOP", STOPS), flags | re.MULTILINE

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        """Compile the pattern on first use, as a short check needs few of the rules."""
        return re.compile(*self._source)

    @cached_property
    def _roles(self) -> list[tuple[int, str]]:
        return sorted(
            (number, name.rstrip("0123456789"))
            for name, number in self._pattern.groupindex.items()
            if name.rstrip("0123456789") in (*_FILLS, "code")
        )

    def _mask(self, match: re.Match[str]) -> str:
        text, offset = match.group(), match.start()
        for number, role in self._roles:
            start, end = match.span(number)
            if start < end:
                text = text[: start - offset] + fill(role, end - start) + text[end - offset :]
        return text

    def __call__(self, text: str) -> str:
        if not self._first:
            return self._pattern.sub(self._mask, text)
        if not any(character in text for character in self._first):
            return text
        found = matches_at(self._first, self._pattern, text)
        return apply_edits(text, (Edit(*each.span(), self._mask(each)) for each in found))


def apply_rules(text: str, *rules: MaskRule) -> str:
    for rule in rules:
        text = rule(text)
    return text


def overwrite(text: str, spans: Iterable[tuple[int, int, str]]) -> str:
    """Mask each (start, end, role). Of spans that overlap, the first to begin counts."""
    pieces: list[str] = []
    done = 0
    for start, end, role in sorted(spans, key=lambda span: (span[0], -span[1])):
        if start >= done:
            pieces += (text[done:start], fill(role, end - start))
            done = end
    return "".join(pieces) + text[done:]


class Masker:
    """Builds masked text from left to right. An `end` that it has passed already is ignored."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.place = 0  # Everything before this offset is done.
        self._pieces: list[str] = []

    def put(self, masked: str) -> None:
        """Append text that is masked already."""
        self._pieces.append(masked)
        self.place += len(masked)

    def keep(self, end: int) -> None:
        if end > self.place:
            self.put(self.text[self.place : end])

    def mask(self, end: int, role: str) -> None:
        if end > self.place:
            self.put(fill(role, end - self.place))

    def finish(self, role: str = "") -> str:
        """Return the masked text. The rest of it is masked in the role, or kept if none is
        given."""
        if role:
            self.mask(len(self.text), role)
        return "".join(self._pieces) + self.text[self.place :]


BACKTICKS = MaskRule(
    r"(?<!`)(?P<code>(?P<ticks>`{1,8})(?!`)[^STOP]{1,1000}?(?<!`)(?P=ticks))(?!`)", first="`"
)
# Some formats need a space beside code. Masking that space keeps a fix from coming between.
SPACES_AROUND_CODE = MaskRule(rf"(?P<open> ?){CODE}{CLOSE}*+(?P<close>(?:\\? )?)", first=" " + CODE)
BLANK_LINE = MaskRule(r"(?P<break>\n[ \t\u3000]*+(?=\n))")
