"""The word that a finding offers to the dictionary."""

import pytest

import seigo


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("雑誌と辞書意外の本は、五冊まで借りられます。", "意外"),
        ("来月のスケジュルを決めます。", "スケジュル"),
        ("私はみれるくんに会いました。", "みれる"),
    ],
)
def test_it_is_a_word_and_accepts_the_text(checker, text, word):
    [found] = checker.check(text)
    assert found.word == word
    assert seigo.Checker(seigo.Settings(words=(word,))).check(text) == []


@pytest.mark.parametrize("text", ["地図がを見て歩く。", "鍵をを机の上に置きました。"])
def test_particles_are_no_word(checker, text):
    assert [each.word for each in checker.check(text)] == [""]
