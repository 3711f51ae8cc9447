"""Train the two forests that turn features into a calibrated confidence."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from seigo.errors import SeigoError
from seigo.grammar.notation import read_grammar
from seigo.methods.typing import context, score
from seigo.methods.typing.features import Columns, quick_features
from seigo.methods.typing.gates import Gates, gates_to_train_behind
from seigo.methods.typing.method import TypingErrors
from seigo.models.bundle import BundleWriter
from seigo.models.model import Model
from seigo.models.usage import Usage
from seigo.pipeline.stages import Candidate, Sentence, by_sentence, confidence_of, rank
from seigo.text.symbols import fold, to_symbols
from seigo.training.examples import Example
from seigo.training.forest_fit import FOLDS, Fitted, Shape, fit_forest, fit_logistic, write_forest
from seigo.training.progress import track

CHARACTERS_PER_TYPO = 500  # confidence is a probability in a draft with typos this far apart
CHARACTERS_PER_HIDDEN_TYPO = 2500  # in published text: about one sentence in 50
WEIGHTS = {"real": 3.0, "corrected": 2.0, "injected": 0.6, "clean": 1.5}
# Warnings per 10,000 characters of held-out text. Many of them are real typos.
ALARM_RATES = {"low": 2.0, "normal": 5.0, "high": 12.0}
SURE = 0.93
# Injected typos never recur, but writers repeat their mistakes, so repetition must count for less.
REPEATED_MISTAKES = 0.5
SHORTLIST = Shape(trees=70, depth=5, learning_rate=0.18)
RANKER = Shape(trees=350, depth=6, learning_rate=0.05)
_AT_ONCE = 300


def join(parts: Sequence[Columns]) -> Columns:
    if not parts:
        raise SeigoError("the models suggest no fixes for a ranker to learn from; train longer")
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}


@dataclass
class Rows:
    """Candidates with their features, and the examples that they came from."""

    examples: dict[Sentence, Example]
    candidates: list[Candidate]
    features: Columns

    def each(self, value: Callable[[Example], object]) -> NDArray[np.generic]:
        return np.array([value(self.examples[each.sentence]) for each in self.candidates])

    def labels(self) -> NDArray[np.bool_]:
        rights = {sentence: fold(example.right) for sentence, example in self.examples.items()}
        return np.array(
            [c.edit.apply(c.sentence.text) == rights[c.sentence] for c in self.candidates]
        )

    def weights(self, by_kind: dict[str, float]) -> NDArray[np.float64]:
        return self.each(lambda example: by_kind[example.kind]).astype(np.float64)

    def folds(self) -> NDArray[np.int64]:
        return self.each(lambda example: example.group % FOLDS).astype(np.int64)


def forget_states(sentences: Sequence[Sentence]) -> None:
    for sentence in sentences:
        sentence.reading = sentence.reading.without_states()


def propose_all(model: Model, method: TypingErrors, examples: Sequence[Example]) -> Rows:
    by_length = sorted(examples, key=lambda example: len(example.wrong))
    rows = Rows({Sentence(to_symbols(each.wrong)): each for each in by_length}, [], {})
    sentences, parts = list(rows.examples), []
    for first in track(range(0, len(sentences), _AT_ONCE), "Proposing fixes"):
        some = sentences[first : first + _AT_ONCE]
        if candidates := method.propose(method.detect(some)):
            rows.candidates += candidates
            parts.append(quick_features(model, candidates))
        forget_states(some)
    rows.features = join(parts)
    # A real pair must not find itself among the real pairs.
    itself = rows.labels() & (rows.each(lambda example: example.kind) == "real")
    rows.features["seen_in_pairs"] = np.maximum(rows.features["seen_in_pairs"] - itself, 0)
    return rows


def fit_shortlist(rows: Rows) -> Fitted:
    return fit_forest(
        rows.features, rows.labels(), rows.weights(WEIGHTS), rows.folds() % 2, SHORTLIST
    )


def verify_all(
    model: Model, method: TypingErrors, rows: Rows, log_odds: NDArray[np.float64]
) -> Rows:
    numbers: dict[Sentence, list[int]] = {}
    for number, each in enumerate(rows.candidates):
        numbers.setdefault(each.sentence, []).append(number)
    groups, kept, parts = list(numbers.values()), [], []
    for first in track(range(0, len(groups), _AT_ONCE), "Scoring fixes"):
        some = [number for group in groups[first : first + _AT_ONCE] for number in group]
        candidates = [rows.candidates[number] for number in some]
        chosen = score.shortlist(model, candidates, log_odds[some], method.gates.shortlist)
        if chosen.numbers:
            method.endorse([candidates[number] for number in chosen.numbers])
            quick = score.select(rows.features, some)
            parts.append(score.all_features(model, candidates, quick, log_odds[some], chosen))
            kept += [candidates[number] for number in chosen.numbers]
    return Rows(rows.examples, kept, join(parts))


def _draft_weights(rows: Rows, typo_kinds: list[str]) -> NDArray[np.float64]:
    """Weights that make the examples a draft, with its typos drawn evenly from these kinds."""
    counts = Counter(example.kind for example in rows.examples.values())
    clean = sum(len(e.wrong) for e in rows.examples.values() if e.kind == "clean")
    present = [kind for kind in typo_kinds if counts[kind]]
    typos = {kind: clean / CHARACTERS_PER_TYPO / len(present) / counts[kind] for kind in present}
    return rows.weights(dict.fromkeys(counts, 0.0) | {"clean": 1.0} | typos)


def calibrate(
    rows: Rows, log_odds: NDArray[np.float64], trust: NDArray[np.float64]
) -> tuple[float, float]:
    """The scale and shift that make the odds true for a draft."""
    inputs = np.stack((log_odds, np.ones_like(log_odds)), axis=1)
    weights = trust * _draft_weights(rows, ["real", "injected"])
    scale, shift = fit_logistic(inputs, rows.labels(), weights)
    return scale, shift


def trust_in_labels(rows: Rows) -> NDArray[np.float64]:
    """Published text has typos of its own, labelled as no typos. The more a place in it looks like
    the known ones, the likelier it is one of those (learning from positive and unlabelled data)."""
    quick = rows.features["quick_odds"].astype(np.float64)
    scale, shift = calibrate(rows, quick, np.ones(len(quick)))
    hidden = np.exp(quick * scale + shift) * CHARACTERS_PER_TYPO / CHARACTERS_PER_HIDDEN_TYPO
    is_clean = rows.each(lambda example: example.wrong == example.right).astype(bool)
    return np.where(is_clean, 1 / (1 + hidden), 1.0)


def weigh_context(model: Model, rows: Rows) -> list[float]:
    """Learn what the rest of a document says of a fix, and add that to the candidates' odds."""
    documents: dict[int, list[int]] = {}
    for number, each in enumerate(rows.candidates):
        if rows.examples[each.sentence].kind in ("clean", "injected"):
            documents.setdefault(rows.examples[each.sentence].group, []).append(number)
    clean: dict[int, list[str]] = {}
    for example in rows.examples.values():
        if example.kind == "clean":
            clean.setdefault(example.group, []).append(example.right)
    inputs = np.zeros((len(rows.candidates), 4))
    for group, numbers in documents.items():
        some = [rows.candidates[number] for number in numbers]
        clues = [
            context.clue_of(model.lexicon, c.sentence.text, c.edit, rows.examples[c.sentence].right)
            for c in some
        ]
        uses = context.uses_elsewhere(clues, Usage.of(clean[group]))
        inputs[numbers] = context.evidence(uses, [each.origin for each in some])
    log_odds = np.array([each.log_odds for each in rows.candidates])
    weights = fit_logistic(inputs, rows.labels(), _draft_weights(rows, ["injected"]), log_odds)
    weights = [weight * (REPEATED_MISTAKES if weight < 0 else 1) for weight in weights]
    for each, change in zip(rows.candidates, (inputs @ weights).tolist(), strict=True):
        each.log_odds += change
    return weights


