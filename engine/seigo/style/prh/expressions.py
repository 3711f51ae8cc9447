"""JavaScript's regular expressions, under the flags `gmu`, rewritten for the `regex` module.

JavaScript engines for Python cannot stop a match that backtracks badly, and `regex` can.
"""

import re
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, pairwise, product
from typing import NamedTuple

import regex

from seigo.wording.phrase import Phrase

MOST_WAYS = 200  # a pattern with more ways to match at one place needs a time limit
LARGEST = 100_000  # atoms, once counted repeats are written out, as `regex` does to compile them
MOST_GROUPS_UNTRIED = 10  # With more, a pattern may be nested too deeply to compile.
MOST_PAIRS = 32  # that two neighbouring classes may give as clues

_LINE_ENDS = r"\n\r\u2028\u2029"
_SPACE = r"\t-\r \xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff"
_SETS = {"d": "0-9", "w": "A-Za-z0-9_", "s": _SPACE}
_CONTROLS = {"t": "\t", "n": "\n", "v": "\v", "f": "\f", "r": "\r", "0": "\0", "b": "\b"}
_ANYTHING = r"\x00-\U0010ffff"
_SIGNS = {
    "^": f"(?<![^{_LINE_ENDS}])",
    "$": f"(?![^{_LINE_ENDS}])",
    r"\b": r"(?a:\b)",
    r"\B": r"(?a:\B)",
}
_SIGN = re.compile(r"[$^]|\\[bB]")
_GROUP = re.compile(r"\((?:\?(?:(?P<look><?[=!])|(?P<plain>:)|<(?P<name>[\w$]+)>))?")
_REFERENCE = re.compile(r"\\(?:([1-9][0-9]*)|k<([\w$]+)>)")
_REPEAT = re.compile(r"(?:[*+?]|\{(?P<least>[0-9]{1,9})(?:,[0-9]{0,9})?\})\??")
_SET = re.compile(r"\\(?:[dwsDWS]|[pP]\{[\w=]+\})")
_CHARACTER = re.compile(
    r"\\u(?P<high>[dD][89abAB][0-9a-fA-F]{2})\\u(?P<low>[dD][c-fC-F][0-9a-fA-F]{2})"
    r"|\\(?:u\{(?P<code>[0-9a-fA-F]{1,6})\}|u(?P<four>[0-9a-fA-F]{4})|x(?P<two>[0-9a-fA-F]{2}))"
    r"|\\c(?P<control>[A-Za-z])|\\(?P<named>[tnvfr0b])|\\(?P<sign>[^A-Za-z0-9])|(?P<plain>[^\\])"
)


class PatternError(ValueError):
    """A pattern is not a valid regular expression."""

    def __init__(self, japanese: str, english: str) -> None:
        super().__init__(english)
        self.phrase = Phrase(japanese, english)


@dataclass
class Expression:
    source: str
    # Every match holds one of these characters or pairs of characters. It is None if unknown.
    clues: frozenset[str] | None
    can_backtrack: bool  # it can in so many ways that it needs a time limit

    @cached_property
    def compiled(self) -> "regex.Pattern[str]":
        """Compiling is slow, and of thousands of rules only a few have a clue in any one text."""
        return regex.compile(self.source, cache_pattern=False)


class _Part(NamedTuple):
    source: str
    clues: frozenset[str] | None = None
    size: int = 1
    is_character: bool = False  # it matches just one of its clues


def _best_clues(parts: list[_Part]) -> frozenset[str] | None:
    """Prefer pairs of characters, and then kanji, which are rarest and have the highest codes."""
    choices = [part.clues for part in parts if part.clues]
    for a, b in pairwise(part.clues if part.is_character else None for part in parts):
        if a and b and len(a) * len(b) <= MOST_PAIRS:
            choices.append(frozenset([first + second for first in a for second in b]))
    return max(choices, key=lambda clues: (min(map(len, clues)), min(clues)), default=None)


def _literal(character: str) -> str:
    return f"\\U{ord(character):08x}" if not character.isalnum() else character


