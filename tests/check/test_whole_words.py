"""Only a whole word that could be a term is offered to the dictionary."""

import pytest

from seigo.check.offered_word import name_at, word_at
from seigo.text.edits import difference


@pytest.mark.parametrize(
    ("typed", "fixed", "shown", "word"),
    [
        ("窓を掃除するこが日課だ。", "窓を掃除することが日課だ。", "するこ", None),
        ("引っ越しを手伝ます。", "引っ越しを手伝います。", "手伝", None),
        ("お座りくだい。", "お座りください。", "くだい", None),
        ("「お座りくだい」と言う。", "「お座りください」と言う。", "くだい", None),
        ("皿を洗っから寝る。", "皿を洗ってから寝る。", "洗っから", None),
        ("箱の中身確かめた。", "箱の中身を確かめた。", "中身確かめ", None),
        ("壁のカレンダーど見る。", "壁のカレンダーを見る。", "カレンダーど", None),
        ("壁のカレンダを見る。", "壁のカレンダーを見る。", "カレンダ", "カレンダ"),
        ("母の兼康を願う。", "母の健康を願う。", "兼康", "兼康"),
        ("今期の決済報告を読む。", "今期の決算報告を読む。", "決済", "決済"),
    ],
)
def test_fragments_and_phrases_are_not_offered(typed, fixed, shown, word):
    start = typed.index(shown)
    span = word_at(typed, difference(typed, fixed), (start, start + len(shown)))
    assert (span and typed[slice(*span)]) == word


def test_kana_are_a_name_only_before_a_title_or_in_brackets():
    assert name_at("猫の「ぽるみ」が鳴く。", 4, 5) == (3, 6)
    assert name_at("朝、するこが多い。", 4, 5) is None
