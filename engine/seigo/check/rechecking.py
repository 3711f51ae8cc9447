"""Keep the findings of a finished check wherever an edit cannot have changed them."""

from bisect import bisect_right
from collections.abc import Callable, Iterable
from typing import NamedTuple

from seigo.check.overlaps import GRAMMAR_REACH
from seigo.check.proofreading import Proofreading
from seigo.findings import Finding, Fix
from seigo.fixing.guard import Guard
from seigo.pipeline.candidates import ScoredCandidate
from seigo.text.changed_span import ChangedSpan
from seigo.text.edits import Edit, Span
from seigo.text.prose import Prose
from seigo.text.revision import Revision, whole_lines

MOST_SPANS = 300  # beyond this, it is quicker to report everything anew


class Finished(NamedTuple):
    guard: Guard
    proofreading: Proofreading
    candidates: dict[str, list[ScoredCandidate]]
    findings: list[Finding]


def with_neighbours(document: Prose, start: int, end: int) -> Span:
    """Widen a span by the lines whose findings may hide its own, or be hidden by them."""
    return whole_lines(document, start - GRAMMAR_REACH - 1, end + GRAMMAR_REACH + 1)


def _merged(document: Prose, stale: Iterable[Span]) -> list[Span]:
    spans: list[Span] = []
    for start, end in sorted(with_neighbours(document, *span) for span in stale):
        if spans and start <= spans[-1][1]:
            start, old_end = spans.pop()
            end = max(end, old_end)
        spans.append((start, end))
    return spans


def _moved_fix(fix: Fix, by: int, edited: ChangedSpan) -> Fix:
    moved = edited.moved
    return Fix(
        start=fix.start + by,
        end=fix.end + by,
        text=fix.text,
        confidence=fix.confidence,
        before=fix.before,
        after=fix.after,
        also=fix.also and tuple(Edit(moved(a), moved(b), text) for a, b, text in fix.also),
    )


def _moved(finding: Finding, by: int, lines: int, edited: ChangedSpan) -> Finding:
    """The fields are spelt out, as `dataclasses.replace` is slower."""
    return Finding(
        start=finding.start + by,
        end=finding.end + by,
        line=finding.line + lines,
        column=finding.column,
        text=finding.text,
        code=finding.code,
        severity=finding.severity,
        confidence=finding.confidence,
        message=finding.message,
        fixes=tuple([_moved_fix(fix, by, edited) for fix in finding.fixes]),
        sure=finding.sure,
        reason=finding.reason,
        word=finding.word,
        fingerprint=finding.fingerprint,
        is_notice=finding.is_notice,
    )


def _carried(old: list[Finding], revision: Revision) -> list[Finding]:
    """Move the findings outside the edit. Columns in the edit's last line are left wrong."""
    edited, (start, old_end, new_end) = revision.in_source, revision.edited
    lines = revision.new.text.count("\n", start, new_end)
    lines -= revision.old.text.count("\n", start, old_end)
    before = [each for each in old if each.start < edited.start]
    after = [each for each in old if each.start >= edited.old_end]
    if not (edited.growth or lines):
        return before + after
    return [
        *(_moved(e, 0, 0, edited) if any(fix.also for fix in e.fixes) else e for e in before),
        *(_moved(each, edited.growth, lines, edited) for each in after),
    ]


def revised(
    old: list[Finding],
    revision: Revision,
    stale: list[Span],
    report: Callable[[int, int], list[Finding]],
) -> list[Finding]:
    """Keep the old findings, but have `report` make those of the edit and `stale` anew."""
    document, (start, _, end) = revision.new, revision.edited
    if len(stale) > MOST_SPANS:
        return report(0, len(document.text))
    changed = [(span.start, span.end) for span in revision.changed_sentences]
    spans = _merged(document, [(start, end), *changed, *stale])
    bounds = [document.to_source(edge) for span in spans for edge in span]
    kept = [each for each in _carried(old, revision) if bisect_right(bounds, each.start) % 2 == 0]
    new = [finding for span in spans for finding in report(*span)]
    return sorted(kept + new, key=lambda finding: finding.start)
