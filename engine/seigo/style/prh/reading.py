"""Read prh files, with what they import."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from seigo.config.trust import LineError, reached
from seigo.files.reading import Stamp, stamp
from seigo.style.prh.expressions import PatternError, compile_javascript
from seigo.style.prh.keys import misspelt_keys
from seigo.style.prh.rule import PrhPattern, PrhRule, TooSlow, without_overlaps
from seigo.style.prh.tree import YamlValue
from seigo.text.composing import MARK, composed
from seigo.text.edits import apply_edits
from seigo.wording.phrase import Phrase

DEEPEST_IMPORT = 50

_EXPRESSION = re.compile("/(.*)/([gimsuy]*)")
_SPECIAL = re.compile(r"[\\*+.?{}()\[\]^$|/]")
_ESCAPED_MARK = re.compile(r"\\u\{?(?:309[9aA]|03[0-6][0-9a-fA-F])|\\p\{(?:Mn?|Mark)\}")
_ALPHANUMERIC = re.compile("[A-Za-z0-9]")
_WIDER = 0xFEE0  # from ASCII to its full-width form

_EMPTY_PATTERN = Phrase("パターンが空です", "a pattern must not be empty")
_NO_EXPRESSION = Phrase(
    "{} は正規表現として正しくありません: {}", "{} is no regular expression: {}"
)
_NO_PATTERNS = Phrase("パターンのリストが空です", "the list of patterns is empty")
_MIXED_FLAGS = Phrase(
    "1 つのルールのパターンには、同じフラグを付けてください",
    "the patterns of one rule must have the same flags",
)
_NO_GROUP = Phrase(
    "regexpMustEmpty には、$1 のようにグループを指定してください",
    "regexpMustEmpty must name a group, such as $1",
)
_SLOW_SPEC = Phrase(
    "この spec の照合に時間がかかりすぎます", "the pattern takes too long on this spec"
)
_FAILED_SPEC = Phrase(
    "spec と合いません: 「{}」は「{}」になり、「{}」にはなりません",
    "the spec fails: 「{}」 becomes 「{}」, not 「{}」",
)
_NOT_PRH = Phrase(
    "rules も imports もないため、prh のファイルとして読めません",
    "not a prh file: it has no rules or imports",
)
_NO_IMPORT = Phrase(
    "{} を読み込めません: ファイルが見つかりません", "cannot import {}: no such file"
)
_CIRCULAR = Phrase("{} とこのファイルが、互いを読み込んでいます", "{} imports this file in turn")
_DEEP_IMPORTS = Phrase("imports の入れ子が深すぎます", "the imports are nested too deeply")


class RuleScope(NamedTuple):
    """In the files whose paths match, rules apply within `includes` and outside `excludes`."""

    file: PrhPattern
    includes: list[PrhPattern]
    excludes: list[PrhPattern]


@dataclass
class RuleSet:
    rules: list[PrhRule] = field(default_factory=list)
    targets: dict[str, RuleScope] = field(default_factory=dict)

    def merge(self, other: "RuleSet") -> None:
        """Add the other rules, except those whose `expected` text is here already."""
        expected = {rule.expected for rule in self.rules}
        self.rules += [rule for rule in other.rules if rule.expected not in expected]
        self.targets = other.targets | self.targets


def _source(value: YamlValue) -> tuple[str, str]:
    """Make a regular expression and its flags from `/.../` or from plain text."""
    if not value.text:
        raise value.error(_EMPTY_PATTERN)
    if found := _EXPRESSION.fullmatch(value.text):
        return found[1], "".join(flag for flag in "is" if flag in found[2])
    return _SPECIAL.sub(r"\\\g<0>", value.text), ""


def _in_any_case_and_width(found: re.Match[str]) -> str:
    narrow = "".join(dict.fromkeys(found[0].upper() + found[0].lower()))
    return f"[{narrow}{''.join(chr(ord(each) + _WIDER) for each in narrow)}]"


def _compiled(value: YamlValue, source: str, flags: str, is_exact: bool = False) -> PrhPattern:
    """A pattern that names a combining mark by itself sees the text as it was saved."""
    is_exact = is_exact or bool(MARK.search(composed(source)) or _ESCAPED_MARK.search(source))
    try:
        expression = compile_javascript(source if is_exact else composed(source), flags)
    except PatternError as error:
        raise value.error(_NO_EXPRESSION, f"/{source}/", error.phrase) from None
    return PrhPattern(expression, f"{value.path.name}:{value.line}", is_exact)


def _forbids_decomposing(pattern: YamlValue, expected: str) -> bool:
    """Tell whether the rule asks for the composed form of what it matches."""
    items = [pattern] if pattern.is_text else pattern.items()
    sources = (_source(item)[0] for item in items)
    return any(source != expected == composed(source) for source in sources)


def _rule_source(pattern: YamlValue, is_bounded: bool) -> tuple[str, str]:
    edge = r"\b" * is_bounded
    if pattern.is_text:
        source, flags = _source(pattern)
        return edge + source + edge, flags
    sources = [(item, *_source(item)) for item in pattern.items()]
    if not sources:
        raise pattern.error(_NO_PATTERNS)
    for item, _, flags in sources:
        if flags != sources[0][2]:
            raise item.error(_MIXED_FLAGS)
    return f"(?:{'|'.join(edge + source + edge for _, source, _ in sources)})", sources[0][2]


def _empty_group(value: YamlValue | None) -> int | None:
    if value is None or not value.text:
        return None
    if not re.fullmatch(r"\$[0-9]{1,9}", value.text):
        raise value.error(_NO_GROUP)
    return int(value.text[1:])


def _check_spec(rule: PrhRule, spec: YamlValue) -> None:
    before, wanted = spec.required("from").text, spec.required("to").text
    try:
        after = apply_edits(before, [b.edit for b in without_overlaps(rule.breaches(before))])
    except TooSlow:
        raise spec.error(_SLOW_SPEC) from None
    if composed(after) != composed(wanted):
        raise spec.error(_FAILED_SPEC, before, after, wanted)


def _rule(value: YamlValue) -> PrhRule:
    table = {} if value.is_text else value.table()
    expected = value if value.is_text else value.required("expected")
    boundary = table["options"].table().get("wordBoundary") if "options" in table else None
    is_bounded = boundary is not None and boundary.is_true
    if pattern := table.get("pattern") or table.get("patterns"):
        source, flags = _rule_source(pattern, is_bounded)
    else:
        edge = r"\b" * is_bounded
        spread = _ALPHANUMERIC.sub(_in_any_case_and_width, composed(expected.text))
        source, flags = edge + spread + edge, ""
    is_exact = pattern is not None and _forbids_decomposing(pattern, expected.text)
    note = table.get("prh")
    rule = PrhRule(
        composed(expected.text),
        _compiled(pattern or expected, source, flags, is_exact),
        f"/{composed(source)}/{''.join(sorted(flags + 'gmu'))}",
        _empty_group(table.get("regexpMustEmpty")),
        composed(note.text) if note and note.is_text else "",
    )
    for spec in table["specs"].items() if "specs" in table else ():
        _check_spec(rule, spec)
    return rule


def _target(value: YamlValue) -> RuleScope:
    def patterns(key: str) -> list[PrhPattern]:
        items = [item if item.is_text else item.required("pattern") for item in value.listed(key)]
        return [_compiled(item, *_source(item)) for item in items]

    file = value.required("file")
    return RuleScope(_compiled(file, *_source(file)), patterns("includes"), patterns("excludes"))


def _without(rules: list[PrhRule], ignored: list[YamlValue]) -> list[PrhRule]:
    tables = [{"pattern": each} if each.is_text else each.table() for each in ignored]
    written, expected = (
        {composed(t[k].text) for t in tables if k in t} for k in ("pattern", "expected")
    )
    return [r for r in rules if r.written not in written and r.expected not in expected]


class RuleReader:
    """Reads rule files, and keeps a stamp of each in `stamps`."""

    def __init__(self) -> None:
        self.stamps: dict[Path, Stamp] = {}
        self.misspelt: dict[Path, list[LineError]] = {}  # the errors that leave a file usable
        self._open: list[str] = []
        self._done: dict[tuple[Path, bool], RuleSet] = {}

    def read(self, paths: Sequence[Path]) -> RuleSet:
        rules = RuleSet()
        for path in paths:
            rules.merge(self._file(path, True))
        return rules

    def _file(self, path: Path, with_imports: bool) -> RuleSet:
        if done := self._done.get((path, with_imports)):
            return done
        self.stamps[path] = stamp(path)
        file = YamlValue.read(path)
        if not file.table().keys() & {"version", "rules", "imports", "targets"}:
            raise file.error(_NOT_PRH)
        targets = {each.required("file").text: _target(each) for each in file.listed("targets")}
        rules = RuleSet(list(map(_rule, file.listed("rules"))), targets)
        if with_imports and (imports := file.table().get("imports")):
            self._open.append(os.path.realpath(path))
            for each in [imports] if imports.is_text else imports.items():
                rules.merge(self._imported(each))
            self._open.pop()
        self.misspelt[path] = list(misspelt_keys(file))
        self._done[path, with_imports] = rules
        return rules

    def _imported(self, value: YamlValue) -> RuleSet:
        name = value if value.is_text else value.required("path")
        folder = value.path.parent
        path = Path(os.path.normpath(folder / name.text))
        alone = None if value.is_text else value.table().get("disableImports")
        with_imports = not (alone and alone.is_true)
        if not stamp(path):
            raise name.error(_NO_IMPORT, name.text)
        if with_imports and os.path.realpath(path) in self._open:
            raise name.error(_CIRCULAR, name.text)
        if len(self._open) > DEEPEST_IMPORT:
            raise name.error(_DEEP_IMPORTS)
        found = self._file(reached(path, folder), with_imports)
        ignored = [] if value.is_text else value.listed("ignoreRules")
        return RuleSet(_without(found.rules, ignored), found.targets)
