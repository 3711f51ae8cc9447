"""Count, prune, smooth and quantise an n-gram model.

Smoothing is interpolated Kneser-Ney. The counts of pruned n-grams pass to the next lower order
(Siivola's revised Kneser pruning), which keeps the lower orders sound under heavy pruning.
"""

import itertools
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from seigo.models.alphabet import BOUNDARY
from seigo.models.ngram.backoff import BACK_OFF_STEP, PROBABILITY_STEP
from seigo_train.bundle_writer import BundleWriter
from seigo_train.counting.hashtable import build_table

_DISCOUNTS = np.array([0.0, 0.75, 1.15, 1.45])  # for a count of 0, 1, 2, and 3 or more


@dataclass
class _Level:
    """The distinct n-grams of one length."""

    keys: NDArray[np.uint64]
    counts: NDArray[np.float64]
    prefix: NDArray[np.intp]  # where each one's first n-1 symbols stand, one level down
    suffix: NDArray[np.intp]
    kept: NDArray[np.bool_] = field(init=False)


def _count(ids: NDArray[np.integer], order: int, bits: int) -> list[_Level]:
    keys = ids.astype(np.uint64)
    whole = np.ones(len(ids), dtype=bool)  # no sentence boundary lies inside the n-gram
    levels: list[_Level] = []
    for length in range(1, order + 1):
        if length > 1:
            keys = keys[:-1] << np.uint64(bits) | ids[length - 1 :].astype(np.uint64)
            whole = whole[:-1] & (ids[length - 2 : -1] != BOUNDARY) if length > 2 else whole[:-1]
        distinct, counts = np.unique(keys[whole], return_counts=True)
        prefix = suffix = np.zeros(len(distinct), dtype=np.intp)
        if levels:
            prefix = np.searchsorted(levels[-1].keys, distinct >> np.uint64(bits))
            tails = distinct & np.uint64((1 << bits * (length - 1)) - 1)
            suffix = np.searchsorted(levels[-1].keys, tails)
        levels.append(_Level(distinct, counts.astype(np.float64), prefix, suffix))
    return levels


def _prune(levels: list[_Level], budget: int) -> None:
    """Keep the n-grams that tell most beyond their suffixes, and all that those rest on."""
    worths = []
    lower = levels[0].counts / levels[0].counts.sum()
    for below, level in itertools.pairwise(levels):
        chances = level.counts / below.counts[level.prefix]
        seen = level.counts - 0.9
        ratio = np.log(seen / level.counts * chances / lower[level.suffix])
        worths.append((seen * np.abs(ratio)).astype(np.float32))
        lower = chances
    # An n-gram is worth as much as the best one that needs it.
    for level, worth, below_worth in zip(levels[:1:-1], worths[::-1], worths[-2::-1], strict=False):
        np.maximum.at(below_worth, level.prefix, worth)
        np.maximum.at(below_worth, level.suffix, worth)
    every = np.concatenate(worths)
    bar = np.partition(every, -budget)[-budget] if len(every) > budget else -1.0
    levels[0].kept = np.ones(len(levels[0].keys), dtype=bool)
    for level, worth in zip(levels[1:], worths, strict=True):
        level.kept = worth > bar


def _pass_counts_down(levels: list[_Level]) -> None:
    for level, below in zip(levels[::-1], levels[-2::-1], strict=False):
        passed = np.bincount(level.suffix, np.where(level.kept, 1, level.counts), len(below.keys))
        # What begins a sentence has nothing before it, and keeps its own count.
        below.counts = np.where(passed > 0, passed, below.counts)


def write_ngrams(
    writer: BundleWriter, name: str, ids: NDArray[np.integer], order: int, bits: int, budget: int
) -> None:
    """Write a model of at most about `budget` n-grams.

    `ids` is the corpus, with BOUNDARY before and after each sentence.
    """
    levels = _count(ids, order, bits)
    _prune(levels, budget)
    _pass_counts_down(levels)
    chances = [levels[0].counts / levels[0].counts.sum()]
    back_offs = []
    for below, level in itertools.pairwise(levels):
        own = (level.counts - _DISCOUNTS[np.minimum(level.counts, 3).astype(int)]) * level.kept
        totals = np.bincount(level.prefix, level.counts, len(below.keys))
        back_off = 1 - np.bincount(level.prefix, own, len(below.keys)) / np.maximum(totals, 1)
        chances.append(
            own / totals[level.prefix] + back_off[level.prefix] * chances[-1][level.suffix]
        )
        back_offs.append(back_off)
    back_offs.append(np.ones(len(levels[-1].keys)))

    def quantise(parts: list[NDArray[np.float64]], step: float) -> NDArray[np.uint32]:
        kept = np.concatenate([part[lv.kept] for part, lv in zip(parts, levels, strict=True)])
        return np.rint(np.log(kept) / step).clip(0, 255).astype(np.uint32)

    values = quantise(chances, PROBABILITY_STEP) << 8 | quantise(back_offs, BACK_OFF_STEP)
    keys = np.concatenate([level.keys[level.kept] for level in levels])
    writer.array(name, build_table(keys, values))
    writer.json(name, {"order": order, "bits": bits})
