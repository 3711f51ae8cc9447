"""One rule, and which of several matches count."""

import re
import time
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from seigo.style.prh.expressions import Expression
from seigo.text.composing import composed, composition
from seigo.text.edits import Edit

# A pattern may use this much CPU time, and earns more as it reads. A sound one needs a hundredth.
FIRST_SECONDS = 0.5
SECONDS_PER_CHARACTER = 20e-6

_GROUP_NUMBER = re.compile(r"\$([0-9]{1,2})")


class TooSlow(Exception):
    """A pattern has used up its time."""


class Match(NamedTuple):
    start: int
    end: int
    groups: list[str]  # the whole match first; one that took no part is empty


class PrhPattern:
    """Once it has run out of time it is not tried again, so it cannot slow every edit."""

    def __init__(self, expression: Expression, place: str, is_exact: bool) -> None:
        """Unless it `is_exact`, it is matched against the composed text."""
        self._is_exact = is_exact
        self._expression, self.clues = expression, expression.clues
        self.place = place  # the file and the line
        self._seconds = FIRST_SECONDS

    @property
    def is_given_up(self) -> bool:
        return self._seconds <= 0

    def seen(self, text: str) -> str:
        return text if self._is_exact else composed(text)

    def find(self, source: str) -> list[Match]:
        passage = composition(source)
        text = source if self._is_exact else passage.text
        compiled = self._expression.compiled
        if not (self._expression.can_backtrack or compiled.search(text, concurrent=False)):
            return []  # reading the clock costs more than most searches
        if self.is_given_up:
            raise TooSlow
        earned = min(SECONDS_PER_CHARACTER * len(text), FIRST_SECONDS)
        allowed = min(self._seconds, FIRST_SECONDS) + earned
        began = time.thread_time()
        try:
            found = list(compiled.finditer(text, concurrent=False, timeout=allowed))
        except (TimeoutError, MemoryError):
            self._seconds = 0
            raise TooSlow from None
        self._seconds = allowed - (time.thread_time() - began)
        matches = []
        for match in (each for each in found if each[0]):
            spans = [match.span(group) for group in range(match.re.groups + 1)]
            if not self._is_exact:
                spans = [passage.source_span(*span) for span in spans]
            matches.append(Match(*spans[0], [source[start:end] for start, end in spans]))
        return matches


@dataclass(frozen=True, eq=False)
class PrhRule:
    expected: str
    pattern: PrhPattern
    written: str  # the pattern as JavaScript prints it, which is how `ignoreRules` names it
    empty_group: int | None
    note: str  # shown in the message

    def _replacement(self, match: Match) -> str:
        def group(reference: re.Match[str]) -> str:
            number = int(reference[1])
            return match.groups[number] if 0 < number < len(match.groups) else reference[0]

        return _GROUP_NUMBER.sub(group, self.expected)

    def _is_exempt(self, match: Match) -> bool:
        group = self.empty_group
        is_filled = group is not None and group < len(match.groups) and bool(match.groups[group])
        return is_filled or self.pattern.seen(match.groups[0]) == self.expected

    def breaches(self, text: str) -> list["Breach"]:
        return [
            Breach(Edit(match.start, match.end, self._replacement(match)), self)
            for match in self.pattern.find(text)
            if not self._is_exempt(match)
        ]


class Breach(NamedTuple):
    edit: Edit
    rule: PrhRule

    def changes(self, text: str) -> bool:
        start, end, replacement = self.edit
        return self.rule.pattern.seen(text[start:end]) != self.rule.pattern.seen(replacement)


def without_overlaps(breaches: Iterable[Breach]) -> list[Breach]:
    """As prh does, keep the longer of two that begin together, and otherwise the earlier."""
    ordered = sorted(breaches, key=lambda each: each.edit[:2])
    longest = [
        a for a, b in pairwise(ordered) if a.edit.start < b.edit.start or a.edit.end == b.edit.end
    ]
    longest += ordered[-1:]
    kept = longest[:1]
    for before, each in pairwise(longest):
        if each.edit.start >= max(before.edit.end, kept[-1].edit.end):
            kept.append(each)
    return kept
