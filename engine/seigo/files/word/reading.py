"""Read the paragraphs of a Word file as they would be with all tracked changes accepted."""

import re
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from seigo.errors import SeigoError
from seigo.files.word.package import Package
from seigo.files.word.terms import Cell, Lock, Paragraph, Story, Unread
from seigo.files.word.tree import Element, Part
from seigo.text.formats.word import LINE_BREAK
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
ADDED = ("w:ins", "w:moveTo")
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
_RUBY_FIELD = re.compile(r"\\s\\up ?\d{1,3}\((?P<reading>[^()]{1,60})\),(?P<base>[^()]{1,40})\)")
_AS_SPACES = str.maketrans("\r\n", "  ")


class RunPiece(NamedTuple):
    """Holds a span of a paragraph. Unless it is locked, it is the text of a `w:t` in its run."""

    text: str
    lock: Lock | None = Lock.NOT_TEXT
    source: tuple[Part, Element, Element] | None = None


def text_of(element: Element) -> str:
    return element.text if element.keeps_space else element.text.strip(" \t\r\n")


def _texts(element: Element) -> list[Element]:
    return [each for each in element.descendants() if each.name == "w:t"]


def _is_on(switch: Element) -> bool:
    return switch.attributes.get("w:val") not in ("0", "false", "off")


def _is_fixed_control(control: Element) -> bool:
    properties = control.find("w:sdtPr")
    return any(
        (each.name in _FILLED and _is_on(each))
        or each.attributes.get("w:val") in ("contentLocked", "sdtContentLocked")
        for each in (properties.children if properties else ())
    )


def _with_ruby(base: str, reading: str) -> str:
    """Write a word with its ruby as Aozora Bunko does."""
    return f"｜{base}《{reading}》" if base and reading else base


@dataclass
class _Flow:
    """Collects the paragraphs of the body, or of one note, header or text box."""

    story: Story
    number: int
    part: Part
    paragraphs: list[tuple[Cell | None, list[RunPiece]]] = field(default_factory=list)
    is_unfinished: bool = False  # the last paragraph's mark is deleted, so the next one joins it
    fields: list[str] = field(default_factory=list)  # the instructions of those that are open
    tables: int = 0


class _Around(NamedTuple):
    flow: _Flow
    cell: Cell | None = None
    line: list[RunPiece] | None = None
    lock: Lock | None = None


