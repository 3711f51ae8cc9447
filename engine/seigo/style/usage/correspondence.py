"""The forms of a letter: its closing word, and the titles in an address that has no kana."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from seigo.style.facts import LintText
from seigo.style.findings import LintFinding, Wording
from seigo.style.nearby import NearbyLinter
from seigo.style.usage.honorifics import HonorificLinter
from seigo.style.usage.phrasebook import CONFIDENCE
from seigo.text.data_files import any_of, read_data
from seigo.text.edits import Edit, Span
from seigo.text.mask import MARKS
from seigo.text.prose import is_japanese_prose
from seigo.text.sentences import ProseSpan

_MESSAGE = Wording(
    "頭語「{opener}」に合わない結語です: 「{before}」→「{after}」",
    "This closing does not go with {opener}: 「{before}」→「{after}」",
)
_REASON = Wording(
    "頭語と結語は対で使います。「拝啓」には「敬具」、「前略」には「草々」です。",
    "A letter's opening and closing words are a pair: 拝啓 with 敬具, and 前略 with 草々.",
)


class _Lines(NamedTuple):
    titles: tuple[LintFinding, ...]
    closer: Span | None


@cache
def _formulas() -> re.Pattern[str]:
    """Match an opening word that begins a line, or a closing word that ends one."""
    pairs = read_data("honorifics")["letters"]
    closers = any_of(sorted({closer for each in pairs.values() for closer in each}))
    return re.compile(
        rf"(?<![^\s{MARKS}。．])(?:(?P<opener>{any_of(pairs)})(?![をとのではがも])"
        rf"|(?P<closer>{closers})(?=[\s。]*(?:[{MARKS}]|$)))"
    )


class CorrespondenceLinter(NearbyLinter[_Lines]):
    code = HonorificLinter.code
    severity = "hint"

    @classmethod
    def read(cls, text: LintText) -> _Lines | None:
        prose = text.prose
        is_address = ("様" in prose or "殿" in prose or "御中" in prose) and not is_japanese_prose(
            prose
        )
        last = _formulas().search(prose, max(len(prose.rstrip()) - 4, 0))
        lines = _Lines(
            tuple(HonorificLinter.lint(text)) if is_address else (),
            last.span() if last and last["closer"] else None,
        )
        return lines if any(lines) else None

    def _opener(self, span: ProseSpan) -> str:
        """Return the opening word of the letter that this passage closes, if it has one."""
        masked = self.document.prose.masked
        formulas = list(_formulas().finditer(masked, self.around(span)[0], span.end))
        return (formulas[-2]["opener"] or "") if len(formulas) > 1 else ""

    def judge(self, span: ProseSpan, facts: _Lines) -> Iterator[LintFinding]:
        titles, closer = facts
        yield from titles
        if closer and (opener := self._opener(span)):
            fitting = read_data("honorifics")["letters"][opener]
            if span.prose[slice(*closer)] not in fitting:
                fixes = ((Edit(*closer, fitting[0]), CONFIDENCE),)
                message = _MESSAGE.filled(opener=opener)
                yield LintFinding(*closer, message, _REASON, fixes, severity="warning")
