"""Read the paragraphs of a Word file as they would be with all tracked changes accepted."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

from seigo.files.documents.causes import Unread
from seigo.files.documents.located import ruby_of_field, story_order, with_ruby
from seigo.files.documents.locations import Location, Story, TableCell
from seigo.files.documents.office.locks import Lock
from seigo.files.documents.office.package import Package
from seigo.files.documents.office.runs import OfficeReading, RunEdit, RunPiece, TextSource
from seigo.files.documents.office.word.tracking import ADDED, Tracker, text_of
from seigo.files.documents.tree import Element, Part
from seigo.text.formats.paragraphs import LINE_BREAK
from seigo.text.mask import has_kana
from seigo.text.symbols import CODE

# These keep the work in proportion to the size.
MOST_OPEN_FIELDS = 20  # as in Word
LONGEST_INSTRUCTION = 1000  # characters

_SIGNS = {
    "w:tab": "\t",
    "w:ptab": "\t",
    "w:br": LINE_BREAK,
    "w:cr": LINE_BREAK,
    "w:noBreakHyphen": "-",
    "w:sym": CODE,
    "w:pgNum": CODE,
}
_INLINE_OBJECTS = ("inline", "w:object")  # a picture or the like, in the line
_REMOVED = ("w:del", "w:moveFrom")
_WITHOUT_TEXT = (*_REMOVED, "w:pPr", "w:rPr", "w:sdtPr", "w:tblPr", "w:trPr", "w:tcPr", "w:sectPr")
_UNREAD_ELEMENTS = {
    "chart": Unread.CHARTS,
    "relIds": Unread.SMART_ART,
    "OLEObject": Unread.EMBEDDED,
    "w:objectEmbed": Unread.EMBEDDED,
    "w:altChunk": Unread.EMBEDDED,
    "w:subDoc": Unread.EMBEDDED,
    "w:commentReference": Unread.COMMENTS,
}
_UNREAD_ATTRIBUTES = {"descr": Unread.ALT_TEXT, "alt": Unread.ALT_TEXT, "string": Unread.DRAWN}
_UNREAD_STYLES = {"w:vanish": Unread.HIDDEN, "w:strike": Unread.STRUCK, "w:dstrike": Unread.STRUCK}
_NOTES = {"w:footnoteReference": Story.FOOTNOTE, "w:endnoteReference": Story.ENDNOTE}
# Word fills these content controls itself.
_FILLED = ("w:dataBinding", "dataBinding", "w:showingPlcHdr", "w:dropDownList", "w:date")
_TYPED_FIELD = re.compile(r"\s*(?:HYPERLINK|FORMTEXT)\b", re.IGNORECASE)
_DRAWN_FIELD = re.compile(r"\s*(?:EQ|SYMBOL|MACROBUTTON|GOTOBUTTON|FORMDROPDOWN)\b", re.IGNORECASE)
_AS_SPACES = str.maketrans("\r\n", "  ")


def _is_fixed_control(control: Element) -> bool:
    properties = control.find("w:sdtPr")
    return any(
        (each.name in _FILLED and each.is_on("w:val"))
        or each.attributes.get("w:val") in ("contentLocked", "sdtContentLocked")
        for each in (properties.children if properties else ())
    )


class _Paragraph(NamedTuple):
    cell: TableCell | None
    pieces: list[RunPiece]
    anchor: Element | None


@dataclass
class _Flow:
    """Collects the paragraphs of the body, or of one note, header or text box."""

    location: Location
    part: Part
    paragraphs: list[_Paragraph] = field(default_factory=list)
    is_unfinished: bool = False  # the last paragraph's mark is deleted, so the next one joins it
    fields: list[str] = field(default_factory=list)  # the instructions of those that are open
    tables: int = 0


class _Around(NamedTuple):
    flow: _Flow
    cell: TableCell | None = None
    line: list[RunPiece] | None = None
    lock: Lock | None = None


class StoryReading(OfficeReading):
    def __init__(self, package: Package, main: Part) -> None:
        super().__init__(package, main)
        self._flows: list[_Flow] = []
        self._counts: Counter[Story] = Counter()
        self._note_numbers: dict[Story, dict[str, int]] = {story: {} for story in _NOTES.values()}
        # An anchor is the paragraph of the body to which a comment on some other text is tied.
        self._anchor: Element | None = None
        self._note_anchors: dict[tuple[Story, int], Element | None] = {}
        self._read_flow(Story.BODY, main, main.root)
        self._anchor = None
        for story in (Story.HEADER, Story.FOOTER):
            for part in package.related(main, story):
                self._read_flow(story, part, part.root)
        for story in _NOTES.values():
            for part in package.related(main, f"{story}s"):
                self._read_notes(story, part)
        self.anchors: list[Element | None] = []  # one for each paragraph
        for flow in sorted(self._flows, key=lambda each: story_order(each.location)):
            for number, (cell, pieces, anchor) in enumerate(flow.paragraphs, 1):
                location = flow.location._replace(paragraph=number, table=cell)
                self.paragraphs.append((location, pieces))
                self.anchors.append(anchor)

    def unused_ids(self) -> Iterator[int]:
        """Yield the ids that no tracked change, bookmark or comment has."""
        parts = {flow.part for flow in self._flows} | {*self.package.related(self.main, "comments")}
        used = {each.attributes.get("w:id") for part in parts for each in part.root.descendants()}
        return (number for number in count(1) if str(number) not in used)

    def edited_parts(self, edits: Sequence[RunEdit]) -> dict[str, bytes]:
        ids = self.unused_ids()
        return {
            part.name: part.content(Tracker(part, ids, edits=own).splices(part.root))
            for part, own in self._by_part(edits).items()
        }

    def _read_flow(
        self, story: Story, part: Part, root: Element, number: int = 0, lock: Lock | None = None
    ) -> None:
        self._counts[story] += 1
        location = Location(story=story, story_number=number or self._counts[story])
        self._flows.append(_Flow(location, part))
        self._read_children(root, _Around(self._flows[-1], lock=lock))

    def _note_number(self, story: Story, element: Element) -> int:
        """Number a note by the order in which the body refers to the notes."""
        numbers = self._note_numbers[story]
        return numbers.setdefault(element.attributes.get("w:id", ""), len(numbers) + 1)

    def _read_notes(self, story: Story, part: Part) -> None:
        for note in part.root.children:
            if note.all("w:t"):  # the separators have none
                number = self._note_number(story, note)
                self._anchor = self._note_anchors.get((story, number))
                self._read_flow(story, part, note, number)

    def _add(self, piece: RunPiece, around: _Around) -> None:
        if around.line is None:
            self.transcript.leave_unread(Unread.DRAWN, piece.text.replace(CODE, ""))
        elif piece.text:
            around.line.append(piece._replace(text=piece.text.translate(_AS_SPACES)))

    def _read_children(self, parent: Element, around: _Around) -> None:
        for element in parent.children:
            if parent.name in ADDED and element.name != "w:r":
                self._read(element, around._replace(lock=around.lock or Lock.NESTED))
            else:
                self._read(element, around)

    def _read(self, element: Element, around: _Around) -> None:
        match name := element.name:
            case "w:p":
                self._read_paragraph(element, around)
            case "w:r":
                self._read_run(element, around)
            case "w:t":
                self._add(RunPiece(text_of(element)), around)
            case "w:tbl":
                around.flow.tables += 1
                self._read_table(element, around)
            case "w:txbxContent":
                self._read_flow(Story.TEXT_BOX, around.flow.part, element, lock=around.lock)
            case "AlternateContent":
                self._read_alternatives(element, around)
            case "w:ruby":
                base, reading = (element.find(each) for each in ("w:rubyBase", "w:rt"))
                texts = ("".join(map(text_of, e.all("w:t"))) if e else "" for e in (base, reading))
                self._add(RunPiece(with_ruby(*texts), Lock.RUBY), around)
            case "w:sdt" if _is_fixed_control(element):
                self._read_children(element, around._replace(lock=Lock.CONTROL))
            case "w:fldSimple" if not _TYPED_FIELD.match(element.attributes.get("w:instr", "")):
                self._read_children(element, around._replace(lock=Lock.FIELD))
            case "w:fldChar" | "w:instrText":
                self._read_field_sign(element, around)
            case "oMath":
                self._add(RunPiece(CODE), around)
                if any(has_kana(each.text) for each in element.descendants()):
                    self.transcript.leave_unread(Unread.EQUATIONS)
            case _ if name in _SIGNS:
                self._add(RunPiece(_SIGNS[name]), around)
            case _ if name in _NOTES:
                note = _NOTES[name], self._note_number(_NOTES[name], element)
                self._note_anchors.setdefault(note, self._anchor)
            case _ if name not in _WITHOUT_TEXT:
                self._read_other(element, around)

    def _read_other(self, element: Element, around: _Around) -> None:
        """Look inside any other element, as it may hold a text box or, like a hyperlink, runs."""
        if element.name in _UNREAD_ELEMENTS:
            self.transcript.leave_unread(_UNREAD_ELEMENTS[element.name])
        for attribute in _UNREAD_ATTRIBUTES.keys() & element.attributes.keys():
            self.transcript.leave_unread(
                _UNREAD_ATTRIBUTES[attribute], element.attributes[attribute]
            )
        self.transcript.leave_unread(Unread.DRAWN, element.text)
        is_inline_picture = element.name == "w:pict" and not any(
            "position:absolute" in each.attributes.get("style", "") for each in element.children
        )
        if element.name in _INLINE_OBJECTS or is_inline_picture:
            self._add(RunPiece(CODE), around)
        self._read_children(element, around)

    def _read_paragraph(self, paragraph: Element, around: _Around) -> None:
        flow = around.flow
        if flow.location.story is Story.BODY and not around.lock:
            self._anchor = paragraph
        if not (flow.is_unfinished and flow.paragraphs[-1].cell == around.cell):
            flow.paragraphs.append(_Paragraph(around.cell, [], self._anchor))
        flow.is_unfinished = any(paragraph.find("w:pPr", "w:rPr", each) for each in _REMOVED)
        self._read_children(paragraph, around._replace(line=flow.paragraphs[-1].pieces))

    def _read_table(self, table: Element, around: _Around) -> None:
        number = around.flow.tables
        rows = [each for each in _members(table, "w:tr") if not each[0].find("w:trPr", "w:del")]
        for row, (element, row_lock) in enumerate(rows, 1):
            for column, (cell, lock) in enumerate(_members(element, "w:tc"), 1):
                lock = around.lock or row_lock or lock
                self._read_children(
                    cell, _Around(around.flow, TableCell(number, row, column), None, lock)
                )

    def _read_run(self, run: Element, around: _Around) -> None:
        properties = run.find("w:rPr")
        styles = properties.children if properties else ()
        unseen = [kind for s in styles if (kind := _UNREAD_STYLES.get(s.name)) and s.is_on("w:val")]
        for child in run.children:
            if child.name != "w:t":
                self._read(child, around)
            elif unseen:
                self.transcript.leave_unread(unseen[0], child.text)
            else:
                is_typed = all(map(_TYPED_FIELD.match, around.flow.fields))
                lock = around.lock or (None if is_typed else Lock.FIELD)
                source = TextSource(around.flow.part, child, formats=len(styles))
                self._add(RunPiece(text_of(child), lock, source), around)

    def _read_field_sign(self, element: Element, around: _Around) -> None:
        fields, kind = around.flow.fields, element.attributes.get("w:fldCharType")
        if kind == "begin" and len(fields) < MOST_OPEN_FIELDS:
            fields.append("")
        elif element.name == "w:instrText" and fields:
            fields[-1] = (fields[-1] + element.text)[:LONGEST_INSTRUCTION]
        elif kind == "end" and fields and _DRAWN_FIELD.match(instruction := fields.pop()):
            if ruby := ruby_of_field(instruction):
                self._add(RunPiece(ruby, Lock.RUBY), around)
            else:
                self._add(RunPiece(CODE), around)
                self.transcript.leave_unread(Unread.DRAWN, instruction)

    def _read_alternatives(self, element: Element, around: _Around) -> None:
        """Read the first alternative that has text, or else the first."""
        with_text = [each for each in element.children if each.all("w:t")]
        for chosen in (with_text or element.children)[:1]:
            self._read_children(chosen, around)
            self._note_twins(chosen, element, "w:t")


def _members(parent: Element, name: str) -> list[tuple[Element, Lock | None]]:
    """List a table's rows or a row's cells, also where content controls enclose them."""
    found: list[tuple[Element, Lock | None]] = []
    for child in parent.children:
        if child.name == name:
            found.append((child, None))
        else:
            lock = Lock.CONTROL if _is_fixed_control(child) else None
            found += [(each, lock or own) for each, own in _members(child, name)]
    return found
