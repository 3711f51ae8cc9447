"""Ranges of dates or times that end before they begin."""

import re
from collections.abc import Iterator
from datetime import date
from itertools import pairwise

from seigo.style.dates.reading import WrittenDate, day_of
from seigo.style.findings import LintFinding, Wording

LEAP_YEAR = 2000  # It has every day that any year has.
# A range without years that goes back further than this may run into the next year.
MOST_DAYS_BACK = 45

_TO = re.compile(" ?(?:[〜~–―-]|(?P<word>から|より)、?) ?")
_TIME = r"(?P<pm#>午後 ?)?(?P<hour#>\d\d?)(?::(?=\d\d)|時(?!間))(?P<minute#>\d\d?)?分?(?![\d:半])"
_TIMES = re.compile(
    rf"(?<![\d:.T]){_TIME.replace('#', '1')}{_TO.pattern}{_TIME.replace('#', '2')}", re.ASCII
)
_MESSAGE = Wording(
    "終わりが始まりより前です: 「{range}」", "The range ends before it begins: 「{range}」"
)
_REASON = Wording(
    "どちらかが誤っているか、順序が逆です。", "One of the two is wrong, or they are swapped."
)


def _finding(text: str, start: int, marked: int, end: int) -> LintFinding:
    return LintFinding(marked, end, _MESSAGE.filled(range=text[start:end]), _REASON)


def _is_range(text: str, to: re.Match[str] | None, end: int) -> bool:
    """Without まで, から may tell of a change from one date to another."""
    return to is not None and (not to["word"] or text.startswith(("まで", "迄", "にかけ"), end))


def _runs_backwards(first: WrittenDate, last: WrittenDate) -> bool:
    if first.year and last.year:
        parts = zip(*((each.year, each.month, each.day) for each in (first, last)), strict=True)
        return next((a > b for a, b in parts if a and b and a != b), False)
    start = day_of(LEAP_YEAR, first.month, first.day)
    end = day_of(LEAP_YEAR, last.month or first.month, last.day)
    if last.year or not (start and end):
        return False
    if last.month is None:  # 28日〜3日 runs into the next month.
        return 0 < (start - end).days < 14
    # One day back makes a whole year, as in 4月1日〜3月31日.
    return 1 < (start - end).days <= MOST_DAYS_BACK and start != date(LEAP_YEAR, 3, 1)


def backward_dates(text: str, dates: list[WrittenDate]) -> Iterator[LintFinding]:
    for first, last in pairwise(dates):
        to = _TO.fullmatch(text, first.end, last.start)
        if _is_range(text, to, last.end) and _runs_backwards(first, last):
            yield _finding(text, first.start, last.start, last.end)


def backward_times(text: str) -> Iterator[LintFinding]:
    """A range that ends before one in the afternoon may run overnight, or use a 12-hour clock."""
    for found in _TIMES.finditer(text):
        start, end = (
            (int(hour) % 12 + 12 if is_pm else int(hour), int(minute or 0))
            for is_pm, hour, minute in (
                found.group(f"pm{n}", f"hour{n}", f"minute{n}") for n in (1, 2)
            )
        )
        is_one_day = start[0] == end[0] or 13 <= end[0] < start[0] <= 24
        if is_one_day and end < start and _is_range(text, found, found.end()):
            yield _finding(text, found.start(), found.start("hour2"), found.end())
