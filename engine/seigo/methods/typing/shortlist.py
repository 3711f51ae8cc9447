"""Shortlist candidates by their quick odds, and gather every feature of those that remain."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from seigo.methods.typing.features import ABSENT, Columns
from seigo.methods.typing.filters import is_accepted
from seigo.methods.typing.negation import drops_the_negation
from seigo.methods.typing.reread import reread
from seigo.methods.typing.verify import costly_features
from seigo.models.model import Model
from seigo.pipeline.candidates import Candidate, Origin
from seigo.pipeline.edited_words import EditedWords
from seigo.pipeline.ranking import GROUPING_DISTANCE, are_near
from seigo.pipeline.sentence import Sentence

GROUP_MARGIN = 1.0  # All but a group's best may fall this far short of the bar, in quick log odds.
MOST_PER_GROUP = 5
MOST_PER_SENTENCE = 30
_COMPARED = ("quick_odds", "reread_gain", "reread_relief", "ngram_gain", "word_gain", "head_gain")


class Shortlist(NamedTuple):
    """The numbers of the chosen candidates, with the number of the best in each one's group."""

    numbers: list[int]
    groups: list[int]
    edited_words: list[EditedWords]


def select(features: Columns, numbers: Any) -> Columns:
    return {name: values[numbers] for name, values in features.items()}


def shortlist(
    model: Model,
    candidates: Sequence[Candidate],
    log_odds: NDArray[np.float64],
    bar: float,
    distance: int = GROUPING_DISTANCE,
    filtered: bool = True,
) -> Shortlist:
    """Group the candidates that are near each other, and keep the best few of each good group.

    If `filtered`, those that only respell what is right already are dropped. Where the best of a
    group is one of them, that is what made the span look odd, and the whole group is dropped.
    Those that would take away a negation are dropped too.
    """
    chosen = Shortlist([], [], [])
    leaders: dict[Sentence, list[int]] = defaultdict(list)
    room: dict[Any, int] = defaultdict(int)
    hopeful = np.flatnonzero(log_odds > bar - GROUP_MARGIN)
    for number in hopeful[np.argsort(-log_odds[hopeful], kind="stable")].tolist():
        each = candidates[number]
        near = (
            n for n in leaders[each.sentence] if are_near(candidates[n].edit, each.edit, distance)
        )
        leader = next(near, number)
        if log_odds[leader] < bar:
            continue
        if room[leader] >= MOST_PER_GROUP or room[each.sentence] >= MOST_PER_SENTENCE:
            continue
        edited = EditedWords(each.sentence.text, each.edit)
        if filtered and Origin.REPEAT not in each.origin and drops_the_negation(edited):
            continue
        if leader == number:
            leaders[each.sentence].append(number)
        if filtered and is_accepted(each, edited, model.lexicon):
            if leader == number:
                room[leader] += MOST_PER_GROUP
                each.sentence.excused.append(each.edit)
            continue
        room[leader] += 1
        room[each.sentence] += 1
        chosen.numbers.append(number)
        chosen.groups.append(leader)
        chosen.edited_words.append(edited)
    return chosen


def _lead(values: NDArray[Any], groups: list[int]) -> NDArray[np.float32]:
    """Return how far each value is ahead of the best other one in its group."""
    members: dict[int, list[int]] = defaultdict(list)
    for number, group in enumerate(groups):
        members[group].append(number)
    plain = values.tolist()
    leads = [
        value - max((plain[n] for n in members[group] if n != number), default=value + ABSENT)
        for number, (value, group) in enumerate(zip(plain, groups, strict=True))
    ]
    return np.array(leads, dtype=np.float32)


def all_features(
    model: Model,
    candidates: Sequence[Candidate],
    quick: Columns,
    log_odds: NDArray[np.float64],
    chosen: Shortlist,
    reach: int,
) -> Columns:
    """Return every feature of the shortlisted candidates."""
    features = select(quick | {"quick_odds": log_odds}, chosen.numbers)
    kept = [candidates[number] for number in chosen.numbers]
    features |= costly_features(model, kept, chosen.edited_words)
    features |= reread(model, kept, chosen.edited_words, reach)
    for name in _COMPARED:
        features[f"{name}_lead"] = _lead(features[name], chosen.groups)
    return features
