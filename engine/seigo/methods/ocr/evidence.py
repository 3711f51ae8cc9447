"""Weigh edits by the whole document: how badly it was read, and how it spells its terms."""

from collections import defaultdict
from collections.abc import Container, Iterable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seigo.methods.ocr.channel import Channel
from seigo.methods.ocr.error_rate import Belief, is_safe, is_scan, rates_along
from seigo.methods.ocr.figures import keeps_figures
from seigo.methods.ocr.revision import followed_by, weakest
from seigo.methods.ocr.surface import Surface
from seigo.methods.ocr.terms import MendedSentence, Terms, fits_of, mended_text
from seigo.models.forest import probability
from seigo.models.model import Model
from seigo.models.usage import Usage
from seigo.pipeline.candidates import Origin, ScoredCandidate, chance_of
from seigo.pipeline.evidence import Result, Weigh, Weighed
from seigo.pipeline.ranking import are_near
from seigo.pipeline.sentence import Sentence
from seigo.text.edits import Edit
from seigo.text.prose import is_japanese_prose

RULE_ODDS = 4.0
CONFIDENT = 0.6
SPACED_SHARE = 0.25  # If this share of the sentences surely has stray spaces, all spaces are stray.
UNREAD = Result("")  # This stands for a line that the models did not read.
TERM_FORESTS = ("ocr-term-helps", "ocr-term-harms")
LEAST_TERM_CHANCE = 0.15
# Harm counts so many times: in any text, in a scan (which the forests learn from), and for a
# confident edit in a scan.
TERM_HARM_WEIGHTS = (4.0, 2.5, 1.0)


class SentenceFacts(NamedTuple):
    # This is `fits_of` the mended sentence, as float16. It is empty for a line without kana.
    fits: bytes
    sure: tuple[Edit, ...]  # These are the edits that its `Surface` gives.
    likely: tuple[Edit, ...]


def by_rule(edit: Edit) -> ScoredCandidate:
    return ScoredCandidate(edit, Origin.LAYOUT, RULE_ODDS)


def worthwhile(
    helps: NDArray[np.float64],
    harms: NDArray[np.float64],
    harm_weights: NDArray[np.float64] | float,
    least_chance: float,
) -> list[int]:
    """Return the numbers of the edits whose help outweighs their harm, best first.

    `helps` and `harms` are log odds.
    """
    gains = probability(helps) - harm_weights * probability(harms)
    numbers = np.flatnonzero((gains > 0) & (probability(helps) > least_chance))
    return list(numbers[np.argsort(-gains[numbers], kind="stable")].tolist())


def _with_rules(
    candidates: Sequence[ScoredCandidate], edits: Iterable[Edit]
) -> list[ScoredCandidate]:
    """Add the rules' edits where the models made none, and join the edits that touch."""
    free = (e for e in edits if not any(are_near(e, each.edit, -1) for each in candidates))
    joined: list[ScoredCandidate] = []
    for each in sorted((*candidates, *map(by_rule, free))):
        if joined and (last := joined[-1]).edit.end == each.edit.start:
            edit = Edit(last.edit.start, each.edit.end, last.edit.text + each.edit.text)
            joined[-1] = weakest((last, each))._replace(edit=edit)
        else:
            joined.append(each)
    return joined


def _closing(text: str, candidate: ScoredCandidate) -> ScoredCandidate:
    """Treat a confident edit of a last comma to a full stop as a rule's edit.

    A last comma makes a sentence seem to go on, and its end is then left alone. In a scan it is
    more often a misread full stop.
    """
    is_stop = candidate.edit == (len(text) - 1, len(text), "。") and text.endswith("、")
    if is_stop and chance_of(candidate) >= CONFIDENT:
        return candidate._replace(origin=Origin.LAYOUT)
    return candidate


def _beliefs(results: Mapping[str, Result], order: Sequence[str]) -> dict[str, Belief]:
    """Estimate each sentence's error rate. A line without kana tells nothing about it."""
    rates = rates_along([results[prose] if is_japanese_prose(prose) else UNREAD for prose in order])
    return dict(zip(order, rates, strict=True))


class ScanEvidence:
    def __init__(self, model: Model, channel: Channel) -> None:
        self._model = model
        self._terms = Terms(model, channel)

    def facts_of(self, sentence: Sentence, candidates: Sequence[ScoredCandidate]) -> SentenceFacts:
        surface, fits = Surface(sentence.symbols.source), b""
        if is_japanese_prose(sentence.symbols.source):
            fits = fits_of(self._model, [mended_text(sentence.text, candidates)])[0].tobytes()
        return SentenceFacts(fits, tuple(surface.sure_edits()), tuple(surface.likely_edits()))

    def _by_terms(
        self, results: Mapping[str, Result], fields: Sequence[Usage], scanned: Container[str]
    ) -> Weighed:
        """Return the edits that the document's terms suggest for the mended sentences."""
        # The order is fixed, as it breaks ties between terms.
        read = sorted(prose for prose, result in results.items() if result.facts.fits)
        sentences = [
            MendedSentence(
                each.text,
                each.candidates,
                mended_text(each.text, each.candidates),
                np.frombuffer(each.facts.fits, dtype=np.float16).reshape(-1, 3),
            )
            for each in (results[prose] for prose in read)
        ]
        chosen: Weighed = defaultdict(list)
        if not sentences or not (found := self._terms.suggest(sentences, fields)).edits:
            return chosen
        helps, harms = (self._model.forest(name).log_odds(found.features) for name in TERM_FORESTS)
        in_scan = np.array([read[owner] in scanned for owner in found.owners])
        weights = np.take(TERM_HARM_WEIGHTS, in_scan * (1 + (probability(helps) >= CONFIDENT)))
        for number in worthwhile(helps, harms, weights, LEAST_TERM_CHANCE):
            owner, edit = found.owners[number], found.edits[number]
            others = chosen[read[owner]]
            is_near = any(are_near(edit, other.edit) for other in others)
            if not is_near and keeps_figures(sentences[owner].mended, edit):
                others.append(ScoredCandidate(edit, Origin.TERM, float(helps[number])))
        return chosen

    def weigher(self, fields: Sequence[Usage]) -> Weigh:
        return partial(self._weigh, fields)

    def _weigh(
        self, fields: Sequence[Usage], results: Mapping[str, Result], order: Iterable[str]
    ) -> Weighed:
        """Add what the terms and the rules suggest, and drop the edits that are too risky."""
        results = {prose: result for prose, result in results.items() if not result.failed}
        known = [prose for prose in dict.fromkeys(order) if prose in results]
        scanned = {prose for prose, belief in _beliefs(results, known).items() if is_scan(belief)}
        for prose, later in self._by_terms(results, fields, scanned).items():
            old = results[prose]
            results[prose] = old._replace(
                candidates=tuple(followed_by(old.text, old.candidates, later))
            )
        beliefs = _beliefs(results, known)  # The terms have added and undone edits.
        spaced = sum(any(not edit.text for edit in each.facts.sure) for each in results.values())
        is_spaced = spaced >= SPACED_SHARE * len(results)
        weighed = {}
        for prose, result in results.items():
            candidates = [
                _closing(result.text, each) if prose in scanned else each
                for each in result.candidates
                if Origin.LAYOUT not in each.origin and is_safe(beliefs[prose], result.text, each)
            ]
            edits = result.facts.likely if is_spaced or prose in scanned else result.facts.sure
            if candidates or edits:
                weighed[prose] = _with_rules(candidates, edits)
        return weighed
