"""Find the cells of a table's row that begins on one page and ends on the next."""

from collections.abc import Sequence
from itertools import dropwhile, pairwise

from seigo.files.documents.pdf.lines import PrintedLine

TALLEST_ROW = 20  # ems; taller text that stands side by side is set in columns
MOST_LINES = 200  # at the end of a page and at the start of the next, in which the row is sought


def _rise(line: PrintedLine, following: PrintedLine) -> float | None:
    """Return how many ems higher the following line begins, if it opens a cell or column beside."""
    rise = (line.across - following.across) / line.size
    return rise if following.start > line.end and rise > -1 else None


def _has_columns(lines: Sequence[PrintedLine]) -> bool:
    return any((_rise(*pair) or 0) > TALLEST_ROW for pair in pairwise(lines))


def _last_row(lines: Sequence[PrintedLine]) -> list[PrintedLine]:
    """Return the last line of each cell in a page's last row. Cells are drawn one by one."""
    ends = list(lines[-1:])
    for following, line in pairwise(reversed(lines[-MOST_LINES:])):
        if following.end < line.start or ends[0].across - line.across > TALLEST_ROW * line.size:
            break
        if _rise(line, following) is not None:
            ends.append(line)
    return ends


def split_cells(
    page: Sequence[PrintedLine], next_page: Sequence[PrintedLine]
) -> dict[PrintedLine, PrintedLine]:
    """Map the first line of each cell's second half to the last line of its first half.

    A row of headings that the next page repeats is passed over.
    """
    ends, halves = _last_row(page), {}
    if len(ends) < 2 or _has_columns(page) or _has_columns(next_page):
        return {}
    headings = {line.text for line in page if "。" not in line.text}
    top = list(dropwhile(lambda line: line.text in headings, next_page[:MOST_LINES]))
    for end in ends:
        first = next((e for e in top if e.start < end.end and end.start < e.end), None)
        if (
            first
            and abs(first.across - top[0].across) < 2 * first.size
            and sum(first.start < each.end and each.start < first.end for each in ends) == 1
        ):
            halves[first] = end
    return halves
