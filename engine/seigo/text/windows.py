"""Choose the windows around an edit that are read in place of the whole text."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from seigo.text.changed_span import ChangedSpan
from seigo.text.mask import BREAK, MARKS

MARGINS = (1500, 4000, 12_000)  # characters on either side of the edit, in the order of trying
FARTHEST_EDGE = 4  # An edge is sought within so many margins.
UNCHANGED = 1100  # characters at either edge of a window; this exceeds any inline markup
RIM = 100  # characters at either edge of a window, which may be read otherwise for being cut there

_PROSE = re.compile(f"[^{MARKS}]")


class Window(NamedTuple):
    """A span of the text before an edit, which holds that edit."""

    first: int
    last: int
    is_last: bool  # The text ends with the window.
    edit: ChangedSpan

    def cut_from(self, old: str, new: str) -> tuple[str, str]:
        return old[self.first : self.last], new[self.first : self.last + self.edit.growth]

    def change(
        self, whole: Sequence[object], before: Sequence[object], after: Sequence[object]
    ) -> ChangedSpan | None:
        """Return the span of the whole text that the edit changes, or None if it cannot be told.

        The arguments are readings with an item for each character: of the whole old text, and of
        the window before and after the edit. The old window must read as it did within the whole
        text, and nothing may change near its edges.
        """
        first, last, is_last, edit = self
        start, end = first and first + RIM, last if is_last else last - RIM
        if before[start - first : end - first] != whole[start:end]:
            return None
        changed = edit.shifted(-first).with_effects(before, after).shifted(first)
        is_near_start = first > 0 and changed.start < first + UNCHANGED
        is_near_end = not is_last and changed.old_end > last - UNCHANGED
        return None if is_near_start or is_near_end else changed


def edge_from(text: str, masked: str, edge: str, start: int, stop: int) -> int | None:
    """Return the first line end from `start` towards `stop` at which the pattern `edge` matches.

    The passage must end there too. The ends of the text count as edges.
    """
    pattern, place, is_backwards = re.compile(edge), start, stop < start
    while place > 0 if is_backwards else place < len(text):
        if pattern.match(text, place) and masked[place] in (BREAK, "\n"):
            return place
        if is_backwards:
            place = text.rfind("\n", 0, place)
        elif (place := text.find("\n", place + 1)) < 0:
            place = len(text)
        if abs(place - start) > abs(stop - start):
            return None
    return 0 if is_backwards else len(text)


def windows(text: str, masked: str, edit: ChangedSpan, *edges: str) -> Iterator[Window]:
    """Yield ever wider windows of the old text, each between the first `edges` that are near."""
    for margin in MARGINS:
        start, end, room = edit.start - margin, edit.old_end + margin, FARTHEST_EDGE * margin
        for edge in edges:
            first = edge_from(text, masked, edge, start, start - room)
            last = edge_from(text, masked, edge, end, end + room)
            if first is not None and last is not None and 2 * (last - first) <= len(text):
                yield Window(first, last, last == len(text), edit)
                break


def signs_in(pattern: str, text: str, masked: str) -> list[tuple[str, str]]:
    """Return each match, with the marks that cover it and the character before it."""
    return [
        (sign[0], _PROSE.sub(" ", masked[max(sign.start() - 1, 0) : sign.end()]))
        for sign in re.finditer(pattern, text, re.MULTILINE)
    ]
