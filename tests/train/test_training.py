import json
import lzma
from itertools import product
from types import SimpleNamespace

import numpy as np
import pytest
from support import FIXED, TYPO, write

from seigo.models.model import Model
from seigo_train.build import _Build
from seigo_train.bundle_writer import BundleWriter

WHO = ["私は", "姉は", "先生は", "店の人は", "隣の学生は", "会社の同僚は"]
WHEN = ["今朝、", "昨日の夜、", "会議の前に", "駅の近くで", "旅行の途中で"]
WHAT = ["大事な鍵を", "新しい辞書を", "古い写真を", "小さな時計を", "長い手紙を"]
DID = ["机の上に置きました。", "友達に渡しました。", "鞄から出しました。", "箱に入れました。"]
SENTENCES = ["".join(parts) for parts in product(WHO, WHEN, WHAT, DID)]
CORPUS = "\n\n".join("\n".join(SENTENCES[first::60]) for first in range(60))


def test_a_model_from_plain_and_xz_text_checks_a_file(cli, folder):
    write(folder / "corpus/a.txt", CORPUS)
    write(folder / "corpus/b.txt.xz", lzma.compress("雲母の結晶を調べる。\n".encode()))
    assert cli("train", "corpus", "--output", "model").status == 0
    model = Model(folder / "model")
    assert (model.lexicon.count("雲母"), model.lexicon.count("自動車")) == (1, 0)
    assert model.characters.best_between("新しい", "", 1) == "辞"
    for flags in ([], ["--method", "takeuchi"], ["--profile", "ocr"]):
        assert cli("check", "-q", "--model", "model", *flags, "-", stdin=SENTENCES[0].encode()) == (
            0,
            "",
            "",
        )
    assert cli("fix", "--all", "--model", "model", "-", stdin=TYPO.encode()).out == FIXED


def test_kept_counts_are_those_of_the_model_started_from(cli, folder):
    write(folder / "a.txt", CORPUS + "\n雲母の結晶を調べる。")
    write(folder / "b.txt", CORPUS + "\n水晶を磨く。")
    cli("train", "a.txt", "--output", "first")
    command = ["train", "b.txt", "--start-from", "first", "--keep-counts", "--output", "second"]
    assert cli(*command).status == 0
    lexicon = Model(folder / "second").lexicon
    assert (lexicon.count("雲母"), lexicon.count("水晶")) == (1, 0)
    assert "leave out --keep-counts" in cli(*command, "--unit", "syllable").err


def test_a_model_of_syllables_by_phrase(cli, folder):
    write(folder / "a.txt", CORPUS)
    cli(
        "train",
        "a.txt",
        "--output",
        "model",
        "--unit",
        "syllable",
        "--scope",
        "phrase",
        "--order",
        "3",
    )
    outcome = cli(
        "fix",
        "--all",
        "--model",
        "model",
        "--method",
        "markov",
        "-",
        stdin="アタラシイ ジミャヲ ダシマシタ".encode(),
    )
    assert outcome.out == "アタラシイ ジショヲ ダシマシタ"
    assert "markov、local、global を使ってください" in cli("check", "--model", "model", "-").err


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.txt", b"\x82\xa0", "must be UTF-8"),
        ("a.txt.xz", b"not xz", "cannot read it"),
        ("a.txt", b"\n", "no sentences"),
    ],
)
def test_a_bad_corpus_names_the_cause_and_leaves_no_model(cli, folder, name, content, cause):
    outcome = cli("train", write(folder / name, content), "--output", "model")
    assert outcome.status == 2 and cause in outcome.err
    assert not (folder / "model").exists()


@pytest.mark.slow
def test_the_network_learns_and_resumes(cli, folder, monkeypatch):
    monkeypatch.setattr(_Build, "ranker", lambda _: None)  # so young a network can teach it nothing
    command = ["train", write(folder / "a.txt", CORPUS), "--output", "model", "--work", "work"]
    progress = []
    for minutes in (0.1, 0.5):
        assert cli(*command, "--network-minutes", minutes).status == 0
        model = Model(folder / "model")
        fit = sum(
            reading.character.sum() for _, reading in model.language_model.read(SENTENCES[::7])
        )
        progress.append((model.bundle.json("network")["characters"], fit))
    assert progress[0][0] < progress[1][0] and progress[0][1] < progress[1][1]


@pytest.mark.slow
def test_new_rankers_for_typing_and_for_ocr(cli, folder):
    write(folder / "a.txt", CORPUS)
    write(folder / "b.txt", CORPUS.replace("ました", "ました、とさ"))
    write(folder / "recipe.toml", 'left_out = ["b"]')
    pairs = [{"wrong": each.replace("を", "をを"), "right": each} for each in SENTENCES[::3]]
    write(folder / "pairs.jsonl", "\n".join(map(json.dumps, pairs)))
    options = ["--recipe", "recipe.toml", "--pairs", "pairs.jsonl", "--ocr-lines", "100"]
    assert cli("train", "a.txt", "b.txt", "--output", "model", *options).status == 0
    model = Model(folder / "model")
    assert model.typos.counts == {("を", ""): len(pairs)}
    assert 0 < model.confusion.total("を") <= 100
    assert cli("fix", "--all", "--model", "model", "-", stdin=TYPO.encode()).out == FIXED
    assert not cli(
        "check", "-q", "--model", "model", "--profile", "ocr", "-", stdin=TYPO.encode()
    ).err


@pytest.mark.slow
def test_a_shipped_network_is_read_back_whole(model, tmp_path):
    from seigo_train.network.exporting import write_network
    from seigo_train.network.importing import read_network

    weights, writer = read_network(model.bundle), BundleWriter(tmp_path)
    write_network(writer, weights, {})
    again = read_network(writer.open())
    assert all(np.allclose(again[name], weights[name], atol=1e-5) for name in weights)


@pytest.mark.slow
@pytest.mark.parametrize(("slow", "quick"), [("bfloat16", "float32"), ("float32", "bfloat16")])
def test_training_takes_the_quicker_number_format(monkeypatch, slow, quick):
    import torch

    from seigo_train.network import fitting

    clock = SimpleNamespace(now=0)

    def multiply(matrix, _):
        clock.now += 9 if matrix.dtype == getattr(torch, slow) else 1

    monkeypatch.setattr(torch, "mm", multiply)
    monkeypatch.setattr(fitting, "time", SimpleNamespace(perf_counter=lambda: clock.now))
    assert fitting.quicker_dtype() == getattr(torch, quick)
