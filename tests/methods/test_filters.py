"""The filter's rules hold for any words of their kind, and for no look-alikes."""

import pytest

from seigo.methods.typing.filters import is_accepted, is_dialect
from seigo.pipeline.candidates import Candidate, Origin
from seigo.pipeline.edited_words import EditedWords
from seigo.pipeline.sentence import Sentence
from seigo.text.edits import difference
from seigo.text.symbols import to_symbols


def accepts(model, written, fixed, origin=Origin.CONTEXT):
    edit = difference(written, fixed)
    candidate = Candidate(Sentence(to_symbols(written)), edit, origin)
    return is_accepted(candidate, EditedWords(written, edit), model.lexicon)


@pytest.mark.parametrize(
    ("written", "fixed", "is_right"),
    [
        ("犬が庭で寝てます。", "犬が庭で寝ています。", True),
        ("傘を持ってく。", "傘を持っていく。", True),
        ("まだ遠くへ投げれない。", "まだ遠くへ投げられない。", True),
        ("本を貸してただく。", "本を貸していただく。", False),
        ("順に調べてきます。", "順に調べていきます。", False),
        ("案が認めれ、工事が始まった。", "案が認められ、工事が始まった。", False),
        ("雪が降っていいる。", "雪が降っている。", False),
        ("古い宮殿を見た。", "古い神殿を見た。", False),
        ("梶野殿に渡す。", "梶原殿に渡す。", True),
    ],
)
def test_spoken_forms_and_names(model, written, fixed, is_right):
    assert accepts(model, written, fixed) == is_right


@pytest.mark.parametrize(
    ("before", "phrase", "after", "is_right"),
    [
        ("草は", "むしっても", "生えてくる。", True),
        ("合格が", "うれしくて", "跳び上がった。", True),
        ("まず", "どこが安全で", "ないかを調べる。", True),
        ("風習は", "土地", "で違う。", True),
        ("献立は", "その日", "で変わる。", True),
        ("注文を", "一件", "確かめる。", True),
        ("坂を", "上へ", "と登る。", True),
        ("昔、", "遠い", "国があった。", True),
        ("母に", "何回も", "電話した。", True),
        ("新しい検索", "画面", "で探す。", False),
        ("明日の", "確認", "に時間をかける。", False),
        ("この", "画面", "を閉じる。", False),
        ("この店は", "大阪でも", "人気がある。", False),
        ("窓を", "開けて", "風を入れる。", False),
    ],
)
def test_a_phrase_that_is_said_twice(model, before, phrase, after, is_right):
    texts = before + phrase * 2 + after, before + phrase + after
    assert accepts(model, *texts, Origin.REPEAT) == is_right


@pytest.mark.parametrize(
    ("written", "fixed", "is_right"),
    [
        ("作業の自動かが進む。", "作業の自動化が進む。", False),
        ("町の子どもが集まる。", "町の子供が集まる。", True),
        ("毎朝あいさつをする。", "毎朝挨拶をする。", True),
    ],
)
def test_kana_are_a_style_unless_they_read_as_a_particle(model, written, fixed, is_right):
    assert accepts(model, written, fixed, Origin.HOMOPHONE) == is_right


def test_dialect_is_told_from_words_that_end_alike():
    assert all(map(is_dialect, ["もう行かへん。", "それでええねん。", "京都どす。", "雨だべ。"]))
    assert not any(map(is_dialect, ["本を棚にもどす。", "準備がたいへん。", "そういうことね。"]))
