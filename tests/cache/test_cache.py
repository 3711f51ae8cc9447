import os
import shutil
import sqlite3
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from random import Random

import pytest
from support import DRAFT, DRAFT_WORD, GLOSSARY, ROOT, SLIP, TYPO, write

from seigo import Project, checker, load_settings
from seigo.cache import database, identity, places, upkeep
from seigo.cache.disk import DiskCache
from seigo.pipeline.runner import PipelineRunner
from seigo.style.facts import FactCache, open_fact_cache
from seigo_train.bundle_writer import BundleWriter

VARIANTS = "サーバーを止める。\n\nサーバーを動かす。\n\nサーバーを選ぶ。\n\nサーバを調べる。\n"
OCR = pytest.param(["--profile", "ocr"], marks=pytest.mark.real_model)


@pytest.fixture
def fresh(cli, monkeypatch):
    """Runs `check` as a new process would. Gives its outcome, and the sentences it examined."""
    examined, run = [], PipelineRunner._run
    monkeypatch.setattr(PipelineRunner, "_run", lambda self, s: examined.extend(s) or run(self, s))

    def check(*arguments):
        checker._runner.cache_clear()
        open_fact_cache.cache_clear()
        examined.clear()
        return cli("check", "--format", "json", *arguments), list(examined)

    return check


@pytest.mark.parametrize(
    "flags",
    [[], OCR, *(["--method", m] for m in ("markov", "takeuchi", "cfg"))],
    ids=" ".join,
)
def test_a_second_run_examines_nothing_and_says_the_same(fresh, folder, flags):
    write(folder / "book/a.md", DRAFT + VARIANTS + "\n絶対絶命の危機だ。\n")
    write(folder / "book/b.md", GLOSSARY + SLIP)
    plain, everything = fresh("--no-cache", *flags, "book")
    assert plain.json and not places.database_path().exists()
    assert fresh(*flags, "book") == (plain, everything)
    assert fresh(*flags, "book") == (plain, [])
    for path in (folder / "book").iterdir():  # Only the sentences' entries hold after this.
        write(path, path.read_bytes() + b"\n")
    assert fresh(*flags, "book") == (plain, [])
    assert fresh("--no-cache", *flags, "book") == (plain, everything)


def test_an_edit_costs_its_own_sentence(fresh, folder, monkeypatch):
    fresh(write(folder / "a.md", DRAFT))
    linted, read = [], FactCache._read

    def record(cache, some):
        linted.extend(some * (not cache.linters[0].reads_passages))
        return read(cache, some)

    monkeypatch.setattr(FactCache, "_read", record)
    outcome, examined = fresh(write(folder / "a.md", f"{TYPO}\n\n{DRAFT}"))
    assert examined == linted == [TYPO]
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


@pytest.mark.real_model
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


@pytest.mark.parametrize("name", ["methods/a.py", "data/a.toml"])
def test_changed_code_or_data_has_another_identity(folder, monkeypatch, name):
    monkeypatch.setattr(identity, "ENGINE", folder)
    seen = set()
    for code in ("LIMIT = 1", "LIMIT = 2", "LIMIT = 1"):
        write(folder / name, code)
        monkeypatch.setattr(identity, "__file__", str(write(folder / "b.py", "")))
        identity._code.cache_clear()
        seen.add(identity.identity("the same"))
    identity._code.cache_clear()
    assert len(seen) == 2


@pytest.mark.skipif(sys.platform == "win32", reason="has no modes")
def test_only_its_user_can_read_it(fresh, folder):
    store = places.database_path().parent
    store.mkdir(parents=True)
    store.chmod(0o755)
    fresh(write(folder / "a.txt", TYPO))
    assert (store.stat().st_mode & 0o777, os.listdir(store)) == (0o700, ["2.sqlite"])


def test_a_cache_that_cannot_be_made_costs_only_time(fresh, folder):
    write(places.database_path().parent, "a file is in the way")
    assert fresh(write(folder / "a.txt", TYPO)) == fresh("--no-cache", folder / "a.txt")


VALUES = {f"文{number}": f"値{number}" * 9 for number in range(300)}


