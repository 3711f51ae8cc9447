"""Compute the papers' measures of a method's findings on sentences with known corrections."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from seigo.checker import Checker
from seigo.findings import Finding
from seigo.text.edits import Edit, apply_edits
from seigo_train.alignment import character_edits, distance, run_edits
from seigo_train.pairs import Pair


def warnings_for(
    checker: Checker, sentences: Sequence[str], hints: bool = False
) -> list[list[Finding]]:
    """Check each sentence as a document of its own, and return its warnings."""
    found = []
    for first in range(0, len(sentences), 2000):
        some = sentences[first : first + 2000]
        checker.check("\n\n".join(some))  # fills the cache in large batches
        found += [
            [f for f in checker.check(each) if hints or f.severity == "warning"] for each in some
        ]
    return found


def _best_edits(findings: Sequence[Finding]) -> list[Edit]:
    return [Edit(f.fixes[0].start, f.fixes[0].end, f.fixes[0].text) for f in findings if f.fixes]


def extent(text: str, edit: Edit) -> tuple[int, int]:
    """Return the span in which the edit could stand, as repeats give it several places."""
    last = edit.trimmed(text)
    first = Edit(len(text) - edit.end, len(text) - edit.start, edit.text[::-1]).trimmed(text[::-1])
    return min(len(text) - first.end, last.start), last.end


def _count(pair: Pair, findings: Sequence[Finding]) -> Counter[str]:
    wrong, right = pair.wrong, pair.right
    errors = [extent(wrong, edit) for edit in run_edits(wrong, right)]
    edits = _best_edits(findings)
    before, output = distance(wrong, right), apply_edits(wrong, edits)
    gains = [before - distance(edit.apply(wrong), right) for edit in edits]
    sizes = [distance(wrong, edit.apply(wrong)) for edit in edits]

    def lies_at(finding: Finding, span: tuple[int, int]) -> bool:
        return finding.start <= span[1] and span[0] <= finding.end

    # A finding marks the characters that its fix changes; a gap counts as one character.
    single_edits = [each for edit in edits for each in character_edits(wrong, edit.apply(wrong))]
    marked = [extent(wrong, each) for each in single_edits]
    marked += [(finding.start, finding.end) for finding in findings if not finding.fixes]
    mistyped = [extent(wrong, edit) for edit in character_edits(wrong, right)]

    def meets(first: tuple[int, int], second: tuple[int, int]) -> bool:
        has_gap = first[0] == first[1] or second[0] == second[1]
        return min(first[1], second[1]) - max(first[0], second[0]) >= (0 if has_gap else 1)

    hits = sum(any(meets(mark, error) for mark in marked) for error in mistyped)
    return Counter(
        sentences=1,
        characters=len(right),
        errors=len(errors),
        findings=len(findings),
        errors_found=sum(any(lies_at(f, span) for f in findings) for span in errors),
        findings_at_errors=sum(any(lies_at(f, span) for span in errors) for f in findings),
        right_fixes=sum(gain == size > 0 for gain, size in zip(gains, sizes, strict=True)),
        wrong_before=before,
        wrong_after=distance(output, right),
        marked=len(marked),
        marked_rightly=min(hits, len(marked)),
        changed=sum(sizes),
        mended=sum(max(gain, 0) for gain in gains),
        harmed=sum(max(-gain, 0) for gain in gains),
    )


def measure(pairs: Sequence[Pair], findings: Sequence[Sequence[Finding]]) -> dict[str, Any]:
    total: Counter[str] = Counter()
    for pair, found in zip(pairs, findings, strict=True):
        total.update(_count(pair, found))

    def share(part: str, whole: str) -> float | None:
        return round(total[part] / total[whole], 4) if total[whole] else None

    total["right_before"] = total["characters"] - total["wrong_before"]
    total["right_after"] = total["characters"] - total["wrong_after"]
    total["removed"] = total["wrong_before"] - total["wrong_after"]
    return {
        "sentences": total["sentences"],
        "errors": total["errors"],
        "findings": total["findings"],
        "by_error": {  # Araki
            "detection_precision": share("findings_at_errors", "findings"),
            "detection_recall": share("errors_found", "errors"),
            "correction_precision": share("right_fixes", "findings"),
            "correction_recall": share("right_fixes", "errors"),
        },
        "by_character": {  # Atsumi
            "detection_precision": share("marked_rightly", "marked"),
            "detection_recall": share("marked_rightly", "wrong_before"),
            "correction_precision": share("mended", "changed"),
            "correction_recall": share("mended", "wrong_before"),
        },
        "accuracy": {  # Takeuchi and Matsumoto
            "before": share("right_before", "characters"),
            "after": share("right_after", "characters"),
            "improved": share("mended", "wrong_before"),
            "harmed": share("harmed", "right_before"),
            "errors_removed": share("removed", "wrong_before"),
        },
    }
