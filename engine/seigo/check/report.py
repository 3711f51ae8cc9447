"""Turn what was found in one sentence into findings in its document."""

import hashlib
import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from typing import Any, TypedDict

from seigo.check import messages
from seigo.check.grading import UNKNOWN_DIRECTIVE
from seigo.check.offered_word import name_at, word_at
from seigo.findings import Finding, Fix
from seigo.pipeline.candidates import Origin, ScoredCandidate, chance_of, code_of, is_mark
from seigo.pipeline.grammar_findings import GrammarFinding, GrammarKind
from seigo.pipeline.ranking import Alternatives, confidence_of
from seigo.style.findings import LintFinding, Wording
from seigo.style.linter import Linter
from seigo.text.edits import Edit, Span
from seigo.text.prose import Placement, Prose
from seigo.text.scripts import is_japanese
from seigo.text.sentences import ProseSpan
from seigo.text.syllables import unpack
from seigo.text.symbols import Symbols, fold

MOST_FIXES = 5
LONGEST_SHOWN = 40  # characters of what a rule matches
SENTENCE_REACH = 120  # characters on either side, in a passage
_SENTENCE_END = re.compile("[。．！？]")
_HALF_WIDTH = {
    unicodedata.normalize("NFKC", chr(code)): chr(code) for code in range(0xFF66, 0xFFA0)
}
# Users' lists of ignored findings know these hints by the kind of their repair.
_STORED_KINDS = {
    GrammarKind.HEADLESS: GrammarKind.MISSING,
    GrammarKind.UNCLOSED: GrammarKind.MISSING,
    GrammarKind.UNOPENED: GrammarKind.EXTRA,
    GrammarKind.NEGATIVE: GrammarKind.WRONG,
    GrammarKind.LONE_TARI: GrammarKind.WRONG,
}


class _Location(TypedDict):
    start: int
    end: int
    line: int
    column: int
    text: str
    fingerprint: str


def _in_width_of(neighbours: str, text: str) -> str:
    """Katakana that goes among half-width katakana is half-width too."""
    narrow = [_HALF_WIDTH.get(character) for character in unicodedata.normalize("NFD", text)]
    among_narrow = any(character in _HALF_WIDTH.values() for character in neighbours)
    return "".join(filter(None, narrow)) if among_narrow and all(narrow) else text


def _located(document: Prose, span: Span, identity: str) -> _Location:
    line, column = document.lines.locate(span[0])
    start, end = map(document.to_source, span)
    named = identity.encode("utf-8", "replace")
    return {
        "start": start,
        "end": end,
        "line": line + 1,
        "column": column + 1,
        "text": document.source[start:end],
        "fingerprint": hashlib.blake2b(named, digest_size=10).hexdigest(),
    }


def _location(document: Prose, span: Span, identity: str) -> _Location | None:
    return None if document.is_disabled(span[0]) else _located(document, span, identity)


def _fix(document: Prose, placed: Edit, confidence: float, before: str, after: str) -> Fix:
    start, end = document.to_source(placed.start), document.to_source(placed.end)
    rounded = round(confidence, 3)
    return Fix(
        start=start, end=end, text=placed.text, confidence=rounded, before=before, after=after
    )


def _identity(hint: GrammarFinding) -> tuple[int, int, str]:
    return hint.start, hint.end, _STORED_KINDS.get(hint.kind, hint.kind).value


def unknown_directives(document: Prose, language: str) -> list[Finding]:
    """Report them even where checking is off, as a misspelt `seigo-enable` leaves it off."""
    findings = []
    for start, end, name in document.directives.unknown:
        message, reason = messages.unknown_directive(language, name)
        findings.append(
            Finding(
                **_located(document, (start, end), name),
                code=UNKNOWN_DIRECTIVE,
                severity="hint",
                confidence=1.0,
                message=message,
                fixes=(),
                sure=False,
                reason=reason,
                word="",
            )
        )
    return findings