@pytest.mark.parametrize("seed", range(40))
def test_damage_loses_entries_but_never_changes_one(seed):
    disk_cache, path, random = DiskCache(b"a", str), places.database_path(), Random(seed)
    disk_cache.put(VALUES)
    data = bytearray(path.read_bytes())
    for _ in range(random.choice([1, 30])):
        data[random.randrange(random.choice([100, 4096, len(data)]))] ^= 1 << random.randrange(8)
    path.write_bytes(data[: random.choice([len(data), random.randrange(len(data))])])
    assert disk_cache.get(VALUES).items() <= VALUES.items()
    for _ in range(2):  # the first may be what finds the damage
        disk_cache.put(VALUES)
    assert disk_cache.get(VALUES) == VALUES


def test_a_locked_cache_is_passed_over_and_kept(monkeypatch):
    monkeypatch.setattr(database, "WAIT_SECONDS", 0)
    disk_cache = DiskCache(b"a", str)
    disk_cache.put(VALUES)
    with closing(sqlite3.connect(places.database_path())) as other:
        other.execute("BEGIN EXCLUSIVE")
        disk_cache.put({"新": "値"})
        assert disk_cache.get(VALUES) == {}
    assert disk_cache.get(VALUES) == VALUES


def test_writers_at_once_lose_nothing(monkeypatch):
    monkeypatch.setattr(database, "WAIT_SECONDS", 60)
    caches = [DiskCache(bytes([number]), str) for number in range(12)]
    with ThreadPoolExecutor(6) as pool:
        list(pool.map(lambda disk_cache: disk_cache.put(VALUES), caches))
    assert all(disk_cache.get(VALUES) == VALUES for disk_cache in caches)


def test_what_went_unused_makes_room(monkeypatch):
    monkeypatch.setattr(database, "MOST_BYTES", 300_000)
    caches = [DiskCache(bytes([number]), str) for number in range(30)]
    for hour, disk_cache in enumerate(caches):
        monkeypatch.setattr(database, "_now", lambda hour=hour: hour)
        disk_cache.put(VALUES)
        assert caches[0].get(VALUES) == VALUES
        assert places.database_path().stat().st_size <= 300_000
    assert (caches[1].get(VALUES), caches[-1].get(VALUES)) == ({}, VALUES)


def test_half_a_surrogate_pair_is_checked_without_being_kept():
    text = f"\ud83d{TYPO}"
    assert checker.Checker(cache=True).check(text) == checker.Checker().check(text) != []


ENCODINGS = ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be", "cp932", "euc-jp")
ENCODINGS += ("unicode-escape",)
MINUTES = "来期の買収候補は北浜製菓に絞られた。\n\n役員会はは極秘のまま交渉を進める。\n\n" * 30
DAY = 24 * 3600


def stored(home):
    return b"".join(path.read_bytes() for path in home.rglob("*") if path.is_file())


def readable(text, data):
    """The runs of four Japanese characters that the data holds, in any encoding."""
    runs = {text[at : at + 4] for at in range(len(text) - 3)}
    runs = {run for run in runs if not any(map(str.isascii, run))}
    return {run for run in runs for name in ENCODINGS if run.encode(name, "replace") in data}


def rows():
    with closing(sqlite3.connect(places.database_path())) as connection:
        return dict(connection.execute("SELECT key, value FROM entries"))


