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
from seigo.wording.phrase import Phrase

DEFAULT_GRAMMAR = Path(__file__).with_name("japanese.grammar")
ANY_FORM = "*"
MOST_OPTIONAL = 6

_NAME = r"[^\s\[\]|=\"?*+:>]+"
_HEAD = re.compile(rf'({_NAME})(?:\[({_NAME}|\*)\])?\s*(?:"([^"]*)"\s*)?(=|->|→)(.*)')
_SYMBOL = re.compile(rf"({_NAME})(?:\[({_NAME}|\*)\])?([?*+]?)")

_NO_CONDITION = Phrase(
    f"{{}} は条件として読めません。{':、'.join(FIELDS)}: のあとに値を書いてください",
    f"{{}} is no condition; use {':, '.join(FIELDS)}: and values",
)
_NO_SYMBOL = Phrase(
    "{} は記号として読めません。「名前」か「名前[形]」と書き、必要なら ?*+ を付けてください",
    "{} is no symbol; write 名前, 名前[形], or either with ?*+",
)
_NO_DEFINITION = Phrase(
    "行は「名前 = 条件」「名前 -> 記号」「| …」のどれかにしてください",
    "expected 名前 = conditions, 名前 -> symbols, or | ...",
)
_CLASS_AND_PHRASE = Phrase(
    "{} を、語の種類と句の両方には使えません", "{} cannot be both a word class and a phrase"
)
_CLASS_WITH_FORM = Phrase(
    "語の種類の定義には、[形] を付けられません", "a word class takes no [form] where it is defined"
)
_EMPTY = Phrase("空の選択肢があります", "an alternative is empty")
_OPTIONAL = Phrase(
    f"規則には省略できない記号が一つ必要で、省略できる記号は {MOST_OPTIONAL} 個までです",
    f"a rule needs a symbol that is not optional, and at most {MOST_OPTIONAL} that are",
)
_LONE_ANY_FORM = Phrase(
    "右辺に [*] を使うには、左辺にも [*] が必要です", "[*] on the right needs [*] on the left"
)
_UNDEFINED_FORM = Phrase("{} という形は定義されていません", "the form {} is not defined")
_UNDEFINED = Phrase("{} は定義されていません", "{} is not defined")
_NO_START = Phrase(
    f"開始記号「{START}」の規則がありません",
    f"the grammar has no rule for its start symbol, {START}",
)
_CYCLE = Phrase("{} を書き換えていくと、それ自身に戻ります", "{} can be rewritten to itself")


class _Location(NamedTuple):
    file: str | Path
    line: int

    def error(self, cause: Phrase, *contents: str) -> SeigoError:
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
            raise location.error(_NO_CONDITION, repr(part))
        conditions.append(Condition(field, tuple(values.split("/")), part.startswith("!")))
    return tuple(conditions)


def _symbols(text: str, location: _Location) -> Iterator[tuple[str, str, str]]:
    for part in text.split():
        if not (symbol := _SYMBOL.fullmatch(part)):
            raise location.error(_NO_SYMBOL, repr(part))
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
                raise location.error(_NO_DEFINITION)

    def _add(self, head: tuple[str, ...], body: str, location: _Location) -> None:
        name, form, label, sign = head
        if name in (self._alternatives if sign == "=" else self._patterns):
            raise location.error(_CLASS_AND_PHRASE, name)
        if sign == "=" and form:
            raise location.error(_CLASS_WITH_FORM)
        if label:
            self._labels[name] = label
        for text in body.split("|"):
            if not text.strip():
                raise location.error(_EMPTY)
            if sign == "=":
                self._patterns[name].append(_pattern(text, location))
                continue
            symbols = tuple(_symbols(text, location))
            optional = sum(repetition in ("?", "*") for _, _, repetition in symbols)
            if optional == len(symbols) or optional > MOST_OPTIONAL:
                raise location.error(_OPTIONAL)
            if form != ANY_FORM and any(own == ANY_FORM for _, own, _ in symbols):
                raise location.error(_LONE_ANY_FORM)
            self._alternatives[name].append(_Alternative(location, form, symbols))

    def _use(self, name: str, form: str, location: _Location) -> str:
        if _full_name(name, form) not in self._seen:
            self._seen.add(_full_name(name, form))
            self._pending.append((name, form, location))
        return _full_name(name, form)

    def _define(self, name: str, form: str, location: _Location) -> None:
        if form and form not in self._patterns:
            raise location.error(_UNDEFINED_FORM, form)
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
            raise location.error(_UNDEFINED, _full_name(name, form))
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
            raise first.error(_NO_START)
        self._use(START, "", first)
        while self._pending:
            self._define(*self._pending.pop(0))
        for alternatives in self._alternatives.values():  # also those that nothing uses
            for each in alternatives:
                for name, _, _ in each.symbols:
                    if name not in self._patterns and name not in self._alternatives:
                        raise each.location.error(_UNDEFINED, name)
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
            raise self._rules[last].error(_CYCLE, last.left) from None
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
