"""A context-free grammar whose terminals are classes of words."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from seigo.models.lexicon.analyser import Word

START = "文"
FIELDS = ("品詞", "型", "形", "語", "原形")


class Condition(NamedTuple):
    field: str  # one of FIELDS
    values: tuple[str, ...]
    negated: bool

    def holds(self, value: str) -> bool:
        """Test the condition on a word's value in this field."""
        is_exact = self.field in ("語", "原形")
        return (value in self.values if is_exact else value.startswith(self.values)) != self.negated


Pattern = tuple[Condition, ...]  # all must hold


@dataclass(frozen=True)
class Terminal:
    """A class of words. A word belongs to it if it fits some pattern of every group."""

    groups: tuple[tuple[Pattern, ...], ...]
    label: str = ""  # what a hint calls it; hints never ask for a terminal without one
    form_label: str = ""  # what a hint calls its inflected form


class Rule(NamedTuple):
    left: str
    right: tuple[str, ...]  # never empty


class Grammar:
    def __init__(self, terminals: dict[str, Terminal], rules: Sequence[Rule]) -> None:
        self.terminals = terminals
        self.rules = list(dict.fromkeys(rules))
        self.is_built_in = False  # also true for an extension of the built-in grammar
        self.is_extended = False
        # Many terminals share groups and conditions, so each is tested once, as a bit.
        groups = list(dict.fromkeys(group for each in terminals.values() for group in each.groups))
        self._conditions = list(dict.fromkeys(c for group in groups for p in group for c in p))
        bits = {condition: 1 << number for number, condition in enumerate(self._conditions)}
        self._patterns = [
            (sum(map(bits.__getitem__, set(pattern))), 1 << number)
            for number, group in enumerate(groups)
            for pattern in group
        ]
        self._needs = {
            name: sum(1 << groups.index(group) for group in set(each.groups))
            for name, each in terminals.items()
        }
        self._named = {v for c in self._conditions if c.field in ("語", "原形") for v in c.values}
        self._classify = lru_cache(maxsize=None)(self._terminals_of)  # bounded by the tag set
        self.classes = lru_cache(maxsize=1 << 10)(self._classes)

    def _terminals_of(self, word: Word) -> frozenset[str]:
        fields = dict(zip(FIELDS, (*word.tag.rsplit(",", 2), word.surface, word.base), strict=True))
        held = sum([each.holds(fields[each.field]) << n for n, each in enumerate(self._conditions)])
        fitted = sum({group for needed, group in self._patterns if held & needed == needed})
        return frozenset([name for name, needs in self._needs.items() if fitted & needs == needs])

    def _classes(self, word: Word) -> frozenset[str]:
        """Return the terminals that the word belongs to."""
        surface = word.surface if word.surface in self._named else ""
        base = word.base if word.base in self._named else ""
        return self._classify(Word(surface, word.tag, base, ""))
