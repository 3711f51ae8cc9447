"""Wrong weekdays, days that do not exist, wrong era years, and ranges that run backwards."""

import re
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from seigo.style.dates.eras import disagreeing_years, outside_its_era
from seigo.style.dates.ranges import LEAP_YEAR, backward_dates, backward_times
from seigo.style.dates.reading import (
    ERAS,
    FIRST_SOLAR_YEAR,
    WEEKDAYS,
    WrittenDate,
    day_of,
    written_dates,
)
from seigo.style.facts import LintText
from seigo.style.findings import LintFinding, Wording
from seigo.style.linter import DocumentLinter, Located
from seigo.text.data_files import any_of, read_data
from seigo.text.edits import Edit
from seigo.text.numerals import narrow
from seigo.text.sentences import ProseSpan

LONGEST_TITLE = 40  # A year in a passage so short is the year that the document is about.
DAYS_BEFORE, DAYS_AFTER = 183, 275  # So far from a document's own date may its other dates lie.

_DATA = read_data("dates")
_EXCUSES, _COUNTING_ON, _BACKWARDS, _OTHER_YEARS = (
    re.compile(any_of(_DATA[key])) for key in ("excuses", "counting_on", "backwards", "other_years")
)
_MAY_HOLD_DATE = re.compile(r"[\d一二三四五六七八九十〇元][ )）]?[年月日時]|\d[/／.:：-]\d")
_OLD_YEAR = re.compile(r"(?<!\d)(?:1[0-7]\d|18[0-6]|[5-9]\d)\d ?年|[^\W\dぁ-ん]{2}元年")
_LISTED = re.compile(" ?(?:[〜~–―、,・と-]|から|および|及び)[、 ]?")
_PAST = re.compile("[^。．]*た[。．]")
# With a colon, the numbers are a time only in a range of times. Otherwise they may be a ratio.
_BAD_MINUTE = re.compile(
    r"(?=\d)(?<![\d:])(?:[012]?\d時[6-9]\d分|[012]?\d:[6-9]\d(?= ?(?:[〜~-]|から) ?\d\d?:[0-5]\d)"
    r"|(?:(?<=:[0-5]\d[〜~-])|(?<=:[0-5]\d [〜~-] )|(?<=:[0-5]\dから)|(?<=午[前後]))"
    r"[012]?\d:[6-9]\d(?![\d:]))"
)

_WEEKDAY = Wording(
    "曜日が合いません: {year}年{month}月{day}日は{weekday}曜日です",
    "Wrong weekday: {year}-{month:0>2}-{day:0>2} is a {name} ({weekday})",
)
_NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_DAY_OR_WEEKDAY = Wording(
    "日付と曜日のどちらかが誤っています。", "Either the date or the weekday is wrong."
)
_YEAR_FROM_DOCUMENT = Wording(
    f"{_DAY_OR_WEEKDAY.ja}年は、文書のほかの箇所から判断しました。",
    f"{_DAY_OR_WEEKDAY.en} The year is taken from elsewhere in the document.",
)
_NO_SUCH_DAY = Wording("存在しない日付です: 「{before}」", "There is no such day: 「{before}」")
_DAYS_OF_MONTH = Wording("この月は{last}日までです。", "This month has {last} days.")
_MONTHS = Wording("月は1から12までです。", "Months run from 1 to 12.")
_NO_SUCH_TIME = Wording("存在しない時刻です: 「{before}」", "There is no such time: 「{before}」")
_MINUTES = Wording("分は0から59までです。", "Minutes run from 0 to 59.")


class _Facts(NamedTuple):
    findings: tuple[LintFinding, ...]  # These hold whatever the rest of the document says.
    if_solar: tuple[LintFinding, ...]  # These are days that the lunar calendar had.
    outside_era: tuple[tuple[WrittenDate, LintFinding], ...]
    dated: tuple[WrittenDate, ...]  # These have a year.
    undated: tuple[WrittenDate, ...]  # These have a weekday, but no year.
    is_historical: bool


def _wrong_weekday(
    prose: str, written: WrittenDate, days: list[date], reason: Wording
) -> Iterator[LintFinding]:
    """Mark a weekday that fits none of the days that the date may mean, the likeliest first."""
    if (at := written.weekday_at) is None or not days:
        return
    if all(WEEKDAYS[day.weekday()] != prose[at] for day in days):
        day, right = days[0], WEEKDAYS[days[0].weekday()]
        parts = {"year": day.year, "month": day.month, "day": day.day}
        message = _WEEKDAY.filled(**parts, weekday=right, name=_NAMES[day.weekday()])
        start = at if written.end - written.start > 20 else written.start
        yield LintFinding(start, written.end, message, reason, ((Edit(at, at + 1, right), 0.95),))


def _no_such_day(written: WrittenDate) -> LintFinding | None:
    """Numbers with signs between them may be a version, a code or a fraction."""
    year, month, day = written.year or LEAP_YEAR, written.month, written.day
    if not (month and (day or written.years)) or day_of(year, month, day or 1):
        return None
    if written.weekday_at is None and written.sign:
        if written.sign == "." or not written.years or month > 13 or (day or 0) > 32:
            return None
    elif month > 19 or (day or 0) > 39 or year > date.max.year:
        return None
    last = max((n for n in range(28, 32) if day_of(year, month, n)), default=0)
    reason = _DAYS_OF_MONTH.filled(last=last) if last else _MONTHS
    return LintFinding(written.start, written.end, _NO_SUCH_DAY, reason)


