"""The libraries that open files by themselves work wherever Seigo is installed."""

import shutil
import sys
from pathlib import Path

import ipadic
import pytest

from seigo.models.lexicon import analyser
from seigo.style.latin import word_list

# A UNC path begins with two backslashes. So does this form of a local path, which needs no server.
PLACES = ["{}/山田 𠮷郎's", r"\\?\{}\a" if sys.platform == "win32" else r'{}/a\\b"c']


@pytest.fixture(params=PLACES)
def place(request, tmp_path):
    yield request.param.format(tmp_path)
    shutil.rmtree(tmp_path, ignore_errors=True)  # MeCab's dictionary is large


def test_mecab_opens_its_dictionary(place, monkeypatch):
    monkeypatch.setattr(ipadic, "DICDIR", shutil.copytree(ipadic.DICDIR, place))
    tagger = analyser._tagger.__wrapped__()
    assert tagger.dictionary_info[0]["filename"].startswith(place)
    assert [word.surface for word in tagger("傘を返す")] == ["傘", "を", "返す"]


def test_the_list_of_latin_words_opens(place, monkeypatch):
    Path(place).mkdir()
    monkeypatch.setattr(word_list, "FILE", Path(shutil.copy(word_list.FILE, place)))
    assert word_list._words.__wrapped__().keys("umbrella")
