"""The OCR profile: several errors in a sentence, mended over a few passes.

In each pass a quick forest shortlists the plausible edits. Those go to two more forests, one for
the chance that an edit helps and one for the chance that it harms.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seigo.methods.ocr.channel import Channel, shares
from seigo.methods.ocr.evidence import ScanEvidence, by_rule, worthwhile
from seigo.methods.ocr.figures import keeps_figures
from seigo.methods.ocr.misreadings import Misreadings, suspects
from seigo.methods.ocr.revision import followed_by, revised
from seigo.methods.ocr.surface import Surface
from seigo.methods.typing.context import clue_of
from seigo.methods.typing.detect import read
from seigo.methods.typing.features import Columns, quick_features, spans_of
from seigo.methods.typing.scorer import Featured
from seigo.methods.typing.shortlist import all_features, shortlist
from seigo.models.forest import probability
from seigo.models.model import Model
from seigo.models.overlay import Overlay
from seigo.pipeline.candidates import Candidate, ScoredCandidate
from seigo.pipeline.ranking import are_near
from seigo.pipeline.sentence import Sentence
from seigo.pipeline.stages import Pipeline, Thresholds
from seigo.text.prose import is_japanese_prose

PASSES = 6
WORTH_A_LOOK = -4.2  # The best candidate of a group needs these quick log odds.
# An edit is made when its chance of helping is this many times that of harming. Once a sentence
# has proved damaged, it takes less. Both suit a scan: `ScanEvidence` asks more of other text.
HARM_WEIGHTS = (0.7, 0.5)  # These are for the first pass, and for the later ones.
LEAST_CHANCE = 0.04
REREAD = 15  # The network reads so many symbols again on either side of an edit.
APART = 4  # Edits of one pass are more than so many symbols apart.


class Judged(NamedTuple):
    """Candidates, with the log odds that each helps and that it harms."""

    candidates: list[Candidate]
    helps: NDArray[np.float64]
    harms: NDArray[np.float64]


def _damage(candidates: Sequence[Candidate], groups: Sequence[int], quick: Columns) -> Columns:
    """Estimate from the quick odds the mistakes in each group, and in the rest of its sentence.

    Lines differ much in how well they were read.
    """
    _, firsts, members = np.unique(groups, return_index=True, return_inverse=True)
    chances = np.bincount(members, probability(quick["quick_odds"])).clip(max=1)
    numbers: dict[Sentence, int] = {}
    owners = np.array([numbers.setdefault(candidates[n].sentence, len(numbers)) for n in firsts])
    elsewhere = np.bincount(owners, chances)[owners] - chances
    lengths = np.array([len(each.sentence.text) for each in candidates])
    return {
        "fault_here": chances[members],
        "faults_elsewhere": elsewhere[members],
        "fault_rate_elsewhere": (elsewhere[members] + 0.3) / (lengths + 10),
    }


class Ocr:
    def __init__(self, model: Model, overlay: Overlay | None) -> None:
        self._model, self._overlay = model, overlay
        self._channel = Channel(model.confusion)
        self._misreadings = Misreadings(model, self._channel)

    def candidates(self, sentences: Sequence[Sentence]) -> Featured:
        """Return every candidate of one pass, with its quick features."""
        read(self._model, sentences)
        spans = suspects(sentences)
        if not (candidates := self._misreadings.propose(spans) if spans else []):
            return Featured([], {})
        features = quick_features(self._model, candidates)
        features |= self._channel.features(candidates, features)
        # How damaged the rest of the sentence looks tells how much to trust this span.
        in_reading = spans_of(candidates)
        features["sentence_damage"] = in_reading.whole().mean(in_reading.character < -8)
        return Featured(candidates, features)

    def shortlist(self, found: Featured, log_odds: NDArray[np.float64]) -> Featured:
        chosen = shortlist(
            self._model, found.candidates, log_odds, WORTH_A_LOOK, distance=0, filtered=False
        )
        if not chosen.numbers:
            return Featured([], {})
        features = all_features(
            self._model, found.candidates, found.features, log_odds, chosen, REREAD
        )
        # The network reads each character from both sides, so its gain counts everything twice.
        gains = features["reread_gain"] / 2, features["word_gain"], features["ngram_gain"]
        for name, gain in (("reread", gains[0]), ("word", gains[1]), ("all", sum(gains) / 3)):
            features[f"{name}_channel"] = total = gain + features["habit_channel"]
            features[f"{name}_channel_share"] = shares(total, chosen.groups)
        kept = [found.candidates[number] for number in chosen.numbers]
        return Featured(kept, features | _damage(kept, chosen.groups, features))

    def judge(self, found: Featured) -> Judged:
        if not found.candidates:
            return Judged([], np.empty(0), np.empty(0))
        forests = map(self._model.forest, ("ocr-helps", "ocr-harms"))
        return Judged(found.candidates, *(each.log_odds(found.features) for each in forests))

    def _is_own_term(self, candidate: Candidate) -> bool:
        if not self._overlay:
            return False
        clue = clue_of(self._model.lexicon, candidate.sentence.text, candidate.edit)
        return clue.is_rare and clue.terms[0] in self._overlay.usage.terms

    def choose(self, judged: Judged, harm_weight: float) -> dict[Sentence, list[ScoredCandidate]]:
        """Return the edits to make in one pass."""
        chosen: dict[Sentence, list[ScoredCandidate]] = {}
        for number in worthwhile(judged.helps, judged.harms, harm_weight, LEAST_CHANCE):
            each = judged.candidates[number]
            others = chosen.get(each.sentence, [])
            is_near = any(are_near(each.edit, other.edit, APART) for other in others)
            is_allowed = keeps_figures(each.sentence.text, each.edit)
            if is_allowed and not is_near and not self._is_own_term(each):
                made = ScoredCandidate(each.edit, each.origin, float(judged.helps[number]))
                chosen[each.sentence] = [*others, made]
        return chosen

    def _judged(self, sentences: Sequence[Sentence]) -> Judged:
        found = self.candidates(sentences)
        if found.candidates:
            log_odds = self._model.forest("ocr-shortlist").log_odds(found.features)
            found = self.shortlist(found, log_odds)
        return self.judge(found)

    def _repair(self, sentences: Sequence[Sentence]) -> list[list[ScoredCandidate]]:
        """Mend the sentences pass by pass, and return the edits that lead to the last result."""
        made: dict[Sentence, list[ScoredCandidate]] = {}
        originals: dict[
            Sentence, Sentence
        ] = {}  # This maps each changing sentence to its original.
        for original in sentences:
            surface = Surface(original.symbols.source)
            made[original] = [by_rule(edit) for edit in surface.tidying_edits() if not edit.text]
            if is_japanese_prose(original.symbols.source):  # Any other line may be Chinese.
                originals[Sentence(surface.tidied())] = original
        for number in range(PASSES):
            chosen = self.choose(self._judged(list(originals)), HARM_WEIGHTS[number > 0])
            earlier, originals = originals, {}
            for current, candidates in chosen.items():
                original = earlier[current]
                made[original] = followed_by(original.text, made[original], candidates)
                mended = revised(current.symbols, [each.edit for each in candidates])
                originals[Sentence(mended)] = original
        return [made[sentence] for sentence in sentences]

    def pipeline(self) -> Pipeline:
        return Pipeline(
            self._repair,
            # The forests have weighed help against harm already, so all that is left is a warning.
            Thresholds(low=0.6, normal=0.0, high=0.0),
            grouping_distance=-1,
            evidence=ScanEvidence(self._model, self._channel),
            to_symbols=lambda source: Surface(source).symbols,
            reads_kanji_lines=True,
        )
