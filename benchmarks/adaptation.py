"""Measure what an overlay does for a field that the model has never seen."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import harness
from harness import SEIGO, cost_of, percent, print_table
from scoring import findings_in, per_10k, shares, verdicts

from seigo import Checker, Settings
from seigo.models.model import open_model
from seigo_train.corpus import Split
from seigo_train.evaluation.spoil import with_typos

FIELDS = ("tech-asakusa", "tech-qc-workbook")  # left out in recipe.toml
TYPOS = 600


def adapt(sentences: list[str], folder: Path) -> float:
    """Learn `folder/overlay`, and return the CPU seconds that took."""
    text = folder / "documents.txt"
    text.write_text("\n\n".join(sentences), encoding="utf-8")
    return cost_of([*SEIGO, "adapt", str(text), "--output", str(folder / "overlay")])[0]


def field_texts(data: Path, name: str) -> tuple[list[str], list[str]]:
    """Return sentences to learn from, and test sentences that not even the ranker saw.

    The two come from different documents.
    """
    documents = list(harness.RECIPE.documents(data / "corpus" / f"{name}.txt.xz"))
    learned = [s for part, each in documents if part is not Split.TEST for s in each]
    tested = dict.fromkeys(s for part, each in documents if part is Split.TEST for s in each)
    known = set(learned)
    return learned, [sentence for sentence in tested if sentence not in known]


def adaptation(data: Path, folder: Path) -> Iterator[list[object]]:
    for name in FIELDS:
        learned, tested = field_texts(data, name)
        # The user's documents have typos too: one sentence in twenty.
        spoiled = {pair.right: pair.wrong for pair in with_typos(open_model(), learned[::20], 1)}
        adapt([spoiled.get(sentence, sentence) for sentence in learned], folder)
        pairs = with_typos(open_model(), [s for s in tested if len(s) >= 12][:TYPOS], 0)
        for overlay in (None, folder / "overlay"):
            checker = Checker(Settings(overlay=overlay))
            count = sum(finding.severity == "warning" for finding in findings_in(checker, tested))
            results = map(percent, shares(verdicts(checker, pairs))[:2])
            yield [
                name,
                "with" if overlay else "without",
                f"{per_10k(count, tested)} ({count})",
                *results,
            ]


def main() -> None:
    data = harness.data_folder(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        print_table(
            ["field", "overlay", "alarms (count)", "detected %", "fixed %"],
            adaptation(data, Path(folder)),
        )
        documents = harness.RECIPE.documents(data / "corpus/tech-postgresql.txt.xz")
        million = harness.first_characters((s for _, each in documents for s in each), 1_000_000)
        print(
            f"\nAdapting to a million characters takes {adapt(million, Path(folder)):.1f} s"
            f" of CPU time"
        )


if __name__ == "__main__":
    main()
