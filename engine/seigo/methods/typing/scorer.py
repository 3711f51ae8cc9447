"""Turn candidates into features, and those into odds. Training and checking both use this."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seigo.methods.typing.features import (
    Columns,
    ngram_features,
    quick_features,
    spans_of,
    tagger_chances,
)
from seigo.methods.typing.gates import Gates
from seigo.methods.typing.shortlist import all_features, select, shortlist
from seigo.models.model import Model
from seigo.pipeline.candidates import Candidate, Origin

TAGGER_WEIGHT = 2.0  # The tagger's log probability counts so many times beside the n-grams' gain.
TAGGER_FLOOR = -7.0  # That log probability is raised to at least this.
GLARING_BONUS = 1.5  # The quick forest knows too little to turn down a glaring typo.


class Featured(NamedTuple):
    """Candidates, and a column for each of their features."""

    candidates: list[Candidate]
    features: Columns


class Scorer:
    """Scores in two steps: a quick forest shortlists, and a thorough one decides.

    Calling it uses the model's forests. Training calls the two steps, and fits a forest after each.
    """

    def __init__(
        self, model: Model, gates: Gates, endorse: Callable[[Sequence[Candidate]], None]
    ) -> None:
        """`endorse` marks the candidates that make an ungrammatical sentence parse."""
        self._model, self._gates, self._endorse = model, gates, endorse

    def quick(self, candidates: Sequence[Candidate]) -> Featured:
        """Drop the candidates that two cheap measures rule out, and describe the others."""
        by_ngrams = ngram_features(self._model, candidates)
        by_tagger = np.maximum(tagger_chances(candidates, spans_of(candidates)), TAGGER_FLOOR)
        passes = (by_ngrams["ngram_gain"] + TAGGER_WEIGHT * by_tagger > self._gates.sift).tolist()
        # Only what the context alone suggested is sifted.
        numbers = [n for n, c in enumerate(candidates) if passes[n] or c.origin != Origin.CONTEXT]
        if not (kept := [candidates[number] for number in numbers]):
            return Featured([], {})
        return Featured(kept, quick_features(self._model, kept, select(by_ngrams, numbers)))

    def thorough(self, found: Featured, quick_odds: NDArray[np.float64]) -> Featured:
        """Shortlist the candidates by their quick odds, and give those every feature."""
        model, gates, (candidates, quick) = self._model, self._gates, found
        hopes = quick_odds + GLARING_BONUS * (quick["tagger_this_kind"] > np.log(gates.glaring))
        chosen = shortlist(model, candidates, hopes, gates.shortlist)
        if not (kept := [candidates[number] for number in chosen.numbers]):
            return Featured([], {})
        self._endorse(kept)
        features = all_features(model, candidates, quick, quick_odds, chosen, gates.reread)
        return Featured(kept, features)

    def __call__(self, candidates: Sequence[Candidate]) -> list[Candidate]:
        """Return the shortlisted candidates, each with its calibrated `log_odds`."""
        found = self.quick(candidates)
        if found.candidates:
            found = self.thorough(found, self._model.forest("shortlist").log_odds(found.features))
        if found.candidates:
            log_odds = self._model.forest("ranker").log_odds(found.features).tolist()
            for each, value in zip(found.candidates, log_odds, strict=True):
                each.log_odds = value
        return found.candidates