class StoryReading:
    def __init__(self, package: Package) -> None:
        self.parts: list[Part] = []
        self.unread: set[Unread] = set()
        self.twins: dict[Element, Element] = {}  # a text box is stored twice, for older programs
        self._package = package
        self._flows: list[_Flow] = []
        self._counts: Counter[Story] = Counter()
        self._note_numbers: dict[Story, dict[str, int]] = {story: {} for story in _NOTES.values()}
        names = package.related().get("officeDocument")
        if not names or (main := self._part(names[0])).root.name != "w:document":
            raise SeigoError("a zip archive, but not a Word document")
        self._read_flow(Story.BODY, main, main.root)
        related = package.related(main.name)
        for story in (Story.HEADER, Story.FOOTER):
            for part in map(self._part, related.get(story, ())):
                self._read_flow(story, part, part.root)
        for story in _NOTES.values():
            for part in map(self._part, related.get(f"{story}s", ())):
                self._read_notes(story, part)

    def paragraphs(self) -> list[tuple[Paragraph, list[RunPiece]]]:
        """List every paragraph with its pieces, those of the body first."""
        flows = sorted(self._flows, key=lambda flow: (list(Story).index(flow.story), flow.number))
        return [
            (Paragraph(flow.story, flow.number, number, cell), pieces)
            for flow in flows
            for number, (cell, pieces) in enumerate(flow.paragraphs, 1)
        ]

    def _part(self, name: str) -> Part:
        self.parts.append(self._package.part(name))
        return self.parts[-1]

    def _read_flow(
        self, story: Story, part: Part, root: Element, number: int = 0, lock: Lock | None = None
    ) -> None:
        self._counts[story] += 1
        self._flows.append(_Flow(story, number or self._counts[story], part))
        self._read_children(root, _Around(self._flows[-1], lock=lock))

    def _note_number(self, story: Story, element: Element) -> int:
        """Number a note by the order in which the body refers to the notes."""
        numbers = self._note_numbers[story]
        return numbers.setdefault(element.attributes.get("w:id", ""), len(numbers) + 1)

    def _read_notes(self, story: Story, part: Part) -> None:
        for note in part.root.children:
            if _texts(note):  # the separators have none
                self._read_flow(story, part, note, self._note_number(story, note))

    def _leave_unread(self, kind: Unread, text: str) -> None:
        if not text.isascii():
            self.unread.add(kind)

    def _add(self, piece: RunPiece, around: _Around) -> None:
        if around.line is None:
            self._leave_unread(Unread.DRAWN, piece.text.replace(CODE, ""))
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
                texts = ("".join(map(text_of, _texts(e))) if e else "" for e in (base, reading))
                self._add(RunPiece(_with_ruby(*texts), Lock.RUBY), around)
            case "w:sdt" if _is_fixed_control(element):
                self._read_children(element, around._replace(lock=Lock.CONTROL))
            case "w:fldSimple" if not _TYPED_FIELD.match(element.attributes.get("w:instr", "")):
                self._read_children(element, around._replace(lock=Lock.FIELD))
            case "w:fldChar" | "w:instrText":
                self._read_field_sign(element, around)
            case "oMath":
                self._add(RunPiece(CODE), around)
                if any(has_kana(each.text) for each in element.descendants()):
                    self.unread.add(Unread.EQUATIONS)
            case _ if name in _SIGNS:
                self._add(RunPiece(_SIGNS[name]), around)
            case _ if name in _NOTES:
                self._note_number(_NOTES[name], element)
            case _ if name not in _WITHOUT_TEXT:
                self._read_other(element, around)

    def _read_other(self, element: Element, around: _Around) -> None:
        """Look inside any other element, as it may hold a text box or, like a hyperlink, runs."""
        if element.name in _UNREAD_ELEMENTS:
            self.unread.add(_UNREAD_ELEMENTS[element.name])
        for attribute in _UNREAD_ATTRIBUTES.keys() & element.attributes.keys():
            self._leave_unread(_UNREAD_ATTRIBUTES[attribute], element.attributes[attribute])
        self._leave_unread(Unread.DRAWN, element.text)
        is_inline_picture = element.name == "w:pict" and not any(
            "position:absolute" in each.attributes.get("style", "") for each in element.children
        )
        if element.name in _INLINE_OBJECTS or is_inline_picture:
            self._add(RunPiece(CODE), around)
        self._read_children(element, around)

    def _read_paragraph(self, paragraph: Element, around: _Around) -> None:
        flow = around.flow
        if not (flow.is_unfinished and flow.paragraphs[-1][0] == around.cell):
            flow.paragraphs.append((around.cell, []))
        flow.is_unfinished = any(paragraph.find("w:pPr", "w:rPr", each) for each in _REMOVED)
        self._read_children(paragraph, around._replace(line=flow.paragraphs[-1][1]))

    def _read_table(self, table: Element, around: _Around) -> None:
        number = around.flow.tables
        rows = [each for each in _members(table, "w:tr") if not each[0].find("w:trPr", "w:del")]
        for row, (element, row_lock) in enumerate(rows, 1):
            for column, (cell, lock) in enumerate(_members(element, "w:tc"), 1):
                lock = around.lock or row_lock or lock
                self._read_children(
                    cell, _Around(around.flow, Cell(number, row, column), None, lock)
                )

    def _read_run(self, run: Element, around: _Around) -> None:
        properties = run.find("w:rPr")
        styles = properties.children if properties else ()
        unseen = [_UNREAD_STYLES[s.name] for s in styles if s.name in _UNREAD_STYLES and _is_on(s)]
        for child in run.children:
            if child.name != "w:t":
                self._read(child, around)
            elif unseen:
                self._leave_unread(unseen[0], child.text)
            else:
                is_typed = all(map(_TYPED_FIELD.match, around.flow.fields))
                lock = around.lock or (None if is_typed else Lock.FIELD)
                self._add(RunPiece(text_of(child), lock, (around.flow.part, run, child)), around)

    def _read_field_sign(self, element: Element, around: _Around) -> None:
        fields, kind = around.flow.fields, element.attributes.get("w:fldCharType")
        if kind == "begin" and len(fields) < MOST_OPEN_FIELDS:
            fields.append("")
        elif element.name == "w:instrText" and fields:
            fields[-1] = (fields[-1] + element.text)[:LONGEST_INSTRUCTION]
        elif kind == "end" and fields and _DRAWN_FIELD.match(instruction := fields.pop()):
            if ruby := _RUBY_FIELD.search(instruction):
                self._add(RunPiece(_with_ruby(ruby["base"], ruby["reading"]), Lock.RUBY), around)
            else:
                self._add(RunPiece(CODE), around)
                self._leave_unread(Unread.DRAWN, instruction)

    def _read_alternatives(self, element: Element, around: _Around) -> None:
        """Read the first alternative that has text, or else the first, and note its twins."""
        texts = {each: _texts(each) for each in element.children}
        for chosen in [each for each in texts if texts[each]][:1] or element.children[:1]:
            self._read_children(chosen, around)
            words = list(map(text_of, texts[chosen]))
            for other in texts:
                if other is not chosen and list(map(text_of, texts[other])) == words:
                    self.twins |= zip(texts[chosen], texts[other], strict=True)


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
