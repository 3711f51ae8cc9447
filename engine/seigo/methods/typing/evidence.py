"""The document as evidence: it weighs each sentence's proposals, and makes some of its own."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from seigo.methods.typing import context
from seigo.methods.typing.doubts import SURELY, Doubt, doubts_of, has_good_fix, strongest_doubt
from seigo.methods.typing.near_misses import UNTRAINED, NearMisses, TermIndex, proposal_at
from seigo.models.model import Model
from seigo.models.usage import GRAM, TERM, Usage
from seigo.pipeline.stages import Origin, Proposal, Result, Sentence, are_rivals


class Notes(NamedTuple):
    clues: tuple[context.Clue, ...]  # one for each proposal
    doubts: bytes  # for each place, as float16
    strongest: Doubt | None


class DocumentEvidence:
    def __init__(self, model: Model) -> None:
        about = model.forest("ranker").about
        self._lexicon, self._misses = model.lexicon, NearMisses(model)
        self._weights, self._term_weights = about["context"], about.get("terms", UNTRAINED)
        self._doubt_weights = about.get("doubts") or []  # none: never warn without a fix
        self._indexes: WeakKeyDictionary[Usage, TermIndex] = WeakKeyDictionary()

    def note(self, sentence: Sentence, proposals: Sequence[Proposal]) -> Notes:
        clues = tuple(context.clue_of(self._lexicon, sentence.text, p.edit) for p in proposals)
        doubts = doubts_of(sentence)
        return Notes(clues, doubts.tobytes(), strongest_doubt(sentence, doubts))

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

    def _unexplained(self, result: Result, usages: Sequence[Usage]) -> Proposal | None:
        """The sentence's strongest doubt, unless its words stand so elsewhere too."""
        edit, strength = result.notes.strongest
        log_odds = float(np.dot((strength, 1), self._doubt_weights))
        if log_odds < SURELY:
            return None
        start = max(edit.start - (edit.end - edit.start < 3), 0)
        typed = result.text[start : max(edit.end, start + 3)][:GRAM]
        if sum(usage.strings([typed])[0] for usage in usages) > 1:
            return None
        return Proposal(edit, Origin.DOUBT, log_odds)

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
        for prose, result in results.items() if self._doubt_weights else ():
            own, doubt = weighed.get(prose, []), result.notes and result.notes.strongest
            if not doubt or has_good_fix(doubt, own):
                continue
            if mark := self._unexplained(result, [document, *fields]):
                weighed[prose] = [mark, *(p for p in own if not are_rivals(p.edit, mark.edit))]
        return weighed
