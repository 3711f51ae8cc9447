"""Read grammar files. docs/how-to/grammar.md describes the notation."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise, product
from pathlib import Path
from typing import NamedTuple

from seigo.config.trust import error_at
from seigo.errors import SeigoError
from seigo.files.reading import read_file
from seigo.grammar.rules import FIELDS, START, Condition, Grammar, Pattern, Rule, Terminal
from seigo.text.lines import split_lines

DEFAULT_GRAMMAR = Path(__file__).with_name("japanese.grammar")
ANY_FORM = "*"
MOST_OPTIONAL = 6

_NAME = r"[^\s\[\]|=\"?*+:>]+"
_HEAD = re.compile(rf'({_NAME})(?:\[({_NAME}|\*)\])?\s*(?:"([^"]*)"\s*)?(=|->|→)(.*)')
_SYMBOL = re.compile(rf"({_NAME})(?:\[({_NAME}|\*)\])?([?*+]?)")


class _Location(NamedTuple):
    file: str | Path
    line: int

    def error(self, cause: str, *contents: str) -> SeigoError:
        return error_at(self.file, self.line, cause, *contents)


class _Alternative(NamedTuple):
    location: _Location
    form: str  # the form on the rule's left side
    symbols: tuple[tuple[str, str, str], ...]  # name, form, repetition


def _full_name(name: str, form: str) -> str:
    return f"{name}[{form}]" if form else name


def _pattern(text: str, location: _Location) -> Pattern:
    conditions = []
    for part in text.split():
        field, _, values = part.removeprefix("!").partition(":")
        if field not in FIELDS or not all(values.split("/")):
            cause = f"{{}} is no condition; use {':, '.join(FIELDS)}: and values"
            raise location.error(cause, repr(part))
        conditions.append(Condition(field, tuple(values.split("/")), part.startswith("!")))
    return tuple(conditions)


def _symbols(text: str, location: _Location) -> Iterator[tuple[str, str, str]]:
    for part in text.split():
        if not (symbol := _SYMBOL.fullmatch(part)):
            raise location.error(
                "{} is no symbol; write 名前, 名前[形], or either with ?*+", repr(part)
            )
        yield symbol[1], symbol[2] or "", symbol[3]


class _Reader:
    """Collects the definitions in grammar files, and expands them into plain rules."""

    def __init__(self) -> None:
        self._patterns: dict[str, list[Pattern]] = defaultdict(list)
        self._labels: dict[str, str] = {}
        self._alternatives: dict[str, list[_Alternative]] = defaultdict(list)
        self._terminals: dict[str, Terminal] = {}
        self._rules: dict[Rule, _Location] = {}
        self._seen: set[str] = set()
        self._pending: list[tuple[str, str, _Location]] = []

    def read(self, text: str, file: str | Path) -> None:
        head: tuple[str, ...] | None = None
        for number, line in enumerate(split_lines(text), 1):
            location, line = _Location(file, number), re.sub(r"(^|\s)#.*", "", line).strip()
            if not line:
                continue
            if line.startswith("|") and head:
                self._add(head, line[1:], location)
            elif match := _HEAD.fullmatch(line):
                head = match.groups("")[:4]
                self._add(head, match[5], location)
            else:
                raise location.error("expected 名前 = conditions, 名前 -> symbols, or | ...")

    def _add(self, head: tuple[str, ...], body: str, location: _Location) -> None:
        name, form, label, sign = head
        if name in (self._alternatives if sign == "=" else self._patterns):
            raise location.error("{} cannot be both a word class and a phrase", name)
        if sign == "=" and form:
            raise location.error("a word class takes no [form] where it is defined")
        if label:
            self._labels[name] = label
        for text in body.split("|"):
            if not text.strip():
                raise location.error("an alternative is empty")
            if sign == "=":
                self._patterns[name].append(_pattern(text, location))
                continue
            symbols = tuple(_symbols(text, location))
            optional = sum(repetition in ("?", "*") for _, _, repetition in symbols)
            if optional == len(symbols) or optional > MOST_OPTIONAL:
                raise location.error(
                    "a rule needs a symbol that is not optional, and at most "
                    f"{MOST_OPTIONAL} that are"
                )
            if form != ANY_FORM and any(own == ANY_FORM for _, own, _ in symbols):
                raise location.error("[*] on the right needs [*] on the left")
            self._alternatives[name].append(_Alternative(location, form, symbols))

    def _use(self, name: str, form: str, location: _Location) -> str:
        if _full_name(name, form) not in self._seen:
            self._seen.add(_full_name(name, form))
            self._pending.append((name, form, location))
        return _full_name(name, form)

    def _define(self, name: str, form: str, location: _Location) -> None:
        if form and form not in self._patterns:
            raise location.error("the form {} is not defined", form)
        if name in self._patterns:
            groups = tuple(tuple(self._patterns[part]) for part in (name, form) if part)
            labels = (self._labels.get(part, "") for part in (name, form))
            self._terminals[_full_name(name, form)] = Terminal(groups, *labels)
            return
        suitable = [
            each
            for each in self._alternatives.get(name, ())
            if each.form == form or (form and each.form == ANY_FORM)
        ]
        if not suitable:
            raise location.error("{} is not defined", _full_name(name, form))
        for each in suitable:
            choices = [self._choices(symbol, form, each.location) for symbol in each.symbols]
            for chosen in product(*choices):
                self._rules[Rule(_full_name(name, form), tuple(filter(None, chosen)))] = (
                    each.location
                )

    def _choices(
        self, symbol: tuple[str, str, str], left_form: str, location: _Location
    ) -> list[str]:
        name, form, repetition = symbol
        used = self._use(name, left_form if form == ANY_FORM else form, location)
        if repetition in ("*", "+"):
            self._rules[Rule(f"{used}+", (used,))] = location
            self._rules[Rule(f"{used}+", (f"{used}+", used))] = location
            used += "+"
        return [used, ""] if repetition in ("?", "*") else [used]

    def grammar(self, first: _Location) -> Grammar:
        if START not in self._alternatives:
            raise first.error(f"the grammar has no rule for its start symbol, {START}")
        self._use(START, "", first)
        while self._pending:
            self._define(*self._pending.pop(0))
        for alternatives in self._alternatives.values():  # also those that nothing uses
            for each in alternatives:
                for name, _, _ in each.symbols:
                    if name not in self._patterns and name not in self._alternatives:
                        raise each.location.error("{} is not defined", name)
        order: TopologicalSorter[str] = TopologicalSorter()
        for rule in self._rules:
            if len(rule.right) == 1:
                order.add(rule.left, rule.right[0])
        try:
            order.prepare()
        except CycleError as error:
            cycle = error.args[1]
            steps = {Rule(left, (right,)) for right, left in pairwise(cycle)}
            last = [rule for rule in self._rules if rule in steps][-1]
            raise self._rules[last].error("{} can be rewritten to itself", last.left) from None
        return Grammar(self._terminals, list(self._rules))


def parse_grammar(files: Sequence[tuple[str | Path, str]]) -> Grammar:
    """Parse grammar files given as (name, text). Later files add alternatives to earlier ones."""
    reader = _Reader()
    for name, text in files:
        reader.read(text, name)
    return reader.grammar(_Location(files[0][0], 1))


def read_grammar(base: Path | None = None, extensions: Sequence[Path] = ()) -> Grammar:
    paths = (base or DEFAULT_GRAMMAR, *extensions)
    grammar = parse_grammar([(path, read_file(path).text) for path in paths])
    grammar.is_built_in, grammar.is_extended = base is None, bool(extensions)
    return grammar
