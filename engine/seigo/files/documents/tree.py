"""Parse an XML part into a tree whose elements know their place in its bytes."""

import codecs
import re
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple
from xml.parsers import expat

from seigo.errors import SeigoError
from seigo.files.documents.causes import past_limit
from seigo.wording.phrase import Phrase

DEEPEST = 120  # elements; the readers recurse
MOST_ELEMENTS = 2_000_000  # in all parts; some 3,000 pages, and half a gigabyte of memory

# Names get their usual prefixes, whatever the file calls them. Those of purl.oclc.org are Strict.
_PREFIXES = {
    "http://schemas.openxmlformats.org/wordprocessingml/2006/main": "w:",
    "http://purl.oclc.org/ooxml/wordprocessingml/main": "w:",
    "http://schemas.openxmlformats.org/officeDocument/2006/relationships": "r:",
    "http://purl.oclc.org/ooxml/officeDocument/relationships": "r:",
    "http://www.w3.org/XML/1998/namespace": "xml:",
}
_TAG = re.compile(rb"""<([^\s/>]++)(?:[^>"']++|"[^"]*+"|'[^']*+')*+>""")
_WIDE = {codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}
_ATTRIBUTE = re.compile(rb"""\s++([^\s=]++)\s*+=\s*+(?:"[^"]*+"|'[^']*+')""")
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"})
_NO_ATTRIBUTES: dict[str, str] = {}
_LONGEST_NUMBER = 9  # digits

_ELEMENTS = Phrase("XML の要素 {:,} 個、深さ {}", "{:,} XML elements, {} deep")
_DEFINES_ENTITIES = Phrase("DOCTYPE に定義があります", "it has a DOCTYPE with definitions")
_INVALID = Phrase("XML の誤り。{}", "{}")


class XmlError(SeigoError):
    """The part is not well-formed, or could expand without limit."""


class Splice(NamedTuple):
    """Puts `xml` in place of the bytes `start:end` of a part."""

    start: int
    end: int
    xml: bytes


def escaped_xml(text: str) -> bytes:
    return text.translate(_ESCAPES).encode()


@lru_cache(maxsize=1 << 10)
def _short(name: str) -> str:
    """Shorten a name to the form `w:p`. Other vocabularies are clear enough without a prefix."""
    namespace, _, local = name.rpartition(" ")
    return _PREFIXES.get(namespace, "") + local


class Element:
    __slots__ = ("attributes", "children", "close", "keeps_space", "lead", "name", "start", "text")

    def __init__(self, name: str, attributes: dict[str, str], start: int, keeps_space: bool):
        self.name, self.attributes, self.keeps_space = name, attributes, keeps_space
        self.start = self.close = start  # of its two tags
        self.children: list[Element] = []
        self.lead = self.text = ""  # the text just before its opening tag, and its closing tag

    def number(self, attribute: str = "", default: int = 0) -> int:
        """Return the whole number in an attribute or, if none is named, in the element's text."""
        digits = (self.attributes.get(attribute, "") if attribute else self.text).strip()
        return int(digits) if digits.isdecimal() and len(digits) <= _LONGEST_NUMBER else default

    def is_on(self, attribute: str) -> bool:
        """Read an element that is a switch, which is on unless the attribute says otherwise."""
        return self.attributes.get(attribute) not in ("0", "false", "off")

    def named(self, name: str) -> list["Element"]:
        return [each for each in self.children if each.name == name]

    def all(self, name: str) -> list["Element"]:
        return [each for each in self.descendants() if each.name == name]

    def find(self, *path: str) -> "Element | None":
        child = next((each for each in self.children if each.name == path[0]), None)
        return child.find(*path[1:]) if child and path[1:] else child

    def descendants(self) -> Iterator["Element"]:
        pending = self.children[::-1]
        while pending:
            yield (element := pending.pop())
            pending += reversed(element.children)


