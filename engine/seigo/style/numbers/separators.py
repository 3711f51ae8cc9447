"""Quantities whose digits are not grouped in threes."""

import re
from collections.abc import Iterator
from itertools import pairwise

from seigo.style.facts import LintText
from seigo.style.findings import LintFinding, Wording
from seigo.style.linter import SentenceLinter
from seigo.text.data_files import read_data
from seigo.text.edits import Edit
from seigo.text.numerals import narrow, wide

_UNITS = tuple(read_data("numbers")["units"])
_NUMBER = re.compile(r"\d(?<![\dA-Za-z_.,．，第#-]\d)\d{0,15}+(?:[,，.．]{1,2}\d{1,15}+){1,6}+")
_RIGHT = re.compile(r"(?:\d{1,3}(?:,\d{3})*|\d+)(?:\.\d+)?")
_POINTS_FOR_COMMAS = re.compile(r"[1-9]\d{0,2}(?:[.,]\d{3})*\.(?:\d{3}[.,]\d{3}|000)")

_MESSAGE = Wording(
    "桁区切りの位置が違います: 「{before}」", "A separator is misplaced: 「{before}」"
)
_REASON = Wording(
    "コンマは右から3桁ごとに打ちます。数字の抜けや重複がないかも確かめてください。",
    "Commas part the digits in threes from the right. A digit may also be missing or doubled.",
)


def _is_list(groups: list[str]) -> bool:
    """Tell whether the comma parts several numbers, as in 10,20,30人, or a guess, as in 5,60人."""
    if any(not group or (len(group) > 1 and group[0] == "0") for group in groups):
        return False
    values = list(map(int, groups))
    if len(values) > 2:
        return sum(len(group) == 3 for group in groups[1:]) == 0 or (
            values == sorted(values) and all(len(b) - len(a) < 2 for a, b in pairwise(groups))
        )
    first, second = (int(group.rstrip("0") or 0) for group in groups)
    is_guess = second == first + 1 or values[1] in (values[0] + 1, values[0] % 10 + 1)
    is_round = values[0] < values[1] <= 5 * values[0] and not any(n % 5 for n in values)
    return is_guess or is_round or max(values) < 10


def _repairs(number: str) -> list[str]:
    """List the number with its separators moved, and then with a lost zero put back."""
    if _POINTS_FOR_COMMAS.fullmatch(number):
        return [number.replace(".", ",")]
    if ".." in number:
        return [number.replace("..", ".")]
    whole, point, fraction = number.partition(".")
    groups = whole.split(",")
    if _RIGHT.fullmatch(number) or "." in fraction or "," in fraction or _is_list(groups):
        return []
    digits = "".join(groups)
    wholes = [digits, *[digits + "0"] * (len(groups[-1]) == 2)]
    return [f"{int(each):,}{point}{fraction}" for each in wholes]


class SeparatorLinter(SentenceLinter):
    """Only a number with a unit is judged, as others may be codes, points or citations."""

    code = "number"
    reads_passages = True
    marks_words = False

    @classmethod
    def lint(cls, text: LintText) -> Iterator[LintFinding]:
        prose = text.prose
        for found in _NUMBER.finditer(prose):
            (start, end), number = found.span(), narrow(found[0])
            unit = prose[end : end + 8].lstrip()
            is_money = prose[start - 1 : start] in ("¥", "￥")
            if not (is_money or unit.startswith(_UNITS)) or "目" in unit[1:3]:
                continue
            if repairs := _repairs(number):
                edits = (Edit(start, end, r if found[0].isascii() else wide(r)) for r in repairs)
                fixes = tuple((edit, 0.9 / len(repairs)) for edit in edits)
                yield LintFinding(start, end, _MESSAGE, _REASON, fixes)
