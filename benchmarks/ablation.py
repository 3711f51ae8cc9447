"""What each model adds: the final ranker, refitted with more and more of its features.

Scored by cross-validation on the training pairs, at 3 false alarms per 10,000 held-out characters.
The candidates stay the same throughout, and the network has chosen most of them.
"""

from collections.abc import Iterator

import harness
from harness import percent, print_table
from ranker_rows import ranker_rows

from seigo.pipeline.candidates import by_sentence
from seigo.pipeline.ranking import are_near, confidence_of, rank
from seigo.text.edits import difference
from seigo.text.symbols import fold
from seigo_train.pairs import read_pairs
from seigo_train.ranking import ranker
from seigo_train.ranking.forest_fit import fit_forest
from seigo_train.ranking.rows import Rows

ALARMS = 3
# Each step adds the features whose names begin so. The first takes all that no step names.
STEPS = {
    "the edit's shape, the dictionaries and the error model": (),
    "+ character 5-grams": ("ngram",),
    "+ word and part-of-speech trigrams, collocations": (
        "word_gain",
        "tag_gain",
        "company",
        "analyser",
    ),
    "+ grammar": ("grammar", "is_ungrammatical", "joint", "case_", "object_"),
    "+ the network's cloze head": ("cloze", "sentence_fit"),
    "+ its word head": (
        "reconverted",
        "conversion",
        "head_chance_before",
        "head_fit_before",
        "head_fit_near",
    ),
    "+ its tagger": ("tagger", "suspicion", "quick_odds"),
    "+ its second reading, of the fixed text": (
        "reread",
        "head_gain",
        "head_close",
        "head_own",
        "head_chance_after",
        "head_fit_after",
        "head_fit_gain",
    ),
}


def scores(rows: Rows) -> list[str]:
    sentences = list(rows.examples)
    faults = dict(zip(sentences, map(rank, by_sentence(sentences, rows.candidates)), strict=True))
    [bar] = ranker.confidences_at(rows, [ALARMS], ["clean"])
    real = [each for each in sentences if rows.examples[each].kind == "real"]
    detected = fixed = 0
    for each in real:
        typo = difference(each.text, fold(rows.examples[each].right))
        edits = [fault[0].edit for fault in faults[each] if confidence_of(fault) > bar]
        detected += any(are_near(edit, typo, 1) for edit in edits)
        fixed += typo in edits
    return [percent(detected / len(real)), percent(fixed / len(real))]


def steps(rows: Rows) -> Iterator[list[str]]:
    labels, folds = rows.labels(), rows.folds()
    weights = rows.weights(ranker.WEIGHTS) * ranker.trust_in_labels(rows)
    for number, name in enumerate(STEPS):
        later = tuple(
            prefix for prefixes in list(STEPS.values())[number + 1 :] for prefix in prefixes
        )
        features = {
            key: values for key, values in rows.features.items() if not key.startswith(later)
        }
        odds = fit_forest(features, labels, weights, folds, ranker.RANKER).unseen_log_odds
        for candidate, value in zip(rows.candidates, odds.tolist(), strict=True):
            candidate.log_odds = value
        yield [name, *scores(rows)]


def main() -> None:
    data = harness.data_folder(__doc__)
    rows = ranker_rows(data, read_pairs(data / "typos/train.jsonl"))
    print_table(["features", "detected %", "fixed %"], steps(rows))


if __name__ == "__main__":
    main()
