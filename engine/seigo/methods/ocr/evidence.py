"""The whole document as evidence: whether it is a scan at all, and how it spells its terms."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from seigo.methods.ocr.channel import Channel
from seigo.methods.ocr.revision import followed_by, weakest
from seigo.methods.ocr.surface import Surface
from seigo.methods.ocr.terms import MendedSentence, Terms, fits_of, mended_text
from seigo.models.forest import probability
from seigo.models.model import Model
from seigo.models.usage import Usage
from seigo.pipeline.stages import Origin, Result, ScoredCandidate, Sentence, are_rivals, chance_of
from seigo.text.edits import Edit
from seigo.text.prose import is_japanese_prose

RULE_ODDS = 4.0
# A text has proved to be a scan by one confident repair in so many characters.
CONFIDENT, CHARACTERS_PER_REPAIR = 0.6, 200
SPACES_PER_REPAIR = 3  # stray spaces that prove as much
WITHOUT_PROOF = 0.6  # the chance that an edit needs in any other text
TERM_FORESTS = ("ocr-term-helps", "ocr-term-harms")
LEAST_TERM_CHANCE = 0.15
TERM_HARM_WEIGHTS = (4.0, 1.0)  # in any text, and in a proven scan, as the forests learn from those


class SentenceFacts(NamedTuple):
    fits: bytes  # of the mended sentence, as float16; none for a line without kana
    sure: tuple[Edit, ...]  # those of its surface, but for stray spaces, which are proposals
    likely: tuple[Edit, ...]


def by_rule(edit: Edit) -> ScoredCandidate:
    return ScoredCandidate(edit, Origin.LAYOUT, RULE_ODDS)


def _is_scan(results: Iterable[Result]) -> bool:
    repairs = characters = 0.0
    for result in results:
        characters += len(result.text)
        for each in result.candidates:
            is_space = Origin.LAYOUT in each.origin
            repairs += 1 if is_space else SPACES_PER_REPAIR * (chance_of(each) >= CONFIDENT)
    return repairs >= SPACES_PER_REPAIR * max(characters / CHARACTERS_PER_REPAIR, 1)


def _with_rules(
    candidates: Sequence[ScoredCandidate], edits: Iterable[Edit]
) -> list[ScoredCandidate]:
    """The models' edit of a symbol goes before a rule's. Edits that touch become one."""
    free = (e for e in edits if not any(are_rivals(e, each.edit, -1) for each in candidates))
    joined: list[ScoredCandidate] = []
    for each in sorted((*candidates, *map(by_rule, free))):
        if joined and (last := joined[-1]).edit.end == each.edit.start:
            edit = Edit(last.edit.start, each.edit.end, last.edit.text + each.edit.text)
            joined[-1] = weakest((last, each))._replace(edit=edit)
        else:
            joined.append(each)
    return joined


def _closing(text: str, candidate: ScoredCandidate) -> ScoredCandidate:
    """A last comma makes a sentence seem to go on, and its end is then left alone. In a scan it
    is more often a misread full stop."""
    is_stop = candidate.edit == (len(text) - 1, len(text), "。") and text.endswith("、")
    if is_stop and chance_of(candidate) >= CONFIDENT:
        return candidate._replace(origin=Origin.LAYOUT)
    return candidate


class ScanEvidence:
    def __init__(self, model: Model, channel: Channel) -> None:
        self._model = model
        has_forests = model.bundle.has(f"{TERM_FORESTS[0]}.npy")  # an older model has none
        self._terms = Terms(model, channel) if has_forests else None

    def note(self, sentence: Sentence, candidates: Sequence[ScoredCandidate]) -> SentenceFacts:
        surface, fits = Surface(sentence.symbols.source), b""
        if self._terms and is_japanese_prose(sentence.symbols.source):
            fits = fits_of(self._model, [mended_text(sentence.text, candidates)])[0].tobytes()
        sure, likely = (
            tuple(edit for edit in edits if edit.text)
            for edits in (surface.sure_edits(), surface.likely_edits())
        )
        return SentenceFacts(fits, sure, likely)

    def _by_terms(
        self, results: Mapping[str, Result], fields: Sequence[Usage], harm_weight: float
    ) -> dict[str, list[ScoredCandidate]]:
        """Edits of the mended sentences."""
        # In a fixed order, as ties between terms go by it.
        read = sorted(prose for prose, result in results.items() if result.notes.fits)
        drafts = [
            MendedSentence(
                each.text,
                each.candidates,
                mended_text(each.text, each.candidates),
                np.frombuffer(each.notes.fits, dtype=np.float16).reshape(-1, 3),
            )
            for each in (results[prose] for prose in read)
        ]
        chosen: dict[str, list[ScoredCandidate]] = defaultdict(list)
        if (
            not self._terms
            or not drafts
            or not (found := self._terms.suggest(drafts, fields)).edits
        ):
            return chosen
        helps, harms = (self._model.forest(name).log_odds(found.features) for name in TERM_FORESTS)
        gains = probability(helps) - harm_weight * probability(harms)
        worthwhile = np.flatnonzero((gains > 0) & (probability(helps) > LEAST_TERM_CHANCE))
        for number in worthwhile[np.argsort(-gains[worthwhile], kind="stable")].tolist():
            others, edit = chosen[read[found.owners[number]]], found.edits[number]
            if not any(are_rivals(edit, other.edit) for other in others):
                others.append(ScoredCandidate(edit, Origin.TERM, float(helps[number])))
        return chosen

    def weigh(
        self, results: Mapping[str, Result], fields: Sequence[Usage]
    ) -> dict[str, list[ScoredCandidate]]:
        results = {prose: result for prose, result in results.items() if not result.failed}
        is_scan = _is_scan(results.values())
        by_terms = self._by_terms(results, fields, TERM_HARM_WEIGHTS[is_scan])
        weighed = {}
        for prose, result in results.items():
            candidates = followed_by(result.text, result.candidates, by_terms.get(prose, ()))
            if is_scan:
                candidates = [_closing(result.text, each) for each in candidates]
            else:
                candidates = [each for each in candidates if chance_of(each) >= WITHOUT_PROOF]
            edits = result.notes.likely if is_scan else result.notes.sure
            if candidates or edits:
                weighed[prose] = _with_rules(candidates, edits)
        return weighed
