"""Era years that disagree with the Western year, or lie outside their era."""

from collections.abc import Iterator
from datetime import date
from itertools import pairwise

from seigo.style.dates.reading import ERAS, WrittenDate, Year, day_of
from seigo.style.findings import LintFinding, Wording
from seigo.text.edits import Edit
from seigo.text.numerals import KANJI_DIGITS, narrow, written_like

# 大正 and 昭和 each began on the day on which the era before it ended, so that day belongs to both.
_LAST_DAYS = {era: ERAS[following] for era, following in pairwise(ERAS)} | {
    "昭和": date(1989, 1, 7),
    "平成": date(2019, 4, 30),
}

_DISAGREES = Wording(
    "和暦と西暦が合いません: {era_year}年は{western}年です",
    "The years disagree: {era_year} is {western}",
)
_WHICH = Wording(
    "どちらが正しいかは、元の資料で確かめてください。", "Check your source to see which is right."
)
_OUTSIDE = Wording(
    "{era}の期間の外です: 「{before}」→「{after}」",
    "Outside the {era} era: 「{before}」→「{after}」",
)
_BEGAN = Wording(
    "{era}は{year}年{month}月{day}日からです。", "{era} began on {year}-{month:0>2}-{day:0>2}."
)
_ENDED = Wording(
    "{era}は{year}年{month}月{day}日までです。", "{era} ended on {year}-{month:0>2}-{day:0>2}."
)


def _rewritten(prose: str, year: Year, day: date, has_era: bool) -> Edit:
    """Write the year of a day in place of another year, with the same kind of numerals."""
    start, end = year.span
    model = prose[end - len(year.numeral) : end].replace("元", "1")
    if not has_era:
        return Edit(start, end, written_like(model, day.year))
    era = max((era for era in ERAS if ERAS[era] <= day), key=ERAS.__getitem__)
    number = day.year - ERAS[era].year + 1
    return Edit(start, end, era + (written_like(model, number) if number > 1 else "元"))


def _day_in(year: int, written: WrittenDate) -> date:
    return day_of(year, written.month, written.day or 1) or date(year, 12, 31)


def disagreeing_years(prose: str, written: WrittenDate) -> Iterator[LintFinding]:
    if len(written.years) < 2:
        return
    western, japanese = sorted(written.years, key=lambda year: year.era)
    if western.era or not japanese.era or western.value == japanese.value:
        return
    if japanese.value > date.max.year or western.value <= ERAS["明治"].year:
        return
    fixes = [
        _rewritten(prose, western, _day_in(japanese.value, written), False),
        _rewritten(prose, japanese, _day_in(western.value, written), True),
    ]
    message = _DISAGREES.filled(era_year=prose[slice(*japanese.span)], western=japanese.value)
    gloss_end = written.years[1].span[1]
    span = written.start, gloss_end + narrow(prose[gloss_end : written.end]).index(")") + 1
    # The year in brackets was worked out from the other, so it is the likelier to be wrong.
    yield LintFinding(*span, message, _WHICH, tuple((fix, 0.48) for fix in sorted(fixes)[::-1]))


def outside_its_era(prose: str, written: WrittenDate) -> LintFinding | None:
    """Fiscal years are left alone, as plans and budgets keep the era in which they were made."""
    year = next((year for year in written.years if year.era), None)
    if not year or written.is_fiscal or year.value > date.max.year:
        return None
    if year.numeral in KANJI_DIGITS and len(year.numeral) > 1:
        return None  # 大正二三年 is the second or third year.
    first = day_of(year.value, written.month or 1, written.day or 1)
    last = day_of(year.value, written.month or 12, written.day or 28)
    if first and first > (limit := _LAST_DAYS.get(year.era, date.max)):
        day, reason = first, _ENDED
    elif last and ERAS["明治"] < last < (limit := ERAS[year.era]) and written.month:
        if not written.day and (last.year, last.month) == (limit.year, limit.month):
            return None
        day, reason = last, _BEGAN
    else:
        return None
    reason = reason.filled(era=year.era, year=limit.year, month=limit.month, day=limit.day)
    fixes = ((_rewritten(prose, year, day, True), 0.9),)
    return LintFinding(*year.span, _OUTSIDE.filled(era=year.era), reason, fixes)
