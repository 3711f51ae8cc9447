"""Put together the pieces of a line that a wide space or a list's tab has parted."""

from bisect import bisect_left
from dataclasses import replace
from operator import attrgetter

from seigo.files.documents.pdf.lines import MARKER, PrintedLine, united

# Distances are in ems.
WIDEST_SPACE = 2.0  # a full-width space, with the blank sides of the glyphs around it
WIDEST_TAB = 3.0  # after the marker of an item
MOST_LEVEL = 20  # lines beside a marker that are searched for its item


def _is_beside(line: PrintedLine, following: PrintedLine, widest_gap: float) -> bool:
    return (
        line.direction == following.direction
        and abs(following.across - line.across) < following.size / 2
        and -0.5 < (following.start - line.end) / following.size < widest_gap
    )


def _with_markers(lines: list[PrintedLine]) -> list[PrintedLine]:
    """Put each marker before its item. Some programs draw all of a list's markers at once."""
    markers = dict.fromkeys(line for line in lines if MARKER.fullmatch(line.text))
    others = sorted((line for line in lines if line not in markers), key=attrgetter("across"))
    marker_of: dict[PrintedLine, PrintedLine] = {}
    for marker in markers:
        first = bisect_left(others, marker.across - marker.size, key=attrgetter("across"))
        level = others[first : first + MOST_LEVEL]
        if item := next((each for each in level if _is_beside(marker, each, WIDEST_TAB)), None):
            marker_of[item] = marker
    placed = set(marker_of.values())
    return [
        _whole(marker_of[line], " " * line.text[0].isascii(), line) if line in marker_of else line
        for line in lines
        if line not in placed
    ]


def _whole(head: PrintedLine, space: str, tail: PrintedLine) -> PrintedLine:
    text, box = head.text + space + tail.text, united(head.box, tail.box)
    return replace(tail, text=text, box=box, start=head.start)


def whole_lines(pieces: list[PrintedLine]) -> list[PrintedLine]:
    """A gap is only a space if it follows ？ or ！, or if the line before runs across it."""
    lines: list[PrintedLine] = []
    for piece in _with_markers(pieces):
        if lines and _is_beside(last := lines[-1], piece, WIDEST_SPACE):
            is_spanned = any(
                each.start < last.end
                and piece.start + piece.size < each.end
                and 0 < last.across - each.across < 2 * last.size
                for each in lines[-2:-1]
            )
            if is_spanned or last.text[-1] in "？！":
                lines[-1] = _whole(last, "\u3000", piece)
                continue
        lines.append(piece)
    return lines
