"""Read an Excel file: each sheet, hidden ones too, with its comments, shapes and charts."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import ClassVar

from seigo.files.documents.causes import Unread, damaged
from seigo.files.documents.located import on_one_line
from seigo.files.documents.locations import Location, Story
from seigo.files.documents.office.cell_strings import CellString, cell_splices, text_splices
from seigo.files.documents.office.drawing import DrawingReading, text_pieces, unescaped
from seigo.files.documents.office.file import OfficeFile
from seigo.files.documents.office.locks import Lock
from seigo.files.documents.office.package import Package
from seigo.files.documents.office.runs import (
    ElementEdits,
    OfficeReading,
    RunEdit,
    RunPiece,
    TextSource,
)
from seigo.files.documents.tree import Element, Part, Splice
from seigo.text.edits import Edit
from seigo.text.mask import has_kana
from seigo.wording.phrase import Phrase

_FORMULA_SIGNS = tuple("=+-@＝＋－＠")
_FORMULAS = ("f", "formula", "formula1", "formula2", "definedName")
# These elements repeat a cell's text in an attribute, and Excel needs the two to agree.
_KEY_ATTRIBUTES = {
    "tableColumn": ("name", "totalsRowLabel"),
    "filter": ("val",),
    "customFilter": ("val",),
    "cacheField": ("name",),
    "s": ("v",),
}
_PROMPTS = ("prompt", "promptTitle", "error", "errorTitle")
_HEADER_FONT = re.compile('&"[^"]*"')
_NO_STRING = Phrase("セル {} の文字列がありません", "the string of cell {} is missing")


def _column_name(number: int) -> str:
    """Name a column that is counted from 0."""
    return (_column_name(number // 26 - 1) if number >= 26 else "") + chr(ord("A") + number % 26)


def _next_reference(reference: str, row: int) -> str:
    """Name the cell after the given one, or a row's first. A file may leave such names out."""
    column = 0
    for letter in reference.rstrip("0123456789")[:3]:
        column = 26 * column + max(ord(letter) - ord("A") + 1, 0)
    return f"{_column_name(column)}{row}"


def _anchor_cell(anchor: Element) -> str:
    """Name the cell under the top left corner of a shape, if it is tied to one."""
    corner = next((each for each in anchor.descendants() if each.name == "from"), anchor)
    column, row = corner.find("col"), corner.find("row")
    return f"{_column_name(column.number())}{row.number() + 1}" if column and row else ""


