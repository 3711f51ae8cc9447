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
SMALLER = 0.95
LARGEST = 1.15  # A larger line, as a share of the body's size, is a title.
DEEPEST = 2.5  # ems, from the first line of a head to its last
TOLERANCE = 4.0  # points, by which a head may shift from page to page

_NUMBER = re.compile(r"\d+|\s|\b[ivxlc]+\b", re.IGNORECASE)


class PrintedPage(NamedTuple):
    box: Box
    lines: list[PrintedLine]


class Margins(NamedTuple):
    repeated: set[PrintedLine]  # the running heads and page numbers
    others: set[PrintedLine]  # what stands in their place on a single page


class _AtEdge(NamedTuple):
    edge: tuple[int, int]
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


def _at_edges(page: PrintedPage, size: float, pitch: float) -> Iterator[_AtEdge]:
    """Yield each line that stands apart at an edge."""
    for axis, sign in ((1, 1), (1, -1), (0, 1), (0, -1)):
        low, high = page.box[axis], page.box[axis + 2]
        middles = {line: (line.box[axis] + line.box[axis + 2]) / 2 for line in page.lines}
        depths = {line: at - low if sign > 0 else high - at for line, at in middles.items()}
        ordered = sorted(page.lines, key=depths.__getitem__)
        outer = [line for line in ordered if depths[line] < BAND * (high - low)]
        outer = [line for line in outer if depths[line] - depths[outer[0]] <= DEEPEST * size]
        for count in range(len(outer), 0, -1):
            inner = depths[ordered[count]] if count < len(ordered) else float("inf")
            is_smaller = all(line.size < SMALLER * size for line in outer[:count])
            if is_smaller or inner - depths[outer[count - 1]] > APART * pitch * size:
                for line in outer[:count]:
                    is_along_edge = bool(line.direction[0]) == bool(axis) or len(line.text) < 4
                    if is_along_edge and line.size <= LARGEST * size:
                        yield _AtEdge((axis, sign), depths[line], line)
                break


def margins_of(pages: Sequence[PrintedPage]) -> Margins:
    """Find the lines that recur in the same place at an edge, apart from their numbers.

    A whole sentence there is not dropped, as it may be the body of pages that resemble each other.
    In small print, it is kept once.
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
            if "。" not in same[0].text:
                margins.repeated.update(same)
            elif same[0].size < SMALLER * size:
                margins.repeated.update(same[1:])
        if recurring:
            margins.others.update(lines)
    margins.others.difference_update(margins.repeated)
    return margins