def thresholds(rows: Rows) -> dict[str, float]:
    """The confidences at which clean text gives the wanted rates of warnings."""
    clean = [sentence for sentence, example in rows.examples.items() if example.kind == "clean"]
    candidates = [each for each in rows.candidates if rows.examples[each.sentence].kind == "clean"]
    faults = [fault for proposals in by_sentence(clean, candidates) for fault in rank(proposals)]
    confidences = [*sorted(map(confidence_of, faults), reverse=True), 0.1]
    size = sum(len(sentence.text) for sentence in clean) / 10_000
    return {
        name: round(confidences[min(int(rate * size), len(faults))], 3)
        for name, rate in ALARM_RATES.items()
    } | {"sure": SURE}


def fit_ranker(writer: BundleWriter, model: Model, gates: Gates, rows: Rows) -> None:
    """Leaves on each candidate its calibrated odds from a forest that did not see it."""
    trust = trust_in_labels(rows)
    fitted = fit_forest(
        rows.features, rows.labels(), trust * rows.weights(WEIGHTS), rows.folds(), RANKER
    )
    scale, shift = calibrate(rows, fitted.unseen_log_odds, trust)
    for each, value in zip(rows.candidates, fitted.unseen_log_odds.tolist(), strict=True):
        each.log_odds = value * scale + shift
    about = {"scale": scale, "shift": shift, "context": weigh_context(model, rows)}
    write_forest(
        writer,
        "ranker",
        fitted.booster,
        **about,
        gates=gates._asdict(),
        thresholds=thresholds(rows),
    )


def train_rankers(writer: BundleWriter, model: Model, examples: Sequence[Example]) -> Rows:
    method = TypingErrors(model, read_grammar(), gates_to_train_behind(model))
    rows = propose_all(model, method, examples)
    fitted = fit_shortlist(rows)
    write_forest(writer, "shortlist", fitted.booster)
    rows = verify_all(model, method, rows, fitted.unseen_log_odds)
    fit_ranker(writer, model, method.gates, rows)
    return rows
