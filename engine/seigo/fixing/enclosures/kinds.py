"""What the markup around a piece of text says that it is."""

from enum import IntEnum
from typing import NamedTuple


def names(listed: str) -> frozenset[str]:
    return frozenset(listed.split())


# The names that many formats give to a box of the writer's own prose.
_BOXES = frozenset(
    [
        "abstract",
        "admonition",
        "alert",
        "aside",
        "attention",
        "callout",
        "caution",
        "center",
        "claim",
        "column",
        "conjecture",
        "corollary",
        "danger",
        "definition",
        "details",
        "dropdown",
        "error",
        "example",
        "exercise",
        "faq",
        "figure",
        "hint",
        "important",
        "info",
        "lead",
        "lemma",
        "margin",
        "memo",
        "message",
        "note",
        "notice",
        "point",
        "problem",
        "proof",
        "proposition",
        "question",
        "remark",
        "seealso",
        "sidebar",
        "solution",
        "success",
        "summary",
        "table",
        "theorem",
        "tip",
        "todo",
        "topic",
        "warn",
        "warning",
    ]
)
_QUOTATIONS = frozenset(
    [
        "blockquote",
        "chapquote",
        "cite",
        "del",
        "displayquote",
        "enquote",
        "epigraph",
        "highlights",
        "pull-quote",
        "pullquote",
        "q",
        "quotation",
        "quote",
        "s",
        "sout",
        "strike",
        "textquote",
        "verse",
    ]
)


class TextKind(IntEnum):
    UNKNOWN = 0  # it may be a label, a value or a file's name
    PROSE = 1
    PROGRAM = 2  # a comment here may be prose, or code that was switched off
    QUOTATION = 3  # another's words, or words that were struck out


class Enclosure(NamedTuple):
    start: int
    end: int
    kind: TextKind


def kind_of(name: str, prose_names: frozenset[str] = frozenset()) -> TextKind:
    """The kind of an element, environment or block. Only the listed names hold prose."""
    if name.lower() in _QUOTATIONS:
        return TextKind.QUOTATION
    return TextKind.PROSE if name in prose_names or name.lower() in _BOXES else TextKind.UNKNOWN
