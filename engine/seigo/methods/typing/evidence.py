"""The document as evidence: it weighs each sentence's proposals, and makes some of its own."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from seigo.methods.typing import context
from seigo.methods.typing.doubts import SURELY, Detection, doubts_of, has_good_fix, strongest_doubt
from seigo.methods.typing.near_misses import (
    NearMiss,
    NearMisses,
    TermIndex,
    candidate_at,
)
from seigo.methods.typing.weighing import Weighing
from seigo.models.model import Model
from seigo.models.usage import GRAM, Usage
from seigo.pipeline.candidates import Origin, ScoredCandidate
from seigo.pipeline.evidence import Result, Weighed
from seigo.pipeline.ranking import are_near
from seigo.pipeline.sentence import Sentence
from seigo.text.scripts import TERM


class SentenceFacts(NamedTuple):
    clues: tuple[context.Clue, ...]  # one for each proposal
    doubts: bytes  # for each place, as float16
    strongest: Detection | None


def _doubted(result: Result) -> str:
    edit = result.facts.strongest.edit
    start = max(edit.start - (edit.end - edit.start < 3), 0)
    return result.text[start : max(edit.end, start + 3)][:GRAM]


class DocumentEvidence:
    def __init__(self, model: Model) -> None:
        about = model.forest("ranker").about
        self._lexicon, self._misses = model.lexicon, NearMisses(model)
        self._weights, self._term_weights = about["context"], about["terms"]
        self._doubt_weights = about["doubts"]  # none: never warn without a fix
        self._indexes: WeakKeyDictionary[Usage, TermIndex] = WeakKeyDictionary()

    def facts_of(self, sentence: Sentence, candidates: Sequence[ScoredCandidate]) -> SentenceFacts:
        clues = tuple(context.clue_of(self._lexicon, sentence.text, p.edit) for p in candidates)
        doubts = doubts_of(sentence)
        return SentenceFacts(clues, doubts.tobytes(), strongest_doubt(sentence, doubts))

    def _index(self, usage: Usage) -> TermIndex:
        """An overlay's or a project's is built once."""
        if usage.whole not in self._indexes:
            self._indexes[usage.whole] = TermIndex(usage.terms.items())
        return self._indexes[usage.whole]

    def misses(
        self, terms: Iterable[str], document: Usage, index: TermIndex, fields: Sequence[Usage]
    ) -> dict[str, NearMiss]:
        """Those of the terms that may have been meant for others. `index` is the document's."""

        def uses(term: str) -> int:
            return sum(usage.term(term) for usage in (document, *fields))

        indexes = [index, *map(self._index, fields)]
        return {term: miss for term in terms if (miss := self._misses.find(term, indexes, uses))}

    def _proposed(
        self, results: Mapping[str, Result], misses: Mapping[str, NearMiss]
    ) -> Iterator[tuple[str, ScoredCandidate]]:
        for prose, result in results.items() if misses else ():
            for term in (each for each in TERM.finditer(result.text) if each[0] in misses):
                doubts = np.frombuffer(result.facts.doubts, dtype=np.float16)
                if made := candidate_at(term, misses[term[0]], doubts):
                    log_odds = float(np.dot(made[1], self._term_weights))
                    yield prose, made[0]._replace(log_odds=log_odds)

    def _unexplained(self, result: Result, usages: Sequence[Usage]) -> ScoredCandidate | None:
        """The sentence's strongest doubt, unless its words stand so elsewhere too."""
        edit, strength = result.facts.strongest
        log_odds = float(np.dot((strength, 1), self._doubt_weights))
        if log_odds < SURELY:
            return None
        if sum(usage.strings([_doubted(result)])[0] for usage in usages) > 1:
            return None
        return ScoredCandidate(edit, Origin.NO_FIX, log_odds)

    def weigher(self, fields: Sequence[Usage]) -> Weighing:
        return Weighing(self, fields)

    def questions(self, result: Result) -> tuple[list[str], list[str]]:
        """The strings and the terms whose uses `weigh_some` looks up for a sentence."""
        if not result.facts:
            return [], []
        clues = result.facts.clues
        strings = {each for clue in clues for each in clue.strings}
        terms = {term for clue in clues for term in clue.terms}
        doubted = [_doubted(result)] if result.facts.strongest else []
        return [*filter(None, strings), *doubted], [*filter(None, terms)]

    def weigh_some(
        self,
        results: Mapping[str, Result],
        document: Usage,
        fields: Sequence[Usage],
        misses: Mapping[str, NearMiss],
    ) -> Weighed:
        weighed: Weighed = {}
        noted = {prose: result for prose, result in results.items() if result.facts}
        if owners := [prose for prose, result in noted.items() for _ in result.candidates]:
            candidates = [each for result in noted.values() for each in result.candidates]
            clues = [clue for result in noted.values() for clue in result.facts.clues]
            new = context.weigh(candidates, clues, self._weights, document, fields)
            for prose, each in zip(owners, new, strict=True):
                if each:
                    weighed.setdefault(prose, []).append(each)
        for prose, each in self._proposed(results, misses):
            weighed.setdefault(prose, []).append(each)
        for prose, result in results.items() if self._doubt_weights else ():
            own, doubt = weighed.get(prose, []), result.facts and result.facts.strongest
            if not doubt or has_good_fix(doubt, own):
                continue
            if mark := self._unexplained(result, [document, *fields]):
                weighed[prose] = [mark, *(p for p in own if not are_near(p.edit, mark.edit))]
        return weighed
