"""Shortlist candidates by their quick odds, and gather every feature of those that remain."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from seigo.methods.typing.features import ABSENT, Columns
from seigo.methods.typing.filters import is_accepted
from seigo.methods.typing.reread import reread
from seigo.methods.typing.verify import costly_features
from seigo.models.model import Model
from seigo.pipeline.candidates import Candidate
from seigo.pipeline.edited_words import EditedWords
from seigo.pipeline.ranking import are_near
from seigo.pipeline.sentence import Sentence

RIVAL_MARGIN = 1.0  # in quick log odds: a rival may fall this far short of the bar
MOST_RIVALS = 5
MOST_PER_SENTENCE = 30
_COMPARED = ("quick_odds", "reread_gain", "reread_relief", "ngram_gain", "word_gain", "head_gain")


class Shortlist(NamedTuple):
    numbers: list[int]  # of the candidates
    groups: list[int]  # rivals share a group
    changes: list[EditedWords]


def select(features: Columns, numbers: Any) -> Columns:
    return {name: values[numbers] for name, values in features.items()}


def shortlist(
    model: Model,
    candidates: Sequence[Candidate],
    log_odds: NDArray[np.float64],
    bar: float,
    distance: int = 2,
    restrained: bool = True,
) -> Shortlist:
    """The best few rivals at each promising place. Where the best of them only respells what is
    right already, that is what made the place look odd, and the whole place is dropped."""
    chosen = Shortlist([], [], [])
    leaders: dict[Sentence, list[int]] = defaultdict(list)
    room: dict[Any, int] = defaultdict(int)
    hopeful = np.flatnonzero(log_odds > bar - RIVAL_MARGIN)
    for number in hopeful[np.argsort(-log_odds[hopeful], kind="stable")].tolist():
        each = candidates[number]
        rivals = (
            n for n in leaders[each.sentence] if are_near(candidates[n].edit, each.edit, distance)
        )
        leader = next(rivals, number)
        if log_odds[leader] < bar:
            continue
        if room[leader] >= MOST_RIVALS or room[each.sentence] >= MOST_PER_SENTENCE:
            continue
        if leader == number:
            leaders[each.sentence].append(number)
        change = EditedWords(each.sentence.text, each.edit)
        if restrained and is_accepted(each, change, model.lexicon):
            if leader == number:
                room[leader] += MOST_RIVALS
                each.sentence.excused.append(each.edit)
            continue
        room[leader] += 1
        room[each.sentence] += 1
        chosen.numbers.append(number)
        chosen.groups.append(leader)
        chosen.changes.append(change)
    return chosen


def _lead(values: NDArray[Any], groups: list[int]) -> NDArray[np.float32]:
    """How far each value is ahead of the best other one in its group."""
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
    """Every feature of the shortlisted candidates."""
    features = select(quick | {"quick_odds": log_odds}, chosen.numbers)
    kept = [candidates[number] for number in chosen.numbers]
    features |= costly_features(model, kept, chosen.changes)
    features |= reread(model, kept, chosen.changes, reach)
    for name in _COMPARED:
        if name in features:
            features[f"{name}_lead"] = _lead(features[name], chosen.groups)
    return features
