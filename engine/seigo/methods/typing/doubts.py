"""Places that are surely wrong, though no fix for them is good."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seigo.methods.typing.filters import is_beyond_judgement
from seigo.models.language_model import Label
from seigo.pipeline.candidates import Candidate, ScoredCandidate, chance_of
from seigo.pipeline.ranking import are_near
from seigo.pipeline.sentence import Sentence
from seigo.text.edits import Edit
from seigo.text.scripts import is_japanese

UNKNOWN = "〓"  # stands for the fix that is not known
WORTH_NOTING = 1.0  # the tagger's log odds
SURELY = 0.4  # log odds, once calibrated
GOOD_FIX = 0.2  # its chance


class Detection(NamedTuple):
    edit: Edit  # of whole words
    strength: float  # the tagger's log odds


def doubts_of(sentence: Sentence) -> NDArray[np.float16]:
    """The tagger's log odds of a fault at each place."""
    kept = np.minimum(sentence.reading.labels[:, Label.KEEP], -1e-6)
    return (np.log(-np.expm1(kept)) - kept).astype(np.float16)


def strongest_doubt(sentence: Sentence, doubts: NDArray[np.float16]) -> Detection | None:
    """One in a sentence at the most: where there are several, the text is of a strange kind."""
    place = int(doubts.argmax())
    if doubts[place] < WORTH_NOTING or place == len(sentence.text):
        return None
    run = np.flatnonzero(doubts > max(doubts[place] - 2, 0))
    if run[-1] - run[0] > 4:
        return None
    first, last = (sentence.word_at(int(each)) for each in (run[0], run[-1]))
    edit = Edit(sentence.starts[first], sentence.starts[last + 1], UNKNOWN)
    candidate = Candidate(sentence, edit)
    is_excused = any(are_near(edit, each) for each in sentence.excused)
    if is_excused or not is_japanese(candidate.removed) or is_beyond_judgement(candidate):
        return None
    return Detection(edit, float(doubts[place]))


def has_good_fix(doubt: Detection, candidates: Sequence[ScoredCandidate]) -> bool:
    return any(
        are_near(each.edit, doubt.edit) and chance_of(each) > GOOD_FIX for each in candidates
    )
