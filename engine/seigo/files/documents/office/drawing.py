"""Read and edit the shapes, tables, charts and SmartArt of PowerPoint and Excel."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from seigo.files.documents.causes import Unread
from seigo.files.documents.locations import Location, Story, TableCell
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
from seigo.text.edits import apply_edits
from seigo.text.formats.paragraphs import LINE_BREAK
from seigo.text.mask import has_kana
from seigo.text.symbols import CODE

# Office writes a character that XML cannot hold as _x000D_ or the like.
_SIGN = re.compile(r"(?:\r|_x000D_)?\n|[\r\t]|_x(?P<code>[0-9A-Fa-f]{4})_")
_LINKED = {"chart": "r:id", "userShapes": "r:id", "relIds": "r:dm"}
_WITHOUT_PROSE = ("f", "formatCode", "numCache", "numLit", "style", "xfrm", "custGeom")
_STRUCK = ("sngStrike", "dblStrike")


def unescaped(text: str) -> str:
    return _SIGN.sub(lambda sign: chr(int(sign["code"], 16)) if sign["code"] else sign[0], text)


def text_pieces(source: TextSource, lock: Lock | None = None) -> Iterator[RunPiece]:
    """Cut an element's text at its line breaks, tabs and escapes, which no fix may touch."""
    text, done = source.element.text, 0
    for sign in _SIGN.finditer(text):
        if done < sign.start():
            yield RunPiece(text[done : sign.start()], lock, source._replace(offset=done))
        character = unescaped(sign[0])[-1]
        is_shown = character.isprintable() or character == "\t"
        yield RunPiece(LINE_BREAK if character in "\r\n\v" else character if is_shown else CODE)
        done = sign.end()
    if done < len(text):
        yield RunPiece(text[done:], lock, source._replace(offset=done) if done else source)


class DrawingReading(OfficeReading):
    def __init__(self, package: Package, main: Part) -> None:
        super().__init__(package, main)
        self._seen: set[Part] = set()
        self._tables: Counter[Location] = Counter()

    def _is_new(self, part: Part) -> bool:
        """Say whether this is the first link to the part. Links may run in a circle."""
        is_new = part not in self._seen
        self._seen.add(part)
        return is_new

    def _add(self, location: Location, pieces: Sequence[RunPiece]) -> None:
        if pieces:
            self.paragraphs.append((location, pieces))

    def _read_part(self, part: Part, location: Location, lock: Lock | None = None) -> None:
        if self._is_new(part):
            self._read(part, part.root, location, lock)

    def _read(self, part: Part, element: Element, at: Location, lock: Lock | None = None) -> None:
        match name := element.name:
            case "p":
                self._add(at, list(self._runs(part, element, lock)))
            case "text":  # of a comment
                self._add(at, list(text_pieces(TextSource(part, element), lock)))
            case "v" | "pt" if not element.children:
                self._read_chart_label(part, element, at)
            case "tbl":
                self._read_table(part, element, at, lock)
            case "AlternateContent" if element.children:
                self._read(part, self._chosen(element), at, lock)
            case _ if _LINKED.get(name) in element.attributes:
                self._read_linked(part, element, at)
            case _ if name not in _WITHOUT_PROSE:
                self._note_unread(element)
                for child in element.children:
                    self._read(part, child, at, lock)

    def _chosen(self, alternatives: Element) -> Element:
        """Return the first alternative. The others may only ask for a newer version of Office."""
        self._note_twins(alternatives.children[0], alternatives, "t")
        return alternatives.children[0]

    def _note_unread(self, element: Element) -> None:
        if element.name == "cNvPr":
            alt_text = (element.attributes.get(each, "") for each in ("descr", "title"))
            self.transcript.leave_unread(Unread.ALT_TEXT, "".join(alt_text))
        elif element.name == "oleObj":
            self.transcript.leave_unread(Unread.EMBEDDED)
        elif element.name == "control":
            self.transcript.leave_unread(Unread.CONTROLS)
        elif has_kana(element.text):
            self.transcript.leave_unread(Unread.DRAWN)

    def _read_chart_label(self, part: Part, label: Element, location: Location) -> None:
        if not label.text.isascii():
            self._add(location, list(text_pieces(TextSource(part, label), Lock.DERIVED)))

    def _read_linked(self, part: Part, link: Element, location: Location) -> None:
        linked = self.package.linked(part, link.attributes[_LINKED[link.name]])
        if link.name == "relIds":
            self._read_part(linked, location._replace(story=Story.SMART_ART), Lock.STORED_TWICE)
        elif link.name == "userShapes" or location.story is not Story.CHART:
            self._read_part(linked, location._replace(story=Story.CHART))

    def _read_table(self, part: Part, table: Element, at: Location, lock: Lock | None) -> None:
        self._tables[at] += 1
        for row, cells in enumerate(table.named("tr"), 1):
            for column, cell in enumerate(cells.named("tc"), 1):
                inside = at._replace(table=TableCell(self._tables[at], row, column))
                self._read(part, cell, inside, lock)

    def _runs(self, part: Part, parent: Element, lock: Lock | None) -> Iterator[RunPiece]:
        for run in parent.children:
            if run.name in ("r", "fld") and (text := run.find("t")):
                style = run.find("rPr") or text
                if style.attributes.get("strike") in _STRUCK:
                    self.transcript.leave_unread(Unread.STRUCK, text.text)
                    continue
                formats = len(style.children) + sum(style.attributes.get(a) == "1" for a in "bi")
                source = TextSource(part, text, formats=formats)
                yield from text_pieces(source, Lock.DERIVED if run.name == "fld" else lock)
            elif run.name == "br":
                yield RunPiece(LINE_BREAK)
            elif run.name == "AlternateContent" and run.children:
                yield from self._runs(part, self._chosen(run), lock)
            elif run.name == "m":
                yield RunPiece(CODE)
                if any(has_kana(each.text) for each in run.descendants()):
                    self.transcript.leave_unread(Unread.EQUATIONS)

    def _splices(self, part: Part, edits: ElementEdits) -> Iterator[Splice]:
        for element, own in edits.items():
            yield part.with_text(element, apply_edits(element.text, own))

    def edited_parts(self, edits: Sequence[RunEdit]) -> dict[str, bytes]:
        return {
            part.name: part.content(self._splices(part, own))
            for part, own in self._by_part(edits).items()
        }
