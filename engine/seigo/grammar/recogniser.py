"""Recognise sentences without error rules, fast enough to run on every sentence.

This is Earley's method with two savings. First, predicted items are left out, and worked out from
the goal when its first word arrives (left-corner parsing). Second, an item points to the items that
wait for it, not to a position. So equal sets are one object, whatever sentence they came from, and
each step from a set by a class of word is computed only once.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from seigo.grammar.rules import START, Grammar
from seigo.models.lexicon.analyser import Word

MOST_STEPS = 30_000  # the caches are emptied after this many new steps

# A set of dotted rules has one bit for each. The next bit is the same rule with its dot one symbol
# further on.
Dotted = int
Classes = frozenset[str]


class _Goal:
    """Holds a phrase that is being read, and the dotted rules that go on once it is complete."""

    __slots__ = ("parents", "symbol")

    def __init__(self, symbol: str, parents: frozenset[tuple["_Goal", Dotted]]) -> None:
        self.symbol = symbol
        self.parents = parents


class ItemSet:
    """The recogniser's state, which says what the words so far can still become."""

    __slots__ = ("accepts", "beginning", "items", "steps")

    def __init__(self, items: frozenset[tuple[_Goal, Dotted]], accepts: bool) -> None:
        self.items = items
        self.accepts = accepts
        self.beginning: list[_Goal] | None = None  # the goals that may begin with the next word
        self.steps: dict[Classes, ItemSet | None] = {}


def _bits(mask: int) -> Iterator[int]:
    while mask:
        bit = mask.bit_length() - 1
        mask ^= 1 << bit
        yield bit


class Recogniser:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        # Each bit has the symbol after its dot here, or for a finished rule the left side.
        self._symbol_at: list[str] = []
        self._waiting_for: dict[str, Dotted] = defaultdict(int)
        self._finished: Dotted = 0
        self._before_phrase: Dotted = 0
        self._begun_by: dict[str, list[tuple[str, int]]] = defaultdict(list)
        self._first_symbols: dict[str, set[str]] = defaultdict(set)
        for left, right in grammar.rules:
            self._first_symbols[left].add(right[0])
            self._begun_by[right[0]].append((left, len(self._symbol_at)))
            for symbol in right[1:]:
                bit = 1 << len(self._symbol_at)
                self._waiting_for[symbol] |= bit
                self._before_phrase |= bit * (symbol not in grammar.terminals)
                self._symbol_at.append(symbol)
            self._finished |= 1 << len(self._symbol_at)
            self._symbol_at.append(left)
        self._left_corners: dict[str, set[str]] = {}
        self._ascents: dict[tuple[str, str | Classes], tuple[Dotted, bool]] = {}
        self._taking: dict[Classes, Dotted] = {}
        self._forget()

    def _forget(self) -> None:
        self._steps_taken = 0
        self._goals: dict[tuple[str, frozenset[tuple[_Goal, Dotted]]], _Goal] = {}
        self._states: dict[tuple[frozenset[tuple[_Goal, Dotted]], bool], ItemSet] = {}
        self._start = ItemSet(frozenset(), False)
        self._start.beginning = [_Goal(START, frozenset())]

    def _corners(self, goal: str) -> set[str]:
        """Return the symbols that the goal can begin with, itself included."""
        if goal not in self._left_corners:
            found, pending = {goal}, [goal]
            while pending:
                new = self._first_symbols.get(pending.pop(), set()) - found
                found |= new
                pending += new
            self._left_corners[goal] = found
        return self._left_corners[goal]

    def _ascend(self, goal: str, first: str | Classes) -> tuple[Dotted, bool]:
        """Return the dotted rules that are under way once the goal has begun with `first`.

        `first` is a whole phrase, or the classes of a word. The second result says whether it may
        be all of the goal.
        """
        if (goal, first) not in self._ascents:
            dotted, whole = 0, first == goal
            corners = self._corners(goal)
            if isinstance(first, str):
                for left, bit in self._begun_by.get(first, ()):
                    dotted |= (left in corners) << bit
                larger = [self._symbol_at[bit] for bit in _bits(dotted & self._finished)]
            else:
                larger = list(first & corners)
            for symbol in larger:
                more, ends = self._ascend(goal, symbol)
                dotted, whole = dotted | more, whole or ends
            self._ascents[goal, first] = dotted & ~self._finished, whole
        return self._ascents[goal, first]

    def _beginning(self, state: ItemSet) -> list[_Goal]:
        if state.beginning is None:
            parents: dict[str, list[tuple[_Goal, Dotted]]] = defaultdict(list)
            for goal, dotted in state.items:
                for symbol in {self._symbol_at[bit] for bit in _bits(dotted & self._before_phrase)}:
                    parents[symbol].append((goal, (dotted & self._waiting_for[symbol]) << 1))
            keys = [(symbol, frozenset(waiting)) for symbol, waiting in parents.items()]
            state.beginning = [self._goals.setdefault(key, _Goal(*key)) for key in keys]
        return state.beginning

    def _compute_step(self, state: ItemSet, classes: Classes) -> ItemSet | None:
        if classes not in self._taking:
            self._taking[classes] = sum(self._waiting_for.get(symbol, 0) for symbol in classes)
        taking = self._taking[classes]
        pending = [
            (goal, (dotted & taking) << 1, False) for goal, dotted in state.items if dotted & taking
        ]
        pending += [(goal, *self._ascend(goal.symbol, classes)) for goal in self._beginning(state)]
        items: dict[_Goal, Dotted] = {}
        complete: set[_Goal] = set()
        for goal, dotted, whole in pending:
            if finished := dotted & self._finished:
                dotted ^= finished
                for bit in _bits(finished):
                    more, ends = self._ascend(goal.symbol, self._symbol_at[bit])
                    dotted, whole = dotted | more, whole or ends
            if dotted:
                items[goal] = items.get(goal, 0) | dotted
            if whole and goal not in complete:
                complete.add(goal)
                pending += [(parent, advanced, False) for parent, advanced in goal.parents]
        key = frozenset(items.items()), any(not goal.parents for goal in complete)
        return self._states.setdefault(key, ItemSet(*key)) if items or key[1] else None

    def start(self) -> ItemSet:
        if self._steps_taken > MOST_STEPS:
            self._forget()
        return self._start

    def walk(self, state: ItemSet, words: Iterable[Classes]) -> Iterator[ItemSet]:
        """Yield the state after each word, for as long as some parse can take the word."""
        for classes in words:
            if classes not in state.steps:
                self._steps_taken += 1
                state.steps[classes] = self._compute_step(state, classes)
            following = state.steps[classes]
            if following is None:
                return
            state = following
            yield state

    def failure(self, words: Sequence[Word]) -> int | None:
        """Return the index of the first word that no parse can take, or None if all is grammatical.

        A sentence that stops too soon fails at len(words).
        """
        return self.failure_of(list(map(self.grammar.classes, words)))

    def failure_of(self, words: Sequence[Classes]) -> int | None:
        state = self.start()
        for number, classes in enumerate(words):  # this repeats `walk`, as it is the hot path
            if not (
                following := state.steps.get(classes) or next(self.walk(state, [classes]), None)
            ):
                return number
            state = following
        return None if state.accepts else len(words)
