"""The builder of the table of set phrases."""

import tomllib

import pytest

from seigo_train.idioms.__main__ import build, main

EDICT = """\
　？？？ /EDICT/
三人寄れば文殊の知恵 [さんにんよればもんじゅのちえ] /(exp) (proverb) two heads are better than one/
警鐘を鳴らす [けいしょうをならす] /(exp,v5s) (id) to sound a warning/
警鐘を叩く [けいしょうをたたく] /(exp,v5k) (col) to sound a warning/
手を焼く [てをやく] /(exp,v5k) to be at a loss/
的を得る [まとをえる] /(exp,v1) (col) to be pertinent/
"""
CORPUS = (
    "警鐘を鳴らした。\n\n" * 300
    + "警鐘を聞いた。\n\n警鐘を聞く。\n\n手を焼いた。\n\n手を洗った。\n\n手を振った。\n"
)


@pytest.fixture
def files(tmp_path):
    (tmp_path / "edict").write_text(EDICT, encoding="euc_jp")
    (tmp_path / "corpus.txt").write_text(CORPUS, encoding="utf-8")
    return tmp_path / "edict", [tmp_path / "corpus.txt"]


def test_only_fixed_frames_are_kept_with_their_accepted_words(files):
    rows = [line.split("\t") for line in tomllib.loads(build(*files))["frames"].split("\n")]
    by_right = {pattern.split(">")[1].split()[0]: rest for _, pattern, *rest in rows}
    assert {"叩く", "聞く"} <= set(by_right["鳴らす"][1].split())
    assert by_right["知恵"][0] == "*"
    assert not by_right.keys() & {"焼く", "得る", "叩く"}


def test_a_missing_file_is_named(files, monkeypatch, capsys):
    arguments = [str(files[1][0]), "--edict", "absent", "--output", str(files[0].parent / "out")]
    monkeypatch.setattr("sys.argv", ["idioms", *arguments])
    with pytest.raises(SystemExit):
        main()
    assert "absent" in capsys.readouterr().err
