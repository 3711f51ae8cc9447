"""Count the edits in real typos, for the error model in `seigo.models.typos`."""

from collections import Counter
from collections.abc import Iterable

from seigo.text.edits import difference
from seigo.text.symbols import fold
from seigo_train.bundle_writer import BundleWriter
from seigo_train.evaluation.pairs import Pair

LONGEST_EDIT = 3


def write_typo_counts(writer: BundleWriter, pairs: Iterable[Pair]) -> None:
    counts: Counter[tuple[str, str]] = Counter()
    for pair in pairs:
        wrong = fold(pair.wrong)
        start, end, meant = difference(wrong, fold(pair.right))
        if 0 < max(end - start, len(meant)) <= LONGEST_EDIT:
            counts[wrong[start:end], meant] += 1
    writer.json("typos", [[*edit, n] for edit, n in sorted(counts.items())])
