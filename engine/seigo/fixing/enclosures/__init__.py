"""Where a document is known to hold its writer's own prose.

A reader reads whatever may be prose, so that nothing is skipped. A fix that nobody sees needs more:
the nearest markup around it must be listed as holding prose. In a format with no entry here,
nothing is known to be prose.
"""

import re
from collections.abc import Callable, Iterable, Iterator

from seigo.fixing.enclosures import blocks, html
from seigo.fixing.enclosures.kinds import Enclosure, TextKind
from seigo.fixing.enclosures.latex import latex
from seigo.fixing.enclosures.typst import typst
from seigo.text.formats import WORD, is_program
from seigo.text.mask import BLOCK
from seigo.text.prose import Prose

# It gets a text and its mask.
Finder = Callable[[str, str], Iterable[Enclosure]]

_CODE_CELL_COMMENT = re.compile(r"(?:#|//).*+")


def _nothing(_text: str, _masked: str) -> Iterable[Enclosure]:
    return ()


def _notebook(text: str, masked: str) -> Iterator[Enclosure]:
    from seigo.text.formats.notebook import as_lines

    lines = as_lines(text).replace('\\"', ' "')
    yield from blocks.markdown(lines, masked)
    for comment in _CODE_CELL_COMMENT.finditer(lines):
        if masked[comment.start()] != BLOCK and lines[comment.start() - 1].isspace():
            yield Enclosure(*comment.span(), TextKind.PROGRAM)


_FINDERS: dict[str, Finder] = {
    **dict.fromkeys(("text", "git-commit", WORD), blocks.plain),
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


def kinds_of(document: Prose, format_name: str) -> bytearray:
    """The `TextKind` of each character. The innermost enclosure decides, but all in a quotation is
    quoted."""
    outermost = TextKind.PROSE if format_name in _FINDERS else TextKind.UNKNOWN
    kinds = bytearray([TextKind.PROGRAM if is_program(format_name) else outermost]) * len(
        document.text
    )
    found = _FINDERS.get(format_name, _nothing)(document.text, document.masked)
    quoted_to = 0
    for start, end, kind in sorted(found, key=lambda each: (each.start, -each.end)):
        start = max(start, quoted_to)
        kinds[start:end] = bytes([kind]) * (end - start)
        if kind is TextKind.QUOTATION:
            quoted_to = max(end, quoted_to)
    return kinds
