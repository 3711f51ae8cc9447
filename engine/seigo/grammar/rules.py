"""A context-free grammar whose terminals are classes of words."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from seigo.models.analyser import Word

START = "文"
FIELDS = ("品詞", "型", "形", "語", "原形")


class Condition(NamedTuple):
    field: str  # one of FIELDS
    values: tuple[str, ...]
    negated: bool

    def holds(self, word: Word) -> bool:
        if self.field == "語":
            met = word.surface in self.values
        elif self.field == "原形":
            met = word.base in self.values
        else:
            parts = word.tag.rsplit(",", 2)
            met = parts[FIELDS.index(self.field)].startswith(self.values)
        return met != self.negated


Pattern = tuple[Condition, ...]  # all must hold


@dataclass(frozen=True)
class Terminal:
    """A word belongs if, from each group, it fits some pattern."""

    groups: tuple[tuple[Pattern, ...], ...]
    label: str = ""  # what a hint calls it; hints never ask for a terminal without one
    form_label: str = ""  # what a hint calls its inflected form

    def matches(self, word: Word) -> bool:
        return all(
            any(all(condition.holds(word) for condition in pattern) for pattern in group)
            for group in self.groups
        )


class Rule(NamedTuple):
    left: str
    right: tuple[str, ...]  # never empty


class Grammar:
    def __init__(self, terminals: dict[str, Terminal], rules: Sequence[Rule]) -> None:
        self.terminals = terminals
        self.rules = list(dict.fromkeys(rules))
        conditions = [c for t in terminals.values() for g in t.groups for p in g for c in p]
        self._named = {v for c in conditions if c.field in ("語", "原形") for v in c.values}
        self._classify = lru_cache(maxsize=None)(self._terminals_of)  # bounded by the tag set

    def _terminals_of(self, word: Word) -> frozenset[str]:
        return frozenset(name for name, each in self.terminals.items() if each.matches(word))

    def classes(self, word: Word) -> frozenset[str]:
        """The terminals that the word belongs to."""
        surface = word.surface if word.surface in self._named else ""
        base = word.base if word.base in self._named else ""
        return self._classify(Word(surface, word.tag, base, ""))
