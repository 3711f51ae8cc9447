"""Apply a team's rules to prose."""

import os
import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate
from operator import add
from pathlib import Path

from seigo.cache.memory import MemoryCache
from seigo.config.trust import LineError
from seigo.files.reading import stamp
from seigo.style.findings import LintFinding, Wording
from seigo.style.prh.reading import RuleReader
from seigo.style.prh.rule import Breach, PrhPattern, TooSlow, without_overlaps
from seigo.text.composing import composed
from seigo.text.edits import Edit, difference
from seigo.text.symbols import CODE

_MESSAGE = Wording(
    "表記ルール: 「{before}」→「{after}」{note}", "House style: 「{before}」→「{after}」{note}"
)
_REASON = Wording("{place} のルールです。", "The rule is at {place}.")
_TOO_SLOW = Wording(
    "{place} のパターンは時間がかかりすぎるため、使っていません",
    "The pattern at {place} takes too long, and is not applied",
)
_TOO_SLOW_REASON = Wording(
    "(a+)+ のような繰り返しの入れ子は、照合が終わらなくなることがあります。",
    "A repeat within a repeat, such as (a+)+, can backtrack without end.",
)
_MISSPELT_REASON = Wording(
    "このキーを直すまで、ルールは意図したとおりに働きません。",
    "Until the key is corrected, the rules do not work as they are meant to.",
)
_DISABLE = re.compile(r"prh:disable(?::([^\s]*))?")


def _finding(breach: Breach, prose: str) -> LintFinding:
    (start, end, text), rule = breach
    # The fix is the smallest edit, as markup within the match must stay.
    first, last, text = difference(prose[start:end], text)
    # What stands for code cannot be written back.
    fixes = () if CODE in text else ((Edit(start + first, start + last, text), 1.0),)
    message = _MESSAGE.filled(note=f" {rule.note}" if rule.note else "")
    reason = _REASON.filled(place=rule.pattern.place)
    return LintFinding(start, end, message, reason, fixes, after=breach.edit.text)


def _briefly(error: LineError) -> Wording:
    """Word an error as a finding, which names the file without its folder."""
    folder = f"{error.path.parent}{os.sep}" if error.path else ""
    japanese, english = (each.removeprefix(folder) for each in error.phrase)
    return Wording("{ja}", "{en}").filled(ja=japanese, en=english)


def _overlaps(patterns: list[PrhPattern], text: str) -> Callable[[int, int], bool]:
    spans = sorted(match[:2] for pattern in patterns for match in pattern.find(text))
    reaches = [0, *accumulate((end for _, end in spans), max)]
    return lambda start, end: reaches[bisect_left(spans, (end, 0))] > start


class Rulebook:
    def __init__(self, paths: tuple[Path, ...]) -> None:
        reader = RuleReader()
        found = reader.read(paths)
        self.stamps, self._rules, self._targets = reader.stamps, found.rules, found.targets
        self.misspelt_keys = [error for errors in reader.misspelt.values() for error in errors]
        self._by_clue: dict[str, list[int]] = defaultdict(list)
        for number, rule in enumerate(self._rules):
            for clue in rule.pattern.clues or [""]:
                self._by_clue[clue].append(number)
        self.cache: MemoryCache[tuple[LintFinding, ...]] = MemoryCache()

    def _breaches(self, prose: str) -> Iterator[Breach]:
        clues = {""}
        for text in {prose, composed(prose)}:
            clues.update(text, map(add, text, text[1:]))
        numbers = {n for clue in self._by_clue.keys() & clues for n in self._by_clue[clue]}
        for number in sorted(numbers):
            try:
                yield from self._rules[number].breaches(prose)
            except TooSlow:
                continue  # `notices` tells of it

    def _apply(self, prose: str) -> tuple[LintFinding, ...]:
        breaches = without_overlaps(self._breaches(prose))
        return tuple(_finding(each, prose) for each in breaches if each.changes(prose))

    def findings(self, passages: Sequence[str]) -> list[tuple[LintFinding, ...]]:
        return self.cache.get(passages, lambda new: {prose: self._apply(prose) for prose in new})

    def notices(self) -> list[LintFinding]:
        """Tell of each misspelt key and each pattern that ran out of time, at a first character."""
        of_targets = [p for t in self._targets.values() for p in (t.file, *t.includes, *t.excludes)]
        patterns = [*(rule.pattern for rule in self._rules), *of_targets]
        slow = (_TOO_SLOW.filled(place=p.place) for p in patterns if p.is_given_up)
        notices = [(message, _TOO_SLOW_REASON) for message in slow]
        notices += [(_briefly(error), _MISSPELT_REASON) for error in self.misspelt_keys]
        return [LintFinding(0, 1, *notice, is_notice=True) for notice in notices]

    def reaches_far(self, text: str) -> bool:
        """Tell whether what the rules say of a passage may depend on the rest of the file."""
        has_scope = any(each.includes or each.excludes for each in self._targets.values())
        return has_scope or "prh:disable" in text or bool(self.notices())

    def scope(self, path: str, text: str) -> Callable[[int, int], bool]:
        """Make a test of whether `targets` and `prh:disable` let the rules apply to a span."""
        try:
            targets = [each for each in self._targets.values() if each.file.find(path)]
            includes = [pattern for each in targets for pattern in each.includes]
            is_included = _overlaps(includes, text)
            is_excluded = _overlaps([p for each in targets for p in each.excludes], text)
        except TooSlow:
            return lambda _start, _end: False
        has_comments = "prh:disable" in text
        return lambda start, end: (
            (not includes or is_included(start, end))
            and not is_excluded(start, end)
            and not (has_comments and _is_disabled(text, start, end))
        )


def _is_disabled(text: str, start: int, end: int) -> bool:
    """A comment disables every match in its paragraph, or those that hold its words `a|b`."""
    first, last = text.rfind("\n\n", 0, start) + 1, text.find("\n\n", end)
    comments = _DISABLE.finditer(text, first, last if last >= 0 else len(text))
    words = (word for each in comments for word in composed(each[1] or "").split("|"))
    return any(word in composed(text[start:end]) for word in words)


@lru_cache(maxsize=8)
def _latest(_paths: tuple[Path, ...]) -> list[Rulebook]:
    return []


def open_rulebook(paths: tuple[Path, ...]) -> Rulebook:
    """Return a rulebook that is shared until one of its files or their imports changes."""
    paths = tuple(path.absolute() for path in paths)
    latest = _latest(paths)
    if not latest or any(stamp(path) != old for path, old in latest[0].stamps.items()):
        latest[:] = [Rulebook(paths)]
    return latest[0]