class Reporter:
    def __init__(self, document: Prose, span: ProseSpan, symbols: Symbols, language: str) -> None:
        self._document, self._language = document, language
        self._prose, self._symbols = span.prose, symbols
        self._placement = Placement(document, span)

    def _in_prose(self, edit: Edit) -> Edit:
        start, end = self._symbols.source_span(edit.start, edit.end)
        neighbours = self._prose[max(start - 1, 0) : end + 1]
        return Edit(start, end, _in_width_of(neighbours, unpack(edit.text)))

    def _words(self, edit: Edit) -> tuple[str, str]:
        start, end = messages.words_at(self._prose, edit)
        after = self._prose[start : edit.start] + edit.text + self._prose[edit.end : end]
        return messages.shown(self._prose[start:end]), messages.shown(after)

    def _fixes(self, edits: Sequence[tuple[Edit, float]]) -> tuple[Fix, ...]:
        """Offer no fix if the best would harm markup, as the next best must not take its place."""
        fixes = []
        for edit, confidence in edits[:MOST_FIXES]:
            if placed := self._placement.edit(edit):
                fixes.append(_fix(self._document, placed, confidence, *self._words(edit)))
            elif not fixes:
                break
        return tuple(fixes)

    def _marked(self, start: int, end: int) -> tuple[int, int]:
        """Map a span of symbols into the document. An empty one takes in the symbol before it."""
        if start == end:
            start, end = (start - 1, end) if start else (0, 1)
        return self._placement.span(*self._symbols.source_span(start, end))

    def _location(self, span: tuple[int, int], identity: object) -> _Location | None:
        return _location(self._document, span, f"{identity}{self._symbols.text}")

    def _offered(self, span: Span | None) -> str:
        word = self._prose[slice(*self._symbols.source_span(*span))] if span else ""
        return word if len(word) > 1 and is_japanese(fold(word)) else ""

    def _dictionary_word(self, edit: Edit, start: int, end: int) -> str:
        """Choose the word to offer. `start:end` is the span of prose that the message shows."""
        symbols = self._symbols
        shown = bisect_right(symbols.ends, start), bisect_left(symbols.starts, end)
        return self._offered(word_at(symbols.text, edit, shown))

    def _doubt(self, mark: ScoredCandidate, severity: str) -> Finding | None:
        start, end = self._symbols.source_span(mark.edit.start, mark.edit.end)
        location = self._location(self._marked(mark.edit.start, mark.edit.end), mark.edit[:2])
        if location is None or self._placement.has_ruby(start, end):
            return None
        words = messages.shown(self._prose[start:end])
        return Finding(
            **location,
            code="wrong-char",
            severity=severity,
            confidence=round(chance_of(mark), 3),
            message=messages.no_fix_message(self._language, words),
            fixes=(),
            sure=False,
            reason=messages.typo_reason(self._language, mark.origin),
            word=self._dictionary_word(mark.edit._replace(text=""), start, end),
        )

    def typo(self, candidates: Alternatives, severity: str, is_sure: bool) -> Finding | None:
        best = candidates[0]
        if is_mark(best):
            return self._doubt(best, severity)
        edit = self._in_prose(best.edit)
        code = code_of(self._symbols.text, best)
        span = self._marked(best.edit.start, best.edit.end)
        if code == "wrong-kanji":
            whole = self._placement.span(*messages.words_at(self._prose, edit, False))
            span = whole if whole[0] <= span[0] and span[1] <= whole[1] else span
        if not edit.text and (placed := self._placement.edit(edit)):
            span = placed.start, placed.end
        location = self._location(span, best.edit[:2])
        if location is None or self._placement.has_ruby(edit.start, edit.end):
            return None
        offered = (each for each in candidates if not is_mark(each))
        fixes = self._fixes([(self._in_prose(each.edit), chance_of(each)) for each in offered])
        (before, after), shown = self._words(edit), messages.words_at(self._prose, edit)
        return Finding(
            **location,
            code=code,
            severity=severity,
            confidence=round(confidence_of(candidates), 3),
            message=messages.typo_message(self._language, code, before, after),
            fixes=fixes,
            sure=bool(fixes) and severity == "warning" and is_sure,
            reason=messages.typo_reason(self._language, best.origin),
            word="" if Origin.REPEAT in best.origin else self._dictionary_word(best.edit, *shown),
        )

    def hint(
        self, hint: GrammarFinding, severity: str, fixes: Sequence[tuple[Edit, float]]
    ) -> Finding | None:
        location = self._location(self._marked(hint.start, hint.end), _identity(hint))
        if location is None:
            return None
        return Finding(
            **location,
            code="grammar",
            severity=severity,
            confidence=hint.confidence,
            message=messages.hint_message(self._language, hint),
            fixes=self._fixes([(self._in_prose(edit), chance) for edit, chance in fixes]),
            sure=False,
            reason=messages.hint_reason(self._language, hint.kind),
            word=self._offered(name_at(self._symbols.text, hint.start, hint.end)),
        )


