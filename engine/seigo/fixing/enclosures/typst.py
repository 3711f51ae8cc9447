"""Find Typst's headings, and the arguments and content blocks of its functions."""

import re
from collections.abc import Iterator

from seigo.fixing.enclosures.kinds import Enclosure, TextKind, kind_of, names
from seigo.text.mask import BLOCK, MARKS

_PROSE_FUNCTIONS = names("enum footnote grid image list terms")
# These leave their content the kind that the markup around them gives it.
_STYLES = names(
    "align block box cell columns emph header highlight link overline pad par place rect"
    " smallcaps stack strong sub super text underline"
)
_TOKEN = re.compile(r"(?P<name>(?<![\w-])[^\W\d][\w-]*+)?(?P<opener>[(\[])|[)\]]")
_HEADING = re.compile(r"^[ \t]*+=++ .*+", re.MULTILINE)


def typst(text: str, masked: str) -> Iterator[Enclosure]:
    yield from (Enclosure(*each.span(), TextKind.NAME) for each in _HEADING.finditer(text))
    opened: list[tuple[int, TextKind | None]] = []
    last_end, last_kind = -1, None
    for token in _TOKEN.finditer(text):
        name, end = token["name"], token.end()
        if masked[end - 1] not in MARKS or masked[end - 1] == BLOCK:
            continue
        if name:
            opened.append((end, None if name in _STYLES else kind_of(name, _PROSE_FUNCTIONS)))
        elif token["opener"]:  # A block that follows the arguments is one of them.
            opened.append((end, last_kind if token.start() == last_end else None))
        elif opened:
            (start, last_kind), last_end = opened.pop(), end
            if last_kind is not None:
                yield Enclosure(start, end, last_kind)
    yield from (Enclosure(start, len(text), kind) for start, kind in opened if kind is not None)
