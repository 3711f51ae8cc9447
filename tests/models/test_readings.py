"""What the dictionaries and the tables of readings know."""

import pytest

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