class _Translator:
    def __init__(self, source: str, dot_takes_all: bool) -> None:
        self._source, self._place = source, 0
        self._dot = f"[{_ANYTHING}]" if dot_takes_all else f"[^{_LINE_ENDS}]"
        self._groups: list[str | None] = []  # their names
        self.ways = 1  # the most ways in which it can match at one place
        self.may_be_refused = False  # it has a part that only `regex` can judge

    def _take(self, form: re.Pattern[str]) -> re.Match[str] | None:
        if found := form.match(self._source, self._place):
            self._place = found.end()
        return found

    def _skip(self, text: str) -> bool:
        is_there = self._source.startswith(text, self._place)
        self._place += is_there * len(text)
        return is_there

    def whole(self) -> _Part:
        part = self._alternatives()
        if self._place < len(self._source):
            raise PatternError(") に対応する ( がありません", "a ) has no (")
        return part

    def _alternatives(self) -> _Part:
        parts = [self._sequence()]
        while self._skip("|"):
            parts.append(self._sequence())
        self.ways *= len(parts)
        known = [part.clues for part in parts if part.clues]
        clues = frozenset[str]().union(*known) if len(known) == len(parts) else None
        return _Part("|".join(p.source for p in parts), clues, sum(p.size for p in parts))

    def _sequence(self) -> _Part:
        parts = []
        while self._source[self._place : self._place + 1] not in ("", "|", ")"):
            sign = self._take(_SIGN)
            parts.append(_Part(_SIGNS[sign[0]]) if sign else self._repeated(self._atom()))
        clues = _best_clues(parts)
        return _Part("".join(p.source for p in parts), clues, sum(p.size for p in parts))

    def _repeated(self, part: _Part) -> _Part:
        if not (repeat := self._take(_REPEAT)):
            return part
        self.ways *= 2 if repeat[0] == "?" else MOST_WAYS + 1
        self.may_be_refused |= bool(repeat["least"])
        least = int(repeat["least"] or repeat[0][0] == "+")
        return _Part(
            part.source + repeat[0], part.clues if least else None, part.size * (least + 1)
        )

    def _atom(self) -> _Part:
        if repeat := self._take(_REPEAT):
            raise PatternError(
                f"{repeat[0]} の前に、繰り返すものがありません",
                f"{repeat[0]} has nothing to repeat",
            )
        if group := self._take(_GROUP):
            return self._group(group)
        if reference := self._take(_REFERENCE):
            if reference[2] and reference[2] not in self._groups:
                raise PatternError(
                    f"{reference[2]} というグループはありません",
                    f"no group is called {reference[2]}",
                )
            self.may_be_refused = True
            number = reference[1] or self._groups.index(reference[2]) + 1
            return _Part(f"(?({number})\\g<{number}>)")  # a group that took no part is empty
        if self._skip("["):
            return self._class()
        if self._skip("."):
            return _Part(self._dot)
        if members := self._set():
            return _Part(f"[{members}]")
        character = self._character()
        return _Part(_literal(character), frozenset(character), is_character=True)

    def _group(self, group: re.Match[str]) -> _Part:
        captures = not (group["look"] or group["plain"])
        if captures:
            self._groups.append(group["name"])
        source, clues, size, _ = self._alternatives()
        if not self._skip(")"):
            raise PatternError("( に対応する ) がありません", "a ( has no )")
        opening = "(" if captures else group[0]
        return _Part(f"{opening}{source})", None if group["look"] else clues, size)

    def _class(self) -> _Part:
        is_negated = self._skip("^")
        members, singles = [], []
        while not self._skip("]"):
            if self._place == len(self._source):
                raise PatternError("[ に対応する ] がありません", "a [ has no ]")
            if found := self._set():
                members.append(found)
                continue
            first = self._character()
            if not self._source.startswith("-]", self._place) and self._skip("-"):
                members.append(f"{_literal(first)}-{_literal(last := self._character())}")
                self.may_be_refused |= last < first
            else:
                members.append(_literal(first))
                singles.append(first)
        if not members:
            return _Part(f"[{_ANYTHING}]" if is_negated else "(?:(?!))")
        is_listed = len(singles) == len(members) and not is_negated
        source = f"[{'^' * is_negated}{''.join(members)}]"
        return _Part(source, frozenset(singles) if is_listed else None, is_character=is_listed)

    def _set(self) -> str:
        """Read an escape such as `\\d`, and return it as the members of a class."""
        if not (found := self._take(_SET)):
            return ""
        letter = found[0][1]
        self.may_be_refused |= letter in "pP"
        return found[0] if letter in "pP" else _SETS.get(letter, f"[^{_SETS[letter.lower()]}]")

    def _character(self) -> str:
        if not (found := self._take(_CHARACTER)):
            escape = self._source[self._place : self._place + 2]
            raise PatternError(f"{escape} というエスケープはありません", f"{escape} is no escape")
        if found["high"]:
            return bytes.fromhex(found["high"] + found["low"]).decode("utf-16-be")
        if digits := found["code"] or found["four"] or found["two"]:
            return chr(int(digits, 16))
        if found["control"]:
            return chr(ord(found["control"]) % 32)
        return _CONTROLS[found["named"]] if found["named"] else found["sign"] or found["plain"]


def _in_any_case(clues: frozenset[str]) -> frozenset[str]:
    cases = (product(*({c, c.lower(), c.upper()} for c in clue)) for clue in clues)
    return frozenset(map("".join, chain.from_iterable(cases)))


def compile_javascript(source: str, flags: str = "") -> Expression:
    """Only the flags `i` and `s` have an effect. A bad pattern raises PatternError."""
    try:
        translator = _Translator(source, "s" in flags)
        part = translator.whole()
        if part.size > LARGEST:
            raise PatternError("繰り返しが多すぎます", "it repeats too much")
        case = "i-f" if "i" in flags else "-f"
        clues = _in_any_case(part.clues) if part.clues and "i" in flags else part.clues
        expression = Expression(f"(?V1)(?{case}:{part.source})", clues, translator.ways > MOST_WAYS)
        if translator.may_be_refused or source.count("(") > MOST_GROUPS_UNTRIED:
            _ = expression.compiled
    except RecursionError:
        raise PatternError("入れ子が深すぎます", "it is nested too deeply") from None
    except PatternError:
        raise
    except (regex.error, ValueError) as error:  # `chr` refuses a code point that is too large.
        cause = re.sub(" at position .*", "", str(error))
        raise PatternError(f"書き方に誤りがあります（{cause}）", cause) from None
    return expression
