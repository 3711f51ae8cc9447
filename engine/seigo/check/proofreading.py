"""The findings of one document that come from `style`."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from seigo.check.overlaps import LONGEST_FAULT, FindingSpans, unclaimed
from seigo.check.report import RemarkReporter
from seigo.config.dictionary import Dictionary
from seigo.config.settings import Settings
from seigo.findings import Finding
from seigo.models.usage import Usage
from seigo.style import misspellings, variants
from seigo.style.proofreader import Proofreader
from seigo.style.remarks import RULE, LintFinding
from seigo.style.statistics import DocumentStatistics
from seigo.text.edits import Span
from seigo.text.mask import MARKS
from seigo.text.prose import Prose
from seigo.text.revision import Revision, numbers_in
from seigo.text.sentences import ProseSpan, split_passages
from seigo.text.symbols import CODE, to_symbols

if TYPE_CHECKING:
    from seigo.style.prh.rulebook import Rulebook

_ZERO_WIDTH = re.compile("[\u200b-\u200d\u2060\ufeff]+")


class Sources(NamedTuple):
    """What a checker lends to each of its checks."""

    settings: Settings
    dictionary: Dictionary
    proofreader: Proofreader | None  # None for the papers' methods and for OCR
    rulebook: "Rulebook | None"


class Proofreading:
    def __init__(
        self,
        document: Prose,
        path: str,
        sources: Sources,
        fields: Sequence[Usage],
        elsewhere: variants.SpellingCounts | None,
    ) -> None:
        """`elsewhere` has the spellings of the project's other documents."""
        self._document, self._path = document, path
        self._settings, self._dictionary, self._proofreader, self._rulebook = sources
        self._statistics: DocumentStatistics | None = None
        if self._proofreader and (self._settings.misspellings or self._settings.variants):
            self._statistics = DocumentStatistics(
                document, self._proofreader.notes, fields, elsewhere
            )
        self._ruled = 0  # the offset up to which the rules have been applied

    @cached_property
    def _passages(self) -> list[ProseSpan]:
        return split_passages(self._document.masked, 0, len(self._document.masked))

    def prepare(self, sentences: Sequence[str], share: float) -> None:
        """Do that share of the work ahead, with sentences whose words the analyser still has."""
        if self._statistics:
            self._statistics.notes_on.many(sentences)
        self._apply_rules(share)

    def advance(self, share: float) -> None:
        """Read the document up to this share of it."""
        if self._statistics:
            self._statistics.advance(share)
        self._apply_rules(share)

    def follow(self, old: "Proofreading", revision: Revision) -> list[Span] | None:
        """In place of `advance`, where an earlier version was read whole. Returns the places
        outside the edit whose findings may have changed; None if all may have."""
        self._ruled = len(self._document.text)
        stale = (
            self._statistics.follow(old._statistics, revision)
            if self._statistics and old._statistics
            else []
        )
        texts = (self._document.text, old._document.text)
        if stale is None or (self._rulebook and any(map(self._rulebook.reaches_far, texts))):
            return None
        return [span[:2] for span in stale]

    def _apply_rules(self, share: float) -> None:
        if self._rulebook and share:
            remarks = self._rulebook.remarks
            remarks.make_room(len(self._passages))
            first = bisect_left(self._passages, (self._ruled,))
            for span in self._passages[first : round(share * len(self._passages))]:
                remarks(span.prose)
                self._ruled = span.end

    def findings(self, start: int, end: int) -> list[Finding]:
        """Of what has been read in these passages. Of two for one fault, the one whose kind comes
        first here."""
        masked, numbers = self._document.masked, numbers_in(self._document.sentences, start, end)
        is_all = end - start == len(masked)
        passages = self._passages if is_all else split_passages(masked, start, end)
        found: list[Finding] = []
        for remarks in (
            self._rules(passages),
            self._odd_characters(passages),
            self._misspellings(numbers),
        ):
            found += unclaimed(self._reported(remarks), found, self._document.source)
        claimed = FindingSpans(found)  # the team's rules, too, overrule the writer's habit
        return found + [f for f in self._reported(self._variants(numbers)) if not claimed.meet(f)]

    def _reported(self, remarks: Iterator[tuple[ProseSpan, LintFinding]]) -> Iterator[Finding]:
        reporter = None
        for span, remark in remarks:
            if (remark.is_hint and not self._settings.hints) or self._is_accepted(span, remark):
                continue
            if reporter is None or reporter.span is not span:
                reporter = RemarkReporter(self._document, span, self._settings.language)
            if not self._is_meant(remark, *reporter.place_of(remark)):
                yield from filter(None, [reporter.finding(remark)])

    def _is_accepted(self, span: ProseSpan, remark: LintFinding) -> bool:
        return any(
            self._dictionary.holds(span.prose, remark.start, remark.end)
            or self._dictionary.protects_prose(span.prose, edit)
            for edit, _ in remark.fixes[:1]
        )

    def _is_meant(self, remark: LintFinding, start: int, end: int) -> bool:
        if remark.code == RULE and self._in_scope:
            return bool(remark.fixes or remark.after) and not self._in_scope(start, end)
        masked, text = self._document.masked, self._document.text
        if text[start] == "&" and not masked[start].isprintable():
            return True  # such as &shy;, which its writer can see
        if not _ZERO_WIDTH.fullmatch(masked, start, end):
            return False
        # At the start it is a byte-order mark. Beside markup, writers put it to make that work.
        beside = (n for n in (start - 1, end) if 0 <= n < len(text) and not text[n].isspace())
        return (not start and text[0] == "\ufeff") or any(masked[n] in MARKS + CODE for n in beside)

    @cached_property
    def _in_scope(self) -> Callable[[int, int], bool] | None:
        return self._rulebook.scope(self._path, self._document.text) if self._rulebook else None

    def _rules(self, passages: list[ProseSpan]) -> Iterator[tuple[ProseSpan, LintFinding]]:
        if self._rulebook and passages:
            for span in (span for span in passages if span.end <= self._ruled):
                yield from ((span, remark) for remark in self._rulebook.remarks(span.prose))
            yield from ((passages[0], remark) for remark in self._rulebook.given_up())

    def _odd_characters(self, passages: list[ProseSpan]) -> Iterator[tuple[ProseSpan, LintFinding]]:
        if self._proofreader and self._settings.odd_characters:
            remarks = self._proofreader.odd_characters
            remarks.make_room(len(passages))
            yield from ((span, each) for span in passages for each in remarks(span.prose))

    def _misspellings(self, numbers: slice) -> Iterator[tuple[ProseSpan, LintFinding]]:
        if not (self._settings.misspellings and self._statistics) or self._statistics.is_historical:
            return
        for span, notes in self._statistics.noted(numbers):
            for each in notes.misspellings:
                if not (each.may_be_a_term and self._statistics.is_own_term(each.wrong)):
                    yield span, misspellings.remark_on(each, to_symbols(span.prose))

    def _variants(self, numbers: slice) -> Iterator[tuple[ProseSpan, LintFinding]]:
        if not (self._settings.variants and self._statistics and self._statistics.habits):
            return
        for span, use in self._statistics.uses(numbers):
            habit = self._statistics.habits.get(use.spelling.group)
            if habit and use.spelling.form != habit.usual:
                remark = variants.remark_on(use, habit, to_symbols(span.prose))
                if remark and not self._breaks_a_rule(span.prose, remark):
                    yield span, remark

    def _breaks_a_rule(self, prose: str, remark: LintFinding) -> bool:
        """The team's rules overrule the writer's habit."""
        fixed = remark.fixes[0][0].apply(prose)
        end = remark.end + len(fixed) - len(prose)
        breaches = self._rulebook.remarks(fixed) if self._rulebook else ()
        return any(
            each.start < end and remark.start < each.end <= each.start + LONGEST_FAULT
            for each in breaches
        )
