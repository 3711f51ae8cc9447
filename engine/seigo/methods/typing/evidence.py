"""The document as evidence: it weighs each sentence's proposals, and makes some of its own."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from seigo.methods.typing import context
from seigo.methods.typing.near_misses import UNTRAINED, NearMisses, TermIndex, proposal_at
from seigo.models.model import Model
from seigo.models.network_input import Label
from seigo.models.usage import TERM, Usage
from seigo.pipeline.stages import Proposal, Result, Sentence


class Notes(NamedTuple):
    clues: tuple[context.Clue, ...]  # one for each proposal
    doubts: bytes  # for each place, as float16


def doubts_of(sentence: Sentence) -> NDArray[np.float16]:
    """The tagger's log odds of a fault at each place."""
    kept = np.minimum(sentence.reading.labels[:, Label.KEEP], -1e-6)
    return (np.log(-np.expm1(kept)) - kept).astype(np.float16)


class DocumentEvidence:
    def __init__(self, model: Model) -> None:
        about = model.forest("ranker").about
        self._lexicon, self._misses = model.lexicon, NearMisses(model)
        self._weights, self._term_weights = about["context"], about.get("terms", UNTRAINED)
        self._indexes: WeakKeyDictionary[Usage, TermIndex] = WeakKeyDictionary()

    def note(self, sentence: Sentence, proposals: Sequence[Proposal]) -> Notes:
        clues = tuple(context.clue_of(self._lexicon, sentence.text, p.edit) for p in proposals)
        return Notes(clues, doubts_of(sentence).tobytes())

    def _index(self, usage: Usage) -> TermIndex:
        """An overlay's or a project's is built once."""
        if usage.whole not in self._indexes:
            self._indexes[usage.whole] = TermIndex(usage.terms.items())
        return self._indexes[usage.whole]

    def _proposed(
        self, results: Mapping[str, Result], document: Usage, fields: Sequence[Usage]
    ) -> Iterator[tuple[str, Proposal]]:
        def uses(term: str) -> int:
            return sum(usage.term(term) for usage in (document, *fields))

        indexes = [self._index(usage) for usage in (document, *fields)]
        found = ((term, self._misses.find(term, indexes, uses)) for term in document.terms)
        if not (misses := {term: miss for term, miss in found if miss}):
            return
        holds_one = re.compile("|".join(misses)).search
        for prose, result in results.items():
            for term in TERM.finditer(result.text) if holds_one(result.text) else ():
                doubts = np.frombuffer(result.notes.doubts, dtype=np.float16)
                if term[0] in misses and (made := proposal_at(term, misses[term[0]], doubts)):
                    log_odds = float(np.dot(made[1], self._term_weights))
                    yield prose, made[0]._replace(log_odds=log_odds)

    def weigh(
        self, results: Mapping[str, Result], fields: Sequence[Usage]
    ) -> dict[str, list[Proposal]]:
        document = Usage.of(result.text for result in results.values())
        weighed: dict[str, list[Proposal]] = {}
        if owners := [prose for prose, result in results.items() for _ in result.proposals]:
            proposals = [each for result in results.values() for each in result.proposals]
            clues = [
                c for result in results.values() if result.proposals for c in result.notes.clues
            ]
            new = context.weigh(proposals, clues, self._weights, document, fields)
            for prose, each in zip(owners, new, strict=True):
                if each:
                    weighed.setdefault(prose, []).append(each)
        for prose, each in self._proposed(results, document, fields):
            weighed.setdefault(prose, []).append(each)
        return weighed
