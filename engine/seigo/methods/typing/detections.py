"""Find spans that are surely wrong, though no fix for them is good."""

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

UNKNOWN = "〓"  # This stands for the fix that is not known.
WORTH_NOTING = 1.0  # A detection needs these log odds from the tagger.
SURELY = 0.4  # It needs these calibrated log odds to be reported.
GOOD_FIX = 0.2  # A fix with this chance is reported in its place.


class Detection(NamedTuple):
    """A span of whole words, as an edit to `UNKNOWN`, with the tagger's log odds of a typo."""

    edit: Edit
    strength: float


def tagger_odds_of(sentence: Sentence) -> NDArray[np.float16]:
    """Return the tagger's log odds of a typo at each offset."""
    kept = np.minimum(sentence.reading.labels[:, Label.KEEP], -1e-6)
    return (np.log(-np.expm1(kept)) - kept).astype(np.float16)


def strongest_detection(sentence: Sentence, odds: NDArray[np.float16]) -> Detection | None:
    """Return the sentence's one suspicious span.

    A sentence with several gets none, as it is more likely text of a strange kind.
    """
    offset = int(odds.argmax())
    if odds[offset] < WORTH_NOTING or offset == len(sentence.text):
        return None
    run = np.flatnonzero(odds > max(odds[offset] - 2, 0))
    if run[-1] - run[0] > 4:
        return None
    first, last = (sentence.word_at(int(each)) for each in (run[0], run[-1]))
    edit = Edit(sentence.starts[first], sentence.starts[last + 1], UNKNOWN)
    candidate = Candidate(sentence, edit)
    is_excused = any(are_near(edit, each) for each in sentence.excused)
    if is_excused or not is_japanese(candidate.removed) or is_beyond_judgement(candidate):
        return None
    return Detection(edit, float(odds[offset]))


def has_good_fix(detection: Detection, candidates: Sequence[ScoredCandidate]) -> bool:
    return any(
        are_near(each.edit, detection.edit) and chance_of(each) > GOOD_FIX for each in candidates
    )
