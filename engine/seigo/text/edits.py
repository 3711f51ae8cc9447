"""Find and apply edits, each of which replaces one span of a text."""

from collections.abc import Iterable
from typing import NamedTuple

from rapidfuzz.distance import Postfix, Prefix

Span = tuple[int, int]  # the start of a range of text, and its exclusive end


class Edit(NamedTuple):
    """Put `text` in place of `start:end`."""

    start: int
    end: int
    text: str

    def apply(self, source: str) -> str:
        return source[: self.start] + self.text + source[self.end :]

    def trimmed(self, source: str) -> "Edit":
        """Return the smallest edit with the same result. Among repeats, it edits the last.

        >>> Edit(0, 3, "本を").trimmed("本をを読む")
        Edit(start=2, end=3, text='')
        """
        start, end, text = self
        while start < end and text and source[start] == text[0]:
            start, text = start + 1, text[1:]
        while start < end and text and source[end - 1] == text[-1]:
            end, text = end - 1, text[:-1]
        if start == end:
            while text and source[start : start + 1] == text[0]:
                start, end, text = start + 1, end + 1, text[1:] + text[0]
        elif not text:
            while source[end : end + 1] == source[start]:
                start, end = start + 1, end + 1
        return self if start == self.start and end == self.end else Edit(start, end, text)


def difference(source: str, target: str) -> Edit:
    """Return the smallest single edit that turns the source into the target."""
    head = Prefix.similarity(source, target)
    tail = Postfix.similarity(source[head:], target[head:])
    return Edit(head, len(source) - tail, target[head : len(target) - tail])


def apply_edits(source: str, edits: Iterable[Edit]) -> str:
    """Apply edits that do not overlap, given in any order."""
    pieces: list[str] = []
    done = 0
    for start, end, text in sorted(edits):
        pieces += (source[done:start], text)
        done = end
    return "".join(pieces) + source[done:]
