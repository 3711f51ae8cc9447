"""Read an OpenDocument text as it would be with all tracked changes accepted."""

import re
from collections import Counter
from collections.abc import Iterator

from seigo.files.documents.archive import Archive
from seigo.files.documents.causes import Unread, encrypted
from seigo.files.documents.located import LocatedText, Stories, Transcript, with_ruby
from seigo.files.documents.locations import Location, Story, TableCell
from seigo.files.documents.tree import Element
from seigo.text.symbols import CODE

_MANIFEST = "META-INF/manifest.xml"
_SIGNS = {"s": " ", "tab": "\t", "line-break": "\n"}
_STORIES = {
    **dict.fromkeys(("header", "header-left", "header-first"), Story.HEADER),
    **dict.fromkeys(("footer", "footer-left", "footer-first"), Story.FOOTER),
    "annotation": Story.COMMENT,
}
# Such a shape holds paragraphs of its own.
_SHAPES = (
    *("text-box", "caption", "custom-shape", "rect", "ellipse", "circle", "polygon"),
    *("line", "polyline", "path", "connector"),
)
_ROW_GROUPS = ("table-header-rows", "table-rows", "table-row-group")
_WITHOUT_PROSE = ("tracked-changes", "binary-data", "number")
_UNREAD_ELEMENTS = {"object": Unread.EMBEDDED, "object-ole": Unread.EMBEDDED}
_SPACE = re.compile(r"[ \t\r\n]+")


def _unseen_styles(root: Element) -> Iterator[tuple[str, Unread]]:
    for style in root.all("style"):
        name, look = style.attributes.get("name", ""), style.find("text-properties") or style
        if look.attributes.get("display") == "none":
            yield name, Unread.HIDDEN
        elif look.attributes.get("text-line-through-style", "none") != "none":
            yield name, Unread.STRUCK


def _rows(parent: Element) -> Iterator[Element]:
    for child in parent.children:
        yield from (
            _rows(child) if child.name in _ROW_GROUPS else [child] * (child.name == "table-row")
        )


class _OdtReader:
    def __init__(self) -> None:
        self.transcript, self.stories = Transcript(), Stories()
        self._tables: Counter[Location] = Counter()
        self._unseen: dict[str, Unread] = {}  # by the name of a style

    def read_part(self, root: Element, holder: str, location: Location) -> None:
        self._unseen = dict(_unseen_styles(root))
        for element in root.named(holder):
            self._read_children(element, location)

    def _read_children(self, parent: Element, location: Location) -> None:
        for element in parent.children:
            self._read(element, location)

    def _read(self, element: Element, location: Location) -> None:
        """Read an element that is no part of a line of text."""
        match name := element.name:
            case "p" | "h":
                self.stories.add(self._line(element, location), location)
            case "table":
                self._read_table(element, location)
            case "note":
                is_endnote = element.attributes.get("note-class") == "endnote"
                story = Story.ENDNOTE if is_endnote else Story.FOOTNOTE
                self._read_children(element, self.stories.begin(story))
            case "title" | "desc":
                self.transcript.leave_unread(Unread.ALT_TEXT, element.text)
            case "form":
                values = (v for each in element.descendants() for v in each.attributes.values())
                self.transcript.leave_unread(Unread.CONTROLS, "".join(values))
            case "image":  # It has one empty paragraph, which is none of the body's.
                for paragraph in element.named("p"):
                    if text := self._line(paragraph, location):
                        self.stories.add(text, self.stories.begin(Story.TEXT_BOX))
            case _ if name in _UNREAD_ELEMENTS:
                self.transcript.leave_unread(_UNREAD_ELEMENTS[name])
            case _ if name in _STORIES or name in _SHAPES:
                self._read_children(element, self.stories.begin(_STORIES.get(name, Story.TEXT_BOX)))
            case _ if name not in _WITHOUT_PROSE:
                self._read_children(element, location)

    def _read_table(self, table: Element, location: Location) -> None:
        self._tables[story := location._replace(table=None)] += 1
        number = self._tables[story]
        for row, cells in enumerate(_rows(table), 1):
            for column, cell in enumerate(cells.children, 1):
                self._read_children(cell, story._replace(table=TableCell(number, row, column)))

    def _line(self, parent: Element, location: Location) -> str:
        texts: list[str] = []
        for child in parent.children:
            texts += (_SPACE.sub(" ", child.lead), self._inline(child, location))
        return "".join(texts) + _SPACE.sub(" ", parent.text)

    def _inline(self, element: Element, location: Location) -> str:
        name, anchor = element.name, element.attributes.get("anchor-type")
        if name in _SIGNS:
            return _SIGNS[name]
        if name == "ruby":
            parts = (element.find(each) for each in ("ruby-base", "ruby-text"))
            return with_ruby(*(self._line(each, location) if each else "" for each in parts))
        if anchor or name in (*_STORIES, *_SHAPES, *_WITHOUT_PROSE, "note", "frame", "g"):
            self._read(element, location)
            return CODE if anchor == "as-char" else ""
        text = self._line(element, location)
        if unseen := self._unseen.get(element.attributes.get("style-name", "")):
            self.transcript.leave_unread(unseen, text)
            return ""
        return text


def read_odt(archive: Archive) -> LocatedText:
    if _MANIFEST in archive and archive.part(_MANIFEST).root.all("encryption-data"):
        raise encrypted(archive.kind)
    reader = _OdtReader()
    body = reader.stories.begin(Story.BODY)
    reader.read_part(archive.part("content.xml").root, "body", body)
    if "styles.xml" in archive:
        reader.read_part(archive.part("styles.xml").root, "master-styles", body)
    reader.stories.write(reader.transcript)
    return reader.transcript.finish(archive.kind, archive.xml_size)
