"""Read a fixed text again, to confirm that only its prose changed."""

import re
from collections.abc import Collection, Iterator, Sequence

from seigo.text.edits import Edit, apply_edits
from seigo.text.mask import BLOCK, BREAK, CLOSE, MARKS
from seigo.text.prose import Prose
from seigo.text.scripts import JAPANESE

_LETTERS = re.compile(f"[{JAPANESE}]*")
_UNICODE_ESCAPE = re.compile(r"\\u([0-9a-fA-F]{4})")  # as a notebook may write its prose
_STRETCH = 2000  # characters that are compared at once
_ANYTHING = "\ufdef"  # a noncharacter, like the marks


def _shape(document: Prose) -> str:
    """Prose, code, blocks and other markup. Where a sentence ends depends on its words."""
    shape = document.masked
    for mark in MARKS.replace(BLOCK, ""):
        shape = shape.replace(mark, BREAK)
    return shape


def is_among_letters(document: Prose, edit: Edit) -> bool:
    """Whether it only changes kana and kanji beside others, which no markup can notice."""
    masked, start, end = document.masked, edit.start, edit.end
    sides = masked[max(start - 1, 0) : start], masked[end : end + 1]
    has_neighbour = any(side and _LETTERS.fullmatch(side) for side in sides)
    is_letters = _LETTERS.fullmatch(masked[start:end] + edit.text) is not None
    return has_neighbour and is_letters and "《" not in document.text[end : end + 1]


def surprises(
    old: Prose, new: Prose, edits: Sequence[Edit], of_prose: Collection[Edit]
) -> Iterator[int]:
    """The places in the old text at which the new one is not read as the edits meant it to be.

    `edits` are sorted. Those that are not `of_prose` follow up in markup, and may be read as that.
    """
    shape, found = _shape(old), _shape(new)
    for start, end, _ in of_prose:
        written = _UNICODE_ESCAPE.sub(lambda each: chr(int(each[1], 16)), old.text[start:end])
        if old.masked[start:end].replace(CLOSE, "") != written and not written.isspace():
            yield start
    meant = [e if e in of_prose else e._replace(text=_ANYTHING * len(e.text)) for e in edits]
    expected = apply_edits(shape, meant)
    if len(expected) != len(found):
        yield from (edit.start for edit in edits)
        return
    passed = shift = 0
    for first in range(0, len(found), _STRETCH):
        if expected[first : first + _STRETCH] == found[first : first + _STRETCH]:
            continue
        is_new_run = True
        for place in range(first, min(first + _STRETCH, len(found))):
            if expected[place] in (found[place], _ANYTHING) or new.text[place].isspace():
                is_new_run |= not new.text[place].isspace()
                continue
            while passed < len(edits) and edits[passed].start + shift < place:
                shift += len(edits[passed].text) - (edits[passed].end - edits[passed].start)
                passed += 1
            if is_new_run:
                yield place - shift
            is_new_run = False
