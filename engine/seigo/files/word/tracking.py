"""Write edits into one part as tracked changes. Only the runs that they touch are written anew."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from datetime import UTC, datetime
from itertools import groupby
from typing import NamedTuple
from xml.sax.saxutils import escape

from seigo.files.word.reading import ADDED, text_of
from seigo.files.word.tree import WORD_NAMESPACE, Element, Part
from seigo.text.edits import Edit

AUTHOR = b"Seigo"

_ID = re.compile(rb"""(\s[^\s:=<>"']++:id\s*+=\s*+)(?:"[0-9]++"|'[0-9]++')""")
_OWN_DATE = re.compile(rb':author="%s" [^\s:]++:date="[^"]*+"' % AUTHOR)
_KEPT, _DELETED, _INSERTED = b"", b"del", b"ins"


def without_dates(xml: bytes) -> bytes:
    """Remove the dates of Seigo's own changes, so that two copies can be compared."""
    return _OWN_DATE.sub(b"", xml)


class _Markup(NamedTuple):
    change: bytes  # whether it is kept, deleted or inserted
    xml: bytes


class Tracker:
    def __init__(
        self, part: Part, edits: Mapping[Element, Sequence[Edit]], ids: Iterator[int]
    ) -> None:
        """Take the edits of each `w:t`, in order, and ids that the document does not use."""
        self._part, self._edits, self._ids = part, edits, ids
        self._starts = sorted(element.start for element in edits)
        self._date = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ").encode()

    def content(self) -> bytes:
        part, root = self._part, self._part.root
        data = part.data[: root.start] + self._written(root) + part.data[part.end(root) :]
        return part.encoded(data)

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
        pieces: list[bytes] = []
        done = element.start
        for child in filter(self._is_touched, element.children):
            pieces += (part.data[done : child.start], self._written(child))
            done = part.end(child)
        return b"".join(pieces) + part.data[done : part.end(element)]

    def _renumbered(self, xml: bytes) -> bytes:
        """Give new ids to a second copy of someone's tracked change."""
        return _ID.sub(lambda found: b'%s"%d"' % (found[1], next(self._ids)), xml)

    def _parted_insertion(self, insertion: Element) -> Iterator[bytes]:
        """Split someone else's insertion around Seigo's insertions. Deletions may stay inside."""
        pieces: list[_Markup] = []
        for child in insertion.children:
            is_edited = child.name == "w:r" and self._is_touched(child)
            pieces += self._runs(child) if is_edited else [_Markup(_KEPT, self._written(child))]
        opening, name = self._part.opening(insertion), self._part.written_name(insertion)
        for is_ours, group in groupby(pieces, key=lambda each: each.change == _INSERTED):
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
            own_style = new_style if change == _INSERTED else style
            xml = b"%s%s%s</%s>" % (opening, own_style, content, name)
            yield _Markup(change, self._tracked(change, xml, name[:-1]) if change else xml)
            style = self._renumbered(style)

    def _tracked(self, change: bytes, xml: bytes, prefix: bytes) -> bytes:
        # Attributes need a prefix even where elements have none.
        declaration = b"" if prefix else b' xmlns:w="%s"' % WORD_NAMESPACE.encode()
        prefix = prefix or b"w:"
        values = {b"id": b"%d" % next(self._ids), b"author": AUTHOR, b"date": self._date}
        attributes = b"".join(b' %s%s="%s"' % (prefix, *each) for each in values.items())
        name = prefix + change
        return b"<%s%s%s>%s</%s>" % (name, declaration, attributes, xml, name)

    def _contents(self, child: Element) -> Iterator[_Markup]:
        if child not in self._edits:
            yield _Markup(_KEPT, self._written(child))
            return
        text, done, prefix = text_of(child), 0, self._part.written_name(child)[:-1]
        spans = []
        for start, end, new in self._edits[child]:
            spans += [(_KEPT, text[done:start]), (_DELETED, text[start:end]), (_INSERTED, new)]
            done = end
        for change, words in (*spans, (_KEPT, text[done:])):
            if words:
                name = prefix + (b"delText" if change == _DELETED else b"t")
                content = escape(words, {"\r": "&#13;"}).encode()
                yield _Markup(change, b'<%s xml:space="preserve">%s</%s>' % (name, content, name))
