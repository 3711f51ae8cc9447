"""Write comments by Seigo into a Word file."""

import posixpath
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import count

from seigo.files.documents.office.file import NOT_IN_A_RUN
from seigo.files.documents.office.package import listing_of
from seigo.files.documents.office.runs import RunEdit
from seigo.files.documents.office.word.reading import StoryReading
from seigo.files.documents.office.word.tracking import AUTHOR, Tracker, declaration, signature
from seigo.files.documents.tree import MOST_ELEMENTS, Element, Part, Splice, escaped_xml

_PROLOGUE = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_TYPES = "[Content_Types].xml"
_MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.comments+xml"
_NO_LINKS = '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"/>'
_LINK_TYPE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/comments"
_STRICT_LINK_TYPE = "http://purl.oclc.org/ooxml/officeDocument/relationships/comments"


def _new_part(name: str, xml: str) -> Part:
    return Part(name, (_PROLOGUE + xml).encode(), MOST_ELEMENTS)


def _with_entry(listing: Part, name: str, attributes: str) -> bytes:
    """Add an element to a list of links or media types, with the prefix of its root."""
    prefix = listing.written_name(listing.root).removesuffix(listing.root.name.encode())
    entry = b"<%s%s %s/>" % (prefix, name.encode(), attributes.encode())
    return listing.content([listing.appending(listing.root, entry)])


class CommentWriter:
    def __init__(self, reading: StoryReading) -> None:
        self._reading, self._main, self._ids = reading, reading.main, reading.unused_ids()
        self._archive = reading.package.archive
        self._part = next(iter(reading.package.related(self._main, "comments")), None)
        # A copy that is fixed in its turn has some of the comments already.
        self._present = Counter(
            "".join(text.text for text in comment.all("w:t"))
            for comment in (self._part.root.children if self._part else ())
            if comment.attributes.get("w:author") == AUTHOR
        )
        self._comments: dict[int, list[str]] = {}  # the lines of each, by its id
        self._in_runs: dict[Element, list[tuple[int, bytes]]] = defaultdict(list)
        self._around: dict[Element, list[int]] = defaultdict(list)  # the ids for each paragraph
        anchors = filter(None, reading.anchors)
        self._first_anchor = next(anchors, None) or next(iter(self._main.root.all("w:p")), None)

    def _add(self, lines: Sequence[str]) -> int | None:
        """Return the id of a new comment, or None if the file has it."""
        lines = [NOT_IN_A_RUN.sub("\ufffd", line) for line in lines]
        self._present["".join(lines)] -= 1
        if self._present["".join(lines)] >= 0:
            return None
        self._comments[number := next(self._ids)] = lines
        return number

    def _start(self, number: int) -> bytes:
        return b'<w:commentRangeStart%s w:id="%d"/>' % (declaration(self._main), number)

    def _end(self, number: int) -> bytes:
        xml = b'<w:commentRangeEnd%s w:id="%d"/><w:r%s><w:commentReference w:id="%d"/></w:r>'
        return xml % ((declaration(self._main), number) * 2)

    def on_span(self, shares: Sequence[RunEdit], lines: Sequence[str]) -> None:
        if number := self._add(lines):
            first, last = shares[0], shares[-1]
            self._in_runs[first.element].append((first.edit.start, self._start(number)))
            self._in_runs[last.element].append((last.edit.end, self._end(number)))

    def on_paragraph(self, paragraph: int, lines: Sequence[str]) -> None:
        anchor = self._reading.anchors[paragraph] or self._first_anchor
        if anchor and (number := self._add(lines)):
            self._around[anchor].append(number)

    def _paragraph_splices(self) -> Iterator[Splice]:
        for paragraph, numbers in self._around.items():
            starts, ends = (b"".join(map(mark, numbers)) for mark in (self._start, self._end))
            if first := next((each for each in paragraph.children if each.name != "w:pPr"), None):
                yield Splice(first.start, first.start, starts)
            yield self._main.appending(paragraph, ends if first else starts + ends)

    def _entries(self, part: Part) -> Iterator[bytes]:
        attributes = signature() + b' w:initials="%s"' % AUTHOR.encode()
        for number, lines in self._comments.items():
            yield b'<w:comment%s w:id="%d"%s>' % (declaration(part), number, attributes)
            for place, line in enumerate(lines):
                yield b"<w:p>" if place else b"<w:p><w:r><w:annotationRef/></w:r>"
                yield b'<w:r><w:t xml:space="preserve">%s</w:t></w:r></w:p>' % escaped_xml(line)
            yield b"</w:comment>"

    def _new_comments_part(self) -> tuple[Part, dict[str, bytes]]:
        """Make an empty part for comments, and the new content of the parts that must list it."""
        main, archive = self._main, self._archive
        files = (f"comments{number or ''}.xml" for number in count())
        file = next(each for each in files if archive.resolved(main.name, each) not in archive)
        name = posixpath.join(posixpath.dirname(main.name), file)
        listing = listing_of(main.name)
        links = archive.part(listing) if listing in archive else _new_part(listing, _NO_LINKS)
        used = {link.attributes.get("Id") for link in links.root.children}
        link_id = next(each for each in map("rId{}".format, count(1)) if each not in used)
        link_type = _STRICT_LINK_TYPE if "purl.oclc.org" in main.namespace else _LINK_TYPE
        link = f'Id="{link_id}" Type="{link_type}" Target="{file}"'
        listings = {links.name: _with_entry(links, "Relationship", link)}
        if _TYPES in archive:
            types = archive.part(_TYPES)
            override = f'PartName="/{name}" ContentType="{_MEDIA_TYPE}"'
            listings[types.name] = _with_entry(types, "Override", override)
        return _new_part(name, f'<w:comments xmlns:w="{main.namespace}"/>'), listings

    def parts(self) -> dict[str, bytes]:
        """Return the content of each part that is new or has changed."""
        if not self._comments:
            return {}
        main = self._main
        marks = {text: sorted(own, key=lambda each: each[0]) for text, own in self._in_runs.items()}
        in_runs = Tracker(main, self._ids, marks=marks).splices(main.root)
        part, listings = (self._part, {}) if self._part else self._new_comments_part()
        return listings | {
            main.name: main.content([*in_runs, *self._paragraph_splices()]),
            part.name: part.content([part.appending(part.root, b"".join(self._entries(part)))]),
        }
