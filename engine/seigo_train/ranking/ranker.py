"""Train the forests that turn features into a calibrated confidence."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seigo.grammar.notation import read_grammar
from seigo.methods.typing.gates import Gates
from seigo.methods.typing.method import TypingErrors
from seigo.methods.typing.scorer import Featured
from seigo.methods.typing.shortlist import select
from seigo.models.forest import BEND, calibrated
from seigo.models.model import Model
from seigo.models.usage import Usage
from seigo.pipeline.candidates import by_sentence
from seigo.pipeline.ranking import confidence_of, rank
from seigo.pipeline.sentence import Sentence
from seigo.text.symbols import fold, to_symbols
from seigo_train.bundle_writer import BundleWriter
from seigo_train.counting.typos import typed_and_meant
from seigo_train.progress import track
from seigo_train.ranking.detector import fit_detector
from seigo_train.ranking.evidence_fit import (
    weigh_context,
    weigh_near_misses,
)
from seigo_train.ranking.examples import Example
from seigo_train.ranking.forest_fit import Fitted, Shape, fit_forest, fit_logistic, write_forest
from seigo_train.ranking.rows import Rows, forget_states, join

WEIGHTS = {"real": 4.0, "found": 6.0, "corrected": 2.5, "injected": 1.4, "clean": 1.0}
# Each sensitivity warns so often per 10,000 characters of held-out text, besides its known typos.
ALARM_RATES = {"low": 1.6, "normal": 3.0, "high": 9.0}
SURE = 0.94  # A sure fix needs this confidence. benchmarks/sure.py measures how many are right.
SHORTLIST = Shape(trees=70, depth=5, learning_rate=0.18)
RANKER = Shape(trees=500, depth=8, learning_rate=0.09, is_free=True)
_DRAFT_TYPOS = ["real", "injected"]
_AT_ONCE = 300


def _forget_own_pairs(rows: Rows) -> None:
    """Take a writer's own typos out of the counts of real pairs, as a user's are not in them."""
    real = [each for each in rows.examples.values() if each.kind == "real"]
    own = Counter((e.group, *typed_and_meant(e.wrong, e.right)) for e in real)
    counts = [
        own[example.group, each.removed, each.edit.text] * (example.kind in ("real", "corrected"))
        for each in rows.candidates
        for example in [rows.examples[each.sentence]]
    ]
    rows.features["seen_in_pairs"] = np.maximum(rows.features["seen_in_pairs"] - counts, 0)


def propose_all(method: TypingErrors, examples: Sequence[Example]) -> Rows:
    """Return the candidates for the examples, with their quick features."""
    by_length = sorted(examples, key=lambda example: len(example.wrong))
    rows = Rows({Sentence(to_symbols(each.wrong)): each for each in by_length}, [], {})
    sentences, parts = list(rows.examples), []
    for first in track(range(0, len(sentences), _AT_ONCE), "Proposing fixes"):
        some = sentences[first : first + _AT_ONCE]
        if candidates := method.propose(method.detect(some)):
            candidates, features = method.scorer.quick(candidates)
            rows.candidates += candidates
            parts += [features] if candidates else []
        forget_states(some)
    rows.features = join(parts)
    _forget_own_pairs(rows)
    return rows


def fit_shortlist(rows: Rows) -> Fitted:
    return fit_forest(
        rows.features, rows.labels(), rows.weights(WEIGHTS), rows.folds() % 2, SHORTLIST
    )


def verify_all(method: TypingErrors, rows: Rows, log_odds: NDArray[np.float64]) -> Rows:
    """Shortlist the rows by their quick odds, and give those that remain every feature."""
    numbers: dict[Sentence, list[int]] = {}
    for number, each in enumerate(rows.candidates):
        numbers.setdefault(each.sentence, []).append(number)
    groups, kept, parts = list(numbers.values()), [], []
    for first in track(range(0, len(groups), _AT_ONCE), "Scoring fixes"):
        some = [number for group in groups[first : first + _AT_ONCE] for number in group]
        found = Featured([rows.candidates[number] for number in some], select(rows.features, some))
        candidates, features = method.scorer.thorough(found, log_odds[some])
        kept += candidates
        parts += [features] if candidates else []
    return Rows(rows.examples, kept, join(parts))


def _straight_line(
    log_odds: NDArray[np.float64], labels: NDArray[np.bool_], weights: NDArray[np.float64]
) -> dict[str, float]:
    inputs = np.stack((log_odds, np.ones_like(log_odds)), axis=1)
    scale, shift = fit_logistic(inputs, labels, weights)
    return {"scale": scale, "shift": shift}


def calibrate(
    rows: Rows, log_odds: NDArray[np.float64], trust: NDArray[np.float64]
) -> dict[str, float]:
    """Fit the line that makes the odds true for a draft.

    A straight one would understate the surest fixes, so its top gets a slope of its own.
    """
    labels, weights = rows.labels(), trust * rows.draft_weights(_DRAFT_TYPOS)
    line = _straight_line(log_odds, labels, weights)
    straight = calibrated(log_odds, line)
    above = np.maximum(straight - BEND, 0)[:, None]
    [steeper] = fit_logistic(above, labels, weights, straight, [1])
    return line | {"steeper": steeper}


def trust_in_labels(rows: Rows) -> NDArray[np.float64]:
    quick = rows.features["quick_odds"].astype(np.float64)
    line = _straight_line(quick, rows.labels(), rows.draft_weights(_DRAFT_TYPOS))
    return rows.trust(calibrated(quick, line))


def confidences_at(rows: Rows, rates: Iterable[float], kinds: Collection[str]) -> list[float]:
    """Find the confidences at which these kinds of example give each rate of warnings.

    The rates are per 10,000 characters.
    """
    examples = {each: example for each, example in rows.examples.items() if example.kind in kinds}
    candidates = by_sentence(list(examples), (c for c in rows.candidates if c.sentence in examples))
    findings = [
        (confidence_of(group), example.stands_for)
        for example, own in zip(examples.values(), candidates, strict=True)
        for group in rank(own)
    ]
    findings.sort(reverse=True)
    reached = np.cumsum([count for _, count in findings]) * 10_000 / rows.published_characters()
    numbers = np.searchsorted(reached, list(rates), side="right").tolist()
    return [findings[n][0] if n < len(findings) else 0.1 for n in numbers]


def thresholds(rows: Rows) -> dict[str, float]:
    bars = confidences_at(rows, ALARM_RATES.values(), ["clean"])
    by_name = zip(ALARM_RATES, bars, strict=True)
    return {name: round(bar, 3) for name, bar in by_name} | {"sure": SURE}


def cross_validate(rows: Rows) -> tuple[Fitted, dict[str, float]]:
    """Give each candidate its calibrated odds from a forest that did not see it.

    Return the forest of all the rows, with the line that calibrates it.
    """
    trust = trust_in_labels(rows)
    fitted = fit_forest(
        rows.features, rows.labels(), trust * rows.weights(WEIGHTS), rows.folds(), RANKER
    )
    line = calibrate(rows, fitted.unseen_log_odds, trust)
    log_odds = calibrated(fitted.unseen_log_odds, line).tolist()
    for each, value in zip(rows.candidates, log_odds, strict=True):
        each.log_odds = value
    return fitted, line


def fit_ranker(
    writer: BundleWriter, model: Model, gates: Gates, rows: Rows, documents: Sequence[Usage]
) -> None:
    fitted, line = cross_validate(rows)
    about: dict[str, Any] = dict(line)
    marks = fit_detector(writer, model, rows, WEIGHTS)
    about["context"] = weigh_context(model, rows, marks, documents)
    about["terms"] = weigh_near_misses(model, rows, documents)
    write_forest(
        writer,
        "ranker",
        fitted.booster,
        **about,
        gates=gates._asdict(),
        thresholds=thresholds(rows),
    )


def train_rankers(
    writer: BundleWriter,
    model: Model,
    examples: Sequence[Example],
    documents: Sequence[Sequence[str]],
) -> Rows:
    """Train and write the forests. An example's group is the number of its document, if any."""
    method = TypingErrors(model, read_grammar(), Gates())
    rows = propose_all(method, examples)
    fitted = fit_shortlist(rows)
    write_forest(writer, "shortlist", fitted.booster)
    rows = verify_all(method, rows, fitted.unseen_log_odds)
    fit_ranker(writer, model, method.gates, rows, [Usage.of(map(fold, each)) for each in documents])
    return rows
