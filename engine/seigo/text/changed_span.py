"""Find the span in which two versions of a long text differ."""

from collections.abc import Callable, Sequence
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

    def shifted(self, by: int) -> "ChangedSpan":
        return ChangedSpan(self.start + by, self.old_end + by, self.new_end + by)

    def with_effects(self, old: Sequence[object], new: Sequence[object]) -> "ChangedSpan":
        """Widen an edit of a text by what it changes in a reading, such as the masked text."""
        tail = _common_tail(old, new, len(old) - self.old_end)
        return self.widened(_common_head(old, new, self.start), len(old) - tail)


def _longest(most: int, is_same: Callable[[int, int], bool]) -> int:
    length = 0
    for stride in _STRIDES:
        while length + stride <= most and is_same(length, length + stride):
            length += stride
    return length


def _common_head(old: Sequence[object], new: Sequence[object], most: int) -> int:
    return _longest(most, lambda a, b: old[a:b] == new[a:b])


def _common_tail(old: Sequence[object], new: Sequence[object], most: int) -> int:
    m, n = len(old), len(new)
    return _longest(most, lambda a, b: old[m - b : m - a] == new[n - b : n - a])


def changed_span(old: str, new: str) -> ChangedSpan:
    """Find the span that `edits.difference` would, five times as quickly on a book."""
    shorter = min(len(old), len(new))
    start = _common_head(old, new, shorter)
    tail = _common_tail(old, new, shorter - start)
    return ChangedSpan(start, len(old) - tail, len(new) - tail)