def _shortened(prose: str) -> str:
    half, text = LONGEST_SHOWN // 2, messages.shown(prose)
    return text if len(text) <= LONGEST_SHOWN else f"{text[:half]}…{text[-half:]}"


class LintReporter:
    """Reports what one linter has found in one sentence or passage."""

    def __init__(
        self, document: Prose, span: ProseSpan, linter: Linter[Any], language: str
    ) -> None:
        self._document, self._linter, self._language = document, linter, language
        self.span, self._placement = span, Placement(document, span)

    def span_of(self, found: LintFinding) -> tuple[int, int]:
        return self._placement.span(found.start, found.end)

    def _after(self, found: LintFinding, edit: Edit) -> str:
        prose = self.span.prose
        return _shortened(prose[found.start : edit.start] + edit.text + prose[edit.end : found.end])

    def _fixes(self, found: LintFinding, before: str) -> Iterator[Fix]:
        for edit, confidence in found.fixes:
            if not self._linter.is_literal:
                neighbours = self.span.prose[max(edit.start - 1, 0) : edit.end + 1]
                edit = edit._replace(text=_in_width_of(neighbours, edit.text))
            if not (placed := self._placement.edit(edit)):
                return
            yield _fix(self._document, placed, confidence, before, self._after(found, edit))

    def _identity(self, found: LintFinding) -> str:
        """Identify a finding by its offset in its own sentence, whatever the passage holds."""
        prose, start = self.span.prose, found.start
        head = _SENTENCE_END.split(prose[max(start - SENTENCE_REACH, 0) : start])[-1]
        tail = _SENTENCE_END.split(prose[start : start + SENTENCE_REACH])[0]
        return f"{self._linter.code}{len(head)}{head}{tail}"

    def finding(self, found: LintFinding) -> Finding | None:
        location = _location(self._document, self.span_of(found), self._identity(found))
        has_ruby = not self._linter.is_literal and self._placement.has_ruby(found.start, found.end)
        if location is None or has_ruby:
            return None
        written = self.span.prose[found.start : found.end]
        before, after = _shortened(written), _shortened(found.after)
        fixes = tuple(self._fixes(found, before))
        if found.fixes:
            after = fixes[0].after if fixes else self._after(found, found.fixes[0][0])

        def worded(wording: Wording) -> str:
            return messages.shown(
                wording[self._language == "en"].format(before=before, after=after)
            )

        is_word = (
            bool(found.fixes) and written == before == written.strip() and written.isprintable()
        )
        return Finding(
            **location,
            code=self._linter.code,
            severity=found.severity or self._linter.severity,
            confidence=round(found.confidence, 3),
            message=worded(found.message),
            fixes=fixes,
            sure=found.is_sure and bool(fixes),
            reason=worded(found.reason),
            word=written if is_word and written[0] != "#" else "",
            is_notice=found.is_notice,
        )
