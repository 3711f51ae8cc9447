"""The parts of a program that may hold prose."""

from typing import Literal, NamedTuple


class CodeSpan(NamedTuple):
    """A "string" includes its quotes; a "value" has none, and no escapes. "Markup" is JSX, masked
    already, and is the only kind to have `masked`."""

    start: int
    end: int
    kind: Literal["comment", "string", "value", "markup"]
    masked: str = ""
