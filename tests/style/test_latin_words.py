"""Misspelt English words and names."""

import subprocess
import sys

import pytest
from marked_text import marked, mended
from support import write

import seigo

FRAME = "画面の{}を選びます。"
OWN = "Quenvaroを入れます。Quenvaroは軽いです。\n\n"


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("Prnter", "Printer"),
        ("histroy", "history"),
        ("Mesage", "Message"),
        ("KEYBAORD", "KEYBOARD"),
        ("Dropbxo", "Dropbox"),
        ("PowerPiont", "PowerPoint"),
        ("Delivary", "Delivery"),
    ],
)
def test_a_slip_is_mended(wrong, right):
    assert mended("latin-word", FRAME.format(wrong)) == FRAME.format(right)


@pytest.mark.parametrize(
    "word",
    [
        "Printer",
        "flavour",
        "Findy",
        "Shader",
        "Kobayashi",
        "`histroy`",
        "histroy.txt",
        "my_histroy",
    ],
)
def test_words_names_and_code_are_left_alone(word):
    assert marked("latin-word", FRAME.format(word)) == []


def test_a_word_that_is_used_often_or_in_code_is_meant():
    assert marked("latin-word", FRAME.format("histroy") * 3) == []
    assert marked("latin-word", FRAME.format("Histroy") + "\n\n```\nhistroy()\n```\n") == []


def test_the_writers_own_words_are_suggested(checker, tmp_path):
    slip = FRAME.format("Quenvrao")
    assert marked("latin-word", slip) == []
    assert mended("latin-word", OWN + slip) == OWN + FRAME.format("Quenvaro")
    assert mended("latin-word", slip, words=("Quenvaro",)) == FRAME.format("Quenvaro")
    write(tmp_path / "a.md", OWN)
    [found] = checker.check(slip, path=tmp_path / "b.md", project=seigo.Project(tmp_path))
    assert (found.fixes[0].text, found.word, found.sure) == ("Quenvaro", "Quenvrao", False)


def test_a_dictionary_accepts_a_word_in_any_case():
    assert marked("latin-word", FRAME.format("Histroy"), words=("histroy",)) == []


def test_the_list_is_opened_only_for_latin_words():
    program = (
        "import seigo; from seigo.style.latin.word_list import _words\n"
        "for text in ('画面を選びます。', '画面のPrnterを選びます。'):\n"
        "    seigo.Checker().check(text); print(_words.cache_info().currsize)"
    )
    assert subprocess.check_output([sys.executable, "-c", program]).split() == [b"0", b"1"]
