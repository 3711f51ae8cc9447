"""Propose a common katakana word for a rare one that is one slip from it.

A misspelt loanword still sounds like a loanword, so the character models often let it pass.
"""

import itertools
import re
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from math import log1p

import marisa_trie
import numpy as np

from seigo.models.lexicon.entries import Lexicon
from seigo.pipeline.candidates import Candidate
from seigo.pipeline.sentence import Sentence, SuspectSpan
from seigo.text.edits import Edit, difference
from seigo.text.scripts import KATAKANA

SHORTEST = 4
COMMON = 30  # A word needs this count in the corpus to be proposed.
RARER = 12  # The typed word must be so many times rarer.
_RUN = re.compile(f"[{KATAKANA}]+")


def shortened(term: str) -> Iterator[str]:
    """Yield the term, and the term less each character. Terms one slip apart share one of these."""
    yield term
    yield from (term[:offset] + term[offset + 1 :] for offset in range(len(term)))


def is_one_slip(first: str, second: str) -> bool:
    """Tell whether one character was added, dropped or replaced, or two neighbours swapped."""
    start, end, text = difference(first, second)
    return max(end - start, len(text)) == 1 or (len(text) == 2 and first[start:end] == text[::-1])


def run_frequency(lexicon: Lexicon, text: str, offset: int) -> float:
    """Return the log count of the katakana run that touches the offset, or -1 if none does."""
    start = offset - len(head.group()) if (head := _RUN.match(text[:offset][::-1])) else offset
    run = _RUN.match(text, start)
    return log1p(lexicon.count(run.group())) if run else -1


class Loanwords:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._near = lru_cache(maxsize=1 << 12)(self._find_near)

    @cached_property
    def _common(self) -> marisa_trie.BytesTrie:
        """The common loanwords by their shortened forms. A dict would take 6 MB."""
        numbers = np.flatnonzero(self._lexicon.counts >= COMMON).tolist()
        return marisa_trie.BytesTrie(
            (key, word.encode())
            for word in map(self._lexicon.surfaces.restore_key, numbers)
            if len(word) >= SHORTEST and _RUN.fullmatch(word)
            for key in shortened(word)
        )

    def _find_near(self, word: str) -> list[str]:
        count = self._lexicon.count
        near = {other.decode() for key in shortened(word) for other in self._common.get(key, ())}
        likelier = [o for o in near if count(o) > RARER * count(word) and is_one_slip(word, o)]
        return sorted(likelier, key=lambda other: (-count(other), other))[:3]

    def _edits(self, sentence: Sentence) -> Iterator[Edit]:
        """Yield edits of each katakana run, and of each word that the analyser cuts it into."""
        for run in _RUN.finditer(sentence.text):
            if not SHORTEST <= len(run.group()) <= 30:
                continue
            inner = [offset for offset in sentence.starts if run.start() < offset < run.end()]
            bounds = [run.start(), *inner, run.end()]
            for start, end in sorted({run.span(), *itertools.pairwise(bounds)}):
                if end - start >= SHORTEST:
                    yield from (
                        Edit(start, end, word) for word in self._near(sentence.text[start:end])
                    )

    def detect(self, sentences: Sequence[Sentence]) -> list[SuspectSpan]:
        return [
            SuspectSpan(each, edit.start, edit.start)
            for each in sentences
            for edit in self._edits(each)
        ]

    def propose(self, sentences: Sequence[Sentence]) -> list[Candidate]:
        return [Candidate(each, edit) for each in sentences for edit in self._edits(each)]
