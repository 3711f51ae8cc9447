"""Drop the candidates that two cheap measures already rule out, before the rest are worked out."""

from collections.abc import Sequence

import numpy as np

from seigo.methods.typing.features import places_of, tagger_chances
from seigo.models.model import Model
from seigo.pipeline.stages import Candidate, Origin

TAGGER_WEIGHT = 2.0
TAGGER_FLOOR = -7.0  # log probability
_GUESSED = Origin.CONTEXT | Origin.HOMOPHONE


def _is_vouched_for(candidate: Candidate) -> bool:
    sentence, edit = candidate.sentence, candidate.edit
    is_guess = candidate.origin in _GUESSED
    return not is_guess or edit in sentence.conversions or edit in sentence.conversion_gains


def sift(model: Model, candidates: Sequence[Candidate], bar: float) -> list[Candidate]:
    if not candidates:
        return []
    texts, edits = [c.sentence.text for c in candidates], [c.edit for c in candidates]
    doubts = np.maximum(tagger_chances(candidates, places_of(candidates)), TAGGER_FLOOR)
    passes = model.characters.gains(texts, edits) + TAGGER_WEIGHT * doubts > bar
    return [
        c for c, ok in zip(candidates, passes.tolist(), strict=True) if ok or _is_vouched_for(c)
    ]
