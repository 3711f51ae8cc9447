"""Say what kind of text a piece of markup encloses, by the markup's name."""

import re
from enum import IntEnum
from typing import NamedTuple


def names(listed: str) -> frozenset[str]:
    return frozenset(listed.split())


# Many formats give these names to a box of the writer's own prose.
_BOXES = names(
    "abstract admonition alert aside attention callout caution center claim column conjecture"
    " corollary danger definition details dropdown error example exercise faq figure hint"
    " important info lead lemma margin memo message note notice point problem proof proposition"
    " question remark seealso sidebar solution success summary table theorem tip todo topic warn"
    " warning"
)
_QUOTATIONS = names(
    "blockquote chapquote cite del displayquote enquote epigraph highlights pull-quote pullquote"
    " q quotation quote s sout strike textquote verse"
)
_MISTAKES = names("bad dont incorrect mistake ng wrong")


class TextKind(IntEnum):
    UNKNOWN = 0  # It may be a label, a value or a file's name.
    PROSE = 1
    PROGRAM = 2  # A comment here may be prose, or code that was switched off.
    QUOTATION = 3  # The words are another's, or were struck out.
    NAME = 4  # The words are prose, but something may be found by them, as by a heading.


class Enclosure(NamedTuple):
    """A span that markup encloses, with the kind of its text."""

    start: int
    end: int
    kind: TextKind


def is_class_of_quotation(classes: str) -> bool:
    """Tell whether style classes, such as "example is-bad", mark a quotation or a mistake."""
    words = set(re.findall("(?<![a-z])(?!ng-)[a-z]{2,}", classes.lower()))  # ng- is Angular's.
    return bool(words & (_QUOTATIONS | _MISTAKES))


def kind_of(name: str, prose_names: frozenset[str] = frozenset()) -> TextKind:
    """Return the kind of an element, environment or block. Only the listed names hold prose."""
    if name.lower() in _QUOTATIONS:
        return TextKind.QUOTATION
    return TextKind.PROSE if name in prose_names or name.lower() in _BOXES else TextKind.UNKNOWN
