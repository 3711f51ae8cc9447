"""Judge whether a word that no list has is a slip for another, or a name of its own.

Short words are often coined by changing a letter of a common word, above all at its end. So the
less telling a slip is, and the rarer the word that was meant, the longer the typed word must be.
"""

from enum import Enum

from seigo.style.latin.word_list import Rank
from seigo.text.edits import difference

NEVER = 99
# Speakers of Japanese confuse the letters in each of these.
_ALIKE = ("aeiou", "lr", "bv", "mn", "cs")


class _Slip(Enum):
    """Each value has the fewest letters for a familiar, a common and a usual word."""

    SWAPPED = (5, 5, 6)
    UNDOUBLED = (5, 6, 6)
    LOST = (5, 5, 8)
    DOUBLED = (6, 7, 7)
    CONFUSED = (6, 7, 8)
    EXTRA = (7, 8, 9)
    WRONG = (7, 9, 10)
    LOST_LAST = (5, 9, NEVER)
    OTHER_ENDING = (NEVER, NEVER, NEVER)


def _slip_between(typed: str, meant: str) -> _Slip:
    start, end, lost = difference(typed, meant)
    extra = typed[start:end]
    if len(extra) == 2:
        return _Slip.SWAPPED
    if not (extra and lost) and (extra or lost) == typed[start - 1]:
        return _Slip.DOUBLED if extra else _Slip.UNDOUBLED
    if end == len(typed):
        return _Slip.OTHER_ENDING if extra or lost in "sdry" else _Slip.LOST_LAST
    if extra and lost:
        is_alike = any(extra in letters and lost in letters for letters in _ALIKE)
        return _Slip.CONFUSED if is_alike else _Slip.WRONG
    return _Slip.EXTRA if extra else _Slip.LOST


def is_telling(typed: str, meant: str, rank: Rank) -> bool:
    return len(typed) >= _slip_between(typed, meant).value[rank]
