"""OCR repair: the errors that it removes from scans, and the harm that it does to correct text."""

from collections.abc import Iterator, Sequence

import harness
from harness import percent, print_table

from seigo import Checker, Settings
from seigo.text.edits import apply_edits
from seigo_train.alignment import distance
from seigo_train.pairs import Pair, read_pairs

PAGE = 20  # sentences
CLEAN = {"technical": "dev-clean", "news": "dev-clean-news", "general": "dev-clean-general"}


def _repaired(checker: Checker, lines: list[str], size: int | None = None) -> list[str]:
    """As `seigo fix` leaves them, when every `size` of them are the paragraphs of one document."""
    repaired, size = [], size or len(lines)
    for first in range(0, len(lines), size):
        text = "\n\n".join(lines[first : first + size])
        fixes = [finding.fixes[0] for finding in checker.check(text) if finding.sure]
        repaired += apply_edits(text, checker.edits(text, fixes)).split("\n\n")
    return repaired


def _removed(scans: Sequence[Pair], repaired: Sequence[str]) -> str:
    before = sum(distance(pair.wrong, pair.right) for pair in scans)
    return percent(1 - sum(map(distance, repaired, (pair.right for pair in scans))) / before)


def _changed(lines: Sequence[str], repaired: Sequence[str]) -> str:
    count = sum(map(distance, lines, repaired))
    return f"{10_000 * count / sum(map(len, lines)):.2f} ({count})"


def by_size(
    checker: Checker, scans: list[Pair], clean: dict[str, list[str]]
) -> Iterator[list[str]]:
    sizes, read = (None, PAGE, 1), [pair.wrong for pair in scans]
    yield [
        "scans: errors removed %",
        *(_removed(scans, _repaired(checker, read, n)) for n in sizes),
    ]
    for name, lines in clean.items():
        cells = (_changed(lines, _repaired(checker, lines, size)) for size in sizes)
        yield [f"correct {name} text: changes", *cells]


def mixed(checker: Checker, scans: list[Pair], clean: list[str]) -> list[str]:
    """One document, in which correct and scanned pages take turns."""
    clean, lines = clean[: len(scans)], []
    for first in range(0, len(scans), PAGE):
        lines += clean[first : first + PAGE] + [pair.wrong for pair in scans[first : first + PAGE]]
    pages: tuple[list[str], list[str]] = [], []
    for number, line in enumerate(_repaired(checker, lines)):
        pages[number // PAGE % 2].append(line)
    return [_changed(clean, pages[0]), _removed(scans, pages[1])]


def main() -> None:
    data = harness.data_folder(__doc__)
    checker, scans = Checker(Settings(profile="ocr")), read_pairs(data / "typos/ocr-dev.jsonl")
    clean = {name: harness.read_lines(data / f"typos/{file}.txt") for name, file in CLEAN.items()}
    print_table(["text", "whole", "pages", "sentences"], by_size(checker, scans, clean))
    heads = ["correct pages: changes", "scanned pages: errors removed %"]
    print_table(heads, [mixed(checker, scans, clean["general"])])


if __name__ == "__main__":
    main()
