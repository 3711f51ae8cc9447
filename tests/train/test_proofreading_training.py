"""The stage of training that derives misspellings and variants."""

import pytest
from support import write

from seigo.models.model import Model
from seigo.models.upgrade import DEFAULT_MODEL
from seigo.style.tables import PREFIX, tables_of
from seigo_train.prepare import prepare
from seigo_train.proofreading.occurrences import count_occurrences
from seigo_train.recipe import Recipe

EDICT = """header
雲散霧消 [うんさんむしょう] /(n,vs) (yoji) vanishing like mist/
雲散無消 [うんさんむしょう] /(iK) (n,vs) (yoji) vanishing like mist/
片言隻句 [へんげんせきく] /(n) (yoji) every word/
片言隻口 [へんげんせきく] /(iK) (n) (yoji) every word/
"""
SENTENCES = ["{}日目に不安が雲散霧消した。", "{}日目の片言隻句も片言隻口も、少しずつ記録した。"]
CORPUS = "\n".join(each.format(day) for each in SENTENCES for day in "一二三四五六七八九十")


def test_strings_are_counted_as_whole_words(tmp_path):
    files = [
        write(tmp_path / "a.txt", "提案の上で決める。\n案の上に置く。\n机の上に置く。"),
        write(tmp_path / "b.txt", "机の上"),
    ]
    sources = prepare(files, Recipe(), tmp_path / "work", 1)
    counts = count_occurrences(["案の上", "?の上", "机の?", "置", "山の上"], sources)
    assert counts == {"案の上": (1, 1), "?の上": (3, 2), "机の?": (2, 2)}


def test_without_a_dictionary_the_tables_are_inherited(cli, folder):
    assert cli("train", write(folder / "a.txt", CORPUS), "--output", "model").status == 0
    ours, default = (
        {path.name: path.read_bytes() for path in each.glob(f"{PREFIX}*")}
        for each in (folder / "model", DEFAULT_MODEL)
    )
    assert ours == default != {}


@pytest.mark.slow
def test_the_corpus_tells_a_mistake_from_an_accepted_spelling(cli, folder):
    edict = write(folder / "edict", EDICT.encode("euc_jp"))
    assert (
        cli("train", write(folder / "a.txt", CORPUS), "--edict", edict, "--output", "model").status
        == 0
    )
    tables = tables_of(Model(folder / "model"))
    assert [each.edit for each in tables.corrections("雲散無消")] == [(2, 3, "霧")]
    assert "づつ" in tables.misspellings and "片言隻口" not in tables.misspellings
    assert tables.simplified["记"] == "記"
