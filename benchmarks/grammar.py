"""Measure what the grammar accepts, how the parser does alone, and what it adds to the default."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import harness
from harness import percent, print_table
from scoring import alarm_rate, findings_in, per_10k, shares, verdicts

from seigo import Checker, Settings
from seigo.grammar.acceptor import Acceptor
from seigo.grammar.notation import read_grammar
from seigo.models.model import open_model
from seigo.text.prose import Prose
from seigo.text.symbols import fold
from seigo_train.evaluation.measures import measure, warnings_for
from seigo_train.evaluation.spoil import with_random_errors, with_typos
from seigo_train.pairs import Pair, read_pairs

GENRE_CHARACTERS = 60_000
CLEAN = ("dev-clean.txt", "dev-clean-news.txt", "dev-clean-general.txt")
PARSED_ALONE = 120  # the whole lattice takes about a second for each sentence with a typo


def rejected(lines: Sequence[str]) -> float:
    acceptor = Acceptor(open_model(), read_grammar())
    sentences = ([fold(span.prose) for span in Prose(line, "text").sentences] for line in lines)
    return sum(not all(acceptor.accepts(each)) for each in sentences) / len(lines)


def correct_texts(data: Path) -> dict[str, list[str]]:
    """Return the held-out text of each modern genre, and the published sentences."""
    texts = {
        genre: harness.first_characters((s for each in some for s in each), GENRE_CHARACTERS)
        for genre, some in harness.test_documents(data).items()
        if genre != "literature"
    }
    return texts | {f"`{name}`": harness.read_lines(data / "typos" / name) for name in CLEAN}


def acceptance(texts: dict[str, list[str]]) -> Iterator[list[object]]:
    """Yield a table row for each text. The hints in each genre are counted by accuracy.py."""
    for name, lines in texts.items():
        rate: object = "-"
        if name.strip("`") in CLEAN:
            rate = per_10k(sum(f.code == "grammar" for f in findings_in(Checker(), lines)), lines)
        yield [name, percent(1 - rejected(lines)), rate]


def four_measures(pairs: Sequence[Pair]) -> Iterator[list[str]]:
    for method in ("cfg:errors=1", "cfg:errors=1,exact=analyser", "default"):
        findings = warnings_for(Checker(Settings(method=method)), [pair.wrong for pair in pairs])
        yield [f"`{method}`", *map(percent, measure(pairs, findings)["by_character"].values())]


def added(pairs: Sequence[Pair], clean: Sequence[str]) -> Iterator[list[object]]:
    for name, checker in (
        ("without the grammar", Checker(Settings(grammar=False))),
        ("default", Checker()),
    ):
        warned, marked = (shares(verdicts(checker, pairs, hints)) for hints in (False, True))
        yield [name, *map(percent, (*warned[:2], marked[0])), alarm_rate(checker, clean)]


def main() -> None:
    data = harness.data_folder(__doc__)
    pairs = read_pairs(data / "typos/dev.jsonl")
    training = read_pairs(data / "typos/train.jsonl")
    clean = correct_texts(data)
    print_table(["correct text", "accepted %", "hints per 10,000 characters"], acceptance(clean))

    everything = [line for name in CLEAN[:2] for line in clean[f"`{name}`"]]
    spoiled = {
        "real typos, `train.jsonl`": training,
        "their corrections": [Pair(pair.right, pair.right) for pair in training],
        "real typos, `dev.jsonl`": pairs,
        "an injected typo": with_typos(open_model(), everything[::3], 0),
        "a character dropped": with_random_errors(everything[::3], "missing", 1, 0),
    }
    rejections = (
        [name, percent(rejected([p.wrong for p in some]))] for name, some in spoiled.items()
    )
    print_table(["sentences", "rejected %"], rejections)
    print_table(
        ["", "detected %", "fixed %", "detected, hints included %", "alarms"],
        added(pairs, everything),
    )
    headings = [
        "method",
        "detection precision",
        "detection recall",
        "correction precision",
        "correction recall",
    ]
    print_table(headings, four_measures(pairs[:: len(pairs) // PARSED_ALONE]))


if __name__ == "__main__":
    main()
