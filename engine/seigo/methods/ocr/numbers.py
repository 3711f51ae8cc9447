"""Mend letters that were read for digits, as in 2O18年 and l0時.

Only what shows itself to be a number is mended, as a code such as B1O5 may hold any letter.
"""

import re
from collections.abc import Iterator

from seigo.models.lexicon.analyser import analyse
from seigo.text.edits import Edit
from seigo.text.symbols import NUMBER, fold

_NARROW = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
_DIGIT_FOR = str.maketrans("OolISsBZz", "001155822")
_RUN = re.compile(r"[0-9A-Za-z]+(?:[-.,:/_#@+][0-9A-Za-z]+)*")
# S, B and Z begin and end too many names (S50年, 2B) to count anywhere but between digits.
_DIGIT = "(?:[0-9OolI]|(?<=[0-9])[SsBZz](?=[0-9]))"
_NUMERAL = re.compile(
    rf"(?P<number>{_DIGIT}+(?:[-.,:/]{_DIGIT}+)*)(?P<unit>[kcm]?m|[km]?g|m[lL]|[KMGT]B|[kMG]?Hz)?"
)
_AMOUNT = r"(?:[1-9]\d*|0\d?|[1-9]\d{0,2}(?:,\d{3})+)(?:\.\d+)?"
_QUANTITY = re.compile(f"{_AMOUNT}(?:[-/]{_AMOUNT})?")
_PLAINLY_A_NUMBER = re.compile(
    r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?"
    r"|(?:19|20)\d\d([-/.])[01]?\d\1[0-3]?\d"  # a date
    r"|[0-2]?\d(?::[0-5]\d){1,2}"  # a time
    r"|0\d{1,4}-\d{1,4}-\d{4}"  # a telephone number
)
_BEFORE_AN_AMOUNT = re.compile("(?:[¥￥$第約]|明治|大正|昭和|平成|令和) *$")
_LABEL = re.compile(
    "(?:型番|品番|型式|型名|機種|(?<!電話)番号|記号|コード|パスワード|ID)[はがも:「( \u3000]*$"
)
_LONGEST_LABEL = 10
_ENDS_A_NAME = frozenset("型形式系種類版番号線")  # These counters follow codes as well.
_MISSED_COUNTERS = ("％", "年", "月", "日", "名")  # The analyser takes these for nouns too.
_CALENDAR = tuple("年月日時")


def counter_of(following: str) -> str:
    """Return what a number before this text would count, or an empty string if nothing."""
    for word in analyse(NUMBER + fold(following[:8].lstrip(" ")))[1:2]:
        is_counter = word.tag.startswith(("名詞,接尾,助数詞", "名詞,数"))
        if word.surface in _MISSED_COUNTERS or (
            is_counter and word.surface not in _ENDS_A_NAME and word.surface != NUMBER
        ):
            return word.surface
    return "℃" if following.startswith("℃") else ""


def _is_number(read: str, has_unit: bool, before: str, following: str) -> bool:
    meant = read.translate(_DIGIT_FOR)
    if _LABEL.search(before):
        return False
    # l月 and lO時 are numbers, but IO時間 and the variable in l個 are not.
    if not any(map(str.isdigit, read)):
        return read in ("l", "ll", "lO") and following.startswith(_CALENDAR)
    if before.rstrip().endswith("〒"):
        return re.fullmatch(r"\d{3}-\d{4}", meant) is not None
    if _PLAINLY_A_NUMBER.fullmatch(meant):
        return True
    if not _QUANTITY.fullmatch(meant):
        return False
    if has_unit or following.startswith(_CALENDAR):
        return True
    # Without those, a last l may be litres: 約2l, 10l缶.
    is_counted = bool(_BEFORE_AN_AMOUNT.search(before) or counter_of(following))
    return is_counted and (not read.endswith("l") or following.startswith(tuple("人名円歳回件")))


def misread_digits(source: str) -> Iterator[Edit]:
    """Yield an edit for each letter that stands for a digit. A full-width one stays full-width."""
    narrow = source.translate(_NARROW)
    for run in _RUN.finditer(narrow):
        numeral = _NUMERAL.fullmatch(run[0])
        read = numeral["number"] if numeral else ""
        if not numeral or read == read.translate(_DIGIT_FOR):
            continue
        before = narrow[max(run.start() - _LONGEST_LABEL, 0) : run.start()]
        if _is_number(read, bool(numeral["unit"]), before, narrow[run.end() :].lstrip(" ")):
            for offset, digit in enumerate(read.translate(_DIGIT_FOR), run.start()):
                if digit != narrow[offset]:
                    width = ord(source[offset]) - ord(narrow[offset])
                    yield Edit(offset, offset + 1, chr(ord(digit) + width))
