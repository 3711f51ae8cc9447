"""The OCR profile: several errors in a sentence, mended over a few passes.

In each pass the lattice decoder reads the whole sentence with every plausible edit. Its choices
and their rivals go to two forests, one for the chance that an edit helps and one for the chance
that it harms.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seigo.methods.ocr.decode import Decoder
from seigo.methods.ocr.misreadings import Misreadings, suspects
from seigo.methods.typing import score
from seigo.methods.typing.context import clue_of
from seigo.methods.typing.detect import read
from seigo.methods.typing.features import Columns, places_of, quick_features
from seigo.models.forest import probability
from seigo.models.model import Model
from seigo.models.overlay import Overlay
from seigo.pipeline.stages import (
    Candidate,
    Origin,
    Pipeline,
    Sentence,
    Site,
    Thresholds,
    are_rivals,
)
from seigo.text.alignment import run_edits
from seigo.text.edits import Edit, apply_edits
from seigo.text.scripts import JAPANESE
from seigo.text.symbols import SPACE, Symbols, to_symbols

PASSES = 6
WORTH_A_LOOK = -4.2
IN_LATTICE = -6.0  # quick log odds
DECODER_WEIGHT = 1.3  # of the channel; the combined model counts a word's tag twice
# An edit is made when its chance of helping is this many times that of harming. Once a sentence
# has proved damaged, it takes less.
HARM_WEIGHTS = (1.0, 0.3)  # in the first pass, and in the later ones
LEAST_CHANCE = 0.04
APART = 4  # edits made in one pass
STRAY_SPACE_ODDS = 4.0
_WIDE = f"[{JAPANESE}、。「」『』（）・！？]"
_STRAY_SPACE = re.compile(f"(?<={_WIDE}) +(?={_WIDE})")


def to_symbols_with_spaces(source: str) -> Symbols:
    """As `to_symbols`, but a space beside Japanese punctuation is kept too, so that it can go."""
    plain = to_symbols(source)
    cells = {
        start: (end, symbol)
        for start, end, symbol in zip(plain.starts, plain.ends, plain.text, strict=True)
    }
    cells |= {space.start(): (space.end(), SPACE) for space in _STRAY_SPACE.finditer(source)}
    starts = sorted(cells)
    return Symbols(
        "".join(cells[s][1] for s in starts), source, starts, [cells[s][0] for s in starts]
    )


def edited(sentence: Sentence, edits: Sequence[Edit]) -> Sentence:
    """The sentence after edits of its symbols."""
    symbols = sentence.symbols
    placed = [Edit(*symbols.source_span(edit.start, edit.end), edit.text) for edit in edits]
    return Sentence(to_symbols(apply_edits(symbols.source, placed)))


class Shortlisted(NamedTuple):
    candidates: list[Candidate]
    features: Columns


class Ocr:
    def __init__(self, model: Model, overlay: Overlay | None) -> None:
        self._model = model
        self._misreadings = Misreadings(model)
        self._decoder = Decoder(model, overlay, "combined")
        self._overlay = overlay

    def candidates(self, sentences: Sequence[Sentence]) -> Shortlisted:
        """Every suggestion of one pass, with its quick features."""
        read(self._model, sentences)
        sites = suspects(sentences)
        if not (candidates := self._misreadings.propose(sites) if sites else []):
            return Shortlisted([], {})
        features = quick_features(self._model, candidates) | self._misreadings.features(candidates)
        # How damaged the rest of the sentence looks tells how much to trust this place.
        places = places_of(candidates)
        features["sentence_damage"] = places.whole().mean(places.character < -8)
        return Shortlisted(candidates, features)

    def shortlist(self, found: Shortlisted, log_odds: NDArray[np.float64]) -> Shortlisted:
        options: dict[Sentence, list[tuple[Candidate, float]]] = defaultdict(list)
        for number in np.flatnonzero(log_odds > IN_LATTICE).tolist():
            each = found.candidates[number]
            options[each.sentence].append(
                (each, DECODER_WEIGHT * float(found.features["channel"][number]))
            )
        hopeful = {
            found.candidates[n].sentence for n in np.flatnonzero(log_odds > WORTH_A_LOOK).tolist()
        }
        decoded = {
            c for s, some in options.items() if s in hopeful for c in self._decoder.best(s, some)
        }
        on_path = np.array([each in decoded for each in found.candidates])
        boosted = log_odds + 2.0 * on_path
        chosen = score.shortlist(self._model, found.candidates, boosted, WORTH_A_LOOK, 0, False)
        if not chosen.numbers:
            return Shortlisted([], {})
        quick = found.features | {"decoder_gain": on_path}
        features = score.all_features(self._model, found.candidates, quick, log_odds, chosen)
        return Shortlisted([found.candidates[number] for number in chosen.numbers], features)

    def _is_own_term(self, candidate: Candidate) -> bool:
        if not self._overlay:
            return False
        clue = clue_of(self._model.lexicon, candidate.sentence.text, candidate.edit)
        return clue.is_rare and clue.terms[0] in self._overlay.usage.terms

    def _choose(
        self,
        candidates: Sequence[Candidate],
        helps: NDArray[np.float64],
        harms: NDArray[np.float64],
        harm_weight: float,
    ) -> dict[Sentence, list[Candidate]]:
        """The edits to make in this pass, given the log odds that each helps and harms."""
        gains = probability(helps) - harm_weight * probability(harms)
        chosen: dict[Sentence, list[Candidate]] = defaultdict(list)
        for number in np.argsort(-gains, kind="stable").tolist():
            each = candidates[number]
            if (
                gains[number] > 0
                and probability(helps[number]) > LEAST_CHANCE
                and not self._is_own_term(each)
            ) and not any(
                are_rivals(each.edit, other.edit, APART) for other in chosen[each.sentence]
            ):
                each.log_odds = float(helps[number])
                chosen[each.sentence].append(each)
        return chosen

    def _pass(
        self, sentences: Sequence[Sentence], harm_weight: float
    ) -> dict[Sentence, list[Candidate]]:
        found = self.candidates(sentences)
        if found.candidates:
            found = self.shortlist(
                found, self._model.forest("ocr-shortlist").log_odds(found.features)
            )
        if not found.candidates:
            return {}
        helps, harms = (
            self._model.forest(name).log_odds(found.features) for name in ("ocr-helps", "ocr-harms")
        )
        return self._choose(found.candidates, helps, harms, harm_weight)

    def _repair(self, sites: Sequence[Site]) -> list[Candidate]:
        originals = [site.sentence for site in sites]
        current = {
            each: Sentence(to_symbols(_STRAY_SPACE.sub("", each.symbols.source)))
            for each in originals
        }
        odds: dict[Sentence, list[Candidate]] = defaultdict(list)
        active = originals
        for number in range(PASSES):
            chosen = self._pass([current[each] for each in active], HARM_WEIGHTS[number > 0])
            active = [each for each in active if chosen.get(current[each])]
            for each in active:
                odds[each] += chosen[current[each]]
                current[each] = edited(current[each], [made.edit for made in chosen[current[each]]])
        return [c for each in originals for c in _net_edits(each, current[each].text, odds[each])]

    def pipeline(self) -> Pipeline:
        def whole(sentences: Sequence[Sentence]) -> list[Site]:
            return [Site(each, 0, len(each.text)) for each in sentences]

        # The forests have weighed help against harm already, so whatever comes out is a warning.
        thresholds = Thresholds(low=0.6, normal=0.0, high=0.0)
        return Pipeline(
            whole, self._repair, list, thresholds, -1, to_symbols=to_symbols_with_spaces
        )


def _net_edits(original: Sentence, repaired: str, made: list[Candidate]) -> list[Candidate]:
    """What all the passes did to a sentence, each edit with the odds of the one most like it."""
    candidates = []
    for edit in run_edits(original.text, repaired):
        removed = original.text[edit.start : edit.end]
        if not edit.text and not removed.strip(SPACE):
            candidates.append(Candidate(original, edit, Origin.CONTEXT, STRAY_SPACE_ODDS))
        elif made and not set(edit.text) & set("Aa0☆"):
            like = min(
                made,
                key=lambda c: (
                    not set(c.removed + c.edit.text) & set(removed + edit.text),
                    abs(c.edit.start - edit.start),
                ),
            )
            candidates.append(Candidate(original, edit, like.origin, like.log_odds))
    return candidates
