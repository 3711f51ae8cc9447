"""Dates that cannot be right."""

from datetime import date, timedelta

import pytest
from marked_text import findings_of, marked, mended


@pytest.mark.parametrize(
    ("text", "wrong", "right"),
    [
        ("総会は2021年6月18日（{}）です。", "木", "金"),
        ("令和３年６月１８日{}曜日に集まります。", "月", "金"),
        ("| 日時 |\n|---|\n| 2021/06/18({}) |", "土", "金"),
        ("二〇二一年六月十八日（{}・祝）に発つ。", "日", "金"),
        ("2021年6月18日（金）〜21日（{}）は閉めます。", "火", "月"),
        ("2021年6月1日\n\n点検を6月18日（{}）に行います。", "木", "金"),
        ("2021年12月6日\n\n初売りは1月4日（{}）です。", "水", "火"),
        ("# 2021年度の行事\n\n卒園式は3月18日（{}）です。", "木", "金"),
        ("平成12年（{}年）に開店した。", "2001", "2000"),
        ("１９８０年（昭和{}年）に建った。", "５４", "５５"),
        ("{}年4月に開校した。", "平成34", "令和4"),
        ("{}年2月に生まれた。", "令和元", "平成31"),
        ("{}年に店を継いだ。", "昭和七十", "平成七"),
    ],
)
def test_a_wrong_part_is_mended(text, wrong, right):
    assert mended("date", text.format(wrong)) == text.format(right)
    assert marked("date", text.format(right)) == []


@pytest.mark.parametrize(
    ("text", "span"),
    [
        ("棚卸しは9月31日です。", "9月31日"),
        ("2100年2月29日に満期になる。", "2100年2月29日"),
        ("更新日は2021-04-31です。", "2021-04-31"),
        ("工期は2021年7月9日から2021年7月2日までです。", "2021年7月2日"),
        ("展示は10月18日〜10月4日です。", "10月4日"),
        ("面談は16:30〜14:00です。", "14:00"),
        ("営業は10:00〜18:75です。", "18:75"),
    ],
)
def test_what_cannot_be_is_marked(text, span):
    assert marked("date", text) == [span]


@pytest.mark.parametrize(
    "text",
    [
        "点検は6月18日（木）です。",
        "2021年6月1日\n\n昨年は6月18日（木）に行いました。",
        "2021年6月1日\n\n6月18日（木）と6月19日（金）と6月20日（土）に行います。",
        "2021年6月18日（水泳大会）の記録です。",
        "平成33年度の予算を組んだ。",
        "平成28年に始まり、平成33年3月に終わる。",
        "陰暦の2月30日に当たる。",
        "1601年に城を築いた。\n\n2月30日に入城した。",
        "休みは12月29日〜1月3日、契約は4月1日〜3月31日です。",
        "番組は26時15分から、警備は21:00〜5:00です。",
        "期日を7月9日から7月2日に改めた。",
        "比率は3:75で、版は2021.14.2です。",
        "`2021年2月30日`と入力します。",
    ],
)
def test_right_and_doubtful_dates_are_left_alone(text):
    assert marked("date", text) == []


def test_every_day_of_a_leap_year_has_its_weekday():
    days = [date(2020, 1, 1) + timedelta(n) for n in range(366)]

    def listed(shift):
        weekdays = ("月火水木金土日"[(day.weekday() + shift) % 7] for day in days)
        return "\n\n".join(f"{day:%Y/%m/%d}({w})" for day, w in zip(days, weekdays, strict=True))

    assert mended("date", listed(1)) == listed(0)


def test_it_is_a_warning_that_says_why_and_is_never_sure():
    [found] = findings_of("date", "総会は2021年6月18日（木）です。", language="en")
    assert (found.severity, found.sure, found.word) == ("warning", False, "")
    assert found.message == "Wrong weekday: 2021-06-18 is a Friday (金)"
