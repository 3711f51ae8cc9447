"""Compare the simulated typist with real typos, kind by kind."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import median

from harness import data_folder, print_table

from seigo.models.model import Model, open_model
from seigo.pipeline.edited_words import EditedWords
from seigo.text.edits import difference
from seigo.text.symbols import fold
from seigo_train.corpus import Split, part_of_pair
from seigo_train.evaluation.kinds import KINDS, SAME_READING, kind_of
from seigo_train.pairs import read_pairs
from seigo_train.typist.inject import Injector
from seigo_train.typist.input_method import InputMethod

ROUNDS = 4


def losses(model: Model, pairs: Sequence[tuple[str, str]]) -> dict[str, list[float]]:
    """Return, by kind, how much each typo lowers its sentence's score by the character n-grams."""
    by_kind = defaultdict(list)
    for wrong, right in pairs:
        loss = model.characters.chain(right)[0].sum() - model.characters.chain(wrong)[0].sum()
        by_kind[kind_of(model.lexicon, wrong, right)].append(float(loss))
    return by_kind


def count_ratios(model: Model, pairs: Sequence[tuple[str, str]]) -> Iterator[float]:
    """Yield the log ratio of the counts of each wrongly converted word and the meant one."""
    for wrong, right in pairs:
        edited = EditedWords(wrong, difference(wrong, right))
        is_one_word = len(edited.words_before) == len(edited.words_after) == 1
        if is_one_word and kind_of(model.lexicon, wrong, right) == SAME_READING:
            typed, meant = map(model.lexicon.commonness, (edited.words_before, edited.words_after))
            yield typed - meant


def main(data: Path) -> None:
    model = open_model()
    pairs = read_pairs(data / "typos/train.jsonl")
    real = [(fold(p.wrong), fold(p.right)) for p in pairs if part_of_pair(p) is Split.RANKER]
    taught = [pair for pair in pairs if part_of_pair(pair) is Split.MODELS]
    injector = Injector(model, 0, InputMethod(), taught)
    typos = ((right, injector.typo(right)) for _, right in real * ROUNDS)
    made = [(typo.edit.apply(right), right) for right, typo in typos if typo]
    sides = [(losses(model, some), len(some)) for some in (real, made)]
    rows = [
        [
            kind,
            *(f"{100 * len(by_kind[kind]) / total:.0f}" for by_kind, total in sides),
            *(f"{median(by_kind[kind]):.1f}" for by_kind, _ in sides),
        ]
        for kind in KINDS
    ]
    print_table(["kind", "real %", "simulated %", "real loss", "simulated loss"], rows)
    for name, some in (("real", real), ("simulated", made)):
        print(f"median log ratio of counts, {name}: {median(count_ratios(model, some)):.1f}")


if __name__ == "__main__":
    main(data_folder(__doc__))
