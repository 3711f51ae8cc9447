"""Earley parsing over a lattice, with error rules (Atsumi's algorithms 1, 4 and 5).

An item's error counts are the bits of an integer: bit e says that it can be derived with e errors.
Two derivations of one item merge by OR (algorithm 5); completing an item adds the counts.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from seigo.grammar.rules import START, Grammar

# Symbols that algorithm 1 adds. No grammar file can name them, as they hold a space.
ROOT, EXTRAS, EXTRA, ANY_WORD = "S '", "H ", "I ", "any word"


class Edge(NamedTuple):
    """Says that words of these classes lie `distance` edits from text[start:end]."""

    start: int
    end: int
    classes: frozenset[str]
    distance: int = 0


class Repair(NamedTuple):
    """Describes one error that a parse assumes."""

    start: int
    end: int
    kind: str  # "missing", "extra" or "wrong" for a word; "spelling" inside one
    terminal: str  # what belongs there; empty for "extra"


class Tree(NamedTuple):
    symbol: str
    start: int
    end: int
    children: tuple["Tree", ...] = ()
    repair: Repair | None = None


class Parse(NamedTuple):
    errors: int
    repairs: tuple[Repair, ...]
    tree: Tree


class OutOfWorkError(Exception):
    """The parser used up its fixed amount of work."""


class ErrorRule(NamedTuple):
    left: str
    right: tuple[str, ...]
    kind: str = ""  # the kind of error that the rule stands for, if any
    terminal: str = ""


def _any_but(terminal: str) -> str:
    return f"not {terminal}"


def with_error_rules(grammar: Grammar) -> list[ErrorRule]:
    """Add the error rules of algorithm 1. The rules E_a -> b for each b but a share "not a"."""
    tolerant = {terminal: f"E {terminal}" for terminal in grammar.terminals}
    rules = [
        ErrorRule(ROOT, (START,)),
        ErrorRule(ROOT, (START, EXTRAS)),
        ErrorRule(EXTRAS, (EXTRAS, EXTRA)),
        ErrorRule(EXTRAS, (EXTRA,)),
        ErrorRule(EXTRA, (ANY_WORD,), "extra"),
    ]
    rules += [
        ErrorRule(left, tuple(tolerant.get(s, s) for s in right)) for left, right in grammar.rules
    ]
    for terminal, symbol in tolerant.items():
        rules += [
            ErrorRule(symbol, (terminal,)),
            ErrorRule(symbol, (_any_but(terminal),), "wrong", terminal),
            ErrorRule(symbol, (EXTRAS, terminal)),
            ErrorRule(symbol, (), "missing", terminal),
        ]
    return rules


def _counts(errors: int) -> Iterator[int]:
    return (count for count in range(errors.bit_length()) if errors >> count & 1)


def _add(first: int, second: int) -> int:
    """Add two sets of error counts, giving every sum of one count from each."""
    if first == 1 or second == 1:
        return first * second
    total = 0
    for count in _counts(first):
        total |= second << count
    return total


Item = tuple[int, int, int]  # rule, dot, origin
Derivations = dict[tuple[Repair, ...], tuple[Tree, ...]]  # one derivation for each set of repairs


class Parser:
    def __init__(self, grammar: Grammar) -> None:
        self.terminals = frozenset(grammar.terminals)
        self.rules = with_error_rules(grammar)
        self.rules_of: dict[str, list[int]] = defaultdict(list)
        for number, rule in enumerate(self.rules):
            self.rules_of[rule.left].append(number)

    def parse(
        self, edges: Sequence[Edge], length: int, most_errors: int, k: int = 0, work: int = 10**9
    ) -> list[Parse]:
        """Return a parse for each set of repairs within minimum + k errors, fewest errors first.

        No parse has more than `most_errors`. Raises OutOfWorkError after `work` steps.
        """
        for bound in range(most_errors + 1):
            chart = _Chart(self, edges, length, bound, work)
            if chart.complete[length].get(ROOT):
                if k and bound < most_errors:
                    chart = _Chart(self, edges, length, min(bound + k, most_errors), chart.work)
                return chart.parses()
            work = chart.work
        return []


class _Chart:
    """Runs algorithm 4, but drops each item that would take the parse past `bound` errors."""

    def __init__(
        self, parser: Parser, edges: Sequence[Edge], length: int, bound: int, work: int
    ) -> None:
        self._parser, self._bound, self.work = parser, bound, work
        places = range(length + 1)
        self._items: list[dict[Item, int]] = [{} for _ in places]
        self._waiting: list[dict[str, list[Item]]] = [defaultdict(list) for _ in places]
        # At each position, this holds the fewest errors before each predicted symbol.
        self._spent: list[dict[str, int]] = [{} for _ in places]
        # This holds the error counts of finished phrases and words, by end, symbol and start.
        self.complete: list[dict[str, dict[int, int]]] = [defaultdict(dict) for _ in places]
        self._memo: dict[tuple[object, ...], Derivations] = {}
        arriving: list[list[Edge]] = [[] for _ in places]
        for edge in edges:
            if edge.distance <= bound:
                arriving[edge.end].append(edge)
        for place in places:
            self._fill(place, arriving[place])

    def _spend(self, steps: int) -> None:
        self.work -= steps
        if self.work < 0:
            raise OutOfWorkError

    def _fill(self, place: int, edges: list[Edge]) -> None:
        """Take the items cheapest first, so that a symbol's first prediction is its cheapest."""
        rules, items = self._parser.rules, self._items[place]
        waiting, complete = self._waiting[place], self.complete[place]
        agenda: list[list[tuple[Item, int]]] = [[] for _ in range(self._bound + 1)]

        def offer(item: Item, errors: int) -> None:
            spent = self._spent[item[2]][rules[item[0]].left]
            errors &= (2 << self._bound - spent) - 1 & ~items.get(item, 0)
            if errors:
                agenda[spent + (errors & -errors).bit_length() - 1].append((item, errors))

        def finish(symbol: str, start: int, errors: int) -> None:
            known = complete[symbol].get(start, 0)
            if errors & ~known:
                complete[symbol][start] = known | errors
                parents = self._waiting[start].get(symbol, ())
                self._spend(len(parents))
                for parent in parents:
                    total = _add(self._items[start][parent], errors & ~known)
                    offer((parent[0], parent[1] + 1, parent[2]), total)

        def predict(symbol: str, spent: int) -> None:
            self._spent[place][symbol] = spent
            for number in self._parser.rules_of.get(symbol, ()):
                if spent < self._bound or not rules[number].kind:
                    offer((number, 0, place), 2 if rules[number].kind else 1)

        if place == 0:
            predict(ROOT, 0)
        for edge in edges:
            wanted = self._waiting[edge.start]
            others = map(_any_but, self._parser.terminals - edge.classes) if self._bound else ()
            # Misspelling a word only to drop or replace it would explain nothing.
            for symbol in (*edge.classes, *((ANY_WORD, *others) if not edge.distance else ())):
                if symbol in wanted:
                    finish(symbol, edge.start, 1 << edge.distance)
        for cost, pending in enumerate(agenda):
            while pending:
                item, errors = pending.pop()
                self._spend(1)
                is_new = item not in items
                items[item] = items.get(item, 0) | errors
                rule = rules[item[0]]
                if item[1] == len(rule.right):
                    finish(rule.left, item[2], errors)
                    continue
                symbol = rule.right[item[1]]
                if is_new:
                    waiting[symbol].append(item)
                if symbol not in self._spent[place]:
                    predict(symbol, cost)
                if symbol in complete and place in complete[symbol]:  # it can be missing
                    offer((item[0], item[1] + 1, item[2]), _add(errors, complete[symbol][place]))

    def parses(self) -> list[Parse]:
        length = len(self._items) - 1
        return [
            Parse(errors, repairs, Tree(START, 0, length, _without_root(trees)))
            for errors in _counts(self.complete[length][ROOT][0])
            for repairs, trees in sorted(self._phrase(ROOT, 0, length, errors).items())
        ]

    def _phrase(self, symbol: str, start: int, end: int, errors: int) -> Derivations:
        """Return the derivations of a symbol that have exactly this many errors.

        The symbols that algorithm 1 added leave no nodes in the trees.
        """
        key = (symbol, start, end, errors)
        if key in self._memo:
            return self._memo[key]
        if symbol not in self._parser.rules_of:
            repair = Repair(start, end, "spelling", symbol) if errors else None
            return {(repair,) if repair else (): (Tree(symbol, start, end, (), repair),)}
        found: Derivations = {}
        for number in self._parser.rules_of[symbol]:
            rule = self._parser.rules[number]
            item = (number, len(rule.right), start)
            if not self._items[end].get(item, 0) >> errors & 1:
                continue
            if rule.kind:
                repair = Repair(start, end, rule.kind, rule.terminal)
                found.setdefault((repair,), (Tree(rule.terminal, start, end, (), repair),))
                continue
            for repairs, trees in self._prefix(item, end, errors).items():
                found.setdefault(
                    repairs, trees if " " in symbol else (Tree(symbol, start, end, trees),)
                )
            if not errors:
                break
        self._memo[key] = found
        return found

    def _prefix(self, item: Item, end: int, errors: int) -> Derivations:
        """Return the derivations of the symbols before an item's dot."""
        number, dot, origin = item
        if dot == 0:
            return {(): ()}
        if (key := (item, end, errors)) in self._memo:
            return self._memo[key]
        found: Derivations = {}
        symbol, shorter = self._parser.rules[number].right[dot - 1], (number, dot - 1, origin)
        for middle, last_errors in sorted(self.complete[end][symbol].items()):
            for count in _counts(last_errors & (2 << errors) - 1):
                if (errors or not found) and self._items[middle].get(
                    shorter, 0
                ) >> errors - count & 1:
                    heads = self._prefix(shorter, middle, errors - count)
                    tails = self._phrase(symbol, middle, end, count)
                    self._spend(len(heads) * len(tails))
                    for head, head_trees in heads.items():
                        for tail, tail_trees in tails.items():
                            found.setdefault(head + tail, head_trees + tail_trees)
        self._memo[key] = found
        return found


def _without_root(trees: tuple[Tree, ...]) -> tuple[Tree, ...]:
    """Return the start symbol's children, and then any extra words after it."""
    return trees[0].children + trees[1:]
