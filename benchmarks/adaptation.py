"""OCR repair, and what an overlay does for a field that the model has never seen."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import harness
from harness import SEIGO, cost_of, percent, print_table
from scoring import findings_in, per_10k, shares, verdicts

from seigo import Checker, Settings
from seigo.evaluation.pairs import read_pairs
from seigo.evaluation.spoil import with_typos
from seigo.models.model import open_model
from seigo.text.alignment import distance
from seigo.text.edits import apply_edits
from seigo.training.corpus import Part

FIELDS = ("tech-asakusa", "tech-qc-workbook")  # left out in recipe.toml
TYPOS = 600


def adapt(sentences: list[str], folder: Path) -> float:
    """Learn `folder/overlay`, and return the CPU seconds that took."""
    text = folder / "documents.txt"
    text.write_text("\n\n".join(sentences), encoding="utf-8")
    return cost_of([*SEIGO, "adapt", str(text), "--output", str(folder / "overlay")])[0]


def field_texts(data: Path, name: str) -> tuple[list[str], list[str]]:
    """Sentences to learn from, and those of other documents, which not even the ranker saw."""
    documents = list(harness.RECIPE.documents(data / "corpus" / f"{name}.txt.xz"))
    learned = [s for part, each in documents if part is not Part.TEST for s in each]
    tested = dict.fromkeys(s for part, each in documents if part is Part.TEST for s in each)
    known = set(learned)
    return learned, [sentence for sentence in tested if sentence not in known]


def _repaired(checker: Checker, lines: list[str]) -> list[str]:
    """As `seigo fix` leaves them, when they are the paragraphs of one document."""
    text = "\n\n".join(lines)
    fixes = [finding.fixes[0] for finding in checker.check(text) if finding.sure]
    return apply_edits(text, checker.edits(text, fixes)).split("\n\n")


def ocr(data: Path) -> Iterator[list[str]]:
    scans = read_pairs(data / "typos/ocr-dev.jsonl")
    technical = harness.read_lines(data / "typos/dev-clean.txt")[::5]
    checker, printed = Checker(Settings(profile="ocr")), [pair.right for pair in scans]
    for name, read, truth in (
        ("Tesseract's output", [pair.wrong for pair in scans], printed),
        ("the same sentences, correct", printed, printed),
        ("correct technical text", technical, technical),
    ):
        together = _repaired(checker, read)
        alone = [_repaired(checker, [line])[0] for line in read]
        errors = [sum(map(distance, lines, truth)) for lines in (read, together, alone)]
        size = sum(map(len, truth))
        yield [
            name,
            *(f"{100 - 100 * count / size:.2f}" for count in errors),
            *(percent(1 - count / errors[0]) if errors[0] else "-" for count in errors[1:]),
        ]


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
    heads = ["accuracy before %", "after %", "after, alone %", "errors removed %", "alone %"]
    print_table(["text", *heads], ocr(data))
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