def _with_months(text: str, dates: list[WrittenDate]) -> Iterator[WrittenDate]:
    """Give a day the month of the date before it, as in 5月12日(月)〜16日(金)."""
    last = None
    for written in dates:
        is_listed = last and _LISTED.fullmatch(text, last.end, written.start)
        if last and is_listed and not written.month and 0 < (last.day or 0) < (written.day or 0):
            written = written._replace(month=last.month, years=last.years)
        yield (last := written)


def _meant_days(written: WrittenDate, anchor: WrittenDate) -> list[date]:
    """List the days that a date without a year may mean beside another date, nearest first."""
    year, month = anchor.year or 0, written.month or 0
    if anchor.is_fiscal:
        years = [year + (month < 4)]
    elif own := day_of(year, anchor.month, anchor.day or 15):
        days = filter(None, (day_of(year + step, month, written.day) for step in (-1, 0, 1)))
        near = (day for day in days if -DAYS_BEFORE <= (day - own).days <= DAYS_AFTER)
        years = [*(day.year for day in sorted(near, key=lambda day: day < own)), year]
    else:
        years = [year]
    return list(filter(None, (day_of(each, month, written.day) for each in years)))


class DateLinter(DocumentLinter[_Facts]):
    code = "date"
    reads_passages = True
    marks_words = False

    @classmethod
    def read(cls, text: LintText) -> _Facts | None:
        if not _MAY_HOLD_DATE.search(prose := text.prose):
            return None
        plain = narrow(prose)
        dates = list(written_dates(plain))
        is_historical = any(each[0][:2] not in ERAS for each in _OLD_YEAR.finditer(plain)) or any(
            (written.year or FIRST_SOLAR_YEAR) < FIRST_SOLAR_YEAR for written in dates
        )
        if _EXCUSES.search(prose):
            return _Facts((), (), (), (), (), is_historical)
        found = [
            LintFinding(*m.span(), _NO_SUCH_TIME, _MINUTES) for m in _BAD_MINUTE.finditer(plain)
        ]
        if not _BACKWARDS.search(prose):
            found += [*backward_dates(plain, dates), *backward_times(plain)]
        if_solar: list[LintFinding] = []
        outside_era = []
        dates = [each for each in dates if (each.year or FIRST_SOLAR_YEAR) >= FIRST_SOLAR_YEAR]
        for written in dates:
            if no_such_day := _no_such_day(written):
                (found if written.years else if_solar).append(no_such_day)
            if disagreeing := list(disagreeing_years(prose, written)):
                found += disagreeing
            elif (outside := outside_its_era(prose, written)) and not _COUNTING_ON.search(prose):
                outside_era.append((written, outside))
        with_weekday = [w for w in _with_months(plain, dates) if w.weekday_at and w.month and w.day]
        for written in with_weekday:
            if not written.is_fiscal:
                days = (day_of(year.value, written.month, written.day) for year in written.years)
                found += _wrong_weekday(prose, written, [*filter(None, days)], _DAY_OR_WEEKDAY)
        dated = tuple(each for each in dates if each.years)
        undated = () if _OTHER_YEARS.search(prose) else (w for w in with_weekday if not w.years)
        facts = tuple(found), tuple(if_solar), tuple(outside_era), dated, tuple(undated)
        return _Facts(*facts, is_historical) if any(facts) or is_historical else None

    def lint(self, facts: list[tuple[ProseSpan, _Facts]]) -> Iterator[Located]:
        is_solar = not any(each.is_historical for _, each in facts)
        for span, each in facts:
            yield from ((span, found) for found in each.findings + each.if_solar * is_solar)
        if any(each.outside_era for _, each in facts):
            yield from self._outside_eras(facts)
        if any(each.undated for _, each in facts):
            yield from self._weekdays(facts)

    def _outside_eras(self, facts: list[tuple[ProseSpan, _Facts]]) -> Iterator[Located]:
        """A document that was written in the last era rightly counts future years in it.

        So where a document names no later era, a date is marked only if it is the era's sole one,
        and either has a month or is told in the past tense.
        """
        eras = [year.era for _, each in facts for w in each.dated for year in w.years if year.era]
        latest = max(eras, key=ERAS.__getitem__)
        for span, each in facts:
            for written, finding in each.outside_era:
                era, right = span.prose[finding.start :][:2], finding.fixes[0][0].text[:2]
                may_be_forecast = era == latest and ERAS[right] == max(ERAS.values())
                is_told = written.month or _PAST.match(span.prose, written.end)
                if not may_be_forecast or (is_told and eras.count(era) == 1):
                    yield span, finding

    def _weekdays(self, facts: list[tuple[ProseSpan, _Facts]]) -> Iterator[Located]:
        """Take a missing year from the last date before it that can be the document's own.

        A weekday that fits any other year of the document is left alone.
        """
        years = {written.year or 0 for _, each in facts for written in each.dated}
        anchor, checked, found = None, 0, []
        for span, each in facts:
            for written in sorted(each.dated + each.undated):
                if written.years:
                    is_title = len(span.prose) <= LONGEST_TITLE and "。" not in span.prose
                    if is_title or each.undated or written.weekday_at:
                        anchor = written
                elif anchor and (days := _meant_days(written, anchor)):
                    others = years - {anchor.year}
                    days += filter(None, (day_of(n, written.month, written.day) for n in others))
                    wrong = _wrong_weekday(span.prose, written, days, _YEAR_FROM_DOCUMENT)
                    found += [(span, finding) for finding in wrong]
                    checked += 1
        # Where most weekdays seem wrong, it is the year that was guessed wrongly.
        if len(found) <= max(1, checked / 2):
            yield from found
