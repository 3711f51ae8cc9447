"""Find the dates in a passage, in the Western calendar and in Japanese eras."""

import re
from collections.abc import Iterator
from datetime import date
from functools import cache
from typing import NamedTuple

from seigo.text.data_files import any_of, read_data
from seigo.text.edits import Span
from seigo.text.numerals import KANJI_DIGITS, NUMERAL, value_of

ERAS: dict[str, date] = read_data("dates")["eras"]
WEEKDAYS = "月火水木金土日"  # in the order of `date.weekday`
FIRST_SOLAR_YEAR = 1873  # Before it, Japan had a lunar calendar.

_DIGIT = f"0-9{KANJI_DIGITS}十百千"
_YEAR = rf"(?:{any_of(ERAS)} ?(?:{NUMERAL}|元)|(?:西暦)?(?:[0-9]{{4}}|[{KANJI_DIGITS}]{{4}}))"
_WEEKDAY = (
    rf"(?: ?[(\[【〈](?=.(?:曜日?)?(?:[・、,/ ]?[祝休振]\w{{0,3}})?[)\]】〉])|[ 、の]?(?=.曜))"
    rf"(?P<weekday>[{WEEKDAYS}])(?:曜日?)?(?:(?:[・、,/ ]?[祝休振]\w{{0,3}})?[)\]】〉])?"
)
_PATTERN = (
    rf"(?=[{_DIGIT}西{''.join(era[0] for era in ERAS)}])(?<![{_DIGIT}A-Za-z_.])(?:"
    rf"(?P<year>{_YEAR}) ?(?:年?(?P<is_fiscal>度)? ?\((?P<gloss>{_YEAR}) ?年?度?\) ?年?|年)"
    rf"(?<=[年)])(?P<fiscal>度)?"
    rf"(?: ?(?P<month>{NUMERAL}) ?月(?: ?(?P<day>{NUMERAL}) ?日)?)?"
    rf"|(?P<month2>{NUMERAL}) ?月 ?(?P<day2>{NUMERAL}) ?日"
    r"|(?<![/-])(?P<year3>(?:19|20)\d\d)(?P<sign>[/.-])(?P<month3>\d\d?)(?P=sign)(?P<day3>\d\d?)"
    r"(?![0-9A-Za-z_/]|[.-]\d)"
    r"|(?<!/)(?P<month4>\d\d?)/(?P<day4>\d\d?)(?= ?\()"
    rf"|(?P<day5>{NUMERAL}) ?日(?![間目分前後])"
    rf")(?:{_WEEKDAY})?"
)


class Year(NamedTuple):
    span: Span  # from the era's name, if it has one, to the last digit
    era: str
    numeral: str

    @property
    def value(self) -> int:
        number = 1 if self.numeral == "元" else value_of(self.numeral)
        return ERAS[self.era].year + number - 1 if self.era else number


class WrittenDate(NamedTuple):
    """A part that is not written is None."""

    start: int
    end: int  # with the weekday
    years: tuple[Year, ...]  # two where one explains the other, as in 2019年(令和元年)
    is_fiscal: bool
    month: int | None
    day: int | None
    weekday_at: int | None
    sign: str  # what stands between the numbers of 2024/5/1

    @property
    def year(self) -> int | None:
        return self.years[0].value if self.years else None


@cache
def _pattern() -> re.Pattern[str]:
    return re.compile(_PATTERN, re.ASCII)


def _year(found: re.Match[str], group: str) -> Year:
    text = found[group].removeprefix("西暦")
    era = text[:2] if text[:2] in ERAS else ""
    return Year((found.end(group) - len(text), found.end(group)), era, text[len(era) :].strip())


def _number(found: re.Match[str], *groups: str) -> int | None:
    return next((value_of(numeral) for numeral in found.group(*groups) if numeral), None)


def written_dates(text: str) -> Iterator[WrittenDate]:
    """Yield the dates of a text whose digits and signs are ASCII."""
    for found in _pattern().finditer(text):
        yield WrittenDate(
            *found.span(),
            tuple(_year(found, group) for group in ("year", "year3", "gloss") if found[group]),
            bool(found["fiscal"] or found["is_fiscal"]),
            _number(found, "month", "month2", "month3", "month4"),
            _number(found, "day", "day2", "day3", "day4", "day5"),
            found.start("weekday") if found["weekday"] else None,
            found["sign"] or ("/" if found["month4"] else ""),
        )


def day_of(year: int, month: int | None, day: int | None) -> date | None:
    """Return None if there is no such day."""
    try:
        return date(year, month or 0, day or 0)
    except ValueError:
        return None
