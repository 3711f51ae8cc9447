"""The list of English words and names. It is opened when a Latin word is first judged."""

from enum import IntEnum
from functools import cache, lru_cache
from string import ascii_lowercase

import marisa_trie
from rapidfuzz.distance import OSA

from seigo.text.data_files import FOLDER, read_data

FILE = FOLDER / "latin_words.marisa"
SHORTEST_WORD = 5  # A shorter word that is not listed is more likely an abbreviation than a slip.


class Rank(IntEnum):
    """How common a word is. In the file, a digit for it follows the word."""

    FAMILIAR = 0  # This is a well-known name, or a word of the writer's own.
    COMMON = 1
    USUAL = 2
    RARE = 3  # Such a word is accepted, but never suggested.


@cache
def _words() -> marisa_trie.Trie:
    # It is read whole, as marisa cannot map a file whose path is not ASCII on Windows.
    return marisa_trie.Trie().frombytes(FILE.read_bytes())


@cache
def names() -> dict[str, str]:
    """Map the well-known names, in lower case, to the way their owners write them."""
    return {name.lower(): name for name in read_data("latin_words")["names"]}


@lru_cache(maxsize=1 << 12)
def rank_of(word: str) -> Rank | None:
    """Look up a word in lower case."""
    if word in names():
        return Rank.FAMILIAR
    return next((rank for rank in Rank if f"{word}{rank:d}" in _words()), None)


@lru_cache(maxsize=1 << 12)
def neighbours(word: str) -> dict[str, Rank]:
    """Find the listed words that are one slip away, and begin with the same letter."""
    found = {name: Rank.FAMILIAR for name in names() if name[0] == word[0] and is_near(name, word)}
    words = _words()
    for at in range(1, len(word) + 1):
        head, tail = word[:at], word[at:]
        if next(words.iterkeys(head), None) is None:
            break  # The slip lies before this, as no word begins so.
        near = [head + tail[1:2] + tail[:1] + tail[2:], head + tail[1:]]
        near += [head + letter + rest for letter in ascii_lowercase for rest in (tail, tail[1:])]
        for rank in (Rank.COMMON, Rank.USUAL):
            digit = f"{rank:d}"
            found = {each: rank for each in near if each + digit in words} | found
    return found


def is_near(first: str, second: str) -> bool:
    return OSA.distance(first, second, score_cutoff=1) == 1
