"""Dictionaries as people save them: with comments, with columns, and decomposed."""

import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import write

from seigo import Checker, Settings, add_word, remove_word
from seigo.config.dictionary_lines import words_on
from seigo.text.composing import Composition, composed

WORD, SENTENCE = "スケジュル", "来月のスケジュルを決めます。"
LINES = [
    "スケジュル # 社内の呼び名, 仮",
    "スケジュル\u3000＃呼び名",
    "スケジュル\t名詞",
    "スケジュル\t社内の呼び名",
    "すけ\tスケジュル\t固有名詞\t社内の呼び名",
    "すけ\tスケジュル",
    "ｽｹ\tスケジュル\t名詞*",
    "スケジュル\tすけじゅる\t名詞",
    "スケジュル,1288,1288,5000,名詞,固有名詞,一般,*,*,*,スケジュル,スケジュル,スケジュル",
    "スケジュル,,,5000,名詞",
    "スケジュル, 名詞",
    '"すけ","スケジュル","普通名詞"',
    unicodedata.normalize("NFD", "スケジュル"),
]


@pytest.mark.parametrize("line", LINES)
def test_checking_adding_and_removing_see_the_same_word(tmp_path, line):
    path = write(tmp_path / "words.txt", f"{line}\n甲斐\n")
    settings = Settings(dictionaries=(path,))
    assert Checker(settings).check(SENTENCE) == []
    add_word(path, WORD)
    assert path.read_text(encoding="utf-8") == f"{line}\n甲斐\n"
    remove_word(path, WORD)
    assert path.read_text(encoding="utf-8") == "甲斐\n"
    assert Checker(settings).check(SENTENCE)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        *((each, {each}) for each in ("C#", "F# 入門", "山田 花子", "Foo, Inc.", "1,000円札")),
        ('5"ディスク', {'5"ディスク'}),
        ("前奏曲 #2", {"前奏曲 #2", "前奏曲"}),
        ("よろ\tよろしくどうぞ\t短縮よみ", {"よろしくどうぞ"}),
        ("ゆめみどり,,,100,名詞", {"ゆめみどり"}),
        ("ゆめみどり\t名詞\t米の名", {"ゆめみどり"}),
        ('"甲,乙",,,100,名詞', {"甲,乙"}),
        (" # 甲\t乙", set()),
    ],
)
def test_words_survive_and_readings_are_no_words(line, words):
    assert words_on(line) == words


@given(st.text('あが甲C#＃ ,"1', min_size=1))
def test_a_line_without_a_part_of_speech_still_means_itself(line):
    word = line.strip()
    assert (word in words_on(line)) == bool(word and word[0] != "#")


@pytest.mark.parametrize(("of_word", "of_text"), [("NFC", "NFD"), ("NFD", "NFC")])
def test_a_word_silences_a_rule_in_either_form(tmp_path, of_word, of_text):
    rules = (write(tmp_path / "a.yml", "rules: [{expected: Ｇパン, pattern: Gパン}]"),)
    text, word = (
        unicodedata.normalize(of_text, "Gパンを買う。"),
        unicodedata.normalize(of_word, "Gパン"),
    )
    assert [each.code for each in Checker(Settings(prh=rules)).check(text)] == ["rule"]
    assert Checker(Settings(prh=rules, words=(word,))).check(text) == []


@given(st.text("かはe\ufa19\u3099\u309a\u0301", max_size=8))
def test_each_composed_character_stands_for_its_part_of_the_source(source):
    passage = Composition(source)
    spans = [passage.source_span(n, n + 1) for n in range(len(passage.text))]
    assert "".join(source[start:end] for start, end in spans) == source
    assert passage.text.count("\ufa19") == source.count("\ufa19")
    for character, (start, end) in zip(passage.text, spans, strict=True):
        if character in "がばぱ" and source[start + 1] != "\u0301":
            assert composed(source[start:end]) == character
