"""Mask a document. After an edit, mask only the paragraphs around that edit again.

A window around the edit is read both before and after the edit. The result is trusted only if the
change stays well inside the window, and touches none of the markup that the format's `Reach` lists.
"""

import re
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from seigo.errors import SeigoError
from seigo.text.changed_span import ChangedSpan, changed_span
from seigo.text.formats import Reader, reader
from seigo.text.formats.formulas import holds_words
from seigo.text.formats.reaches import LINE_END, REACHES, Reach
from seigo.text.windows import UNCHANGED, Window, edge_from, signs_in, windows
from seigo.text.wrapping import join_lines_at, wrap_width

_SIGN = re.compile(r"[\n\"-+\-/:->@\[-`{-~]")  # Signs that end words, such as ?, are left out.
_ASCII = re.compile(r"[\t -~]*")
_LETTERS = re.compile(r"[^\x00-\x7f\s]*")


class Masking(NamedTuple):
    text: str
    masked: str
    # Only plain text has these, as all its lines together tell at which width it is wrapped.
    unjoined: str = ""
    wrap: int | None = None


def _is_of_words(old: str, new: str, edit: ChangedSpan) -> bool:
    """Tell whether the edit changes only words, and so opens and closes no markup."""
    changed = old[edit.start : edit.old_end] + new[edit.start : edit.new_end]
    before = old[max(edit.start - UNCHANGED, 0) : edit.start]
    after = old[edit.old_end : edit.old_end + UNCHANGED]
    if any(side and _LETTERS.fullmatch(side + changed) for side in (before[-1:], after[:1])):
        return True
    if before.rpartition("\n")[2].isascii():
        return False  # An indentation or a number may make a list, or end one.
    beside = (_ASCII.match(part) for part in (before[::-1], after))
    return not _SIGN.search(changed + "".join(each[0] for each in beside if each))


class _Rereading:
    """Masks an edited text with the help of its earlier version."""

    def __init__(self, old: Masking, text: str, read: Reader, reach: Reach) -> None:
        self._old, self._text, self._read, self._reach = old, text, read, reach
        self._edit = changed_span(old.text, text)
        self._is_of_words = _is_of_words(old.text, text, self._edit)

    def masked(self) -> str | None:
        """Return the masked text, or None if no window can be trusted."""
        old, edit, reach = self._old, self._edit, self._reach
        old_head = len(reach.head(old.text))
        if len(reach.head(self._text)) != (old_head and edit.moved(old_head)):
            return None
        # Words can be read in a part of a long paragraph, as they pair with nothing.
        edges = (reach.edge, LINE_END) if self._is_of_words else (reach.edge,)
        wholes = [
            (a, b) for a, b in reach.wholes(old.text) if a <= edit.old_end and edit.start <= b
        ]
        for window in windows(old.text, old.masked, edit, *edges):
            if any(start < window.first or window.last < end for start, end in wholes):
                continue
            with suppress(SeigoError):  # The whole text raises it again, with the right line.
                if (masked := self._in_window(window)) is not None:
                    return masked
        return None

    def _in_window(self, window: Window) -> str | None:
        old, reach, first = self._old, self._reach, window.first
        was, now = window.cut_from(old.text, self._text)
        # Where the text goes on, so does what the reader gets.
        rest = f"\n\n{reach.definitions(old.text, old.masked, was + now)}\n\n"
        lead, trail = rest if first else "", "" if window.is_last else rest
        before, after = (
            self._read(lead + each + trail)[len(lead) : len(lead) + len(each)]
            for each in (was, now)
        )
        changed = window.change(old.masked, before, after)
        if not (changed and self._stops_formulas(window, changed)):
            return None
        if signs_in(reach.signs, was, before) != signs_in(reach.signs, now, after):
            return None
        if not self._is_of_words:
            unfinished = re.compile(reach.unfinished)
            if unfinished.search(old.masked, 0, window.last) or unfinished.search(after):
                return None
            if not (self._is_closed(was) and self._is_closed(now)):
                return None
        new = after[changed.start - first : changed.new_end - first]
        return old.masked[: changed.start] + new + old.masked[changed.old_end :]

    def _stops_formulas(self, window: Window, changed: ChangedSpan) -> bool:
        """Tell whether the window has words before and after the changed paragraphs.

        A formula may run on over several paragraphs, but not over one that has words.
        """
        text, masked, first, last = self._old.text, self._old.masked, window.first, window.last
        edge = LINE_END if self._is_of_words else self._reach.edge
        start = edge_from(text, masked, edge, changed.start, first) or first
        end = edge_from(text, masked, edge, changed.old_end, last) or last
        return all(
            (not first or holds_words(each[first:start]))
            and (window.is_last or holds_words(each[end:last]))
            for each in (text, masked)
        )

    def _is_closed(self, window: str) -> bool:
        """Tell whether a window closes all that it opens, and nothing else."""
        opening, closing = self._reach.frame
        if not closing:
            return True
        framed, empty = (self._read(f"{opening}\n\n{each}\n\n{closing}") for each in (window, ""))
        return framed.endswith(empty[-len(closing) :])


def _again(old: Masking | None, text: str, read: Reader, reach: Reach | None) -> str:
    """Mask the text, and reuse what can be trusted of its earlier version."""
    masked = _Rereading(old, text, read, reach).masked() if old and reach else None
    return read(text) if masked is None else masked


def _plain(old: Masking | None, text: str) -> Masking:
    from seigo.text.formats.plain import mask_unjoined

    old, reach = old if old and old.unjoined else None, REACHES["text"]
    unjoined = _again(old and Masking(old.text, old.unjoined), text, mask_unjoined, reach)
    wrap = wrap_width(unjoined)
    joined = Masking(old.unjoined, old.masked) if old and old.wrap == wrap else None
    masked = _again(joined, unjoined, partial(join_lines_at, wrap=wrap), reach)
    return Masking(text, masked, unjoined, wrap)


def mask(text: str, format_name: str, strings: bool, cache: bool, old: Masking | None) -> Masking:
    """Mask a text. `old` is the result for an earlier version of it, in the same format."""

    def read(source: str) -> str:
        return reader(format_name, strings)(source)  # Asking for the reader imports its parser.

    if cache and not old:
        from seigo.cache.readers import keeping

        return Masking(text, keeping(read, (format_name, strings))(text))
    if format_name == "text":
        return _plain(old, text)
    return Masking(text, _again(old, text, read, REACHES.get(format_name)))
