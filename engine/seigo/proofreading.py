"""The findings of one document that come from `style`."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from seigo.dictionary import Dictionary
from seigo.findings import Finding
from seigo.models.usage import Usage
from seigo.overlaps import LONGEST_FAULT, Places
from seigo.report import RemarkReporter
from seigo.settings import Settings
from seigo.style import misspellings, variants
from seigo.style.memory import Memory
from seigo.style.proofreader import Notes, Proofreader
from seigo.style.remarks import RULE, Remark
from seigo.text.lines import LineIndex
from seigo.text.mask import MARKS
from seigo.text.prose import Prose
from seigo.text.sentences import Span, split_passages
from seigo.text.symbols import CODE, to_symbols

if TYPE_CHECKING:
    from seigo.style.prh.rulebook import Rulebook

HISTORICAL_SHARE = 0.05  # of its sentences in the old kana usage, and a document is of that time
OWN_TERM = 3  # uses that make a word which no dictionary has the writer's own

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
        elsewhere: variants.Spellings | None,
    ) -> None:
        """`elsewhere` has the spellings of the project's other documents."""
        self._document, self._path, self._fields = document, path, fields
        self._settings, self._dictionary, self._proofreader, self._rulebook = sources
        self._elsewhere = elsewhere or (lambda _group: Counter())
        self._notes: list[Notes] = []  # of the first sentences
        self._ruled = 0  # how many passages the rules have seen
        self._breaches: list[tuple[Span, Remark]] = []

    @cached_property
    def _passages(self) -> list[Span]:
        return split_passages(self._document.masked)

    @cached_property
    def _lines(self) -> LineIndex:
        return LineIndex(self._document.text)

    @cached_property
    def _notes_on(self) -> Memory[Notes] | None:
        if not (self._proofreader and (self._settings.misspellings or self._settings.variants)):
            return None
        self._proofreader.notes.make_room(len(self._document.sentences))
        return self._proofreader.notes

    def prepare(self, sentences: Sequence[str], share: float) -> None:
        """Do that share of the work ahead, with sentences whose words the analyser still has."""
        if self._notes_on:
            self._notes_on.many(sentences)
        self._apply_rules(share)

    def advance(self, share: float) -> None:
        """Read the document up to this share of it."""
        if self._notes_on:
            sentences = self._document.sentences
            pending = sentences[len(self._notes) : round(share * len(sentences))]
            self._notes += self._notes_on.many([span.prose for span in pending])
        self._apply_rules(share)

    def _apply_rules(self, share: float) -> None:
        if self._rulebook:
            remarks = self._rulebook.remarks
            remarks.make_room(len(self._passages))
            pending = self._passages[self._ruled : round(share * len(self._passages))]
            self._breaches += [(span, each) for span in pending for each in remarks(span.prose)]
            self._ruled += len(pending)

    def findings(self) -> list[Finding]:
        """Of what has been read. Of two for one fault, the one whose kind comes first here."""
        found: list[Finding] = []
        for kind in (self._rules, self._odd_characters, self._misspellings, self._variants):
            claimed = Places(found)
            found += [each for each in self._reported(kind()) if not claimed.meet(each)]
        return found

    def _reported(self, remarks: Iterator[tuple[Span, Remark]]) -> Iterator[Finding]:
        reporter = None
        for span, remark in remarks:
            if (remark.is_hint and not self._settings.hints) or self._is_accepted(span, remark):
                continue
            if reporter is None or reporter.span is not span:
                reporter = RemarkReporter(
                    self._document, self._lines, span, self._settings.language
                )
            if not self._is_meant(remark, *reporter.place_of(remark)):
                yield from filter(None, [reporter.finding(remark)])

    def _is_accepted(self, span: Span, remark: Remark) -> bool:
        return any(
            self._dictionary.holds(span.prose, remark.start, remark.end)
            or self._dictionary.protects_prose(span.prose, edit)
            for edit, _ in remark.fixes[:1]
        )

    def _is_meant(self, remark: Remark, start: int, end: int) -> bool:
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

    def _rules(self) -> Iterator[tuple[Span, Remark]]:
        yield from self._breaches
        if self._rulebook and self._passages:
            yield from ((self._passages[0], remark) for remark in self._rulebook.given_up())

    def _odd_characters(self) -> Iterator[tuple[Span, Remark]]:
        if self._proofreader and self._settings.odd_characters:
            remarks = self._proofreader.odd_characters
            remarks.make_room(len(self._passages))
            yield from ((span, each) for span in self._passages for each in remarks(span.prose))

    def _misspellings(self) -> Iterator[tuple[Span, Remark]]:
        historical = sum(notes.is_historical for notes in self._notes)
        if not self._settings.misspellings or historical > HISTORICAL_SHARE * len(self._notes):
            return
        for span, notes in zip(self._document.sentences, self._notes, strict=False):
            for each in notes.misspellings:
                if not (each.may_be_a_term and self._is_own_term(each.wrong)):
                    yield span, misspellings.remark_on(each, to_symbols(span.prose))

    def _is_own_term(self, term: str) -> bool:
        elsewhere = sum(field.term(term) for field in self._fields)
        return self._distinct_prose.count(term) + elsewhere >= OWN_TERM

    @cached_property
    def _distinct_prose(self) -> str:
        """A sentence counts once, however often it was pasted."""
        return "\n".join({span.prose for span in self._document.sentences})

    def _uses(self) -> Iterator[tuple[Span, variants.Use]]:
        """Of the words that have variants, but for those that ignore comments switch off."""
        for span, notes in zip(self._document.sentences, self._notes, strict=False):
            if notes.uses and not self._document.is_disabled(span.start):
                yield from ((span, use) for use in notes.uses)

    def _variants(self) -> Iterator[tuple[Span, Remark]]:
        if not self._settings.variants or len(self._notes) < len(self._document.sentences):
            return
        uses = list(self._uses())
        habits = variants.habits((use.spelling for _, use in uses), self._elsewhere)
        for span, use in uses if habits else ():
            habit = habits.get(use.spelling.group)
            if habit and use.spelling.form != habit.usual:
                remark = variants.remark_on(use, habit, to_symbols(span.prose))
                if remark and not self._breaks_a_rule(span.prose, remark):
                    yield span, remark

    def _breaks_a_rule(self, prose: str, remark: Remark) -> bool:
        """The team's rules overrule the writer's habit."""
        fixed = remark.fixes[0][0].apply(prose)
        end = remark.end + len(fixed) - len(prose)
        breaches = self._rulebook.remarks(fixed) if self._rulebook else ()
        return any(
            each.start < end and remark.start < each.end <= each.start + LONGEST_FAULT
            for each in breaches
        )
