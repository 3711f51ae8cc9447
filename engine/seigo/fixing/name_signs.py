"""Find where a document gives names to things, and where it uses them.

The format's reader has told code from the rest already. These patterns only pick out the names, and
one match too many costs no more than a fix that waits to be asked for.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from enum import Enum, auto
from pathlib import PurePosixPath
from typing import NamedTuple
from urllib.parse import unquote

from seigo.text.formats.front_matter import front_matter
from seigo.text.mask import BLOCK, CLOSE, OPEN
from seigo.text.prose import Prose
from seigo.text.symbols import CODE

LONGEST_NAME = 3000  # characters, with escapes; anything longer is a paragraph


class Role(Enum):
    HEADING = auto()  # A heading's words are its name.
    LABEL = auto()  # The name labels a link's definition.
    ID = auto()  # An explicit anchor takes the place of the one made from a heading.
    USE = auto()
    BRACKETS = auto()  # Words in brackets are a use if the name is defined, and otherwise text.
    ADDRESS = auto()  # The name is used in an address that may or may not lead to this file.


class Name(NamedTuple):
    start: int
    end: int
    role: Role


# A group is named after its role. `file` is what stands before the # of an address.
_HTML = (
    r"""\b(?:href|to)=\\?["']?(?P<file>[^\s"'<>#]{0,500}+)#(?P<USE>(?:[^\s"'<>\\]|\\u)++)""",
    r"""<(?:a\b[^<>]{0,500}?\sname|\w[^<>]{0,500}?\sid)=\\?["']?(?P<ID>(?:[^\s"'<>\\]|\\u)++)""",
)
_MARKDOWN_LINKS = (
    *_HTML,
    r"(?i:<h[1-6]\b[^<>]*+>)(?P<HEADING>.{1,500}?)</[hH][1-6]>",
    r"\](?:\(|:)\s*+<?(?P<file>[^\s()<>#]{0,500}+)#(?P<USE>(?:[^\s()<>]|\([^\s()]*+\))++)",
    r"\]\(<(?P<file>[^<>#\n]{0,500}+)#(?P<USE>[^<>\n]* [^<>\n]*+)>",
    r"\[\[(?P<file>[^\[\]#|\n]*+)#(?P<USE>[^\[\]|\n]++)",
    r"\{:? ?#(?P<ID>[^\s{}]++)",
    r"^[ \t>\"*]*+\[(?!\^)(?P<LABEL>[^\[\]]{1,999}+)\]:",
    r"\[(?P<USE>[^\[\]]{1,999}+)\]\[\]",
    r"\[(?!\^)(?P<BRACKETS>[^\[\]]{1,999}+)\](?!\(|\[[^\]])",
    r"^\((?P<ID>[^()\n]++)\)=|\{(?:ref|term)\}`(?:[^`<\n]*+<)?(?P<USE>[^`<>\n]++)",
)
_MARKDOWN = (
    *_MARKDOWN_LINKS,
    r"^(?:[ \t>]|[-*+] |[0-9]{1,9}[.)] )*+#{1,6}[ \t](?P<HEADING>.+)",
    r"^(?![-*+] .*+\n[=-])(?P<HEADING>.++)(?=\n[ \t>]*+(?:=++|-++)[ \t]*+$)",
)
_NOTEBOOK = (
    *_MARKDOWN_LINKS,
    r'(?:(?<!\\)"|\\n)#{1,6} (?P<HEADING>(?:[^"\\\n]|\\[^n])++)',
    r'(?:"|\\n)\[(?!\^)(?P<LABEL>[^\[\]\n]{1,999}+)\]:',
)
_RST_LINKS = (
    r"^[ \t]*+(?:\.\. _`?|:name: )(?P<ID>[^`:\n]++)`?:?[ \t]*+$",
    r"^[ \t]*+\.\. (?:_`?|\[)(?P<LABEL>[^`:\[\]\n]++)(?:`?:[ \t]++\S|\])",
    r"(?<![A-Za-z0-9`_])_`(?P<LABEL>[^`]{1,999}+)`",
    r"`(?P<LABEL>[^`<]{1,999}+)<[^`<>]{1,2000}+(?<!_)>`_(?!_)",
    r"`(?P<USE>[^`<]{1,999}+)`_(?!_)",
    r"<(?P<USE>[^`<>]{1,999})_>`_",
    r"(?<![\w.+-])(?P<USE>[^\W_]++(?:[-._+][^\W_]++)*+)\]?_(?![\w`])",
    r":(?:ref|numref|term|any):`(?:[^`<]{0,999}+<)?(?P<USE>[^`<>]{1,999}+)",
)
_RST = (
    r"^(?P<HEADING>.++)(?=\n(?P<sign>[!-/:-@\[-`{-~])(?P=sign)++[ \t]*+$)",
    r"^(?P<indent> ++)(?P<HEADING>[^\s.:*-].*+)(?=\n(?P=indent) ++\S)",  # a glossary's term
    *_RST_LINKS,
)
_ASCIIDOC = (
    r"^(?:[=#]{1,6} |\.(?![. ]))(?P<HEADING>.+)",
    r"^(?P<HEADING>.++)(?<!。)(?=\n(?:~~++|\^\^++|--++|==++)$)",
    r"\[[\[#](?P<ID>[^\[\],.\n]++)",
    r"(?:<<|xref:)(?:(?P<file>[^\s<>,#\[]{0,500}+)#)?(?P<USE>[^<>,\[\n]{1,999}+)",
)
_ORG = (
    r"^\*++ (?:(?:TODO|DONE) )?(?:\[#.\] )?(?P<HEADING>.{1,999}?)(?: ++:[\w@:]+:)?$",
    r"(?<!<)<<(?P<ID>[^<>\n]++)>>|<<<(?P<LABEL>[^<>\n]++)>>>",
    r"(?i:^[ \t]*+(?:#\+name|:custom_id):) (?P<ID>.+)",
    r"\[\[(?:file:(?P<file>[^\[\]:\n]++)::|(?![a-z]++:|[./~]))(?P<USE>[^\[\]]{1,999}+)\]",
)
_REVIEW = (
    r"^={1,6}(?:\[\w++\])?(?:\{(?P<ID>[^{}\n]++)\})? *+(?P<HEADING>.+)",
    r"@<(?:hd|column|sec|secref|sectitle)>\{(?:[^{}|\n]*+\|)*+(?P<USE>[^{}|\n]++)\}",
    r"@<(?:hd|sec|secref|sectitle)>\{(?:[^{}|\n]*+\|)?(?P<USE>[^{}|\n]++)\|",
    r"@<(?:hd|sec|secref|sectitle)>\{(?P<USE>[^{}|\n]++)\|",
)
_SIGNS = {
    "markdown": _MARKDOWN,
    "mdx": _MARKDOWN,
    "notebook": _NOTEBOOK,
    "rst": _RST,
    "asciidoc": _ASCIIDOC,
    "org": _ORG,
    "review": _REVIEW,
    # Documentation comments use reStructuredText in Python, and Markdown's references elsewhere.
    "python": _RST_LINKS,
    **dict.fromkeys(
        ("go", "rust"),
        (
            r"^[ \t]*+//[/!]? *+\[(?P<LABEL>[^\[\]\n]++)\]:",
            r"^[ \t]*+//[/!] *+#{1,6} (?P<HEADING>.+)",
            *_MARKDOWN_LINKS,
        ),
    ),
}
_MAY_BE_JAPANESE = re.compile(r"[^\x00-\x7f]|%[eEfF]|\\u")
_CODE_SPAN = re.compile(f"{CODE}{CLOSE}*")


