"""Gather the characters of a page into lines, which may run in any of four directions."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from operator import attrgetter
from statistics import median_high
from typing import NamedTuple

from seigo.text.scripts import HIRAGANA, KATAKANA

# Distances are in ems, the size of the font.
WIDEST_GAP = 0.95  # inside a line; columns and cells lie further apart
MOST_OVERLAP = 0.9  # of two glyphs, as where punctuation is set tight
MOST_SHIFT = 0.55  # across a line, as of a word that gives way to its ruby
SMALL = 0.7  # Ruby and the marks of notes are at most this share of their line's size.
RUBY_REACH = 1.6  # from the middle of ruby to the middle of its line
LOOKBACK = 6  # lines of ruby that may be drawn in the middle of another line

Box = tuple[float, float, float, float]  # left, bottom, right and top
Direction = tuple[int, int]
RIGHTWARDS = (1, 0)
# Each direction maps to the degrees by which to turn a page so that its lines run rightwards.
ROTATIONS = {RIGHTWARDS: 0, (0, -1): 270, (0, 1): 90, (-1, 0): 180}

# This begins an item of a list.
MARKER = re.compile(
    r"[・●○■□◆◇★☆※•▪◦➢➤►▶▷▸‣⚫◉◎\ue000-\uf8ff①-⑳]|[-*–](?: |$)"
    r"|[(（]?(?:\d{1,2}|[ⅰ-ⅹ])[.)．）](?!\d)|第\d+[章節条]\s"
)
_RUBY = re.compile(f"[{HIRAGANA}{KATAKANA}・﹅﹆•●､、 ]+")
_NOTE_MARK = re.compile(r"[\d*†‡※注()（）\[\],]+")


class Glyphs(NamedTuple):
    """Holds characters that follow each other without a gap. A single one has no direction."""

    text: str
    box: Box
    size: float
    direction: Direction | None
    is_after_space: bool = False  # one that the writer typed
    is_after_gap: bool = False  # one that PDFium takes for a space


class Course(NamedTuple):
    """Gives a box as a reader moves: along its line, and across towards the next line."""

    start: float
    end: float
    across: float  # of its middle


def course_of(box: Box, direction: Direction) -> Course:
    (left, bottom, right, top), (x, y) = box, direction
    if x:
        return Course(*((left, right) if x > 0 else (-right, -left)), -x * (bottom + top) / 2)
    return Course(*((bottom, top) if y > 0 else (-top, -bottom)), y * (left + right) / 2)


def direction_between(first: Box, last: Box) -> Direction:
    x, y = (last[n] + last[n + 2] - first[n] - first[n + 2] for n in (0, 1))
    return (1 if x > 0 else -1, 0) if abs(x) > abs(y) else (0, 1 if y > 0 else -1)


def united(one: Box, other: Box) -> Box:
    return (
        min(one[0], other[0]),
        min(one[1], other[1]),
        max(one[2], other[2]),
        max(one[3], other[3]),
    )


@dataclass(eq=False, slots=True)
class PrintedLine:
    text: str
    page: int
    box: Box
    size: float
    direction: Direction
    start: float
    end: float
    across: float

    @property
    def length(self) -> float:
        """Return the length in ems."""
        return (self.end - self.start) / self.size


@dataclass(slots=True)
class _OpenLine:
    texts: list[str]
    box: Box
    last: Box  # of the latest glyphs, to which the next are compared
    size: float
    direction: Direction | None
    sizes: list[float]  # of the texts

    def usual_size(self) -> float:
        """Return the size of most of the line, which may begin with a larger label."""
        if min(self.sizes) == max(self.sizes):
            return self.size
        return median_high(
            size for size, text in zip(self.sizes, self.texts, strict=True) for _ in text
        )

    def _direction_to(self, glyphs: Glyphs) -> Direction | None:
        """Return the direction in which the glyphs continue this line, if they do."""
        known = self.direction or glyphs.direction
        em = max(self.size, glyphs.size)
        for direction in [known] if known else ROTATIONS:
            old, new = course_of(self.last, direction), course_of(glyphs.box, direction)
            is_next = -MOST_OVERLAP * em < new.start - old.end < WIDEST_GAP * em
            is_level = abs(new.across - old.across) < MOST_SHIFT * em
            if is_next and is_level and new.end > old.end - em / 4:
                return direction
        return None

    def take(self, glyphs: Glyphs) -> bool:
        is_small = glyphs.size <= SMALL * self.size
        if is_small and _RUBY.fullmatch(glyphs.text):
            return False
        if not self.direction and MARKER.fullmatch(self.texts[0]) and MARKER.fullmatch(glyphs.text):
            return False  # The markers of a list are no vertical line.
        if not (direction := self._direction_to(glyphs)):
            return False
        self.direction = direction
        if is_small and _NOTE_MARK.fullmatch(glyphs.text):
            self.last = united(self.last, glyphs.box)
            return True
        # Between Japanese and Latin letters, a gap is only typesetting.
        is_latin = (self.texts[-1][-1] + glyphs.text[0]).isascii()
        is_spaced = glyphs.is_after_space or (glyphs.is_after_gap and is_latin)
        self.texts.append(" " * is_spaced + glyphs.text)
        self.sizes.append(glyphs.size)
        self.box, self.last = united(self.box, glyphs.box), glyphs.box
        self.size = max(self.size, glyphs.size) if len(self.texts) == 2 else self.size
        return True


def _ruby_among(lines: list[PrintedLine]) -> Iterator[PrintedLine]:
    """Yield the lines of small kana that stand beside a larger line."""
    largest, across_of = max((line.size for line in lines), default=0), attrgetter("across")
    small = [line for line in lines if line.size <= SMALL * largest and _RUBY.fullmatch(line.text)]
    for direction in {line.direction for line in lines} if small else ():
        bases = sorted((line for line in lines if line.direction == direction), key=across_of)
        for line in small:
            start, end, across = course_of(line.box, direction)
            reach = (across - largest, across + RUBY_REACH * largest)
            first, last = (bisect_left(bases, each, key=across_of) for each in reach)
            if any(
                line.size <= SMALL * base.size
                and -base.size < base.across - across < RUBY_REACH * base.size
                and base.start - base.size < end
                and start < base.end + base.size
                for base in bases[first:last]
            ):
                yield line


def _continuable(opened: list[_OpenLine]) -> Iterator[_OpenLine]:
    """Yield the latest line and, if that may be ruby, the larger line that it interrupted."""
    yield from opened[-1:]
    for later, line in pairwise(reversed(opened[-LOOKBACK:])):
        if not _RUBY.fullmatch(later.texts[0]):
            return
        if later.size <= SMALL * line.size:
            yield line


def usual_direction(lengths: Iterable[tuple[Direction | None, int]]) -> Direction:
    totals: Counter[Direction] = Counter()
    for direction, length in lengths:
        totals[direction or RIGHTWARDS] += length if direction else 0
    return max(totals, key=totals.__getitem__, default=RIGHTWARDS)


def lines_of(all_glyphs: Iterable[Glyphs], page: int) -> list[PrintedLine]:
    """List a page's lines in the order in which they are drawn, without ruby."""
    opened: list[_OpenLine] = []
    for glyphs in all_glyphs:
        if not any(line.take(glyphs) for line in _continuable(opened)):
            text, box, size, direction = glyphs[:4]
            opened.append(_OpenLine([text], box, box, size, direction, [size]))
    usual = usual_direction((each.direction, sum(map(len, each.texts))) for each in opened)
    lines = [
        PrintedLine("".join(e.texts), page, e.box, e.usual_size(), way, *course_of(e.box, way))
        for e in opened
        for way in [e.direction or usual]
    ]
    ruby = set(_ruby_among(lines))
    return [line for line in lines if line not in ruby]
