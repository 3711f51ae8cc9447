"""Drop the candidates that two cheap measures already rule out, before the rest are worked out."""

from collections.abc import Sequence

import numpy as np

from seigo.methods.typing.features import (
    Columns,
    ngram_features,
    places_of,
    quick_features,
    tagger_chances,
)
from seigo.methods.typing.score import select
from seigo.models.model import Model
from seigo.pipeline.stages import Candidate, Origin

TAGGER_WEIGHT = 2.0
TAGGER_FLOOR = -7.0  # log probability
_GUESSED = {Origin.CONTEXT, Origin.HOMOPHONE, Origin.CONTEXT | Origin.HOMOPHONE}


def _is_vouched_for(candidate: Candidate) -> bool:
    sentence, edit = candidate.sentence, candidate.edit
    is_guess = candidate.origin in _GUESSED
    return not is_guess or edit in sentence.conversions or edit in sentence.conversion_gains


def sifted_features(
    model: Model, candidates: Sequence[Candidate], bar: float
) -> tuple[list[Candidate], Columns]:
    """Return the candidates that remain, and their quick features."""
    by_ngrams = ngram_features(model, candidates)
    doubts = np.maximum(tagger_chances(candidates, places_of(candidates)), TAGGER_FLOOR)
    passes = (by_ngrams["ngram_gain"] + TAGGER_WEIGHT * doubts > bar).tolist()
    numbers = [n for n, each in enumerate(candidates) if passes[n] or _is_vouched_for(each)]
    kept = [candidates[n] for n in numbers]
    return kept, quick_features(model, kept, select(by_ngrams, numbers)) if kept else {}
