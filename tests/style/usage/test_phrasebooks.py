"""The data files of the checks of wording, and the notation of their patterns."""

import pytest

from seigo.models.lexicon.analyser import analyse, surface_of
from seigo.style.usage.inflection import inflected
from seigo.style.usage.patterns import matches, parse
from seigo.style.usage.phrasebook import Phrasebook
from seigo.text.data_files import FOLDER

BOOKS = [
    ("honorifics", "group"),
    ("garbled_idioms", "group"),
    ("redundancy", "group"),
    ("idiom_frames", "any_word"),
    ("idiom_frames", "kindred_word"),
]


@pytest.mark.parametrize(
    ("pattern", "text", "expected"),
    [
        ("本 を 読む", "本を読んだ。絵本を読む。", ["本を読ん"]),
        ("本を読む", "本を読まない。", ["本を読ま"]),
        ("本|雑誌 を|も? #動詞&連用形", "雑誌を読みます。本を読む。", ["雑誌を読み"]),
        ("^の 本", "兄の本と本。", ["本"]),
        ("本 !を", "本を読み、本が増えた。", ["本"]),
        ("兄 ~。* 本", "兄の古い本。兄。本。", ["兄の古い本"]),
        ("本 を {読む|開く}", "本を読む。本を開いた。本を焼く。", ["本を焼く"]),
        ("達する", "頂に達した。", ["達し"]),
    ],
)
def test_the_notation(pattern, text, expected):
    words = analyse(text)
    assert [surface_of(words[b[0] : b[-1]]) for b in matches(parse(pattern), words)] == expected


FORMS = {
    "読む": "読む 読まない 読まず 読みます 読んだ 読んで 読めば 読もう 読まれる 読ませる",
    "書く": "書く 書かない 書かず 書きます 書いた 書いて 書けば 書こう 書かれる 書かせる",
    "防ぐ": "防ぐ 防がない 防がず 防ぎます 防いだ 防いで 防げば 防ごう 防がれる 防がせる",
    "買う": "買う 買わない 買わず 買います 買った 買って 買えば 買おう 買われる 買わせる",
    "捨てる": "捨てる 捨てない 捨てず 捨てます 捨てた 捨てて 捨てれば 捨てよう 捨てられる 捨てさせる",
    "する": "する しない せず します した して すれば しよう される させる",
}


@pytest.mark.parametrize("old", FORMS)
@pytest.mark.parametrize("new", FORMS)
def test_any_verb_takes_the_form_of_any_other(old, new):
    for written, expected in zip(FORMS[old].split(), FORMS[new].split(), strict=True):
        words = analyse(f"それを{written}。")
        text, taken = inflected(new, words, 2)
        assert text + surface_of(words[3:-1])[taken:] == expected


@pytest.mark.parametrize("book", BOOKS)
def test_every_rule_marks_words_and_has_both_languages(book):
    for pattern, (problem, reason, _), _ in Phrasebook(*book).rules:
        assert any(term.least and not term.is_context for term in pattern)
        assert not any("<" in each for term in pattern for each in term.choice.spellings)
        assert problem.en[0].isascii() and not problem.ja.isascii() and all(reason)


def test_the_derived_table_is_small_and_credited():
    table = (FOLDER / "set_phrases.toml").read_bytes()
    assert len(table) < 1_000_000 and table.count(b"\n") > 2000
    assert b"Electronic Dictionary Research" in table[:500]
