"""Find where a document is known to hold its writer's own prose.

A reader reads whatever may be prose, so that nothing is skipped. A fix that nobody sees needs more:
the nearest markup around it must be listed as holding prose. In a format that has no finder here,
nothing is known to be prose, except for a program's comments.
"""

import re
from collections.abc import Callable, Iterable, Iterator

from seigo.fixing.enclosures import blocks, html
from seigo.fixing.enclosures.kinds import Enclosure, TextKind
from seigo.fixing.enclosures.latex import latex
from seigo.fixing.enclosures.typst import typst
from seigo.text.formats import PARAGRAPHS, is_program
from seigo.text.formats.reaches import REACHES
from seigo.text.mask import BLOCK, OPEN
from seigo.text.windows import signs_in

# A finder takes a text and its masked text, and yields enclosures in any order.
Finder = Callable[[str, str], Iterable[Enclosure]]

_CODE_CELL_COMMENT = re.compile(r"(?:#|//).*+")


def _nothing(_text: str, _masked: str) -> Iterable[Enclosure]:
    return ()


def _notebook(text: str, masked: str) -> Iterator[Enclosure]:
    lines = text.replace('\\"', ' "')
    yield from blocks.markdown(lines, masked)
    for comment in _CODE_CELL_COMMENT.finditer(lines):
        start = comment.start()
        if masked[start] == OPEN and (lines[start - 1].isspace() or masked[start - 1] == BLOCK):
            yield Enclosure(*comment.span(), TextKind.PROGRAM)


_FINDERS: dict[str, Finder] = {
    **dict.fromkeys(("text", "git-commit", PARAGRAPHS), blocks.plain),
    **dict.fromkeys(("markdown", "mdx"), blocks.markdown),
    **dict.fromkeys(("html", "svelte", "php"), html.page),
    **dict.fromkeys(("javascript", "jsx", "tsx"), html.jsx),
    **dict.fromkeys(("po", "subtitles", "ass", "xml"), _nothing),
    "notebook": _notebook,
    "latex": latex,
    "typst": typst,
    "rst": blocks.rst,
    "asciidoc": blocks.asciidoc,
    "org": blocks.org,
    "review": blocks.review,
}

_TEMPLATE_TAG = r"\{(?:%|\{[<%])[^{}]*+"
# These signs open or close enclosures that reach far, besides those that the format's reader needs.
_FAR_SIGNS = {
    **dict.fromkeys(("markdown", "mdx"), rf"{_TEMPLATE_TAG}|^[ \t]*+///[ -~]*+.?"),
    "html": _TEMPLATE_TAG,
    "latex": r"\\(?:iffalse|fi)\b|\\newtheorem.*+|(?<![^\0-\x7f])\[|[]{}]",
    "asciidoc": r"^(?:\[.*\]\n(?:\..*+\n)*+)*(?:[=*_.-]{2,}+|\"\")$",
    "typst": r"[][()]",
}


def structure_of(text: str, masked: str, format_name: str) -> object:
    """Return all by which a window can change the enclosures of the text around it."""
    patterns = REACHES[format_name].signs, _FAR_SIGNS.get(format_name, "(?!)"), "</?table"
    has_tags = _FINDERS[format_name] in (blocks.markdown, html.page)
    signs = [signs_in(pattern, text, masked) for pattern in patterns]
    return signs, has_tags and html.nesting(text, masked)


def kinds_of(text: str, masked: str, format_name: str) -> bytearray:
    """Return the `TextKind` of each character.

    The innermost enclosure decides, except that everything inside a quotation is quoted.
    """
    default = TextKind.PROSE if format_name in _FINDERS else TextKind.UNKNOWN
    kinds = bytearray([TextKind.PROGRAM if is_program(format_name) else default]) * len(text)
    found = _FINDERS.get(format_name, _nothing)(text, masked)
    quoted_to = 0
    for start, end, kind in sorted(found, key=lambda each: (each.start, -each.end)):
        start = max(start, quoted_to)
        kinds[start:end] = bytes([kind]) * (end - start)
        if kind is TextKind.QUOTATION:
            quoted_to = max(end, quoted_to)
    return kinds
