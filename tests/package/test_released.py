"""What users stored with a released Seigo still works. `released/1` was written by 915e4dd."""

import shutil
import subprocess
import tarfile

import pytest
from support import DRAFT, DRAFT_FIXED, FIXED, GLOSSARY, MENDED, ROOT, SLIP, TYPO, fixed, write

import seigo
from seigo.grammar.notation import read_grammar
from seigo.grammar.recogniser import Recogniser
from seigo.models.bundle import Bundle
from seigo.models.lexicon.analyser import analyse
from seigo.models.model import Model
from seigo_ls.ignored import Ignored
from seigo_train.build import _Build

STORED = ROOT / "tests/released/1"
COMMITS = ("915e4dd", "73044e2")  # Their models have formats 1 and 2.


@pytest.fixture(scope="module", params=COMMITS)
def old_model(request, tmp_path_factory):
    """A released default model, which is too large to keep twice."""
    folder = tmp_path_factory.mktemp("released")
    tree = f"{request.param}:engine/seigo/default_model"
    if subprocess.run(["git", "-C", ROOT, "archive", "-o", folder / "tar", tree]).returncode:
        pytest.skip(f"this checkout's history lacks {request.param}")
    with tarfile.open(folder / "tar") as archive:
        archive.extractall(folder / "model", filter="data")
    return folder / "model"


def test_settings_with_a_dictionary_a_grammar_and_an_overlay():
    settings = seigo.load_settings(STORED / "a.txt")
    assert settings.excludes(STORED / "old/a.txt")
    assert seigo.load_settings(STORED / "notes/a.txt").sensitivity == "low"
    text = f"{SLIP}\n\n来月のスケジュルは、入口に貼ってあります。"
    [finding] = seigo.Checker(settings).check(text)
    assert finding.message == "Possibly swapped characters: 「ポルタミンオ」→「ポルタミオン」"


def test_a_grammar_extension_still_adds_its_rule():
    extensions = seigo.load_settings(STORED / "a.txt").grammar_extensions
    slogan = analyse("町の人に明るい広場を。")
    assert Recogniser(read_grammar()).failure(slogan) is not None
    assert Recogniser(read_grammar(None, extensions)).failure(slogan) is None


def test_an_upgraded_model_keeps_what_it_learned(old_model):
    stored, model = Bundle(old_model), Model(old_model)
    changed = {
        name for name in stored.names() if model.bundle.content(name) != stored.content(name)
    }
    assert changed <= {"ranker.json"} | {
        f"ocr-{n}.{e}" for n in ("helps", "harms") for e in ("json", "npy")
    }
    old, new = stored.json("ranker"), model.forest("ranker").about
    assert new["thresholds"] == old["thresholds"]
    assert new["context"][: len(old["context"])] == old["context"]


def test_an_ignored_finding_stays_ignored(checker, private_folders):
    shutil.copy(STORED / "ignored.txt", write(private_folders / "data/seigo/ignored.txt", ""))
    findings = checker.check(TYPO)
    assert Ignored().without("untitled:1", findings) == []
    assert len(Ignored().without("untitled:2", findings)) == 1


def test_a_model_of_syllables(cli):
    flags = ["--model", STORED / "syllable-model", "--method", "markov"]
    outcome = cli("fix", "--all", *flags, "-", stdin="アタラシイ ジミャヲ ダシマシタ".encode())
    assert outcome.out == "アタラシイ ジショヲ ダシマシタ"


def test_a_whole_model_with_its_network_and_rankers(old_model):
    checker = seigo.Checker(seigo.Settings(model=old_model, words=("スケジュル",)))
    assert fixed(checker, DRAFT) == DRAFT_FIXED
    assert fixed(checker, GLOSSARY + SLIP) == GLOSSARY + MENDED
    scanner = seigo.Checker(seigo.Settings(model=old_model, profile="ocr"))
    assert fixed(scanner, "鍵を机の上に置きまレた。") == FIXED


@pytest.mark.slow
def test_training_starts_from_it(old_model, cli, folder, monkeypatch):
    monkeypatch.setattr(_Build, "ranker", lambda _: None)
    write(folder / "a.txt", "\n\n".join([GLOSSARY, DRAFT_FIXED] * 40))
    options = ["--start-from", old_model, "--network-minutes", "0.001", "--jobs", "1"]
    assert cli("train", "a.txt", "--output", "model", *options).status == 0
    old, new = Model(old_model), Model(folder / "model")
    assert new.bundle.json("network")["characters"] > old.bundle.json("network")["characters"]
    [(_, before)], [(_, after)] = (list(each.language_model.read([FIXED])) for each in (old, new))
    assert after.character.mean() == pytest.approx(before.character.mean(), abs=0.3)
