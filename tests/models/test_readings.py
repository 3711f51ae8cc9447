"""Fixes found through the reading, and what the dictionaries know."""

import pytest
from support import fixed, warnings

import seigo
from seigo.models.alphabet import code_points
from seigo.models.lexicon.headwords import Headword


def known_as(model, text):
    return Headword(int(model.headwords.find(code_points(text))[len(text), 0]))


def test_a_rare_word_is_told_from_a_string_that_is_no_word(model):
    assert Headword.WORD in known_as(model, "明文化")
    assert Headword.WORD in known_as(model, "満を持して")
    assert not known_as(model, "名分化")
    assert known_as(model, "渋沢栄一") == Headword.NAME


@pytest.mark.parametrize(
    ("typed", "meant"), [("けつか", "けっか"), ("せつそく", "せつぞく"), ("せせい", "せいせい")]
)
def test_readings_one_slip_away_are_found(model, typed, meant):
    near = model.spellings.near(typed)
    assert meant in near and typed not in near


def test_a_kanji_has_the_readings_of_its_compounds(model):
    assert {"きゃく", "かく"} <= set(model.spellings.of_kanji["客"])


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("来月も説明会を階差する予定です。", "来月も説明会を開催する予定です。"),
        ("工事のため、駐車場は理由できません。", "工事のため、駐車場は利用できません。"),
        ("この規則を名分化する必要がある。", "この規則を明文化する必要がある。"),
        ("新しい回線に節即できました。", "新しい回線に接続できました。"),
    ],
)
def test_a_slip_before_the_conversion_is_undone(checker, typed, meant):
    assert fixed(checker, typed) == meant
    assert warnings(checker.check(meant)) == []


def test_a_phrase_left_behind_is_removed(checker):
    assert fixed(checker, "私は昨日駅で私は友達に会った。") == "私は昨日駅で友達に会った。"


NONSENSE = "この問題については来週の会議で毛砥蚊します。"


def test_nonsense_gets_a_warning_without_a_fix(checker, cli):
    [finding] = warnings(checker.check(NONSENSE))
    assert (finding.fixes, finding.sure) == ((), False) and "→" not in finding.message
    assert NONSENSE[finding.start : finding.end] in ("毛砥蚊", "毛砥", "砥蚊", "砥")
    assert cli("fix", "--all", "-", stdin=NONSENSE.encode())[:2] == (1, NONSENSE)
    assert not warnings(seigo.Checker(seigo.Settings(words=("毛砥蚊",))).check(NONSENSE))
