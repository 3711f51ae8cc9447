"""Try every kanji word's homophones with the word models.

A wrong conversion is a real word in a grammatical place, so the tagger often lets it pass. What
gives it away is its neighbours, and its collocations in the sentence.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seigo.models.alphabet import BOUNDARY
from seigo.models.lexicon.analyser import Word
from seigo.models.model import Model
from seigo.models.ngram.words import is_content
from seigo.pipeline.candidates import Candidate, Origin
from seigo.pipeline.sentence import Sentence, SuspectSpan
from seigo.text.edits import Edit
from seigo.text.scripts import kanji_in

MOST_HOMOPHONES = 6
RAREST = 20
# These are the distances of the content words that count as collocations.
COLLOCATES = np.array([-4, -3, -2, -1, 1, 2, 3, 4])
COLLOCATION_WEIGHT = 0.5
WORTH_PROPOSING = 1.0  # A homophone is proposed from this gain in log probability.
KNOWN_MISTAKE_BONUS = 4.0  # A confusion that the real pairs hold more than once gains this.
WORTH_NOTING = -3.0  # From this gain, it is kept as a feature for other candidates.


class _Spelling(NamedTuple):
    number: int  # This is the surface's number in the word models.
    base: int  # This is the dictionary form's number, or 0 if it is not a content word.
    surface: str


class Conversions:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._spellings = lru_cache(maxsize=1 << 12)(self._find_spellings)

    def _spelling(self, word: Word) -> _Spelling:
        number = self._model.words.numbers.word
        return _Spelling(number(word.surface), is_content(word) and number(word.base), word.surface)

    def _find_spellings(self, word: Word) -> tuple[_Spelling, ...]:
        """Return the word itself, and then its homophones."""
        found = {word.surface: self._spelling(word)}
        if not kanji_in(word.surface) or word.is_name or word.tag.startswith("名詞,数"):
            return tuple(found.values())
        lexicon = self._model.lexicon
        for surface in lexicon.spellings(word.reading, MOST_HOMOPHONES + 1, RAREST):
            if not set(kanji_in(surface)) <= set(word.surface):
                found[surface] = self._spelling(lexicon.entries(surface)[0].word)
        return tuple(found.values())

    def _fits(
        self,
        words: list[_Spelling],
        owners: list[int],
        tried: list[_Spelling],
        positions: NDArray[np.intp],
    ) -> NDArray[np.float64]:
        """Score each tried spelling in place of the word that `positions` gives.

        `owners` holds the number of each word's sentence.
        """
        numbers, bases = np.array([word[:2] for word in words], dtype=np.int64).T
        rows = numbers.take(positions[:, None] + np.arange(-2, 3), mode="clip")
        own = np.array([spelling[:2] for spelling in tried], dtype=np.int64)
        rows[:, 2] = own[:, 0]
        by_neighbours = self._model.words.words.score(rows)[0][:, 2:].sum(axis=1, dtype=np.float64)

        content = np.append(np.flatnonzero(bases), 0)  # Word 0 is a boundary.
        after = np.searchsorted(content[:-1], positions, side="right")
        before = np.searchsorted(content[:-1], positions)
        ranks = np.where(
            COLLOCATES < 0, before[:, None] + COLLOCATES, after[:, None] + COLLOCATES - 1
        )
        others = content[np.where((ranks >= 0) & (ranks < len(content)), ranks, -1)]
        sentence_of = np.array(owners)
        near = (sentence_of[others] == sentence_of[positions, None]) & (own[:, 1:] > 0)
        strengths = np.zeros(near.shape)
        strengths[near] = self._model.words.association(
            own[np.nonzero(near)[0], 1], bases[others][near]
        )
        return by_neighbours + COLLOCATION_WEIGHT * strengths.sum(axis=1)

    def detect(self, sentences: Sequence[Sentence]) -> list[SuspectSpan]:
        """Return the spans of promising homophones.

        The gains of all that come close are stored in their sentence's `conversion_gains`.
        """
        edge = _Spelling(BOUNDARY, 0, "")
        words, owners, firsts = [edge, edge], [-1, -1], []
        tried: list[_Spelling] = []
        positions: list[int] = []
        originals: list[int] = []
        for owner, sentence in enumerate(sentences):
            firsts.append(len(words))
            for spellings in map(self._spellings, sentence.words):
                if len(spellings) > 1:
                    originals += [len(tried)] * len(spellings)
                    positions += [len(words)] * len(spellings)
                    tried += spellings
                words.append(spellings[0])
            words += (edge, edge)
            owners += [owner] * len(sentence.words) + [-1, -1]
        if not tried:
            return []
        fits = self._fits(words, owners, tried, np.array(positions))
        gains = fits - fits[originals]
        spans = []
        for row in np.flatnonzero(
            (gains > WORTH_NOTING) & (np.arange(len(tried)) != originals)
        ).tolist():
            owner = owners[positions[row]]
            sentence, number = sentences[owner], positions[row] - firsts[owner]
            start, end = sentence.starts[number : number + 2]
            edit = Edit(start, end, tried[row].surface).trimmed(sentence.text)
            sentence.conversion_gains[edit] = float(gains[row])
            if self._is_promising(sentence, edit):
                spans.append(SuspectSpan(sentence, edit.start, edit.start))
        return spans

    def _is_promising(self, sentence: Sentence, edit: Edit) -> bool:
        seen = self._model.typos.counts.get((sentence.text[edit.start : edit.end], edit.text), 0)
        return sentence.conversion_gains[edit] + KNOWN_MISTAKE_BONUS * (seen > 1) > WORTH_PROPOSING

    def propose(self, sentences: Sequence[Sentence]) -> list[Candidate]:
        return [
            Candidate(sentence, edit, Origin.HOMOPHONE)
            for sentence in sentences
            for edit in sentence.conversion_gains
            if self._is_promising(sentence, edit)
        ]
