"""Simulated typos."""

from collections import Counter
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from seigo.text.edits import Edit
from seigo.text.scripts import kanji_in
from seigo_train.typist.characters import CharacterSlips
from seigo_train.typist.draft import Draft
from seigo_train.typist.homophones import WrongHomophones
from seigo_train.typist.inject import Injector
from seigo_train.typist.input_method import InputMethod
from seigo_train.typist.keyboard import mistype, to_kana, to_keys
from seigo_train.typist.misreading import Misreader
from seigo_train.typist.revision import Reviser

SYLLABLES = [
    "あ",
    "い",
    "お",
    "か",
    "し",
    "ち",
    "つ",
    "な",
    "に",
    "ふ",
    "や",
    "ん",
    "じ",
    "ぱ",
    "きょ",
    "しゅ",
    "ちゃ",
    "った",
    "っぷ",
    "ー",
    "ふぁ",
]
READINGS = st.lists(st.sampled_from(SYLLABLES), min_size=1, max_size=6).map("".join)
SENTENCE = "市の図書館は、古い地図を整理して来月から公開する予定です。"


@given(READINGS, st.booleans())
def test_typing_a_reading_without_a_slip_gives_it_back(reading, hepburn):
    assert to_kana("".join(to_keys(reading, hepburn))) == reading


def test_slips_are_those_of_a_romaji_keyboard():
    random = Random(0)
    typed = {mistype("こうかい", random) for _ in range(400)}
    assert {"こかい", "こうあい", "きうかい", "ごうかい"} <= typed  # lost, lost, next key, voicing
    assert "こうかい" not in typed and all(not each.isascii() for each in typed - {""})


def test_a_moved_phrase_is_left_behind():
    edits = (Reviser.leave_moved(Draft("私は昨日駅で友達に会った。", Random(n))) for n in range(60))
    results = {edit.apply("私は昨日駅で友達に会った。") for edit in edits if edit}
    assert "私は昨日駅で友達に私は会った。" in results


def test_a_changed_voice_leaves_its_particle():
    text = "新しい規則が発表された。"
    assert Reviser.leave_particle(Draft(text, Random(0))).apply(text) == "新しい規則を発表された。"


def test_typos_are_of_every_kind_and_follow_the_seed(model):
    first, second = (
        [each.typo(SENTENCE) for _ in range(150)]
        for each in (Injector(model, 3), Injector(model, 3))
    )
    assert first == second and all(typo.edit.apply(SENTENCE) != SENTENCE for typo in first)
    assert {typo.code for typo in first} == {
        "extra-char",
        "missing-char",
        "swapped-chars",
        "wrong-char",
        "wrong-kanji",
    }


@pytest.mark.slow
def test_the_input_method_converts_wrongly_with_a_slip_and_without():
    method, text = InputMethod(), "資料を公開します。"

    def results(make):
        edits = (make(Draft(text, Random(seed))) for seed in range(300))
        return {edit.apply(text) for edit in edits if edit}

    chosen, slipped = results(method.choose_wrongly), results(method.slip_and_convert)
    assert "資料を後悔します。" in chosen and "資料をこうかいします。" not in chosen
    assert "仕様を公開します。" in slipped  # siryou without its r
    assert all(set(kanji_in(each)) - set(text) for each in slipped)


def test_a_common_word_is_taken_for_a_rare_one_more_often_than_the_reverse(model):
    homophones = WrongHomophones(model.lexicon)

    def offers(text, typed):
        drafts = (Draft(text, Random(seed)) for seed in range(100))
        return sum(homophones.is_offered(draft, Edit(0, 2, typed)) for draft in drafts)

    assert offers("帰納を使う。", "機能") > 90
    assert offers("機能を使う。", "帰納") < 10


def test_particles_are_lost_and_confused_as_in_the_real_pairs(model):
    slips, text = CharacterSlips(model.lexicon, model.typos), "兄は棚に本を置きました。"

    def results(make):
        edits = (make(Draft(text, Random(seed))) for seed in range(3000))
        return Counter((text[edit.start], edit.text) for edit in edits if edit)

    lost, changed = results(slips.lose_particle), results(slips.change_particle)
    assert lost["に", ""] > 5 * lost["は", ""] > 0
    assert changed["を", "の"] > 3 * changed["を", "で"] and not changed["は", "が"]


def test_misreadings_are_those_of_an_ocr_engine(model):
    misreader, text = Misreader(model.confusion), "パンを運ぶ。"
    edits = filter(None, (misreader.misread(Draft(text, Random(seed))) for seed in range(300)))
    results = Counter(edit.apply(text) for edit in edits)
    assert results["バンを運ぶ。"] > 10 and results["パンを連ぶ。"] and text not in results
    assert all(len(each) >= len(text) and each.endswith("。") for each in results)