class _SheetReading(DrawingReading):
    def __init__(self, package: Package, main: Part) -> None:
        super().__init__(package, main)
        self._shared = next(iter(package.related(main, "sharedStrings")), None)
        self._strings = self._shared.root.named("si") if self._shared else []
        self._pieces: dict[Element, list[RunPiece]] = {}  # of each string
        self._cells: dict[int, CellString] = {}  # by the number of the cell's paragraph
        self._keys: set[str] = set()  # the texts that formulas, tables and filters depend on
        for part in (main, *package.related(main, "pivotCacheDefinition")):
            self._note_keys(part.root)
        listing = main.root.find("sheets")
        for entry in listing.named("sheet") if listing else ():
            link = entry.attributes.get("r:id")  # A module of macros has none.
            if link and self._is_new(sheet := package.linked(main, link)):
                self._read_sheet(sheet, Location(sheet=entry.attributes.get("name", "")))
        self._lock_keys()

    def _note_keys(self, parent: Element) -> None:
        for element in (parent, *parent.descendants()):
            if element.name in _FORMULAS:
                # A list of choices is one literal with commas.
                for literal in element.text.replace('""', "\0").split('"')[1::2]:
                    self._keys.update((text := literal.replace("\0", '"'), *text.split(",")))
            for name in _KEY_ATTRIBUTES.get(element.name, ()):
                self._keys.add(unescaped(element.attributes.get(name, "")))

    def _lock_keys(self) -> None:
        keys = set(map(on_one_line, self._keys))
        locked = {
            string: [piece._replace(lock=Lock.KEY) for piece in pieces]
            for string, pieces in (self._pieces.items() if keys else ())
            if "".join([piece.text for piece in pieces]) in keys
        }
        for number, cell in self._cells.items():
            if cell.string in locked:
                self.paragraphs[number] = self.paragraphs[number][0], locked[cell.string]

    def _read_sheet(self, sheet: Part, location: Location) -> None:
        for element in sheet.root.children:
            if element.name == "sheetData":
                self._read_cells(sheet, element, location.sheet)
            else:
                self._note_keys(element)
                self._note_settings(element)
        for table in self.package.related(sheet, "table"):
            self._note_keys(table.root)
        self._read_comments(sheet, location._replace(story=Story.COMMENT))
        for drawing in filter(self._is_new, self.package.related(sheet, "drawing")):
            for anchor in drawing.root.children:
                at = location._replace(cell=_anchor_cell(anchor), story=Story.TEXT_BOX)
                self._read(drawing, anchor, at)
        for name in self.package.names(sheet.name, "vmlDrawing"):  # It is seldom valid XML.
            markup = self.package.archive.read(name).decode(errors="replace")
            if any(has_kana(each.partition(">")[2]) for each in markup.split("<")):
                self.transcript.leave_unread(Unread.CONTROLS)

    def _note_settings(self, setting: Element) -> None:
        leave_unread = self.transcript.leave_unread
        for element in setting.descendants():
            if setting.name == "headerFooter":
                text = _HEADER_FONT.sub("", element.text).replace("ページ", "")
                leave_unread(Unread.PRINTED_HEADERS, text)
            elif element.name == "dataValidation":
                choices = (f.text for f in element.named("formula1") if f.text.startswith('"'))
                prompts = (element.attributes.get(each, "") for each in _PROMPTS)
                leave_unread(Unread.PROMPTS, "".join((*choices, *prompts)))
            elif element.name == "oleObject":
                leave_unread(Unread.EMBEDDED)

    def _read_cells(self, sheet: Part, rows: Element, sheet_name: str) -> None:
        number, has_arrays = 0, False
        for row in rows.children:
            number, reference = row.number("r") or number + 1, ""
            for cell in row.children:
                reference = cell.attributes.get("r") or _next_reference(reference, number)
                contents, kind = (
                    {each.name: each for each in cell.children},
                    cell.attributes.get("t"),
                )
                value = contents.get("v")
                if formula := contents.get("f"):
                    has_arrays |= formula.attributes.get("t") == "array"
                    if '"' in formula.text:
                        self._note_keys(formula)
                    continue
                if kind == "s" and value and value.text:
                    if not 0 <= (index := value.number(default=-1)) < len(self._strings):
                        raise damaged(self.package.archive.kind, _NO_STRING.format(reference))
                    entry = CellString(sheet, self._strings[index], value)
                elif string := contents.get("is") or (kind == "str" and not has_arrays and value):
                    # The results of an array formula are of the kind `str` too.
                    entry = CellString(sheet, string, None)
                else:
                    continue
                self._add_cell(entry, Location(sheet=sheet_name, cell=reference))

    def _add_cell(self, cell: CellString, location: Location) -> None:
        if (pieces := self._pieces.get(cell.string)) is None:
            part = self._shared if self._shared and cell.pointer else cell.sheet
            pieces = self._pieces[cell.string] = list(self._string_pieces(part, cell.string))
        if pieces:
            self._cells[len(self.paragraphs)] = cell
            self.paragraphs.append((location, pieces))

    def _string_pieces(self, part: Part, string: Element) -> Iterator[RunPiece]:
        """Yield the text of a string, without the furigana that Excel keeps from typing it."""
        for run in string.children or [string]:
            if run.name in ("t", "v"):
                yield from text_pieces(TextSource(part, run))
            elif run.name == "r" and (text := run.find("t")):
                style = run.find("rPr") or text
                if (strike := style.find("strike")) and strike.is_on("val"):
                    self.transcript.leave_unread(Unread.STRUCK, text.text)
                else:
                    yield from text_pieces(TextSource(part, text, formats=len(style.children)))

    def _read_comments(self, sheet: Part, location: Location) -> None:
        """Read each thread once, though Excel repeats it as a note for its older versions."""
        threaded = set()
        for part in filter(self._is_new, self.package.related(sheet, "threadedComment")):
            for comment in part.root.children:
                threaded.add(cell := comment.attributes.get("ref", ""))
                self._read(part, comment, location._replace(cell=cell), Lock.STORED_TWICE)
        for part in filter(self._is_new, self.package.related(sheet, "comments")):
            for comment in part.root.all("comment"):
                cell, text = comment.attributes.get("ref", ""), comment.find("text")
                if text and cell not in threaded:
                    self._add(location._replace(cell=cell), list(self._string_pieces(part, text)))

    def _read_chart_label(self, part: Part, label: Element, location: Location) -> None:
        """Skip it, as it repeats a cell."""

    def edited_parts(self, edits: Sequence[RunEdit]) -> dict[str, bytes]:
        of_cells: dict[int, ElementEdits] = defaultdict(lambda: defaultdict(list))
        for number, _, element, edit in edits:
            if number in self._cells:
                of_cells[number][element].append(edit)
        splices: dict[Part, list[Splice]] = cell_splices(self._shared, self._cells, of_cells)
        others = self._by_part(each for each in edits if each.paragraph not in self._cells)
        for part, own in others.items():
            write = text_splices if part.root.name == "comments" else self._splices
            splices[part] = list(write(part, own))
        return {part.name: part.content(own) for part, own in splices.items()}


@dataclass(frozen=True)
class ExcelFile(OfficeFile):
    reading_type: ClassVar[type[OfficeReading]] = _SheetReading

    def obstacle(self, edit: Edit) -> Phrase | None:
        """A cell stays text in the file. But Excel would take a leading = for a formula's when
        someone edits the cell, or opens it as CSV."""
        is_at_start = self.starts[self._paragraph_at(edit.start)] == edit.start
        if is_at_start and (edit.text or self.text[edit.end : edit.end + 1]).startswith(
            _FORMULA_SIGNS
        ):
            return Lock.FORMULA.value
        return super().obstacle(edit)
