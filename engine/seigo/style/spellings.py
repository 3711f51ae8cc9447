"""Count the ways in which a word is spelt, and decide which one a writer prefers."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from typing import NamedTuple

FEWEST_FOR_HABIT = 2  # uses of the usual spelling
FEWEST_AGAINST_PROJECT = 3  # uses with which a document keeps a habit of its own

SpellingCounts = Callable[[str], Counter[str]]  # counts the uses of each form of a group


class Spelling(NamedTuple):
    group: str  # the same for all spellings of a word
    form: str  # as a dictionary would list it


class Use(NamedTuple):
    start: int  # in the folded sentence
    end: int
    spelling: Spelling


class Habit(NamedTuple):
    usual: str
    counts: Counter[str]
    is_of_project: bool


def by_group(counts: Mapping[Spelling, int]) -> dict[str, Counter[str]]:
    groups: dict[str, Counter[str]] = defaultdict(Counter)
    for (group, form), count in counts.items():
        groups[group][form] = count
    return dict(groups)


def _usual(counts: Counter[str]) -> str:
    (form, most), *others = counts.most_common(2)
    return form if most >= FEWEST_FOR_HABIT and all(count < most for _, count in others) else ""


def habits(own: Mapping[Spelling, int], others: SpellingCounts | None) -> dict[str, Habit]:
    """Find the groups in which a document departs from its usual spelling or its project's."""
    found = {}
    for group, counts in by_group(own).items():
        habit = Habit(_usual(counts), counts, False)
        elsewhere = others(group) if others else None
        if elsewhere and counts[habit.usual] < FEWEST_AGAINST_PROJECT:
            together = counts + elsewhere
            if usual := _usual(together):
                habit = Habit(usual, together, True)
        if habit.usual and counts.keys() != {habit.usual}:
            found[group] = habit
    return found
