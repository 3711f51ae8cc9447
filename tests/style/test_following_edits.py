"""The checks that compare distant parts of a document find after an edit what a fresh check finds."""

import random

import pytest

import seigo

FILLER = "会議は予定どおりに開かれました。資料は先に配ってあります。\n\n" * 80
PARTS = [
    "2021年6月1日\n\n",
    "点検は6月18日（木）、工期は7月9日〜7月2日です。平成34年4月に終えた。\n\n",
    "## 1. 春\n\n## 2. 夏\n\n",
    "## 4. 秋\n\n図1 外観\n\n配線は図2を見ます。寄付は73,10円です。\n\n",
    "持ち物は次の3点です。\n\n- 帽子\n- 水筒\n\n",
    "「雨が強い。風も出た。\n\n荷物が届きました。。\n\n駅に着きました。そこから歩きます\n\n",
    "机が12台、棚が4台、皿が30枚、鏡が２枚あります。菊池さんと話す。菊池さんは来る。菊地さんも来る。\n\n",
    "YouTubeを見る。YouTubeで学ぶ。Youtubeのhistroyを消す。\n\n",
    "読んでください。書いてください。見て下さい。\n\n",
]
PIECES = [
    *"123２、，。」「#->`！ \n",
    "",
    "",
    "\n\n",
    "```\n",
    "`histroy`",
    "- 地図\n",
    "図2 配線\n",
    *PARTS,
]


@pytest.mark.parametrize(("path", "line_end"), [("a.md", "\n"), ("a.txt", "\r\n")])
def test_random_edits(checker, path, line_end):
    chance, check, codes = random.Random(path), None, set()
    text = "".join([*PARTS[:3], FILLER, *PARTS[3:6], FILLER, *PARTS[6:]]).replace("\n", line_end)
    for _ in range(150):
        check = checker.begin(text, path=path, previous=check)
        while not check.done:
            check.step()
        assert check.findings() == checker.check(text, path=path)
        codes |= {each.code for each in check.findings()}
        start = chance.choice([n for n, each in enumerate(text) if each not in FILLER[:29]])
        piece = chance.choice(PIECES).replace("\n", line_end)
        text = text[:start] + piece + text[start + chance.choice((0, 0, 1, 4)) :]
    assert codes >= {"date", "number", "punctuation", "consistency", "latin-word", "variant"}


def test_any_string_of_dates_numbers_and_marks_is_checked():
    chance, checker = random.Random(0), seigo.Checker()
    pieces = [
        *"0019３٣〇十三元年月日時分度()（）/-.,:〜、。「 \n図表第章①円人つ#{}Ａa",
        *(
            "明治",
            "平成",
            "令和",
            "2021",
            "9999",
            "0000",
            "31",
            "(月)",
            "から",
            "まで",
            "次の",
            "です",
        ),
    ]
    for _ in range(300):
        text = "".join(chance.choices(pieces, k=60))
        assert all(0 <= each.start < each.end <= len(text) for each in checker.check(text))
