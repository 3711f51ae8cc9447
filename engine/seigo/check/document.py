"""The check of one document, which can be done in steps."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import filterfalse
from operator import attrgetter
from typing import Self

from seigo.check import hinting
from seigo.check.baseline.matching import split
from seigo.check.grading import graded, shown_severity
from seigo.check.overlaps import joined
from seigo.check.proofreading import Proofreading
from seigo.check.rechecking import Finished, revised, with_neighbours
from seigo.check.report import Reporter, unknown_directives
from seigo.config.baseline_file import Baseline
from seigo.config.dictionary import Dictionary
from seigo.config.settings import Settings
from seigo.findings import Finding
from seigo.fixing.guard import Guard
from seigo.models.usage import Usage
from seigo.pipeline.candidates import Origin, ScoredCandidate, is_mark
from seigo.pipeline.evidence import Result, Weigh, Weighed
from seigo.pipeline.grammar_findings import GrammarFinding, GrammarKind
from seigo.pipeline.ranking import Alternatives, confidence_of, rank, without_poor_fixes
from seigo.pipeline.runner import BATCH_CHARACTERS, PipelineRunner, batches
from seigo.text.edits import Edit, Span
from seigo.text.revision import Revision, numbers_in
from seigo.text.sentences import ProseSpan

HINT_ODDS = 0.6  # A finding with this share of a warning's odds is a hint.
LOOSE_MARGIN = 2  # So many symbols at a loose end cannot be judged.
# A step has few characters, as the network's states for all of them are in memory at once.
STEP = 1200
# So many characters are sorted together, so that sentences of one length share a batch.
SORTED_TOGETHER = 40_000


def steps_of(sentences: Sequence[str], size: int = BATCH_CHARACTERS) -> Iterator[list[str]]:
    """Split sentences into batches, each of sentences that have about the same length."""
    for some in batches(sentences, SORTED_TOGETHER):
        yield from batches(sorted(some, key=len), size)


class Check:
    """A check in progress, which `Checker.begin` makes.

    Call `step` until `done`. `findings` may be read at any time.
    """

    def __init__(
        self,
        guard: Guard,
        runner: PipelineRunner,
        settings: Settings,
        dictionary: Dictionary,
        fields: Sequence[Usage],
        proofreading: Proofreading,
        origin: object,
        previous: "Check | None",
        baseline: Baseline | None,
        file: str,
    ) -> None:
        """`origin` stands for all that the check depends on but the text.

        If a `previous` check has the same origin, its work is kept wherever the text is unchanged.
        `file` is the path by which the baseline knows the document.
        """
        self._origin: object = origin
        old = previous if previous and previous._origin == origin else None
        self._guard, document = guard, guard.document
        self._document, self._runner, self._settings = document, runner, settings
        self._dictionary, self._baseline, self._file = dictionary, baseline, file
        self.baselined: list[Finding] = []  # what the last call of `findings` left out
        self._pipeline, self._proofreading = runner.pipeline, proofreading
        self._warning_from: float = getattr(self._pipeline.thresholds, settings.sensitivity)
        hint_odds = HINT_ODDS * self._warning_from / max(1 - self._warning_from, 1e-6)
        has_hints = settings.sensitivity in self._pipeline.hints_at
        self._shown_from = hint_odds / (1 + hint_odds) if has_hints else self._warning_from
        self._spans = document.sentences
        if self._pipeline.reads_kanji_lines:
            self._spans = sorted(document.sentences + document.kanji_lines())
        self._weigh: Weigh = old._weigh if old else self._pipeline.evidence.weigher(fields)
        self._finished: Finished | None = old._finished if old else None
        known: dict[str, Result] = {}
        if previous and previous._runner is runner:  # Results outlast a change of the dictionary.
            known = previous._results
        distinct = dict.fromkeys(map(attrgetter("prose"), self._spans))
        new = list(filterfalse(known.__contains__, distinct))
        self._results: dict[str, Result] = known | runner.recall(new)
        for gone in filterfalse(distinct.__contains__, known):
            del self._results[gone]
        pending = [prose for prose in new if prose not in self._results]
        first = next(batches(pending, STEP), [])  # The first results are those of the top.
        self._steps = [first, *steps_of(pending[len(first) :], STEP)][::-1] if first else []
        self._step_count = len(self._steps)

    @property
    def done(self) -> bool:
        return not self._steps

    @property
    def progress(self) -> float:
        """The share of the steps that are done, from 0 to 1."""
        return 1 - len(self._steps) / max(self._step_count, 1)

    @property
    def skipped(self) -> int:
        """How many sentences an internal error has left unchecked."""
        return sum(result.failed for result in self._results.values())

    def step(self) -> None:
        """Check about a thousand characters more."""
        if self._steps:
            self._results |= self._runner.examine(self._steps[-1])
            sentences = self._steps.pop()
            self._proofreading.prepare(sentences, 0 if self._finished else self.progress)

    def _completed(self) -> Self:
        """Take all the steps that remain."""
        while not self.done:
            self.step()
        return self

    def _unexamined(self) -> list[str]:
        return [prose for step in reversed(self._steps) for prose in step]

    def _accept(self, results: Mapping[str, Result]) -> None:
        """Finish all steps at once, with the results of sentences that were examined elsewhere."""
        self._results |= {prose: results[prose] for prose in self._unexamined()}
        self._steps = []

    def findings(self) -> list[Finding]:
        """Return the findings of the sentences checked so far, in order, but not the baseline's."""
        new, self.baselined = split(
            self._baseline, self._file, self._document, self._with_baselined()
        )
        return new

    def _with_baselined(self) -> list[Finding]:
        if (old := self._finished) and old.guard is self._guard:
            return list(old.findings)
        candidates = self._weigh(self._results, map(attrgetter("prose"), self._spans))
        revision = Revision(old.guard.document, self._document) if old and self.done else None
        if old and revision and (stale := self._stale(old, revision, candidates)) is not None:
            found = revised(old.findings, revision, stale, partial(self._between, candidates))
        else:
            self._proofreading.advance(self.progress)
            found = self._between(candidates, 0, len(self._document.text))
        if self.done:
            self._finished = Finished(self._guard, self._proofreading, candidates, found)
        return list(found)

    def _stale(self, old: Finished, revision: Revision, candidates: Weighed) -> list[Span] | None:
        """Return the spans outside an edit whose findings may have changed, or None if any may."""
        if self._pipeline.reads_kanji_lines or not revision.is_local:
            return None
        for_style = self._proofreading.follow(old.proofreading, revision)
        for_fixes = self._guard.follow(old.guard, revision)
        if for_style is None or for_fixes is None:
            return None
        changed = {prose for prose, own in candidates.items() if own != old.candidates.get(prose)}
        changed |= old.candidates.keys() - candidates.keys()
        reweighed = [span for span in self._spans if span[2] in changed] if changed else []
        first, last = revision.new_numbers.start, revision.new_numbers.stop
        near = self._spans[max(first - hinting.NEIGHBOURS, 0) : last + hinting.NEIGHBOURS]
        hinted = [span for span in near if self._results[span.prose].hints]
        return [*for_style, *for_fixes, *(span[:2] for span in reweighed + hinted)]

    def _between(self, candidates: Weighed, start: int, end: int) -> list[Finding]:
        """Make the findings of every kind that begin between two offsets."""
        document = self._document
        first, last = with_neighbours(document, start, end)
        directives = unknown_directives(document, self._settings.language)
        found = [*filter(None, (graded(each, self._settings) for each in directives))]
        vague: set[Finding] = set()
        for span in self._spans[numbers_in(self._spans, first, last)]:
            result = self._results.get(span.prose)
            if result and (result.hints or span.prose in candidates):
                for finding, is_exact in self._report(span, result, candidates.get(span.prose, [])):
                    if finding := graded(finding, self._settings):
                        found.append(finding)
                        if not is_exact:
                            vague.add(finding)
        found = joined(self._proofreading.findings(first, last), found, vague, document.source)
        start, end = document.to_source(start), document.to_source(end)
        inside = (finding for finding in found if start <= finding.start < end)
        return self._guard.review(sorted(inside, key=lambda finding: finding.start))

    def _can_judge(self, span: ProseSpan, text: str, candidate: ScoredCandidate) -> bool:
        """Tell whether an edit is clear of the sentence's loose ends and of dictionary words."""
        edit, margin = candidate.edit, 0 if Origin.LAYOUT in candidate.origin else LOOSE_MARGIN
        if span.loose_start and edit.start < margin:
            return False
        if span.loose_end and edit.end > len(text) - margin:
            return False
        return not self._dictionary.protects(text, edit)

    def _report(
        self, span: ProseSpan, result: Result, candidates: list[ScoredCandidate]
    ) -> Iterator[tuple[Finding | None, bool]]:
        """Yield each finding of a sentence, and whether its span is exact."""
        pipeline, text = self._pipeline, result.text
        ranked = rank(candidates, pipeline.grouping_distance)
        likely = [
            without_poor_fixes(typo, pipeline.poor_share)
            for typo in ranked
            if confidence_of(typo) >= self._shown_from
        ]
        if not likely and not result.hints:
            return
        symbols = pipeline.to_symbols(span.prose)

        def allows(candidate: ScoredCandidate) -> bool:
            return is_mark(candidate) or pipeline.allows(symbols, candidate.edit)

        likely = [typo for typo in likely if allows(typo[0])]
        typos = [typo for typo in likely if self._can_judge(span, text, typo[0])]
        hints = [hint for hint in result.hints if self._shows_hint(span, text, hint, likely)]
        typos = [
            typo for typo in typos if not any(hinting.is_same_mistake(hint, typo) for hint in hints)
        ]
        reporter = Reporter(self._document, span, symbols, self._settings.language)
        for typo in typos:
            ordered = hinting.with_rule_first(typo, result.hints)
            best, *others = [*filter(allows, ordered)] or typo[:1]
            allowed = (best, *(each for each in others if self._can_judge(span, text, each)))
            severity = "warning" if confidence_of(ordered) >= self._warning_from else "hint"
            yield reporter.typo(allowed, severity, pipeline.is_sure(text, allowed)), True
        for hint in hints:
            fixes = [
                fix
                for fix in hinting.fixes_of(hint, candidates)
                if pipeline.allows(symbols, fix[0])
            ]
            yield reporter.hint(hint, self._severity_of(hint), fixes), hinting.has_exact_span(hint)

    def _severity_of(self, hint: GrammarFinding) -> str:
        is_typo = hint.kind == GrammarKind.CONJUGATION and hint.confidence >= self._warning_from
        return "warning" if is_typo else self._pipeline.hint_severity

    def _shows_hint(
        self, span: ProseSpan, text: str, hint: GrammarFinding, typos: list[Alternatives]
    ) -> bool:
        if not shown_severity(self._settings, "grammar", self._severity_of(hint)):
            return False  # so that it takes the place of no typo
        if hint.kind == GrammarKind.LONE_TARI and not self._settings.lone_tari:
            return False
        if hinting.outranks_unsure_typos(hint):
            typos = [typo for typo in typos if confidence_of(typo) >= self._warning_from]
        return (
            not any(hinting.is_same_mistake(hint, typo) for typo in typos)
            and not self._dictionary.protects(text, Edit(hint.start, hint.end, "\0"))
            and hinting.suits(self._document, span, hint)
        )
