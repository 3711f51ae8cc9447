"""Parse an XML part into a tree whose elements know their place in its bytes."""

import codecs
import re
from collections.abc import Iterator
from functools import lru_cache
from xml.parsers import expat

from seigo.errors import SeigoError

DEEPEST = 120  # elements; the readers recurse
MOST_ELEMENTS = 2_000_000  # in all parts; some 3,000 pages, and half a gigabyte of memory

WORD_NAMESPACE = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
# Names get their usual prefixes, whatever the file calls them. Those of purl.oclc.org are Strict.
_PREFIXES = {
    WORD_NAMESPACE: "w:",
    "http://purl.oclc.org/ooxml/wordprocessingml/main": "w:",
    "http://www.w3.org/XML/1998/namespace": "xml:",
}
_TAG = re.compile(rb"""<([^\s/>]++)(?:[^>"']++|"[^"]*+"|'[^']*+')*+>""")
_WIDE = {codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}
_NO_ATTRIBUTES: dict[str, str] = {}


@lru_cache(maxsize=1 << 10)
def _short(name: str) -> str:
    """Shorten a name to the form `w:p`. Other vocabularies are clear enough without a prefix."""
    namespace, _, local = name.rpartition(" ")
    return _PREFIXES.get(namespace, "") + local


class Element:
    __slots__ = ("attributes", "children", "close", "keeps_space", "name", "start", "text")

    def __init__(self, name: str, attributes: dict[str, str], start: int, keeps_space: bool):
        self.name, self.attributes, self.keeps_space = name, attributes, keeps_space
        self.start = self.close = start  # of its two tags
        self.children: list[Element] = []
        self.text = ""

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
        self._encoding = _WIDE.get(content[:2])
        try:
            self.data = content.decode(self._encoding).encode() if self._encoding else content
            self.root = self._parse()
        except (expat.ExpatError, UnicodeError) as error:
            raise SeigoError(f"a damaged Word file ({name}: {error})") from None

    def encoded(self, data: bytes) -> bytes:
        return data.decode().encode(self._encoding) if self._encoding else data

    def _parse(self) -> Element:
        parser = expat.ParserCreate("utf-8", " ")
        path = [Element("", _NO_ATTRIBUTES, 0, False)]
        texts: list[str] = []

        def start(name: str, raw: dict[str, str]) -> None:
            self.size += 1
            if len(path) > DEEPEST or self.size > self._most_elements:
                raise SeigoError(
                    f"past the limit of {MOST_ELEMENTS:,} XML elements, {DEEPEST} deep; split it"
                )
            attributes = {_short(key): value for key, value in raw.items()} or _NO_ATTRIBUTES
            space = attributes.get("xml:space")
            keeps_space = space == "preserve" if space else path[-1].keeps_space
            element = Element(_short(name), attributes, parser.CurrentByteIndex, keeps_space)
            path[-1].children.append(element)
            path.append(element)
            texts.clear()

        def end(_name: str) -> None:
            element = path.pop()
            element.close, element.text = parser.CurrentByteIndex, "".join(texts)
            texts.clear()

        def refuse_doctype(*_: object) -> None:
            """Refuse a DOCTYPE, so that there are no entities to expand or to fetch."""
            raise SeigoError(f"a damaged Word file ({self.name} has a DOCTYPE, which Word forbids)")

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

    def source(self, element: Element) -> bytes:
        return self.data[element.start : self.end(element)]
