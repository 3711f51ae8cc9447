"""Find the running heads, running feet and page numbers of a PDF."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from seigo.files.documents.pdf.lines import Box, PrintedLine

BAND = 0.13  # the share of a page, at each edge, in which a running head may stand
APART = 1.3  # A head is this much further from the body than its lines are from each other.
USUAL_PITCH = 2.0  # ems from line to line, where a file has too few lines to tell
SMALLER = 0.95  # A line below this share of the body's size is small print.
LARGEST = 1.15  # A larger line, as a share of the body's size, is a title.
DEEPEST = 2.5  # ems, from the first line of a head to its last
MOST_LINES = 8  # in a head, such as a title, a date and a number
LONGEST_NUMBER = 3  # characters; a page number may lie across its edge
TOLERANCE = 4.0  # points, by which a head may shift from page to page

_NUMBER = re.compile(r"\d+|\s|\b[ivxlc]+\b", re.IGNORECASE)
_PAGE_NUMBER = re.compile(r"[-–— ]*\d{1,4}(?: ?/ ?\d{1,4})?[-–— ]*")


class PrintedPage(NamedTuple):
    box: Box
    lines: list[PrintedLine]


class Margins(NamedTuple):
    repeated: set[PrintedLine]  # the running heads and page numbers
    others: set[PrintedLine]  # what stands in their place on a single page


class _Reach(NamedTuple):
    """Gives the distances from an edge of the page to a line's near side and to its middle."""

    near: float
    middle: float


class _AtEdge(NamedTuple):
    edge: int  # its index in a box
    depth: float  # its distance from that edge
    line: PrintedLine


def _measures(pages: Sequence[PrintedPage]) -> tuple[float, float]:
    """Return the size of the body's font, and its pitch in ems."""
    sizes: Counter[float] = Counter()
    pitches = []
    for page in pages:
        for line in page.lines:
            sizes[round(line.size, 1)] += len(line.text)
        steps = ((b.across - a.across) / a.size for a, b in pairwise(page.lines))
        pitches += [step for step in steps if 0.8 < step < 4]
    return max(sizes, key=sizes.__getitem__, default=0), median(pitches or [USUAL_PITCH])


def _outermost(
    lines: list[PrintedLine], reaches: dict[PrintedLine, _Reach], size: float, pitch: float
) -> list[PrintedLine]:
    """Return the first of the lines, which are sorted from an edge, if they stand apart there."""
    deepest = reaches[lines[0]].middle + DEEPEST * size
    outer = [line for line in lines[:MOST_LINES] if reaches[line].middle <= deepest]
    for count in range(len(outer), 0, -1):
        head, body = outer[:count], [reaches[line] for line in lines[count:]]
        last = reaches[head[-1]].middle
        is_smaller = all(line.size < SMALLER * size for line in head)
        is_number = all(_PAGE_NUMBER.fullmatch(line.text) for line in head)
        is_apart = not body or body[0].middle - last > APART * pitch * size
        # The short last line of a paragraph is near an edge too, but the other lines reach it.
        if (is_smaller or is_apart or is_number) and all(last < each.near for each in body):
            return head
    return []


def _at_edges(page: PrintedPage, size: float, pitch: float) -> Iterator[_AtEdge]:
    """Yield the lines that stand apart at each of the four edges."""
    for edge, at in enumerate(page.box):
        axis, band = edge % 2, BAND * (page.box[edge % 2 + 2] - page.box[edge % 2])
        reaches = {
            line: _Reach(
                abs(line.box[edge] - at), abs((line.box[axis] + line.box[axis + 2]) / 2 - at)
            )
            for line in page.lines
        }
        lines = sorted(page.lines, key=lambda line: reaches[line].middle)
        if not lines or reaches[lines[0]].middle > band:
            continue
        for line in _outermost(lines, reaches, size, pitch):
            is_along_edge = (
                bool(line.direction[0]) == bool(axis) or len(line.text) <= LONGEST_NUMBER
            )
            if is_along_edge and reaches[line].middle <= band:
                yield _AtEdge(edge, reaches[line].middle, line)


def margins_of(pages: Sequence[PrintedPage]) -> Margins:
    """Find the lines that recur in the same place at an edge, apart from their numbers.

    A whole sentence there is not dropped, as it may be the body of pages that resemble each other.
    A title, a sentence in small print, or a line that only a few slides share is kept once.
    """
    size, pitch = _measures(pages)
    at_edges = (each for page in pages for each in _at_edges(page, size, pitch))
    found = sorted(at_edges, key=lambda each: each[:2])
    places: list[list[PrintedLine]] = []
    for before, (edge, depth, line) in zip((None, *found), found, strict=False):
        if not before or before.edge != edge or depth - before.depth > TOLERANCE:
            places.append([])
        places[-1].append(line)
    margins = Margins(set(), set())
    for lines in places:
        alike: dict[str, list[PrintedLine]] = defaultdict(list)
        for line in sorted(lines, key=lambda each: each.page):
            alike[line.text if "。" in line.text else _NUMBER.sub("", line.text)].append(line)
        recurring = [same for same in alike.values() if same[0].page != same[-1].page]
        for same in recurring:
            is_sentence, own_size = "。" in same[0].text, same[0].size
            is_rare = 2 * len(same) < len(pages)
            may_be_body = is_sentence or is_rare or own_size > LARGEST * size
            if not may_be_body or _PAGE_NUMBER.fullmatch(same[0].text):
                margins.repeated.update(same)
            elif not is_sentence or own_size < SMALLER * size:
                margins.repeated.update(same[1:])
        if recurring:
            margins.others.update(lines)
    margins.others.difference_update(margins.repeated)
    return margins
