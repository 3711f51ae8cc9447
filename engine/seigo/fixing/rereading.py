"""Read a fixed text again, to confirm that only its prose changed."""

from collections.abc import Collection, Iterator, Sequence

from seigo.text.edits import Edit, apply_edits
from seigo.text.excerpt import unescape_unicode
from seigo.text.mask import BLOCK, BREAK, CLOSE, MARKS
from seigo.text.prose import Prose
from seigo.text.scripts import is_japanese

_CHUNK = 2000  # characters that are compared at once
_ANYTHING = "\ufdef"  # a noncharacter, like the marks


def _shape(document: Prose) -> str:
    """Return the masked text with one mark for all markup but code and blocks.

    The other marks say where a sentence ends, which a fix may rightly change.
    """
    shape = document.masked
    for mark in MARKS.replace(BLOCK, ""):
        shape = shape.replace(mark, BREAK)
    return shape


def is_among_letters(document: Prose, edit: Edit) -> bool:
    """Tell whether the edit only changes kana and kanji beside others, which no markup notices."""
    masked, start, end = document.masked, edit.start, edit.end
    sides = masked[max(start - 1, 0) : start], masked[end : end + 1]
    has_neighbour = any(side and is_japanese(side) for side in sides)
    is_letters = is_japanese(masked[start:end] + edit.text)
    return has_neighbour and is_letters and "《" not in document.text[end : end + 1]


def surprises(
    old: Prose, new: Prose, edits: Sequence[Edit], of_prose: Collection[Edit]
) -> Iterator[int]:
    """Yield the offsets in the old text at which the new one is not read as the edits intended.

    `edits` are sorted. Those that are not in `of_prose` carry a fix over into markup, so their text
    may be read as markup.
    """
    shape, found = _shape(old), _shape(new)
    for start, end, _ in of_prose:
        written = unescape_unicode(old.text[start:end])
        if old.masked[start:end].replace(CLOSE, "") != written and not written.isspace():
            yield start
    meant = [e if e in of_prose else e._replace(text=_ANYTHING * len(e.text)) for e in edits]
    expected = apply_edits(shape, meant)
    if len(expected) != len(found):
        yield from (edit.start for edit in edits)
        return
    passed = shift = 0
    for first in range(0, len(found), _CHUNK):
        if expected[first : first + _CHUNK] == found[first : first + _CHUNK]:
            continue
        is_new_run = True
        for place in range(first, min(first + _CHUNK, len(found))):
            if expected[place] in (found[place], _ANYTHING) or new.text[place].isspace():
                is_new_run |= not new.text[place].isspace()
                continue
            while passed < len(edits) and edits[passed].start + shift < place:
                shift += len(edits[passed].text) - (edits[passed].end - edits[passed].start)
                passed += 1
            if is_new_run:
                yield place - shift
            is_new_run = False
