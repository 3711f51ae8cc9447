"""Run the linters over one version of a document, and turn what they report into findings."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from seigo.check.grading import graded
from seigo.check.overlaps import FindingSpans, unclaimed
from seigo.check.report import LintReporter
from seigo.config.dictionary import Dictionary
from seigo.findings import Finding
from seigo.models.usage import Usage
from seigo.style.findings import LintFinding
from seigo.style.linter import Linter
from seigo.style.proofreader import Proofreader
from seigo.style.spellings import SpellingCounts
from seigo.text.edits import Span
from seigo.text.prose import Prose
from seigo.text.revision import Revision


class Proofreading:
    def __init__(
        self,
        prose: Prose,
        path: str,
        proofreader: Proofreader,
        dictionary: Dictionary,
        fields: Sequence[Usage] = (),
        elsewhere: SpellingCounts | None = None,
    ) -> None:
        """`elsewhere` counts the spellings of the project's other documents."""
        self._settings, self._dictionary = proofreader.settings, dictionary
        self._document = proofreader.open(prose, path, fields, elsewhere, dictionary)
        self._linters = [linter(self._document) for linter in proofreader.linters]

    def prepare(self, sentences: Sequence[str], share: float) -> None:
        """Read sentences while their words are still cached, and do this share of other work."""
        self._document.of_sentences.records(sentences)
        for linter in self._linters if share else ():
            linter.prepare(share)

    def advance(self, share: float) -> None:
        """Read the document up to this share of it."""
        self._document.advance(share)
        self.prepare((), share)

    def follow(self, old: "Proofreading", revision: Revision) -> list[Span] | None:
        """Take over from a version that was read whole, in place of `advance`.

        Return the spans outside the edit whose findings may have changed, or None if any may have.
        """
        self._document.follow(old._document, revision)
        pairs = zip(self._linters, old._linters, strict=True)
        stale = [linter.follow(earlier, revision) for linter, earlier in pairs]
        return None if None in stale else [span for spans in stale for span in spans or ()]

    def findings(self, start: int, end: int) -> list[Finding]:
        """Report on what has been read of the passages in this span.

        Of two findings for one mistake a warning is kept before a hint, and then the one whose
        linter is registered first.
        """
        reports = [(linter, list(self._report(linter, start, end))) for linter in self._linters]
        kept: list[Finding] = []
        for severity in ("warning", "hint"):
            for linter, findings in reports:
                if not (own := [each for each in findings if each.severity == severity]):
                    continue
                if linter.is_preference:
                    claimed = FindingSpans(kept)
                    kept += [each for each in own if not claimed.meet(each)]
                else:
                    kept += unclaimed(own, kept, self._document.prose.source)
        return kept

    def _report(self, linter: Linter[Any], start: int, end: int) -> Iterator[Finding]:
        reporter = None
        for span, found in linter.findings(start, end):
            if reporter is None or reporter.span is not span:
                reporter = LintReporter(self._document.prose, span, linter, self._settings.language)
            if not found.is_notice and (
                self._is_accepted(span.prose, found) or linter.is_meant(*reporter.span_of(found))
            ):
                continue
            if finding := graded(reporter.finding(found), self._settings):
                yield finding if linter.marks_words else replace(finding, word="")

    def _is_accepted(self, prose: str, found: LintFinding) -> bool:
        return self._dictionary.holds(prose, found.start, found.end) or any(
            self._dictionary.protects_prose(prose, edit) for edit, _ in found.fixes[:1]
        )
