"""Estimate how badly each part of a document was read, from the edits proposed for it.

The forests propose a few edits even in correct text, and many more in a scan, in proportion to its
error rate. The rate is the state of a hidden Markov model over the sentences, as it seldom changes
from one to the next. An edit is made where the rate makes a misreading a likely cause of it.
"""

from collections.abc import Sequence
from math import exp, inf

import numpy as np
from numpy.typing import NDArray

from seigo.models.lexicon.analyser import analyse, word_starts
from seigo.pipeline.candidates import Origin, ScoredCandidate
from seigo.pipeline.evidence import Result
from seigo.text.symbols import SPACE

# These are the shares of misread characters that are told apart, and the prior chance of each.
RATES = np.array([0, 0.001, 0.003, 0.008, 0.02, 0.05, 0.1])
PRIOR = np.array([0.82, 0.03, 0.03, 0.03, 0.03, 0.03, 0.03])
CHANGE = 0.003  # This is the chance that the rate is drawn anew after a sentence.
CANDIDATES_PER_ERROR = 0.55
# These terms add up to the log odds that a misreading, not correct text, caused an edit, at an
# error rate of 1. They were tuned on held-out corpus text, and on Tesseract's readings of it.
BASE, PER_LOG_ODDS, GAP_OR_STRAY, SEVERAL_CHARACTERS, IN_KNOWN_WORDS = 5.8, 1.45, -0.4, 2.0, -1.1
LONG_NAME = 4  # A misreading hardly ever spells a dictionary's name of so many characters.
# An odd spelling that recurs within so many sentences may be a name, and counts once.
REPEAT_REACH = 40
MOST_RISK = 0.5  # This bounds the risk that an edit changes what was read rightly.
CLEAN_WEIGHT = 14  # That risk counts so many times in text that has no misreadings at all.
# Text is a scan if it has at least this rate, with at least this chance.
SCAN_RATE, SCAN_CHANCE = 0.003, 0.7

Belief = NDArray[np.float64]  # A belief holds the chance of each of the rates.


def _misreading_odds(text: str, candidate: ScoredCandidate) -> NDArray[np.float64]:
    """Return, for each rate, the odds that a misreading caused the candidate."""
    start, end, meant = candidate.edit
    printed, words = text[start:end].replace(SPACE, ""), analyse(text)
    touched = [
        word
        for word, first in zip(words, word_starts(words), strict=False)
        if first < end and start < first + len(word.surface)
    ]
    if any(word.is_name and len(word.surface) >= LONG_NAME for word in touched):
        return np.zeros_like(RATES)
    is_known = bool(touched) and all(word.reading and len(word.surface) > 1 for word in touched)
    return RATES * exp(
        BASE
        + PER_LOG_ODDS * max(candidate.log_odds, 0)
        + GAP_OR_STRAY * (not printed or not meant)
        + SEVERAL_CHARACTERS * (max(len(printed), len(meant)) > 1)
        + IN_KNOWN_WORDS * is_known
    )


def _log_likelihoods(results: Sequence[Result]) -> NDArray[np.float64]:
    """Return the log likelihood of each sentence (row) at each rate (column).

    The candidates are taken to be a Poisson process along the text.
    """
    logs = np.zeros((len(results), len(RATES)))
    last_seen: dict[str, int] = {}
    for number, result in enumerate(results):
        logs[number] -= CANDIDATES_PER_ERROR * RATES * len(result.text.replace(SPACE, ""))
        for each in result.candidates:
            if Origin.LAYOUT not in each.origin:
                written = result.text[max(each.edit.start - 1, 0) : each.edit.start + 1]
                if number - last_seen.get(written, -inf) > REPEAT_REACH:
                    logs[number] += np.log1p(_misreading_odds(result.text, each))
                last_seen[written] = number
    return logs


def _normalised(logs: NDArray[np.float64]) -> Belief:
    chances = np.exp(logs - logs.max())
    return np.asarray(chances / chances.sum())


def _expectations(likelihoods: NDArray[np.float64]) -> list[Belief]:
    """Return what the sentences before each one tell of its rate."""
    beliefs = [PRIOR]
    for logs in likelihoods[:-1]:
        beliefs.append((1 - CHANGE) * _normalised(np.log(beliefs[-1]) + logs) + CHANGE * PRIOR)
    return beliefs


def rates_along(results: Sequence[Result]) -> list[Belief]:
    """Return the belief about each sentence, given all, by the forward-backward algorithm."""
    likelihoods = _log_likelihoods(results)
    forward, backward = _expectations(likelihoods), _expectations(likelihoods[::-1])[::-1]
    return [
        _normalised(own + np.log(before * after / PRIOR))
        for own, before, after in zip(likelihoods, forward, backward, strict=False)
    ]


def is_scan(belief: Belief) -> bool:
    return bool(belief[RATES >= SCAN_RATE].sum() >= SCAN_CHANCE)


def is_safe(belief: Belief, text: str, candidate: ScoredCandidate) -> bool:
    """Tell whether an edit is unlikely enough to change what was read rightly."""
    risks = belief / (1 + _misreading_odds(text, candidate))
    return bool(CLEAN_WEIGHT * risks[0] + risks[1:].sum() <= MOST_RISK)
