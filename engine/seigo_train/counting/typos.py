"""Count the edits in real typos, for the error model in `seigo.models.typos`."""

from collections import Counter
from collections.abc import Iterable

from seigo.models.typos import LONGEST_EDIT
from seigo.text.edits import difference
from seigo.text.symbols import fold
from seigo_train.bundle_writer import BundleWriter
from seigo_train.pairs import Pair


def typed_and_meant(wrong: str, right: str) -> tuple[str, str]:
    wrong = fold(wrong)
    start, end, meant = difference(wrong, fold(right))
    return wrong[start:end], meant


def write_typo_counts(writer: BundleWriter, pairs: Iterable[Pair]) -> None:
    counts = Counter(typed_and_meant(pair.wrong, pair.right) for pair in pairs)
    rows = [[*edit, n] for edit, n in counts.items() if 0 < max(map(len, edit)) <= LONGEST_EDIT]
    writer.json("typos", sorted(rows))
