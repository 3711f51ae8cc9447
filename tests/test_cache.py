import os
import shutil
import sqlite3
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from random import Random

import pytest
from support import DRAFT, DRAFT_WORD, GLOSSARY, ROOT, SLIP, TYPO, write

from seigo import checker
from seigo.cache import database, identity
from seigo.cache.shelf import Shelf
from seigo.models.bundle import BundleWriter
from seigo.pipeline.examiner import Examiner
from seigo.style import proofreader

VARIANTS = "サーバーを止める。\n\nサーバーを動かす。\n\nサーバーを選ぶ。\n\nサーバを調べる。\n"


@pytest.fixture
def fresh(cli, monkeypatch):
    """Runs `check` as a new process would. Gives its outcome, and the sentences it examined."""
    examined, run = [], Examiner._run
    monkeypatch.setattr(Examiner, "_run", lambda self, s: examined.extend(s) or run(self, s))

    def check(*arguments):
        checker._examiner.cache_clear()
        proofreader.open_proofreader.cache_clear()
        examined.clear()
        return cli("check", "--format", "json", *arguments), list(examined)

    return check


@pytest.mark.parametrize(
    "flags",
    [[], ["--profile", "ocr"], *(["--method", m] for m in ("markov", "takeuchi", "cfg"))],
    ids=" ".join,
)
def test_a_second_run_examines_nothing_and_says_the_same(fresh, folder, flags):
    write(folder / "book/a.md", DRAFT + VARIANTS + "\n絶対絶命の危機だ。\n")
    write(folder / "book/b.md", GLOSSARY + SLIP)
    plain, everything = fresh("--no-cache", *flags, "book")
    assert plain.json and not database.database_path().exists()
    assert fresh(*flags, "book") == (plain, everything)
    assert fresh(*flags, "book") == (plain, [])
    assert fresh("--no-cache", *flags, "book") == (plain, everything)


def test_an_edit_costs_its_own_sentence(fresh, folder, monkeypatch):
    fresh(write(folder / "a.md", DRAFT))
    noted, notes = [], proofreader.Proofreader._notes
    monkeypatch.setattr(
        proofreader.Proofreader, "_notes", lambda self, s: noted.append(s) or notes(self, s)
    )
    outcome, examined = fresh(write(folder / "a.md", f"{TYPO}\n\n{DRAFT}"))
    assert examined == noted == [TYPO]
    assert outcome == fresh("--no-cache", folder / "a.md")[0]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("seigo-dictionary.txt", DRAFT_WORD),
        ("seigo.toml", "grammar = false"),
        ("seigo.toml", 'language = "en"'),
        ("seigo.toml", 'method = "markov"'),
    ],
)
def test_new_settings_and_words_show_at_once(fresh, folder, name, content):
    before, _ = fresh(write(folder / "a.md", DRAFT).name)
    write(folder / name, content)
    assert before != fresh("a.md")[0] == fresh("--no-cache", "a.md")[0]


def test_a_changed_grammar_or_model_has_results_of_its_own(fresh, folder, model):
    (copy := folder / "model").mkdir()
    for path in model.bundle.folder.iterdir():
        (copy / path.name).symlink_to(path)
    own = shutil.copy(ROOT / "tests/released/1/slogan.grammar", folder / "own.grammar")
    write(folder / "seigo.toml", 'model = "model"\ngrammar-extensions = ["own.grammar"]')
    assert [fresh(write(folder / "a.txt", TYPO))[1] for _ in range(2)] == [[TYPO], []]
    write(own, own.read_bytes() + b"\n")
    assert fresh("a.txt")[1] == [TYPO]
    BundleWriter(copy).json("ranker", model.bundle.json("ranker") | {"shift": -30})
    outcome, examined = fresh("a.txt")
    assert examined == [TYPO] and "extra-char" not in outcome.out


def test_changed_code_has_another_identity(folder, monkeypatch):
    monkeypatch.setattr(identity, "ENGINE", folder)
    seen = set()
    for code in ("LIMIT = 1", "LIMIT = 2", "LIMIT = 1"):
        write(folder / "methods/a.py", code)
        monkeypatch.setattr(identity, "__file__", str(folder / "methods/a.py"))
        identity._code.cache_clear()
        seen.add(identity.identity("the same"))
    identity._code.cache_clear()
    assert len(seen) == 2


@pytest.mark.skipif(sys.platform == "win32", reason="has no modes")
def test_only_its_user_can_read_it(fresh, folder):
    store = database.database_path().parent
    store.mkdir(parents=True)
    store.chmod(0o755)
    fresh(write(folder / "a.txt", TYPO))
    assert (store.stat().st_mode & 0o777, os.listdir(store)) == (0o700, ["1.sqlite"])


def test_a_cache_that_cannot_be_made_costs_only_time(fresh, folder):
    write(database.database_path().parent, "a file is in the way")
    assert fresh(write(folder / "a.txt", TYPO)) == fresh("--no-cache", folder / "a.txt")


VALUES = {f"文{number}": f"値{number}" * 9 for number in range(300)}


@pytest.mark.parametrize("seed", range(40))
def test_damage_loses_entries_but_never_changes_one(seed):
    shelf, path, random = Shelf(b"a", str), database.database_path(), Random(seed)
    shelf.put(VALUES)
    data = bytearray(path.read_bytes())
    for _ in range(random.choice([1, 30])):
        data[random.randrange(random.choice([100, 4096, len(data)]))] ^= 1 << random.randrange(8)
    path.write_bytes(data[: random.choice([len(data), random.randrange(len(data))])])
    assert shelf.get(VALUES).items() <= VALUES.items()
    for _ in range(2):  # the first may be what finds the damage
        shelf.put(VALUES)
    assert shelf.get(VALUES) == VALUES


def test_a_locked_cache_is_passed_over_and_kept(monkeypatch):
    monkeypatch.setattr(database, "WAIT_SECONDS", 0)
    shelf = Shelf(b"a", str)
    shelf.put(VALUES)
    with closing(sqlite3.connect(database.database_path())) as other:
        other.execute("BEGIN EXCLUSIVE")
        shelf.put({"新": "値"})
        assert shelf.get(VALUES) == {}
    assert shelf.get(VALUES) == VALUES


def test_writers_at_once_lose_nothing(monkeypatch):
    monkeypatch.setattr(database, "WAIT_SECONDS", 60)
    shelves = [Shelf(bytes([number]), str) for number in range(12)]
    with ThreadPoolExecutor(6) as pool:
        list(pool.map(lambda shelf: shelf.put(VALUES), shelves))
    assert all(shelf.get(VALUES) == VALUES for shelf in shelves)


def test_what_went_unused_makes_room(monkeypatch):
    monkeypatch.setattr(database, "MOST_BYTES", 300_000)
    shelves = [Shelf(bytes([number]), str) for number in range(30)]
    for hour, shelf in enumerate(shelves):
        monkeypatch.setattr(database, "_now", lambda hour=hour: hour)
        shelf.put(VALUES)
        assert shelves[0].get(VALUES) == VALUES
        assert database.database_path().stat().st_size <= 300_000
    assert (shelves[1].get(VALUES), shelves[-1].get(VALUES)) == ({}, VALUES)


def test_half_a_surrogate_pair_is_checked_without_being_kept():
    text = f"\ud83d{TYPO}"
    assert checker.Checker(cache=True).check(text) == checker.Checker().check(text) != []
