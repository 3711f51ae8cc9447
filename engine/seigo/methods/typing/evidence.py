"""Weigh each sentence's candidates against its document, which also proposes some of its own."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from seigo.methods.typing import context
from seigo.methods.typing.detections import tagger_odds_of
from seigo.methods.typing.near_misses import NearMiss, NearMisses, TermIndex, candidate_at
from seigo.methods.typing.weighing import Weighing
from seigo.models.model import Model
from seigo.models.usage import Usage
from seigo.pipeline.candidates import ScoredCandidate
from seigo.pipeline.evidence import Result, Weighed
from seigo.pipeline.sentence import Sentence
from seigo.text.scripts import TERM


class SentenceFacts(NamedTuple):
    clues: tuple[context.Clue, ...]  # There is one for each candidate.
    tagger_odds: bytes  # These are the log odds of a typo at each offset, as float16.


class DocumentEvidence:
    """The `Evidence` of the default method. A `Weighing` holds the state of each document."""

    def __init__(self, model: Model) -> None:
        about = model.forest("ranker").about
        self._lexicon, self._misses = model.lexicon, NearMisses(model)
        self._weights, self._term_weights = about["context"], about["terms"]
        self._indexes: WeakKeyDictionary[Usage, TermIndex] = WeakKeyDictionary()

    def facts_of(self, sentence: Sentence, candidates: Sequence[ScoredCandidate]) -> SentenceFacts:
        clues = (context.clue_of(self._lexicon, sentence.text, each.edit) for each in candidates)
        return SentenceFacts(tuple(clues), tagger_odds_of(sentence).tobytes())

    def _index(self, usage: Usage) -> TermIndex:
        """Return the index of a field's terms, which is built only once."""
        if usage not in self._indexes:
            self._indexes[usage] = TermIndex(usage.terms.items())
        return self._indexes[usage]

    def misses(
        self, terms: Iterable[str], document: Usage, index: TermIndex, fields: Sequence[Usage]
    ) -> dict[str, NearMiss]:
        """Find the terms that may have been meant for others. `index` is of the document."""

        def uses(term: str) -> int:
            return sum(usage.term(term) for usage in (document, *fields))

        indexes = [index, *map(self._index, fields)]
        return {term: miss for term in terms if (miss := self._misses.find(term, indexes, uses))}

    def _proposed(
        self, results: Mapping[str, Result], misses: Mapping[str, NearMiss]
    ) -> Iterator[tuple[str, ScoredCandidate]]:
        for prose, result in results.items() if misses else ():
            for term in (each for each in TERM.finditer(result.text) if each[0] in misses):
                tagger_odds = np.frombuffer(result.facts.tagger_odds, dtype=np.float16)
                if made := candidate_at(term, misses[term[0]], tagger_odds):
                    log_odds = float(np.dot(made[1], self._term_weights))
                    yield prose, made[0]._replace(log_odds=log_odds)

    def weigher(self, fields: Sequence[Usage]) -> Weighing:
        return Weighing(self, fields)

    def questions(self, result: Result) -> tuple[list[str], list[str]]:
        """Return the strings and the terms whose uses `weigh_some` looks up for a sentence."""
        if not result.facts:
            return [], []
        clues = result.facts.clues
        strings = {each for clue in clues for each in clue.strings}
        terms = {term for clue in clues for term in clue.terms}
        return [*filter(None, strings)], [*filter(None, terms)]

    def weigh_some(
        self,
        results: Mapping[str, Result],
        document: Usage,
        fields: Sequence[Usage],
        misses: Mapping[str, NearMiss],
    ) -> Weighed:
        """Weigh some of a document's sentences, and add its near misses."""
        weighed: Weighed = {}
        with_facts = {prose: result for prose, result in results.items() if result.facts}
        if owners := [prose for prose, result in with_facts.items() for _ in result.candidates]:
            candidates = [each for result in with_facts.values() for each in result.candidates]
            clues = [clue for result in with_facts.values() for clue in result.facts.clues]
            new = context.weigh(candidates, clues, self._weights, document, fields)
            for prose, each in zip(owners, new, strict=True):
                if each:
                    weighed.setdefault(prose, []).append(each)
        for prose, each in self._proposed(results, misses):
            weighed.setdefault(prose, []).append(each)
        return weighed
