"""What training takes from pairs of real typos."""

from collections import Counter
from random import Random

import pytest

from seigo.models.language_model import Label
from seigo_train.bundle_writer import BundleWriter
from seigo_train.corpus import Split, part_of_pair
from seigo_train.counting import reading_slips
from seigo_train.overlap import HeldOut
from seigo_train.pairs import Pair
from seigo_train.prepare import prepare
from seigo_train.recipe import Recipe
from seigo_train.typist.characters import CharacterSlips
from seigo_train.typist.draft import Draft
from seigo_train.typist.habits import Habits


def made(make, text, tries=200):
    edits = (make(Draft(text, Random(seed))) for seed in range(tries))
    return Counter(edit.apply(text) for edit in edits if edit)


def test_a_typo_is_repeated_beside_words_of_the_same_kind():
    habits = Habits([Pair("このように問題が多い。", "このような問題が多い。")])
    assert set(made(habits.repeat, "夢のような話を聞いた。")) == {"夢のように話を聞いた。"}
    assert not made(habits.repeat, "駅まで歩いた。")


def test_a_wrong_word_is_repeated_wherever_the_right_one_stands():
    habits = Habits([Pair("荷物を補完する。", "荷物を保管する。")])
    assert set(made(habits.repeat, "書類の保管は三年だ。")) == {"書類の補完は三年だ。"}


def test_the_typist_makes_no_repeat_that_is_good_japanese(model):
    typos = made(CharacterSlips(model.lexicon, model.typos).repeat, "風習は土地で違う。")
    assert "風習は土地でで違う。" in typos and "風習は土地土地で違う。" not in typos


@pytest.mark.parametrize(
    ("wrong", "labels"),
    [
        ("本をを読む", {2: Label.EXTRA}),
        ("本読む", {1: Label.MISSING_BEFORE}),
        ("本を読", {3: Label.MISSING_BEFORE}),
        ("本が読む", {1: Label.WRONG}),
        ("本を詠む", {2: Label.KANJI}),
        ("本をむ読", {2: Label.SWAPPED, 3: Label.SWAPPED}),
    ],
)
def test_both_sides_of_a_pair_are_labelled(wrong, labels):
    pytest.importorskip("torch", reason="needs the train extra")
    from seigo_train.network.tuning import labelled

    expected = [labels.get(offset, Label.KEEP) for offset in range(len(wrong) + 1)]
    sides = list(labelled(Pair(wrong, "本を読む")))
    assert sides == [(wrong, expected), ("本を読む", [Label.KEEP] * 5)]


def test_one_owners_pairs_go_to_one_side():
    def parts(sources):
        return {part_of_pair(Pair("", f"文{n}", "", each)) for n, each in enumerate(sources)}

    assert len(parts(f"owner/book{number}" for number in range(20))) == 1
    assert parts(f"owner{number}/book" for number in range(20)) == {Split.MODELS, Split.RANKER}


def test_the_language_models_do_not_read_the_sentences_of_pairs(tmp_path):
    withheld = HeldOut()
    withheld.add_pair("傘をを忘れた。", "傘を忘れた。")
    (tmp_path / "a.txt").write_text("傘を忘れた。\n雨が降った。\n", encoding="utf-8")
    [source] = prepare([tmp_path / "a.txt"], Recipe(), tmp_path / "work", 1, withheld)
    assert source.sentences() == ["雨が降った。"]


def test_a_real_slip_gets_a_cost(model, tmp_path, monkeypatch):
    monkeypatch.setattr(reading_slips, "SIMULATED_SLIPS", 5000)

    def meant_for_pe(pairs):
        reading_slips.write_reading_slips(writer := BundleWriter(tmp_path), model.lexicon, pairs)
        return dict(writer.open().json("reading-slips").get("ぺ", ()))

    assert "ら" not in meant_for_pe([])
    assert "ら" in meant_for_pe([Pair("古いカメペを買う。", "古いカメラを買う。")])
