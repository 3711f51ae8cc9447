"""Learn what a document says of a fix, from typos put into held-out documents."""

from collections import Counter, defaultdict
from random import Random

import numpy as np

from seigo.methods.typing import context
from seigo.methods.typing.doubts import doubts_of, has_good_fix, strongest_doubt
from seigo.methods.typing.near_misses import UNTRAINED, NearMisses, TermIndex, proposal_at
from seigo.models.model import Model
from seigo.models.usage import TERM, Usage
from seigo.pipeline.stages import Candidate, are_rivals, by_sentence
from seigo.text.edits import difference
from seigo.text.symbols import fold
from seigo.training.forest_fit import fit_logistic
from seigo.training.rows import Rows

# An injected typo never recurs, but writers repeat their mistakes. So a mistaken word is counted
# as if it stood 0, 1 or 2 more times in these shares, and a repeated string counts for less.
REPEATS = (0.8, 0.14, 0.06)
REPEATED_STRINGS = 0.5
FEWEST_CASES = 50  # to learn weights from
# What stands elsewhere as typed speaks against a fix, and what stands as fixed speaks for it.
CONTEXT_SIGNS = (*(-1, 1) * 4, 1, 1, 0, 0, 0)
NEAR_MISS_SIGNS = (0, 1, 1, -1, -1, 0, 1, -1, -1, -1, 0)


def _documents(rows: Rows) -> dict[int, Usage]:
    sentences = defaultdict(list)
    for example in rows.examples.values():
        if example.kind == "clean":
            sentences[example.group].append(example.right)
    return {group: Usage.of(some) for group, some in sentences.items()}


def weigh_context(model: Model, rows: Rows) -> list[float]:
    """Learn what the rest of a document says of a fix, and add that to the candidates' odds."""
    numbers: dict[int, list[int]] = defaultdict(list)
    for number, each in enumerate(rows.candidates):
        if rows.examples[each.sentence].kind in ("clean", "injected"):
            numbers[rows.examples[each.sentence].group].append(number)
    labels, documents = rows.labels(), _documents(rows)
    repeats = labels * np.random.default_rng(0).choice(len(REPEATS), len(labels), p=REPEATS)
    inputs = np.zeros((len(rows.candidates), len(context.FIELD_WEIGHTS)))
    for group, own in numbers.items():
        some = [rows.candidates[number] for number in own]
        clues = [
            context.clue_of(model.lexicon, c.sentence.text, c.edit, rows.examples[c.sentence].right)
            for c in some
        ]
        uses = context.uses(clues, documents[group], True)
        uses[:, context.TERMS.start] += repeats[own] * [bool(clue.terms[0]) for clue in clues]
        uses[:, context.WORDS.start] += repeats[own] * [bool(clue.strings[2]) for clue in clues]
        inputs[own] = context.evidence(
            uses, clues, [c.origin for c in some], documents[group].length
        )
    log_odds = np.array([each.log_odds for each in rows.candidates])
    # The last input takes up what sets injected typos apart from real ones, and is then dropped.
    with_bias = np.column_stack((inputs, np.ones(len(inputs))))
    weights = np.array(
        fit_logistic(with_bias, labels, rows.draft_weights(["injected"]), log_odds, CONTEXT_SIGNS)[
            :-1
        ]
    )
    weights[[context.STRINGS.start, context.PHRASES.start]] *= REPEATED_STRINGS
    for each, change in zip(rows.candidates, (inputs * weights).sum(axis=1).tolist(), strict=True):
        each.log_odds += change
    return list(weights.tolist())


def weigh_near_misses(model: Model, rows: Rows) -> list[float]:
    """Learn the odds of the fixes that documents propose, and add those to the candidates."""
    misses, documents, random = NearMisses(model), _documents(rows), Random(0)
    indexes = {group: TermIndex(usage.terms.items()) for group, usage in documents.items()}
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
            if miss and (made := proposal_at(term, miss, doubts_of(sentence))):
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


def weigh_doubts(rows: Rows) -> list[float] | None:
    """The scale and shift from the tagger's odds to those of a typo that has no good fix."""
    sentences, marks = list(rows.examples), Rows(rows.examples, [], {})
    strengths, labels = [], []
    for sentence, own in zip(sentences, by_sentence(sentences, rows.candidates), strict=True):
        doubt = strongest_doubt(sentence, doubts_of(sentence))
        if doubt and not has_good_fix(doubt, own):
            right = fold(rows.examples[sentence].right)
            typo = difference(sentence.text, right)
            marks.candidates.append(Candidate(sentence, doubt.edit))
            strengths.append((doubt.strength, 1))
            labels.append(right != sentence.text and are_rivals(doubt.edit, typo, 1))
    if len(labels) < FEWEST_CASES:
        return None
    weights = marks.draft_weights(["real", "injected"])
    return fit_logistic(np.array(strengths), np.array(labels), weights)
