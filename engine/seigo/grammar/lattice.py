"""Find every word within a few edits of every substring (Atsumi's algorithms 2 and 3).

The trie is the paper's error-correcting automaton. A node carries a distance for each start of a
substring, so all starts, all ends and all words with that prefix share its work. The search takes
one level of the trie at a time, which lets numpy do the loops.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seigo.models.alphabet import code_points

_FAR = 50


class Matches(NamedTuple):
    """Each row says that `words[word]` is `distance` edits from a non-empty `text[start:end]`."""

    word: NDArray[np.intp]
    start: NDArray[np.intp]
    end: NDArray[np.intp]
    distance: NDArray[np.int8]


class _Level(NamedTuple):
    parent: NDArray[np.intp]
    character: NDArray[np.uint32]
    word: NDArray[np.intp]  # the word that ends at the node, or -1


class WordTrie:
    def __init__(self, words: Iterable[str]) -> None:
        self.words = sorted(set(words) - {""})
        self._levels: list[_Level] = []
        letters = code_points("".join(self.words))
        lengths = np.array(list(map(len, self.words)), dtype=np.intp)
        firsts = lengths.cumsum() - lengths
        rows = np.arange(len(self.words))
        nodes = np.zeros(len(rows), dtype=np.intp)
        while len(rows):
            depth = len(self._levels)
            characters = letters[firsts[rows] + depth]
            new = np.append(True, (np.diff(nodes) != 0) | (characters[1:] != characters[:-1]))
            ends_here = lengths[rows] == depth + 1
            # A word sorts before those that extend it, so it is the first row of its node.
            words_here = np.where(ends_here, rows, -1)[new]
            self._levels.append(_Level(nodes[new], characters[new], words_here))
            rows, nodes = rows[~ends_here], (new.cumsum() - 1)[~ends_here]

    def search(self, text: str, limit: int, starts: Sequence[int] | None = None) -> Matches:
        """Find the words at most `limit` edits from the substrings that begin at `starts`."""
        origins = np.array(range(len(text)) if starts is None else starts, dtype=np.intp)
        letters = np.append(code_points(text), np.uint32(0))
        # distances[j, node, start] is for the substring of length depth + j - limit.
        band = np.arange(-limit, limit + 1)[:, None]
        distances = np.where((band >= 0) & (origins + band <= len(text)), band, _FAR)[:, None, :]
        distances, alive = distances.astype(np.int8), np.ones(1, dtype=bool)
        none = np.zeros(0, dtype=np.intp)
        found = [Matches(none, none, none, none.astype(np.int8))]
        for depth, level in enumerate(self._levels, 1):
            nodes = np.flatnonzero(alive[level.parent])
            if not len(nodes):
                break
            above = distances[:, (alive.cumsum() - 1)[level.parent[nodes]]]
            ends = origins + depth + band
            differs = (
                level.character[nodes, None] != letters.take(ends - 1, mode="clip")[:, None, :]
            )
            distances = above + differs  # a match, or a substitution
            np.minimum(distances[:-1], above[1:] + 1, out=distances[:-1])  # a character is missing
            for n in range(1, len(band)):  # the text has one too many
                np.minimum(distances[n], distances[n - 1] + 1, out=distances[n])
            possible = ((ends >= origins) & (ends <= len(text)))[:, None, :]
            near = possible & (distances <= limit)
            distances[~near] = _FAR
            words = level.word[nodes]
            j, row, column = np.nonzero(near & (words >= 0)[:, None] & (ends > origins)[:, None, :])
            found.append(
                Matches(words[row], origins[column], ends[j, column], distances[j, row, column])
            )
            kept = near.any(axis=(0, 2))
            alive = np.zeros(len(level.parent), dtype=bool)
            alive[nodes[kept]] = True
            distances = distances[:, kept]
        return Matches(*map(np.concatenate, zip(*found, strict=True)))
