"""What the grammar's tables say of an edit: of the joints at it, and of the particles near it."""

from collections.abc import Sequence
from math import log
from typing import NamedTuple

from seigo.methods.typing.features import ABSENT, Columns, columns
from seigo.models.lexicon.analyser import Word
from seigo.models.lexicon.clauses import clauses
from seigo.models.lexicon.frames import Frames, column
from seigo.models.lexicon.joints import Joints
from seigo.pipeline.edited_words import EditedWords

_LEAST_SHARE = 1e-4


class _Cases(NamedTuple):
    fit: float  # how much likelier the particles are with their predicates than with any
    own: float  # the log share of its predicate's uses that have the particle at the edit
    repeats: int  # of を or が before one predicate
    lacking: float  # how often the next predicate has a を that it lacks here


def _cases(frames: Frames, words: Sequence[Word], first: int, last: int) -> _Cases:
    """`first:last` are the words of the edit."""
    fit, own, repeats, lacking = 0.0, ABSENT, 0, ABSENT
    for clause in clauses(words):
        particles = [words[number].surface for number in clause.particles]
        repeats += sum(max(particles.count(each) - 1, 0) for each in "をが")
        if not clause.predicate:
            continue
        shares = frames.of(clause.predicate, clause.voice).shares
        for number, particle in zip(clause.particles, particles, strict=True):
            place = column(particle, number + 1 == clause.start)
            share = log(shares[place] + _LEAST_SHARE)
            fit += share - log(frames.usual.shares[place] + _LEAST_SHARE)
            own = share if first <= number < last else own
        if lacking == ABSENT and clause.end >= first:
            taken = shares[column("を", True)] + shares[column("を", False)]
            lacking = taken * ("を" not in particles)
    return _Cases(fit, own, repeats, lacking)


def grammar_features(
    joints: Joints, frames: Frames, edited_words: Sequence[EditedWords]
) -> Columns:
    weights = joints.weights([words for c in edited_words for words in (c.all_before, c.all_after)])
    rows = []
    for edited, old_weights, new_weights in zip(
        edited_words, weights[::2], weights[1::2], strict=True
    ):
        before, after = edited.numbers_before, edited.numbers_after
        old_joint = min(old_weights[before.start : before.stop + 1].tolist())
        new_joint = min(new_weights[after.start : after.stop + 1].tolist())
        old = _cases(frames, edited.all_before, before.start, before.stop)
        new = _cases(frames, edited.all_after, after.start, after.stop)
        rows.append(
            {
                "joint_before": old_joint,
                "joint_after": new_joint,
                "joint_gain": new_joint - old_joint,
                "case_gain": new.fit - old.fit,
                "case_share_before": old.own,
                "case_share_after": new.own,
                "case_repeats_gain": old.repeats - new.repeats,
                "object_lacking_before": old.lacking,
                "object_lacking_after": new.lacking,
            }
        )
    return columns(rows)
