"""One rule, and which of several matches count."""

import re
import time
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import regex

from seigo.style.prh.expressions import Expression
from seigo.text.edits import Edit

# A pattern may use this much CPU time, and earns more as it reads. A sound one needs a hundredth.
FIRST_SECONDS = 0.5
SECONDS_PER_CHARACTER = 20e-6

_GROUP_NUMBER = re.compile(r"\$([0-9]{1,2})")


class TooSlow(Exception):
    """A pattern has used up its time."""


class Pattern:
    """Once it has run out of time it is not tried again, so it cannot slow every edit."""

    def __init__(self, expression: Expression, place: str) -> None:
        self._compiled, self.clues, self._can_backtrack = expression
        self.place = place  # the file and the line
        self._seconds = FIRST_SECONDS

    @property
    def is_given_up(self) -> bool:
        return self._seconds <= 0

    def find(self, text: str) -> list["regex.Match[str]"]:
        if not (self._can_backtrack or self._compiled.search(text, concurrent=False)):
            return []  # reading the clock costs more than most searches
        if self.is_given_up:
            raise TooSlow
        earned = min(SECONDS_PER_CHARACTER * len(text), FIRST_SECONDS)
        allowed = min(self._seconds, FIRST_SECONDS) + earned
        began = time.thread_time()
        try:
            found = list(self._compiled.finditer(text, concurrent=False, timeout=allowed))
        except (TimeoutError, MemoryError):
            self._seconds = 0
            raise TooSlow from None
        self._seconds = allowed - (time.thread_time() - began)
        return [match for match in found if match[0]]


@dataclass(frozen=True, eq=False)
class Rule:
    expected: str
    pattern: Pattern
    written: str  # the pattern as JavaScript prints it, which is how `ignoreRules` names it
    empty_group: int | None
    note: str  # for the writer

    def _replacement(self, match: "regex.Match[str]") -> str:
        def group(reference: re.Match[str]) -> str:
            number = int(reference[1])
            return match[number] or "" if 0 < number <= match.re.groups else reference[0]

        return _GROUP_NUMBER.sub(group, self.expected)

    def _is_exempt(self, match: "regex.Match[str]") -> bool:
        group = self.empty_group
        is_filled = group is not None and group <= match.re.groups and bool(match[group])
        return is_filled or match[0] == self.expected

    def breaches(self, text: str) -> list["Breach"]:
        return [
            Breach(Edit(*match.span(), self._replacement(match)), self)
            for match in self.pattern.find(text)
            if not self._is_exempt(match)
        ]


class Breach(NamedTuple):
    edit: Edit
    rule: Rule


def without_overlaps(breaches: Iterable[Breach]) -> list[Breach]:
    """As prh chooses: of two that begin together the longer, and otherwise the earlier."""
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
