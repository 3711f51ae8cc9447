"""OCR repair: the errors that it removes from scans, and the harm that it does to correct text."""

from collections.abc import Iterator
from pathlib import Path

import harness
from harness import percent, print_table

from seigo import Checker, Settings
from seigo.text.edits import apply_edits
from seigo_train.alignment import distance
from seigo_train.evaluation.pairs import read_pairs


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


def main() -> None:
    data = harness.data_folder(__doc__)
    heads = ["accuracy before %", "after %", "after, alone %", "errors removed %", "alone %"]
    print_table(["text", *heads], ocr(data))


if __name__ == "__main__":
    main()
