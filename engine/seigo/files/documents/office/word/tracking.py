"""Write tracked changes and the marks of comments into one part of a Word file.

Only the runs that they touch are written anew.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from itertools import groupby
from typing import NamedTuple

from seigo.files.documents.tree import Element, Part, Splice, escaped_xml
from seigo.text.edits import Edit

AUTHOR = "Seigo"
ADDED = ("w:ins", "w:moveTo")

_ID = re.compile(rb"""(\s[^\s:=<>"']++:id\s*+=\s*+)(?:"[0-9]++"|'[0-9]++')""")
_OWN_DATE = re.compile(rb':author="%s" [^\s:]++:date="[^"]*+"' % AUTHOR.encode())
_KEPT, _DELETED, _INSERTED, _MARK = b"", b"del", b"ins", b"mark"


def text_of(element: Element) -> str:
    return element.text if element.keeps_space else element.text.strip(" \t\r\n")


def declaration(part: Part) -> bytes:
    """Return what a new element of the part needs before it can use the prefix `w`."""
    is_declared = part.written_name(part.root).startswith(b"w:")
    return b"" if is_declared else b' xmlns:w="%s"' % part.namespace.encode()


def signature() -> bytes:
    """Return the attributes that say who made a change or a comment, and when.

    Word shows the time as it is written, and itself writes the local time with a Z.
    """
    return f' w:author="{AUTHOR}" w:date="{datetime.now():%Y-%m-%dT%H:%M:%SZ}"'.encode()


def without_dates(xml: bytes) -> bytes:
    """Remove the dates of Seigo's own changes and comments, so that two copies can be compared."""
    return _OWN_DATE.sub(b"", xml)


class _Markup(NamedTuple):
    change: bytes  # whether it is kept, deleted or inserted, or is a mark between runs
    xml: bytes


class Tracker:
    def __init__(
        self,
        part: Part,
        ids: Iterator[int],
        edits: Mapping[Element, Sequence[Edit]] | None = None,
        marks: Mapping[Element, Sequence[tuple[int, bytes]]] | None = None,
    ) -> None:
        """Take ids that the document does not use, and the edits of some `w:t`, in order.

        In place of edits, it takes marks: the XML to put between runs, with its offset.
        """
        self._part, self._ids, self._edits, self._marks = part, ids, edits or {}, marks or {}
        self._starts = sorted(element.start for element in (*self._edits, *self._marks))
        self._signature = signature()

    def splices(self, parent: Element) -> Iterator[Splice]:
        for child in filter(self._is_touched, parent.children):
            if child.name in (*ADDED, "w:r"):
                yield Splice(child.start, self._part.end(child), self._written(child))
            else:
                yield from self.splices(child)

    def _is_touched(self, element: Element) -> bool:
        return bisect_left(self._starts, element.start) < bisect_left(self._starts, element.close)

    def _written(self, element: Element) -> bytes:
        part = self._part
        if not self._is_touched(element):
            return part.source(element)
        if element.name in ADDED:
            return b"".join(self._parted_insertion(element))
        if element.name == "w:r":
            return b"".join(each.xml for each in self._runs(element))
        return part.source(element, self.splices(element))

    def _renumbered(self, xml: bytes) -> bytes:
        """Give new ids to a second copy of someone's tracked change."""
        return _ID.sub(lambda found: b'%s"%d"' % (found[1], next(self._ids)), xml)

    def _parted_insertion(self, insertion: Element) -> Iterator[bytes]:
        """Split someone else's insertion around what Seigo adds. Deletions may stay inside."""
        pieces: list[_Markup] = []
        for child in insertion.children:
            is_edited = child.name == "w:r" and self._is_touched(child)
            pieces += self._runs(child) if is_edited else [_Markup(_KEPT, self._written(child))]
        opening, name = self._part.opening(insertion), self._part.written_name(insertion)
        for is_ours, group in groupby(pieces, key=lambda each: each.change in (_INSERTED, _MARK)):
            xml = b"".join(each.xml for each in group)
            if is_ours:
                yield xml
            else:
                yield b"%s%s</%s>" % (opening, xml, name)
                opening = self._renumbered(opening)

    def _runs(self, run: Element) -> Iterator[_Markup]:
        """Split the run at its edits, and give each part the run's formatting."""
        part, properties = self._part, run.find("w:rPr")
        opening, name = part.opening(run), part.written_name(run)
        style = new_style = part.source(properties) if properties else b""
        if properties and (history := properties.find("w:rPrChange")):
            new_style = style.replace(part.source(history), b"")
        contents = (s for c in run.children if c is not properties for s in self._contents(c))
        for change, group in groupby(contents, key=lambda each: each.change):
            content = b"".join(each.xml for each in group)
            if change == _MARK:
                yield _Markup(change, content)
                continue
            own_style = new_style if change == _INSERTED else style
            xml = b"%s%s%s</%s>" % (opening, own_style, content, name)
            yield _Markup(change, self._tracked(change, xml) if change else xml)
            style = self._renumbered(style)

    def _tracked(self, change: bytes, xml: bytes) -> bytes:
        attributes = b'%s w:id="%d"%s' % (declaration(self._part), next(self._ids), self._signature)
        return b"<w:%s%s>%s</w:%s>" % (change, attributes, xml, change)

    def _contents(self, child: Element) -> Iterator[_Markup]:
        if child not in self._edits and child not in self._marks:
            yield _Markup(_KEPT, self._written(child))
            return
        text, done, prefix = text_of(child), 0, self._part.written_name(child)[:-1]

        def written(change: bytes, words: str) -> Iterator[_Markup]:
            name = prefix + (b"delText" if change == _DELETED else b"t")
            if words:
                xml = b'<%s xml:space="preserve">%s</%s>' % (name, escaped_xml(words), name)
                yield _Markup(change, xml)

        for start, end, new in self._edits.get(child, ()):
            yield from written(_KEPT, text[done:start])
            yield from (*written(_DELETED, text[start:end]), *written(_INSERTED, new))
            done = end
        for offset, mark in self._marks.get(child, ()):
            yield from (*written(_KEPT, text[done:offset]), _Markup(_MARK, mark))
            done = offset
        yield from written(_KEPT, text[done:])
