"""Keep underlines and tables valid where they are drawn by column, as in reStructuredText."""

import re
import unicodedata
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, cached_property
from itertools import accumulate

from seigo.fixing.harm import TABS, Harm
from seigo.text.edits import Edit
from seigo.text.lines import line_spans

_FORMATS = ("rst", "python")  # Python's docstrings are reStructuredText.
_WITH_GRID_TABLES = (*_FORMATS, "markdown")  # Pandoc's Markdown has them too.
_INDENT = r"^[ \t]*+(?:(?:[-*+]|[#0-9]++\.) ++)?"
_GRID_TABLE = re.compile(rf"{_INDENT}\+[-=:][-=+:]*+ *+(?:\n[ \t]*+[+|].*+)++", re.MULTILINE)
_SIMPLE_BORDER = re.compile(rf"{_INDENT}(?:=++(?: ++=++)++|==++) *+$", re.MULTILINE)
_SIMPLE_RULE = re.compile(rf"{_INDENT}(?:[= ]++|[- ]++)$")
_CORNER = re.compile(r"(?<=[-=:])\+")
_CORNER_BEFORE_RULE = re.compile(r"\+[-=:]")  # This is quicker to seek than a table.
_COLUMN_GAP = re.compile(r"(?<==) +(?==)")
_ADORNMENT = re.compile(r"[ \t]*+([!-/:-@\[-`{-~])\1*+(?= *$)", re.MULTILINE)
_BLANK_NEXT = re.compile(r"\n[ \t]*+(?:\n|\Z)|\Z")


def _character_width(character: str) -> int:
    """Count columns as docutils does, for which signs of ambiguous width, such as ○, are narrow."""
    if unicodedata.combining(character):
        return 0
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1


def _width(text: str) -> int:
    return sum(map(_character_width, text))


def _growth(text: str, edit: Edit) -> int:
    return _width(edit.text) - _width(text[edit.start : edit.end])


class _Table:
    """A table that is drawn by column.

    An edge is a column at which cells end. A cell that spans several columns passes over some
    edges.
    """

    def __init__(self, text: str, start: int, end: int, is_grid: bool) -> None:
        self._text, self.start, self.end, self._is_grid = text, start, end, is_grid
        self._borders = cache(self._find_borders)

    @cached_property
    def _lines(self) -> list[tuple[int, int]]:
        return list(line_spans(self._text, self.start, self.end))

    @cached_property
    def _has_tabs(self) -> bool:
        return any("\t" in self._text[start:end].strip() for start, end in self._lines)

    @cached_property
    def _edges(self) -> dict[int, int]:
        """Map each edge to the width of the border that stands there."""
        sign, lines = (_CORNER, self._lines) if self._is_grid else (_COLUMN_GAP, self._lines[:1])
        edges = {
            _width(self._text[start : found.start()]): len(found[0])
            for start, end in lines
            for found in sign.finditer(self._text, start, end)
        }
        return dict(sorted(edges.items()))

    def _find_borders(self, row: int) -> dict[int, int]:
        """Map each edge at which this line has a border to the border's offset in the text."""
        start, end = self._lines[row]
        columns = accumulate(map(_character_width, self._text[start:end]), initial=0)
        offsets = dict(zip(columns, range(start, end + 1), strict=True))
        borders = {}
        for edge, width in self._edges.items():
            if (offset := offsets.get(edge, end)) < end:
                border = self._text[offset : min(offset + width, end)]
                if border in ("+", "|") if self._is_grid else border.isspace():
                    borders[edge] = offset
        return borders

    def adjustments(self, edits: Iterable[Edit]) -> Iterator[Edit]:
        """Pad each cell to its old width. Where one has no room, widen its whole column."""
        if self._has_tabs:
            raise Harm(TABS)
        growths: dict[int, Counter[int]] = defaultdict(Counter)  # by row and edge
        for edit in edits:
            row = bisect_right(self._lines, edit.start, key=lambda line: line[0]) - 1
            edges = (edge for edge, offset in self._borders(row).items() if offset >= edit.end)
            if (edge := next(edges, None)) is not None:
                growths[row][edge] += _growth(self._text, edit)
        widenings: Counter[int] = Counter()
        for row, cells in growths.items():
            for edge, growth in cells.items():
                widenings[edge] = max(widenings[edge], growth - self._room(row, edge))
        widenings = +widenings
        for row in range(len(self._lines)) if widenings else list(growths):
            borders = self._borders(row)
            changes = Counter({edge: -growth for edge, growth in growths[row].items()})
            for edge, widening in widenings.items():
                if (
                    next_edge := next((each for each in borders if each >= edge), None)
                ) is not None:
                    changes[next_edge] += widening
            for edge, change in changes.items():
                if change:
                    yield self._padding(row, borders[edge], change)

    def _room(self, row: int, edge: int) -> int:
        cells = self._text[self._lines[row][0] : self._borders(row)[edge]]
        return max(len(cells) - len(cells.rstrip(" ")) - self._is_grid, 0)

    def _padding(self, row: int, offset: int, change: int) -> Edit:
        text = self._text
        if change < 0:
            return Edit(offset + change, offset, "")
        line = text[slice(*self._lines[row])]
        if text[offset] == "+" if self._is_grid else _SIMPLE_RULE.match(line):
            offset -= text[offset - 1] == ":"  # Pandoc's sign of alignment stays at the end.
            filler = text[offset - 1] if text[offset - 1] in "-=" else " "
        else:
            filler = " "
        # Replacing the border keeps the padding behind anything that a fix inserts at this place.
        return Edit(offset, offset + 1, filler * change + text[offset])


