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
    start: int  # in the sentence, which is folded for variants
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


def commonest(counts: Counter[str]) -> str:
    """Return the form that is used most, or an empty string if there is no habit yet."""
    (form, most), *others = counts.most_common(2)
    return form if most >= FEWEST_FOR_HABIT and all(count < most for _, count in others) else ""


def habit_of(counts: Counter[str], elsewhere: Counter[str]) -> Habit:
    """Decide on one form for a document: its own usual form if that is firm, else its project's."""
    own = commonest(counts)
    if elsewhere and counts[own] < FEWEST_AGAINST_PROJECT:
        together = counts + elsewhere
        if usual := commonest(together):
            return Habit(usual, together, True)
    return Habit(own, counts, False)


def is_rare(habit: Habit, form: str, uses_for_each_lapse: int) -> bool:
    """Tell a lapse from a form that the writer mixes in freely. One use is always a lapse."""
    return habit.counts[form] <= 1 + habit.counts[habit.usual] // uses_for_each_lapse
