"""Bring what was read from a whole document up to date, by reading only the lines of an edit."""

from bisect import bisect_left
from collections.abc import Callable, Iterable
from typing import TypeVar

from seigo.text.revision import Revision, whole_lines
from seigo.text.sentences import ProseSpan, moved

Facts = TypeVar("Facts")


def spliced(
    old: list[tuple[ProseSpan, Facts]],
    revision: Revision,
    read: Callable[[int, int], Iterable[tuple[ProseSpan, Facts]]],
) -> list[tuple[ProseSpan, Facts]]:
    """`read` yields the facts of a span of the new version. That span cuts no line or passage."""
    edit = revision.edited
    # One more character on either side takes in what the edit has joined or parted.
    start, end = whole_lines(revision.new, edit.start - 1, edit.new_end + 1)
    first = bisect_left(old, start, key=lambda each: each[0].start)
    after = old[bisect_left(old, end - edit.growth, key=lambda each: each[0].start) :]
    spans = moved([span for span, _ in after], edit.growth)
    return [*old[:first], *read(start, end), *zip(spans, [f for _, f in after], strict=True)]