def code_spans(document: Prose, start: int, end: int) -> Iterator[tuple[int, int]]:
    """Yield the spans of code in backticks.

    The masked text alone cannot tell their ends, as it runs on over markup that closes after one.
    """
    text = document.text
    for span in _CODE_SPAN.finditer(document.masked, start, end):
        if ticks := re.match("`+", text[span.start() : span.end()]):
            closing = text.find(ticks[0], span.start() + len(ticks[0]), span.end())
            if closing > 0 and not text.startswith("_", closing + len(ticks[0])):
                yield span.start(), closing


def _role_in_address(file: str, own_name: str) -> Role | None:
    """Return the role of the name after an address's #, or None if it leads to another file."""
    path, own = PurePosixPath(unquote(file)), PurePosixPath(own_name)
    if not file or str(path) in (own.name, own.stem):
        return Role.USE
    return Role.ADDRESS if own_name and path.stem == own.stem else None


class NameFinder:
    def __init__(self, document: Prose, format_name: str, own_name: str) -> None:
        self._document, self._own_name = document, own_name
        self._signs = [re.compile(sign, re.MULTILINE) for sign in _SIGNS.get(format_name, ())]
        blank_lines = re.finditer("\n\n", document.text) if self._signs else ()
        self._paragraphs = [0, *map(re.Match.end, blank_lines), len(document.text) + 1]
        self._by_paragraph: dict[int, list[Name]] = {}
        self._has_cells = format_name == "notebook"
        self._body_start = (
            len(front_matter(document.text)) if _SIGNS.get(format_name) is _MARKDOWN else 0
        )

    def names_at(self, offset: int) -> list[Name]:
        """Return the names that hold the offset.

        Only its paragraph is searched, which spares most documents the search for all names.
        """
        number = bisect_right(self._paragraphs, offset) - 1
        if number not in self._by_paragraph:
            self._by_paragraph[number] = self._between(*self._paragraphs[number : number + 2])
        names = self._by_paragraph[number]
        first, last = (bisect_left(names, (at,)) for at in (offset - LONGEST_NAME, offset + 1))
        return [name for name in names[first:last] if offset <= name.end]

    def is_target(self, offset: int) -> bool:
        """Tell whether the offset lies in a name that other files can link to."""
        return any(name.role in (Role.HEADING, Role.ID) for name in self.names_at(offset))

    def paragraphs_at(self, start: int, end: int) -> tuple[int, int]:
        first, last = (bisect_right(self._paragraphs, place) for place in (start, end))
        return self._paragraphs[first - 1], self._paragraphs[last] - (
            last + 1 == len(self._paragraphs)
        )

    def spelt_at(self, start: int, end: int) -> list[tuple[Role, str, str]]:
        """Return the names in the paragraphs of a span, each as written and as masked."""
        text, masked = self._document.text, self._document.masked
        names = self._between(*self.paragraphs_at(start, end))
        return [(role, text[a:b], masked[a:b]) for a, b, role in names]

    def all_names(self) -> list[Name]:
        return self._between(0, len(self._document.text))

    def _only_looks_like_heading(self, start: int) -> bool:
        """The last line of front matter looks underlined, and a code cell's comment has a #."""
        signs = self._document.masked[start - 2 : start]
        return start < self._body_start or (self._has_cells and signs == OPEN * 2)

    def _between(self, first: int, last: int) -> list[Name]:
        """Return the names in a span, in order. Nothing in code is a name."""
        if not self._signs:
            return []
        text, masked = self._document.text, self._document.masked
        is_code = bytearray(last - first)
        for start, end in code_spans(self._document, first, last):
            is_code[start + 1 - first : end - first] = b"\1" * (end - start - 1)
        found: dict[tuple[int, int], Role] = {}
        for match in (each for sign in self._signs for each in sign.finditer(text, first, last)):
            groups = match.groupdict()
            for group in Role.__members__.keys() & groups.keys():
                start, end = match.span(group)
                if end - start > LONGEST_NAME or not _MAY_BE_JAPANESE.search(groups[group] or ""):
                    continue
                if masked[start] == BLOCK or is_code[start - first]:
                    continue
                if group == "HEADING" and self._only_looks_like_heading(start):
                    continue
                file = groups.get("file")
                if role := _role_in_address(file, self._own_name) if file else Role[group]:
                    found.setdefault((start, end), role)  # The earlier pattern is more exact.
        return [Name(*span, role) for span, role in sorted(found.items())]
