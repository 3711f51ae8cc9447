"""Which edits are taken for the correction of a typo."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from seigo_train.mining.corrections import MinedCorrection, split_corrections
from seigo_train.mining.rules import category_of, rule_for


def correction(marked):
    """The edit is written as [typed>meant]."""
    return MinedCorrection(*(re.sub(r"\[(.*)>(.*)\]", side, marked) for side in (r"\1", r"\2")))


@pytest.mark.parametrize(
    ("marked", "rule", "category"),
    [
        ("窓を閉めてから[から>]出かけた。", "doubled", "repetition"),
        ("町の図書館の窓口で[町の図書館の窓口で>]本を返した。", "doubled", "repetition"),
        ("来週は[京都で>]友達と京都で会う。", "echo", "insertion"),
        ("冷えたスープ[のスープ>]を温める。", "echo", "insertion"),
        ("手続きは窓口で[で>]きます。", "kana", "repetition"),
        ("手紙をもらいま[たし>した]。", "swapped", "transposition"),
        ("机の上を片付け[r>]る。", "romaji", "insertion"),
        ("旅行の[機械>機会]を逃した。", "homophone", "kanji-conversion"),
        ("駅[出>で]友達を待った。", "converted", "kanji-conversion"),
        ("傘を[が>]忘れて帰った。", "clash", "insertion"),
        ("皿を洗い[する>]ます。", "clash", "insertion"),
        ("部屋のカレ[>ン]ダーをめくる。", "misspelt-loanword", "deletion"),
        ("毎朝、新聞[>を]読みます。", "lost-particle", "deletion"),
        ("犬[に>を]散歩に連れていく。", "other-particle", "substitution"),
    ],
)
def test_typos(model, marked, rule, category):
    change = correction(marked)
    found = rule_for(change, model.lexicon)
    assert (found, category_of(change, found)) == (rule, category)


@pytest.mark.parametrize(
    "marked",
    [
        "受付で名前を書いて[下>くだ]さい。",
        "申し込みの[受け付け>受付]は明日までです。",
        "古いプリンタ[>ー]を捨てた。",
        "[ヴァ>バ]イオリンを習っている。",
        "会費は[3>5]000円です。",
        "部屋は[三>四]階にあります。",
        "この庭は[とても広い>手入れが大変]です。",
        "外で子どもが遊んで[>い]る。",
        "来週は[京都で>]友達と会う。",
        "[京都で>]生まれ育った古くからの友達と京都で会う。",
        "今夜は冷えます[ね>]。",
        "私[は>が]鍵を預かります。",
        "[Alice>Bob]さんに連絡します。",
        "晴れたら[>、]布団を干します。",
    ],
)
def test_other_edits(model, marked):
    assert rule_for(correction(marked), model.lexicon) is None


@given(st.text("あいう本を。", max_size=14), st.text("あいう本を。", max_size=14))
def test_every_difference_gives_corrections_that_lead_to_the_new_sentence(old, new):
    corrections = split_corrections(old, new)
    assert bool(corrections) == (old != new)
    assert all(each.wrong != each.right == new for each in corrections)
    assert sum(len(each.wrong) - len(new) for each in corrections) == len(old) - len(new)
    if len(corrections) == 1:
        assert corrections[0].wrong == old
