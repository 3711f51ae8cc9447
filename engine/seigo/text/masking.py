"""Mask a document. After an edit of its words, mask only the paragraphs around that edit again.

A reader cannot say how far its markup reaches. So a window around the edit is read both before and
after the edit. The result is trusted only if the old window reads as it did within the whole text,
and the edit changes nothing near the window's edges.
"""

import re
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from seigo.errors import SeigoError
from seigo.text.changed_span import ChangedSpan, changed_span
from seigo.text.formats import Reader, reader
from seigo.text.mask import BLOCK
from seigo.text.wrapping import join_lines_at, wrap_width

MARGINS = (1200, 4000, 12_000)  # characters on either side; the first exceeds any inline markup
LONGEST_PARAGRAPH = 3000  # characters; in a longer paragraph, a window's edge is a line end
# These formats can be read in windows. In reStructuredText, a table or an indentation reaches far
# without a sign.
IN_PARAGRAPHS = ("markdown", "mdx", "html", "latex", "review", "asciidoc", "org", "typst")

_SIGN = re.compile(r"[\"-+\-/:->@\[-`{-~]")  # Signs that end words, such as ?, are left out.
_ASCII = re.compile(r"[\t -~]*")
_LETTERS = re.compile(r"[^\x00-\x7f\s]*")


class Masking(NamedTuple):
    text: str
    masked: str
    # Only plain text has these, as all its lines together tell at which width it is wrapped.
    unjoined: str = ""
    wrap: int | None = None


def _is_of_words(old: str, new: str, edit: ChangedSpan) -> bool:
    """Tell whether the edit changes only words. Any other edit may open or close distant markup."""
    changed = old[edit.start : edit.old_end] + new[edit.start : edit.new_end]
    before = old[max(edit.start - MARGINS[0], 0) : edit.start]
    after = old[edit.old_end : edit.old_end + MARGINS[0]]
    if before.rpartition("\n")[2].rfind("<") > before.rpartition("\n")[2].rfind(">"):
        return False  # It may be the name of an element.
    paragraph = before.rpartition("\n\n")[2], after.lstrip("\n").partition("\n\n")[0]
    is_bracketed = paragraph[0].rfind("[") > paragraph[0].rfind("]")
    if any("]:" in part for part in paragraph) or (is_bracketed and "]:" in old):
        return False  # It may be the label of a link.
    sides = before[-1:], after[:1]
    if any(side and _LETTERS.fullmatch(side + changed) for side in sides):
        return True
    beside = (_ASCII.match(part) for part in (before[::-1], after))
    return not _SIGN.search(changed + "".join(each[0] for each in beside if each))


def _edge_before(text: str, masked: str, place: int) -> int:
    if place <= 0:
        return 0
    edge = text.rfind("\n\n", max(place - LONGEST_PARAGRAPH, 0), place)
    while edge > 0 and masked[edge] == BLOCK:
        edge = text.rfind("\n\n", 0, edge)
    return edge + 2 if edge >= 0 else text.rfind("\n", 0, place) + 1


def _edge_after(text: str, masked: str, place: int) -> int:
    edge = text.find("\n\n", place, place + LONGEST_PARAGRAPH)
    while edge >= 0 and masked[edge] == BLOCK:
        edge = text.find("\n\n", edge + 1)
    return (edge if edge >= 0 else text.find("\n", place)) + 1 or len(text)


def _in_window(old: Masking, text: str, edit: ChangedSpan, margin: int, read: Reader) -> str | None:
    """Mask the edited text by reading a window of it, or return None if that cannot be trusted."""
    first = _edge_before(old.text, old.masked, edit.start - margin)
    last = _edge_after(old.text, old.masked, edit.old_end + margin)
    if 2 * (last - first) > len(text):
        return read(text)
    before, after = read(old.text[first:last]), read(text[first : last + edit.growth])
    start = max(edit.start - margin // 2, 0)
    end = min(edit.old_end + margin // 2, last)
    head, tail = before[: start - first], before[end - first :]
    if before[start - first : end - first] != old.masked[start:end]:
        return None
    if not (after.startswith(head) and after.endswith(tail)):
        return None
    return old.masked[:start] + after[len(head) : len(after) - len(tail)] + old.masked[end:]


def _again(old: Masking | None, text: str, read: Reader) -> str:
    """Mask the text, and reuse what can be trusted of its earlier version."""
    if old and _is_of_words(old.text, text, edit := changed_span(old.text, text)):
        for margin in MARGINS:
            with suppress(SeigoError):  # The whole text raises it again, with the right line.
                if (masked := _in_window(old, text, edit, margin, read)) is not None:
                    return masked
    return read(text)


def _plain(old: Masking | None, text: str) -> Masking:
    from seigo.text.formats.plain import mask_unjoined

    old = old if old and old.unjoined else None
    unjoined = _again(old and Masking(old.text, old.unjoined), text, mask_unjoined)
    wrap = wrap_width(unjoined)
    joined = Masking(old.unjoined, old.masked) if old and old.wrap == wrap else None
    masked = _again(joined, unjoined, partial(join_lines_at, wrap=wrap))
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
    return Masking(text, _again(old if format_name in IN_PARAGRAPHS else None, text, read))
