import os
from concurrent import futures
from threading import Event

import pytest
from support import DRAFT, GLOSSARY, ROOT, SLIP, write

from seigo import checker
from seigo.check import document
from seigo.cli.running import workers
from seigo.pipeline import runner


@pytest.fixture
def check(cli, monkeypatch):
    """Gives the outcome of a run with nothing remembered, and how many processes shared it."""
    sizes, pool = [], futures.ProcessPoolExecutor
    monkeypatch.setattr(
        futures, "ProcessPoolExecutor", lambda n, **rest: sizes.append(n + 1) or pool(n, **rest)
    )
    monkeypatch.setattr(workers, "usable_cores", lambda: 3)
    monkeypatch.setattr(workers, "WORTH_A_WORKER", 150)
    monkeypatch.setattr(document, "batches", lambda some, _=0: runner.batches(some, 100))

    def run(*arguments):
        checker._runner.cache_clear()
        sizes.clear()
        return cli("check", "--no-cache", "--format", "json", *arguments), list(sizes)

    return run


@pytest.fixture
def book(folder):
    for path in (ROOT / "tests/snapshots").iterdir():
        write(folder / "book" / path.name, path.read_bytes())
    write(folder / "book/scans/seigo.toml", 'method = "markov"')
    write(folder / "book/scans/a.txt", DRAFT)
    write(folder / "book/broken.md", b"\xff\xfe\x00\xd8")
    return "book"


@pytest.mark.real_model
def test_cores_change_no_output(check, book, folder):
    write(folder / "book/scans/seigo.toml", 'profile = "ocr"')
    alone, pools = check("--jobs", "1", book)
    assert alone.json and not pools
    assert check(book) == (alone, [3])
    assert check("--jobs", "2", book) == (alone, [2])


def test_one_big_file_is_shared_out_and_a_small_one_is_not(check, folder):
    big = write(folder / "big.md", f"{DRAFT}\n{GLOSSARY}\n{SLIP}\n\n{GLOSSARY[::-1]}")
    assert check(big) == (check("--jobs", "1", big)[0], [2])
    assert check(write(folder / "small.md", DRAFT))[1] == []


def _die(*_):
    os._exit(9)


def test_the_work_of_a_worker_that_dies_is_done_all_the_same(check, book, monkeypatch):
    monkeypatch.setattr(workers, "_examine", _die)
    assert check(book) == (check("--jobs", "1", book)[0], [3])


def test_this_process_takes_the_batches_that_no_worker_has_begun(check, book, monkeypatch):
    alone, _ = check("--jobs", "1", book)
    is_idle, here = Event(), []
    in_worker, take_back = workers.Workers._in_worker, workers.Workers._take_back

    def held_up(self, batch):
        is_idle.wait()
        return in_worker(self, batch)

    def watched(self):
        here.append(take_back(self))
        if not here[-1]:
            is_idle.set()
        return here[-1]

    monkeypatch.setattr(workers.Workers, "_in_worker", held_up)
    monkeypatch.setattr(workers.Workers, "_take_back", watched)
    assert check("--jobs", "2", book) == (alone, [2])
    assert sum(here) > 10
