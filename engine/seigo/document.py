"""The check of one document, which can be done in steps."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from seigo.dictionary import Dictionary
from seigo.findings import Finding
from seigo.fixing.guard import Guard
from seigo.models.usage import Usage
from seigo.overlaps import joined
from seigo.pipeline.examiner import Examiner, batches
from seigo.pipeline.stages import (
    Fault,
    Hint,
    Origin,
    Proposal,
    Result,
    are_rivals,
    chance_of,
    confidence_of,
    rank,
)
from seigo.proofreading import Proofreading
from seigo.report import Reporter, unknown_directives
from seigo.settings import Settings
from seigo.text.edits import Edit
from seigo.text.lines import LineIndex
from seigo.text.sentences import Span

HINT_ODDS = 0.6  # a finding with this share of a warning's odds is a hint
LOOSE_MARGIN = 2  # symbols at a loose end that cannot be judged
HINT_REACH = 3  # a typo this near explains a grammar fault
FIRST_STEP = 1200  # characters; small, so that the first results come at once
SORTED_TOGETHER = 40_000  # characters; sentences of one length share the network's batches
WORTH_OFFERING = 0.05  # as the fix of a grammar hint


def steps_of(sentences: Sequence[str]) -> Iterator[list[str]]:
    for some in batches(sentences, SORTED_TOGETHER):
        yield from batches(sorted(some, key=len))


class Check:
    """Made by `Checker.begin`. Call `step` until `done`; `findings` may be read at any time."""

    def __init__(
        self,
        guard: Guard,
        examiner: Examiner,
        settings: Settings,
        dictionary: Dictionary,
        fields: Sequence[Usage],
        proofreading: Proofreading,
    ) -> None:
        self._guard, document = guard, guard.document
        self._document, self._examiner, self._settings = document, examiner, settings
        self._dictionary, self._fields = dictionary, fields
        self._pipeline, self._proofreading = examiner.pipeline, proofreading
        self._warning_from: float = getattr(self._pipeline.thresholds, settings.sensitivity)
        hint_odds = HINT_ODDS * self._warning_from / max(1 - self._warning_from, 1e-6)
        self._shown_from = hint_odds / (1 + hint_odds) if settings.hints else self._warning_from
        distinct = list(dict.fromkeys(span.prose for span in document.sentences))
        self._results = examiner.recall(distinct)
        pending = [prose for prose in distinct if prose not in self._results]
        first = next(batches(pending, FIRST_STEP), [])
        self._steps = [first, *steps_of(pending[len(first) :])][::-1] if first else []
        self._step_count = len(self._steps)

    @property
    def done(self) -> bool:
        return not self._steps

    @property
    def progress(self) -> float:
        """From 0 to 1."""
        return 1 - len(self._steps) / max(self._step_count, 1)

    @property
    def skipped(self) -> int:
        """How many sentences an internal error has left unchecked."""
        return sum(result.failed for result in self._results.values())

    @property
    def _has_sentences(self) -> bool:
        return bool(self._document.sentences)

    def step(self) -> None:
        """Check a few thousand characters more."""
        if self._steps:
            self._results |= self._examiner.examine(self._steps[-1])
            self._proofreading.prepare(self._steps.pop(), self.progress)

    def _unexamined(self) -> list[str]:
        return [prose for step in reversed(self._steps) for prose in step]

    def _accept(self, results: Mapping[str, Result]) -> None:
        """In place of all steps: the results of those sentences, examined elsewhere."""
        self._results |= {prose: results[prose] for prose in self._unexamined()}
        self._steps = []

    def findings(self) -> list[Finding]:
        """Those of the sentences checked so far, in order."""
        proposals = self._weighed_proposals()
        found = unknown_directives(self._document, self._settings.language)
        for span in self._document.sentences:
            result = self._results.get(span.prose)
            if result and (result.hint or span.prose in proposals):
                found += filter(None, self._report(span, result, proposals.get(span.prose, [])))
        self._proofreading.advance(self.progress)
        found = joined(self._proofreading.findings(), found)
        return self._guard.review(sorted(found, key=lambda finding: finding.start))

    @cached_property
    def _lines(self) -> LineIndex:
        return LineIndex(self._document.text)

    def _weighed_proposals(self) -> dict[str, list[Proposal]]:
        """Each sentence's proposals, in the light of the whole document."""
        if evidence := self._pipeline.evidence:
            return evidence.weigh(self._results, self._fields)
        return {prose: list(r.proposals) for prose, r in self._results.items() if r.proposals}

    def _can_judge(self, span: Span, text: str, edit: Edit) -> bool:
        if span.loose_start and edit.start < LOOSE_MARGIN:
            return False
        if span.loose_end and edit.end > len(text) - LOOSE_MARGIN:
            return False
        return not self._dictionary.protects(text, edit)

    def _report(
        self, span: Span, result: Result, proposals: list[Proposal]
    ) -> Iterator[Finding | None]:
        likely = [
            f
            for f in rank(proposals, self._pipeline.rival_distance)
            if confidence_of(f) >= self._shown_from
        ]
        faults = [fault for fault in likely if self._can_judge(span, result.text, fault[0].edit)]
        hint = result.hint if self._shows_hint(span, result, likely) else None
        if not faults and not hint:
            return
        symbols = self._pipeline.to_symbols(span.prose)
        reporter = Reporter(self._document, self._lines, span, symbols, self._settings.language)
        for best, *rivals in faults:
            allowed = (
                best,
                *(each for each in rivals if self._can_judge(span, result.text, each.edit)),
            )
            severity = "warning" if confidence_of((best, *rivals)) >= self._warning_from else "hint"
            yield reporter.typo(allowed, severity, self._pipeline.thresholds.sure)
        if hint:
            yield reporter.hint(hint, self._pipeline.hint_severity, _hint_fixes(hint, proposals))

    def _shows_hint(self, span: Span, result: Result, faults: list[Fault]) -> bool:
        """One fault gets one finding, so a typo that explains the failed parse takes its place."""
        if not result.hint or span.loose_start or span.loose_end:
            return False
        if not self._settings.hints and self._pipeline.hint_severity == "hint":
            return False
        place = Edit(result.hint.start, result.hint.end, "")
        explained = any(
            are_rivals(fault[0].edit, place, HINT_REACH) or Origin.GRAMMAR in fault[0].origin
            for fault in faults
        )
        return not explained and not self._dictionary.protects(result.text, place)


def _hint_fixes(hint: Hint, proposals: list[Proposal]) -> list[tuple[Edit, float]]:
    """The ranker's fixes that make the sentence parse, and then the grammar's own."""
    fixes = {
        each.edit: chance_of(each)
        for each in sorted(proposals, key=chance_of, reverse=True)
        if Origin.GRAMMAR in each.origin and chance_of(each) >= WORTH_OFFERING
    }
    return [*fixes.items(), *((edit, hint.confidence) for edit in hint.fixes if edit not in fixes)]
