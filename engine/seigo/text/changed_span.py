"""Find the span in which two versions of a long text differ."""

from collections.abc import Callable
from typing import NamedTuple

_STRIDES = (8192, 128, 1)  # characters that are compared at once


class ChangedSpan(NamedTuple):
    """The versions are the same before `start`, and also after `old_end` and `new_end`."""

    start: int
    old_end: int
    new_end: int

    @property
    def growth(self) -> int:
        return self.new_end - self.old_end

    def moved(self, offset: int) -> int:
        """Map an old offset to the new text. An offset inside the span goes to its start."""
        return offset + self.growth if offset >= self.old_end else min(offset, self.start)

    def widened(self, start: int, old_end: int) -> "ChangedSpan":
        old_end = max(old_end, self.old_end)
        return ChangedSpan(min(start, self.start), old_end, old_end + self.growth)


def _longest(most: int, is_same: Callable[[int, int], bool]) -> int:
    length = 0
    for stride in _STRIDES:
        while length + stride <= most and is_same(length, length + stride):
            length += stride
    return length


def changed_span(old: str, new: str) -> ChangedSpan:
    """Find the span that `edits.difference` would, five times as quickly on a book."""
    shorter, old_end, new_end = min(len(old), len(new)), len(old), len(new)
    start = _longest(shorter, lambda a, b: old[a:b] == new[a:b])
    tail = _longest(
        shorter - start,
        lambda a, b: old[old_end - b : old_end - a] == new[new_end - b : new_end - a],
    )
    return ChangedSpan(start, old_end - tail, new_end - tail)
