"""Learn what a document says of a fix, from typos put into held-out documents."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from random import Random

import numpy as np
from numpy.typing import NDArray

from seigo.methods.typing import context
from seigo.methods.typing.detections import tagger_odds_of
from seigo.methods.typing.near_misses import UNTRAINED, NearMisses, TermIndex, candidate_at
from seigo.models.model import Model
from seigo.models.usage import Usage
from seigo.pipeline.candidates import Candidate, Origin
from seigo.text.scripts import TERM
from seigo_train.ranking.examples import Example
from seigo_train.ranking.forest_fit import fit_logistic
from seigo_train.ranking.rows import Rows

# An injected typo never recurs, but writers repeat their mistakes. So a mistaken word is counted
# as if it stood 0, 1 or 2 more times in these shares, and a repeated string counts for less.
REPEATS = (0.8, 0.14, 0.06)
REPEATED_STRINGS = 0.5
IN_DOCUMENTS = ("clean", "found", "injected")  # These kinds of example come from documents.
FEWEST_CASES = 50  # Weights are not learned from fewer cases.
# What stands elsewhere as typed speaks against a fix, and what stands as fixed speaks for it.
CONTEXT_SIGNS = (*(-1, 1) * 4, 1, 1, 0, 0, 0)
NEAR_MISS_SIGNS = (0, 1, 1, -1, -1, 0, 1, -1, -1, -1, 0)


def _by_document(rows: Rows) -> dict[int, list[int]]:
    """Map each document to the numbers of the candidates that come from it."""
    numbers: dict[int, list[int]] = defaultdict(list)
    for number, each in enumerate(rows.candidates):
        if rows.examples[each.sentence].kind in IN_DOCUMENTS:
            numbers[rows.examples[each.sentence].group].append(number)
    return numbers


def _as_published(example: Example) -> str:
    return example.wrong if example.is_published else example.right


def _repeats(rows: Rows) -> NDArray[np.int64]:
    is_injected = rows.labels() & (rows.each(lambda example: example.kind) == "injected")
    return is_injected * np.random.default_rng(0).choice(len(REPEATS), len(is_injected), p=REPEATS)


def _uses(
    clues: Sequence[context.Clue], document: Usage, repeats: NDArray[np.int64]
) -> NDArray[np.int64]:
    uses = context.uses(clues, document, True)
    uses[:, context.TERMS.start] += repeats * [bool(clue.terms[0]) for clue in clues]
    uses[:, context.WORDS.start] += repeats * [bool(clue.strings[2]) for clue in clues]
    return uses


def _add_to_odds(rows: Rows, shifts: NDArray[np.float64]) -> None:
    for each, shift in zip(rows.candidates, shifts.tolist(), strict=True):
        each.log_odds += shift


def weigh_context(
    model: Model, rows: Rows, marks: Sequence[Candidate], documents: Sequence[Usage]
) -> list[float]:
    """Learn what the rest of a document says of a fix, and add that to the candidates' odds.

    The detector's marks join the candidates. They are weighed too, but teach nothing.
    """
    rows.candidates = [*rows.candidates, *marks]
    repeats = _repeats(rows)
    inputs = np.zeros((len(rows.candidates), len(context.FIELD_WEIGHTS)))
    for group, own in _by_document(rows).items():
        some = [rows.candidates[number] for number in own]
        texts = [_as_published(rows.examples[each.sentence]) for each in some]
        clues = [
            context.clue_of(model.lexicon, each.sentence.text, each.edit, text)
            for each, text in zip(some, texts, strict=True)
        ]
        uses = _uses(clues, documents[group], repeats[own])
        inputs[own] = context.evidence(
            uses, clues, [c.origin for c in some], documents[group].length
        )
    log_odds = np.array([each.log_odds for each in rows.candidates])
    # The last input takes up what sets injected typos apart from real ones, and is then dropped.
    with_bias = np.column_stack((inputs, np.ones(len(inputs))))
    is_fix = np.array([Origin.NO_FIX not in each.origin for each in rows.candidates])
    shares = rows.draft_weights(["injected"]) * is_fix
    weights = np.array(fit_logistic(with_bias, rows.labels(), shares, log_odds, CONTEXT_SIGNS)[:-1])
    weights[[context.STRINGS.start, context.PHRASES.start]] *= REPEATED_STRINGS
    _add_to_odds(rows, inputs @ weights)
    return list(weights.tolist())


def weigh_near_misses(model: Model, rows: Rows, documents: Sequence[Usage]) -> list[float]:
    """Learn the odds of the fixes that documents propose, and add those to the candidates."""
    misses, random = NearMisses(model), Random(0)
    indexes = [TermIndex(usage.terms.items()) for usage in documents]
    proposed, inputs = Rows(rows.examples, [], {}), []
    for sentence, example in rows.examples.items():
        if example.kind not in ("clean", "injected"):
            continue
        change = Counter(TERM.findall(sentence.text))
        change.subtract(TERM.findall(example.right))
        for term in +change:
            change[term] += random.choices(range(len(REPEATS)), REPEATS)[0]

        def uses(
            term: str, change: Counter[str] = change, usage: Usage = documents[example.group]
        ) -> int:
            return usage.term(term) + change[term]

        for term in TERM.finditer(sentence.text):
            miss = misses.find(term[0], [indexes[example.group]], uses)
            if miss and (made := candidate_at(term, miss, tagger_odds_of(sentence))):
                proposed.candidates.append(Candidate(sentence, *made[0]))
                inputs.append(made[1])
    if len(inputs) < FEWEST_CASES:
        return list(UNTRAINED)
    table = np.array(inputs)
    weights = fit_logistic(
        table, proposed.labels(), proposed.draft_weights(["injected"]), signs=NEAR_MISS_SIGNS
    )
    for each, value in zip(proposed.candidates, (table @ weights).tolist(), strict=True):
        each.log_odds = value
    rows.candidates = [*rows.candidates, *proposed.candidates]
    return weights
