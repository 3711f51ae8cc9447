import pytest
from marked_text import findings_of, mended
from paired_text import wrong_and_right


@pytest.mark.parametrize(
    "case",
    [
        "[各>]教室ごとに鍵がある。",
        "[約>]３０人ほどが並んだ。",
        "畑は[およそ>]約二反ある。",
        "まず[最初に>]湯を沸かす。",
        "[一番>]最後に戸を閉める。",
        "[第>]五回目の稽古だ。",
        "行き先は[まだ>]未定だ。",
        "味に違和感を[感じなかった>覚えなかった]。",
        "返事を[返さない>しない]人だ。",
        "返事を[返せば>すれば]よい。",
        "畑が被害を[被った>受けた]。",
        "[山に>]登山した。",
        "[今の>]現状を話す。",
    ],
)
def test_a_redundancy_is_mended(case):
    wrong, right = wrong_and_right(case)
    assert mended("redundancy", wrong) == right
    assert not findings_of("redundancy", right)


@pytest.mark.parametrize(
    "text",
    [
        "鼻歌を歌いながら踊りを踊る。",
        "各教室の鍵は月ごとに替える。",
        "予約は三十人ほどです。",
        "まず最初の角を曲がる。",
        "弟はまだ未成年だ。",
        "雪の残る山に登山した。",
        "必ず必要書類を添える。",
        "今、現在地を調べる。",
        "とてもとても寒い。",
    ],
)
def test_words_that_add_meaning_are_left_alone(text):
    assert not findings_of("redundancy", text)


def test_either_half_may_go():
    [finding] = findings_of("redundancy", "約十分程度かかる。")
    assert [fix.after for fix in finding.fixes] == ["十分程度", "約十分"]
