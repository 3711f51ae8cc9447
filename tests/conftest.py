import io
import json
import os
import sys
from pathlib import Path
from typing import NamedTuple

import fake_model
import pytest
import wine_gaps
from hypothesis import settings
from lsp_editor import Editor

import seigo
from seigo.cli import main
from seigo.models.model import Model
from seigo.models.upgrade import DEFAULT_MODEL

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")

TESTS = Path(__file__).parent
# The tests in these folders are about the models' judgement, or about the product as it ships.
REAL_MODEL_FOLDERS = ("editors", "grammar", "methods", "package", "train")

collect_ignore = ["fake_site"]


def pytest_configure(config):
    config.addinivalue_line("markers", "real_model: uses the shipped network, not fake_model.py")


def pytest_itemcollected(item):
    if any(item.path.is_relative_to(TESTS / name) for name in REAL_MODEL_FOLDERS):
        item.add_marker("real_model")
    if gap := wine_gaps.gap_of(item.name):
        item.add_marker(pytest.mark.skip(reason=gap))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_protocol(item):
    """Run a test on the fake model, unless it is marked `real_model` or is a doctest of the engine.

    This is a hook because a fixture would start too late for the fixtures of a whole module.
    """
    with pytest.MonkeyPatch.context() as patch:
        if item.path.is_relative_to(TESTS) and not item.get_closest_marker("real_model"):
            fake_model.install(patch.setattr)
            for folder in (TESTS, TESTS / "fake_site"):
                patch.setenv("PYTHONPATH", str(folder), prepend=os.pathsep)
        return (yield)


@pytest.fixture(autouse=True)
def private_folders(tmp_path_factory, monkeypatch):
    """No test reads or writes the user's own dictionary, or obeys their Git settings."""
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")
    home = tmp_path_factory.mktemp("home")
    for name in ("CONFIG", "DATA", "CACHE"):
        monkeypatch.setenv(f"XDG_{name}_HOME", str(home / name.lower()))
    monkeypatch.setenv("WIN_PD_OVERRIDE_LOCAL_APPDATA", str(home / "data"))  # for platformdirs
    return home


@pytest.fixture(scope="session")
def model():
    """The shipped model. Only a test marked `real_model` can reach its network and forests."""
    return Model(DEFAULT_MODEL)


@pytest.fixture
def checker():
    return seigo.Checker()


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty working directory."""
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
async def editor(tmp_path):
    editor = Editor(tmp_path)
    yield editor
    await editor.client.shutdown_session()
    await editor.client.stop()


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(folder, capfdbinary, monkeypatch):
    def run(*arguments, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin), encoding="utf-8"))
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        out, err = capfdbinary.readouterr()
        return Outcome(status, out.decode(errors="surrogateescape"), err.decode())

    return run