class Part:
    """Holds one parsed XML file. `data` is UTF-8, even if the file is in UTF-16."""

    def __init__(self, name: str, content: bytes, most_elements: int) -> None:
        self.name, self.size, self._most_elements = name, 0, most_elements
        self.namespace = ""  # of the root
        self._encoding = _WIDE.get(content[:2])
        try:
            self.data = content.decode(self._encoding).encode() if self._encoding else content
            self.root = self._parse()
        except (expat.ExpatError, UnicodeError) as error:
            raise XmlError(_INVALID.format(error)) from None

    def _parse(self) -> Element:
        # Counting the opening tags refuses a huge part long before parsing would.
        if self.data.count(b"<") - self.data.count(b"</") > self._most_elements:
            raise past_limit(_ELEMENTS, MOST_ELEMENTS, DEEPEST)
        parser = expat.ParserCreate("utf-8", " ")
        path = [Element("", _NO_ATTRIBUTES, 0, False)]
        texts: list[str] = []

        def start(name: str, raw: dict[str, str]) -> None:
            self.size += 1
            if len(path) > DEEPEST:
                raise past_limit(_ELEMENTS, MOST_ELEMENTS, DEEPEST)
            if self.size == 1:
                self.namespace = name.rpartition(" ")[0]
            attributes = {_short(key): value for key, value in raw.items()} or _NO_ATTRIBUTES
            space = attributes.get("xml:space")
            keeps_space = space == "preserve" if space else path[-1].keeps_space
            element = Element(_short(name), attributes, parser.CurrentByteIndex, keeps_space)
            path[-1].children.append(element)
            path.append(element)
            if texts:
                element.lead = "".join(texts)
                texts.clear()

        def end(_name: str) -> None:
            element = path.pop()
            element.close, element.text = parser.CurrentByteIndex, "".join(texts)
            texts.clear()

        def refuse_doctype(_name: str, _system: object, _public: object, has_subset: bool) -> None:
            """Refuse definitions, so that there are no entities to expand. Nothing is fetched."""
            if has_subset:
                raise XmlError(_DEFINES_ENTITIES)

        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = texts.append, refuse_doctype
        parser.Parse(self.data, True)
        return path[0].children[0]

    def _tag(self, element: Element) -> re.Match[bytes]:
        tag = _TAG.match(self.data, element.start)
        assert tag
        return tag

    def opening(self, element: Element) -> bytes:
        return self._tag(element)[0]

    def written_name(self, element: Element) -> bytes:
        return self._tag(element)[1]

    def end(self, element: Element) -> int:
        tag = self._tag(element)
        return tag.end() if tag[0].endswith(b"/>") else self.data.index(b">", element.close) + 1

    def _spliced(self, start: int, end: int, splices: Iterable[Splice]) -> bytes:
        pieces: list[bytes] = []
        for splice in sorted(splices, key=lambda each: each[:2]):
            pieces += (self.data[start : splice.start], splice.xml)
            start = splice.end
        return b"".join(pieces) + self.data[start:end]

    def source(self, element: Element, splices: Iterable[Splice] = ()) -> bytes:
        return self._spliced(element.start, self.end(element), splices)

    def content(self, splices: Iterable[Splice]) -> bytes:
        """Return the whole file in its own encoding, with the splices, which must not overlap."""
        data = self._spliced(0, len(self.data), splices)
        return data.decode().encode(self._encoding) if self._encoding else data

    def with_text(self, element: Element, text: str) -> Splice:
        """Replace the text of an element that has some."""
        return Splice(self._tag(element).end(), element.close, escaped_xml(text))

    def with_attributes(self, element: Element, values: Mapping[str, int | str]) -> Splice:
        """Set attributes, whose values need no escaping."""
        tag, names = self._tag(element), {name.encode() for name in values}
        kept = _ATTRIBUTE.sub(lambda old: b"" if old[1] in names else old[0], tag[0])
        new, cut = "".join(f' {n}="{value}"' for n, value in values.items()), 1 + len(tag[1])
        return Splice(*tag.span(), kept[:cut] + new.encode() + kept[cut:])

    def appending(self, element: Element, xml: bytes) -> Splice:
        """Add children after an element's last one."""
        tag = self._tag(element)
        if tag[0].endswith(b"/>"):
            return Splice(tag.end() - 2, tag.end(), b">%s</%s>" % (xml, tag[1]))
        return Splice(element.close, element.close, xml)