def _simple_tables(text: str) -> Iterator[_Table]:
    """A simple table ends at its third border, or at an earlier one that a blank line follows."""
    top, borders = None, 0
    for border in _SIMPLE_BORDER.finditer(text):
        if top is None:
            top, borders = border if _COLUMN_GAP.search(border[0]) else None, 1
        elif (borders := borders + 1) == 3 or _BLANK_NEXT.match(text, border.end()):
            yield _Table(text, top.start(), border.end(), False)
            top = None


class ColumnLayout:
    def __init__(self, text: str, format_name: str) -> None:
        self._text, self._has_underlines = text, format_name in _FORMATS
        has_grids = format_name in _WITH_GRID_TABLES and _CORNER_BEFORE_RULE.search(text)
        grids = _GRID_TABLE.finditer(text) if has_grids else ()
        self._kinds_of_table = (
            [_Table(text, *grid.span(), True) for grid in grids],
            list(_simple_tables(text)) if format_name in _FORMATS else [],
        )

    def _table_at(self, offset: int) -> _Table | None:
        for tables in self._kinds_of_table:
            number = bisect_right(tables, offset, key=lambda table: table.start)
            if number and offset <= tables[number - 1].end:
                return tables[number - 1]
        return None

    def tables_meeting(self, start: int, end: int) -> list[tuple[int, int]]:
        tables = (table for kind in self._kinds_of_table for table in kind)
        return [
            (each.start, each.end) for each in tables if each.start <= end and start <= each.end
        ]

    def adjustments(self, edits: Iterable[Edit]) -> list[Edit]:
        """Return the further edits that keep the underlines and tables valid after these."""
        in_tables: dict[_Table, list[Edit]] = defaultdict(list)
        line_growths: Counter[int] = Counter()  # by the line's end
        for edit in edits:
            if not (growth := _growth(self._text, edit)):
                continue
            if table := self._table_at(edit.start):
                in_tables[table].append(edit)
            elif self._has_underlines and (end := self._text.find("\n", edit.end)) >= 0:
                line_growths[end] += growth
        return [
            *(each for table, own in in_tables.items() for each in table.adjustments(own)),
            *(each for line in line_growths.items() for each in self._longer_adornments(*line)),
        ]

    def _longer_adornments(self, end: int, growth: int) -> Iterator[Edit]:
        text = self._text
        if not (underline := _ADORNMENT.match(text, end + 1)):
            return
        start = text.rfind("\n", 0, end) + 1
        room = len(underline[0]) - _width(text[start:end].rstrip())
        if 0 <= room < growth:
            overline = _ADORNMENT.match(text, text.rfind("\n", 0, max(start - 1, 0)) + 1)
            is_framed = overline and overline[0] == underline[0]
            for line in (overline, underline) if overline and is_framed else (underline,):
                yield Edit(line.end(), line.end(), line[1] * (growth - room))
