from concurrent.futures import ProcessPoolExecutor
from functools import partial

import pytest
from support import TYPO, write

from seigo import Checker, SeigoError, Settings, add_word, load_settings, remove_word

WORD = "来月のスケジュルを決めます。"


@pytest.mark.parametrize("name", ["seigo-dictionary.txt", "terms.txt"])
def test_dictionary_words_are_left_alone_and_changes_are_noticed(tmp_path, name):
    write(tmp_path / "seigo.toml", 'dictionaries = ["terms.txt"]')
    write(tmp_path / "terms.txt", "")
    before = Checker(load_settings(tmp_path))
    assert [finding.word for finding in before.check(WORD)] == ["スケジュル"]
    assert not before.is_outdated()
    write(tmp_path / name, "# 用語\r\nｽｹｼﾞｭﾙ\r\n鍵\r\n".encode("cp932"))
    assert before.is_outdated()
    assert [
        finding.line for finding in Checker(load_settings(tmp_path)).check(f"{WORD}\n{TYPO}")
    ] == [2]


def test_a_missing_dictionary_is_an_error(tmp_path):
    with pytest.raises(SeigoError, match=r"terms\.txt: No such file"):
        Checker(Settings(dictionaries=(tmp_path / "terms.txt",)))


def test_adding_a_word_keeps_the_files_form(tmp_path):
    path = write(tmp_path / "terms.txt", "ひとつ\r\nふたつ".encode("cp932"))
    for word in ("みっつ", "ひとつ"):
        add_word(path, word)
    assert path.read_bytes() == "ひとつ\r\nふたつ\r\nみっつ\r\n".encode("cp932")
    with pytest.raises(SeigoError, match="one line"):
        add_word(path, "あ\nい")


def test_programs_that_add_at_once_lose_no_word(tmp_path):
    words = [f"ことば{number}" for number in range(60)]
    with ProcessPoolExecutor(3) as pool:
        list(pool.map(partial(add_word, tmp_path / "terms.txt"), words))
    assert sorted((tmp_path / "terms.txt").read_text(encoding="utf-8").split()) == sorted(words)


def test_a_word_is_removed_and_the_rest_of_the_file_kept(tmp_path):
    path = write(tmp_path / "words.txt", "# 社内\r\n甲斐\r\n甲斐犬\r\n 甲斐 ".encode("cp932"))
    remove_word(path, "甲斐")
    assert path.read_bytes() == "# 社内\r\n甲斐犬\r\n".encode("cp932")
    remove_word(tmp_path / "none.txt", "甲斐")
    assert not (tmp_path / "none.txt").exists()
