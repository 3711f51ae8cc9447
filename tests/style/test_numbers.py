"""Separators, numbering, references to figures, and announced counts."""

import pytest
from marked_text import findings_of, marked, mended


@pytest.mark.parametrize(
    ("text", "wrong", "right"),
    [
        ("寄付は{}円でした。", "73,10", "7,310"),
        ("在庫は{}個です。", "２５，００００", "２５０，０００"),
        ("人口は{}人です。", "1.250.000", "1,250,000"),
        ("代金は¥{}です。", "8,,400", "8,400"),
        ("## 1 春\n\n## 2 夏\n\n## {} 秋\n", "4", "3"),
        ("## 3.1 鍵\n\n### 注意\n\n## 3.2 窓\n\n## 3.{} 扉\n", "2", "3"),
        ("1. 米をとぐ\n2. 水を入れる\n{}. 炊く\n4. 蒸らす\n", "2", "3"),
        ("第一条　目的\n\n第二条　会員\n\n第{}条　会費\n", "四", "三"),
        ("①受付\n\n②診察\n\n{}会計\n", "④", "③"),
        ("持ち物は次の{}点です。\n\n- 帽子\n- 水筒\n  - 氷も入れる\n", "五", "二"),
        ("入口は{}つあります。\n\n1. 北口\n\n2. 南口\n\n3. 西口\n\n案内図もあります。\n", "2", "3"),
    ],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_wrong_number_is_mended(text, wrong, right, line_end):
    text = text.replace("\n", line_end)
    assert mended("number", text.format(wrong)) == text.format(right)
    assert marked("number", text.format(right)) == []
    assert not any(each.sure for each in findings_of("number", text.format(wrong)))


def test_a_lost_digit_is_offered_too():
    [found] = findings_of("number", "寄付は73,10円でした。")
    assert [fix.text for fix in found.fixes] == ["7,310", "73,100"]


def test_a_reference_needs_its_figure():
    text = "![図1 外観](a.png)\n\n外観は図1、配線は図2を見てください。寸法は表1にあります。\n"
    assert marked("number", text) == ["図2"]
    assert marked("number", text + "\n図2：配線\n") == []


@pytest.mark.parametrize(
    "text",
    [
        "客は4,50人で、あと7,8人は来る。定員は10,20,30人から選ぶ。",
        "点(12,34)と文献[3,17]と第2,10章を見る。",
        "1. 洗う\n1. 干す\n1. 畳む\n",
        "1. 洗う\n2. 干す\n\n次は掃除です。\n\n1. 掃く\n2. 拭く\n",
        "1. 朝\n2. 昼\n(1) 前菜\n(2) 主菜\n3. 夜\n",
        "## 1章 海\n\n## 2章 山\n\n## 7章 空\n",
        "①受付\n\n②診察\n\n②の前に検温します。\n",
        "```\n1. あ\n2. い\n4. う\n```\n",
        "## 01:10\n\n朝です。\n\n## 02:20\n\n昼です。\n\n## 02:40\n",
        "[1] 海の本\n\n[2] 山の本\n\n[4](https://example.com/) 空の本\n",
        "図1 外観\n\n図 2 にその配線を示す。\n\n図2 配線\n",
        "図1 外観\n\n前の章の図5も見てください。",
        "次の3点です。\n\n- 帽子\n\n日差しが強いためです。\n\n- 水筒\n- 地図\n",
        "次の2点のうち一方を選びます。\n\n- 帽子\n- 水筒\n- 地図\n",
        "次の3点です。\n\n- 帽子と水筒\n- 地図\n",
    ],
)
def test_lists_codes_and_selections_are_left_alone(text):
    assert marked("number", text) == []


def test_bare_decimals_are_values_not_numbering():
    assert marked("number", "水温の記録です。\n\n7.1\n\n7.2\n\n7.3\n\n7.5\n") == []
    assert marked("number", "7.1 春\n\n7.2 夏\n\n7.3 秋\n\n7.5 冬\n") == ["7.5"]
