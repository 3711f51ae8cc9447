"""Keep the findings of a finished check wherever an edit cannot have changed them."""

from bisect import bisect_right
from collections.abc import Callable, Iterable
from typing import NamedTuple

from seigo.check.overlaps import GRAMMAR_REACH
from seigo.check.proofreading import Proofreading
from seigo.findings import Finding, Fix
from seigo.fixing.guard import Guard
from seigo.pipeline.stages import Proposal
from seigo.text.edits import Edit
from seigo.text.prose import Prose
from seigo.text.revision import Region, Revision, whole_lines
from seigo.text.stretch import Stretch

MOST_REGIONS = 300  # beyond this, it is quicker to report everything anew


class Finished(NamedTuple):
    guard: Guard
    proofreading: Proofreading
    proposals: dict[str, list[Proposal]]
    findings: list[Finding]


def with_neighbours(document: Prose, start: int, end: int) -> Region:
    """With all whose findings may hide those of the span, or be hidden by them."""
    return whole_lines(document, start - GRAMMAR_REACH - 1, end + GRAMMAR_REACH + 1)


def _merged(document: Prose, places: Iterable[Region]) -> list[Region]:
    regions: list[Region] = []
    for start, end in sorted(with_neighbours(document, *place) for place in places):
        if regions and start <= regions[-1][1]:
            start, old_end = regions.pop()
            end = max(end, old_end)
        regions.append((start, end))
    return regions


def _moved_fix(fix: Fix, by: int, stretch: Stretch) -> Fix:
    moved = stretch.moved
    return Fix(
        start=fix.start + by,
        end=fix.end + by,
        text=fix.text,
        confidence=fix.confidence,
        before=fix.before,
        after=fix.after,
        also=fix.also and tuple(Edit(moved(a), moved(b), text) for a, b, text in fix.also),
    )


def _moved(finding: Finding, by: int, lines: int, stretch: Stretch) -> Finding:
    """Spelt out, as `dataclasses.replace` is slower."""
    return Finding(
        start=finding.start + by,
        end=finding.end + by,
        line=finding.line + lines,
        column=finding.column,
        code=finding.code,
        severity=finding.severity,
        confidence=finding.confidence,
        message=finding.message,
        fixes=tuple([_moved_fix(fix, by, stretch) for fix in finding.fixes]),
        sure=finding.sure,
        reason=finding.reason,
        word=finding.word,
        fingerprint=finding.fingerprint,
    )


def _carried(old: list[Finding], revision: Revision) -> list[Finding]:
    """Those outside the edit. The columns of those in its last line are not put right."""
    stretch, (start, old_end, new_end) = revision.in_source, revision.stretch
    lines = revision.new.text.count("\n", start, new_end)
    lines -= revision.old.text.count("\n", start, old_end)
    before = [each for each in old if each.start < stretch.start]
    after = [each for each in old if each.start >= stretch.old_end]
    if not (stretch.growth or lines):
        return before + after
    return [
        *(_moved(e, 0, 0, stretch) if any(fix.also for fix in e.fixes) else e for e in before),
        *(_moved(each, stretch.growth, lines, stretch) for each in after),
    ]


def revised(
    old: list[Finding],
    revision: Revision,
    stale: list[Region],
    report: Callable[[int, int], list[Finding]],
) -> list[Finding]:
    """`stale` are the places beside the edit whose findings `report` must make anew."""
    document, (start, _, end) = revision.new, revision.stretch
    if len(stale) > MOST_REGIONS:
        return report(0, len(document.text))
    changed = [(span.start, span.end) for span in revision.changed_sentences]
    regions = _merged(document, [(start, end), *changed, *stale])
    bounds = [document.to_source(edge) for region in regions for edge in region]
    kept = [each for each in _carried(old, revision) if bisect_right(bounds, each.start) % 2 == 0]
    new = [finding for region in regions for finding in report(*region)]
    return sorted(kept + new, key=lambda finding: finding.start)
