"""Doubled marks, split words, brackets and lost full stops."""

import pytest
from marked_text import findings_of, marked, mended


@pytest.mark.parametrize(
    ("text", "wrong", "right"),
    [
        ("荷物が届きました{}", "。。", "。"),
        ("週末は{}家で過ごします。", "、、", "、"),
        ("検査は終わりました{}", "。.", "。"),
        ("検査は終わりました{}結果は郵送します。", "、。", "。"),
        ("冷蔵庫の温{}度を測ります。", " ", ""),
        ("エレベ{}ーターが止まりました。", " ", ""),
        ("窓を閉めてくだ{}さい。", "　", ""),
        ("荷物が届き{}ました。", " ", ""),
        ("会費（年額{}を納めます。", ")", "）"),
        ("集合は駅前です{}解散は公園になります。", "", "。"),
        ("荷物を受け取りました{}しかし中身が違いました。", "", "。"),
        ("駅に着きました。そこから歩きます{}\n\n宿は丘の上です。", "", "。"),
    ],
)
def test_the_marks_are_mended(text, wrong, right):
    assert mended("punctuation", text.format(wrong)) == text.format(right)
    assert marked("punctuation", text.format(right)) == []


@pytest.mark.parametrize(
    ("text", "bracket"),
    [("## 収支報告（上半期\n", "（"), ("「雨が強い。風も出た。\n\n皆が帰った。", "「")],
)
def test_an_unclosed_bracket_is_marked(text, bracket):
    assert marked("punctuation", text) == [bracket]


@pytest.mark.parametrize(
    "text",
    [
        "それは……。いや――違う。",
        "困りました。。。どうしましょう。",
        "きれいな夜景、、！",
        "行きたかったのですが。。",
        "楽しいですね。最高です！ でも疲れました。。",
        "まず、.NETを入れます。ほかはetc.。",
        "鈴木 一郎さんと佐藤 花子さんが来ました。",
        "きょうは そらが とても あおい です。",
        "これは **大切** です。",
        "アクセス トークンを発行します。",
        "「雨が強い。\n\n風も出た。」",
        "「雨が強い。\n\n「風も出た。」",
        "先ほどお配りいたしました資料は三枚です。",
        "このほうが速いのですごく助かります。",
        "## 駅に着きました。そこから歩きます\n\n宿は丘の上です。",
        "- 駅に着きました。そこから歩きます\n",
        "準備ができました。命令を実行します\n\n```\nls\n```\n",
    ],
)
def test_what_is_meant_is_left_alone(text):
    assert marked("punctuation", text) == []


def test_a_plain_fix_mends_only_what_has_one_reading(cli):
    text = "週末は、、家にいます。検査は終わり、。結果は郵送します。温 度を測ります。\n"
    assert cli("fix", "-", stdin=text.encode()).out == text.replace("、、", "、")


def test_a_lost_full_stop_is_a_hint():
    [found] = findings_of("punctuation", "集合は駅前です解散は公園になります。")
    assert (found.severity, found.sure) == ("hint", False)
