import json
import lzma
from itertools import product

import pytest
from support import FIXED, TYPO, write

from seigo.models.model import Model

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
        assert cli("check", "--model", "model", *flags, "-", stdin=SENTENCES[0].encode()) == (
            0,
            "",
            "",
        )
    assert cli("fix", "--all", "--model", "model", "-", stdin=TYPO.encode()).out == FIXED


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
    assert "use markov, local or global" in cli("check", "--model", "model", "-").err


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
def test_every_stage_trains_and_the_network_resumes(cli, folder):
    write(folder / "a.txt", CORPUS)
    write(folder / "b.txt", CORPUS.replace("ました", "ています"))
    write(folder / "recipe.toml", 'left_out = ["b"]')
    write(folder / "pairs.jsonl", json.dumps({"wrong": TYPO, "right": FIXED}))
    command = [
        "train",
        "a.txt",
        "b.txt",
        "--output",
        "model",
        "--work",
        "work",
        "--recipe",
        "recipe.toml",
        "--pairs",
        "pairs.jsonl",
    ]
    assert cli(*command, "--network-minutes", "0.3").status == 0
    first = Model(folder / "model").bundle.json("network")
    assert cli(*command, "--network-minutes", "0.5", "--ocr-lines", "100").status == 0
    second = Model(folder / "model").bundle.json("network")
    assert first["characters"] < second["characters"] and second["core_minutes"] < 0.75
    wrong = SENTENCES[0].replace("鍵を", "鍵をを")
    assert cli("fix", "--all", "--model", "model", "-", stdin=wrong.encode()).out == SENTENCES[0]
    assert (
        cli(
            "check", "--model", "model", "--profile", "ocr", "-", stdin=SENTENCES[0].encode()
        ).status
        == 0
    )