def let_pass(monkeypatch, days):
    later = time.time() + days * DAY
    monkeypatch.setattr(database, "_now", lambda: int(later // database.PERIOD_SECONDS))
    upkeep._expire_once.cache_clear()


@pytest.mark.parametrize("name", ENCODINGS)
def test_the_search_for_text_finds_it(name):
    assert readable(MINUTES, b"\0" + "北浜製菓".encode(name)) == {"北浜製菓"}


@pytest.mark.parametrize("flags", [[], OCR, ["--jobs", "2"]], ids=" ".join)
def test_no_text_can_be_read_from_it(fresh, folder, private_folders, flags):
    text = MINUTES + VARIANTS + "\n絶対絶命の危機だ。\n"  # long enough to be kept whole too
    write(folder / "book/極秘の議事録.md", text)
    write(folder / "book/b.txt", DRAFT)
    first, _ = fresh(*flags, "book")
    assert fresh(*flags, "book") == (first, [])
    assert max(map(len, rows().values())) > len(text)
    assert not readable(f"{text}{DRAFT}絶体絶命 極秘の議事録", stored(private_folders))


def test_a_copy_of_the_cache_confirms_no_guess():
    DiskCache(b"a", str).put(VALUES)
    assert places.secret() not in stored(places.database_path().parent.parent)
    places.secret_path().unlink()  # as for someone who has only the copy
    assert DiskCache(b"a", str).get(VALUES) == {}


def test_an_entry_opens_only_for_its_own_sentence():
    disk_cache = DiskCache(b"a", str)
    disk_cache.put({"甲": "一", "乙": "二"})
    database.write(dict(zip(rows(), reversed(rows().values()), strict=True)))
    assert disk_cache.get(["甲", "乙"]) == {}


@pytest.mark.parametrize("left", [b"", b"short"])
def test_a_secret_that_was_cut_short_is_made_whole(left):
    write(places.secret_path(), left)
    assert len(places.secret()) == 32 and places.secret() == places.secret()


def test_without_a_place_for_the_secret_nothing_is_kept(fresh, folder):
    write(places.secret_path().parent, "a file is in the way")
    assert fresh(write(folder / "a.txt", TYPO)) == fresh("--no-cache", folder / "a.txt")
    assert not places.database_path().exists()


def test_an_unused_entry_expires_and_is_overwritten(monkeypatch, private_folders):
    disk_cache, used = DiskCache(b"a", str), dict(list(VALUES.items())[::2])
    disk_cache.put(VALUES)
    before = rows()
    let_pass(monkeypatch, 29)
    assert disk_cache.get(used) == used
    let_pass(monkeypatch, 31)
    assert disk_cache.get(VALUES) == used
    gone, data = before.items() - rows().items(), stored(private_folders)
    assert len(gone) == 150 and not any(key in data or value in data for key, value in gone)


@pytest.mark.parametrize("days", [31, -400], ids=["later", "after a wrong clock"])
def test_entries_expire_while_the_cache_is_off(fresh, folder, monkeypatch, days):
    DiskCache(b"a", str).put(VALUES)
    size = places.database_path().stat().st_size
    let_pass(monkeypatch, days)
    fresh("--no-cache", write(folder / "a.txt", TYPO))
    assert rows() == {} and places.database_path().stat().st_size < size / 2


@pytest.mark.parametrize(
    ("flags", "setting"), [([], ""), (["--no-cache"], ""), ([], "cache = false")]
)
def test_the_plain_text_of_earlier_releases_is_erased(fresh, folder, flags, setting):
    store = places.database_path().parent
    old = [write(store / name, MINUTES) for name in ("1.sqlite", "1.sqlite-journal")]
    write(folder / "seigo.toml", setting)
    with old[0].open("rb") as blocks:
        fresh(*flags, write(folder / "a.txt", TYPO))
        assert set(blocks.read()) == {0}
    if sys.platform == "win32":  # which deletes no file that is open, so the next run does it
        fresh(*flags, "a.txt")
    assert not any(path.exists() for path in old)


@pytest.mark.parametrize("link", [os.link, os.symlink])
def test_erasing_harms_nothing_through_a_link(folder, link):
    (store := places.database_path().parent).mkdir(parents=True)
    link(own := write(folder / "a.txt", TYPO), store / "1.sqlite")
    upkeep.tidy()
    assert (own.read_text(encoding="utf-8"), os.listdir(store)) == (TYPO, [])


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_the_setting_turns_it_off(fresh, folder, private_folders, jobs):
    write(folder / "seigo.toml", "cache = false")
    write(folder / "a.md", MINUTES)
    write(folder / "b.md", DRAFT)
    assert fresh("--jobs", jobs, ".")[0].json
    settings = load_settings("a.md")
    project = Project(folder, cache=True)
    assert checker.Checker(settings, cache=True).check(MINUTES, path="a.md", project=project)
    assert list(private_folders.iterdir()) == []


@pytest.mark.parametrize("jobs", ["1", "2"])
@pytest.mark.parametrize(
    ("name", "setting"),
    [
        ("seigo.toml", '[[overrides]]\npaths = ["private/"]\ncache = false'),
        ("private/seigo.toml", "cache = false"),
        ("private/seigo.toml", 'cache = "no"'),
    ],
)
def test_each_file_follows_its_own_setting(fresh, folder, name, setting, jobs):
    write(folder / name, setting)
    write(folder / "a.md", DRAFT)
    fresh(".")
    of_the_rest = rows().keys()
    places.database_path().unlink()
    write(folder / "private/b.md", MINUTES)
    fresh("--jobs", jobs, ".")
    assert rows().keys() == of_the_rest != set()
