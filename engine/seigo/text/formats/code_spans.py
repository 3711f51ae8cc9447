"""Describe the parts of a program that may hold prose."""

from typing import Literal, NamedTuple


class CodeSpan(NamedTuple):
    """A comment, a string or other text in a program.

    A "string" includes its quotes. A "value" has neither quotes nor escapes. "markup" is JSX, and
    comes with its `masked` text.
    """

    start: int
    end: int
    kind: Literal["comment", "string", "value", "markup"]
    masked: str = ""
