"""A library that cannot be loaded is named in one line, with what to do about it."""

import os
import subprocess
import sys

import pytest
from support import TYPO, write

NO_RUNTIME = "ImportError('DLL load failed while importing a: no such module')"
RUNTIME = "Microsoft Visual C++"


@pytest.fixture
def break_library(folder, monkeypatch):
    def make(name, error):
        write(folder / f"broken/{name}.py", f"raise {error}")
        monkeypatch.setenv("PYTHONPATH", str(folder / "broken"), prepend=os.pathsep)

    return make


def run(*arguments):
    command = [sys.executable, "-m", *arguments]
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True)
    return done.returncode, done.stdout, done.stderr.splitlines()


@pytest.mark.parametrize(
    ("library", "error", "advice"),
    [("ctypes", NO_RUNTIME, RUNTIME), ("numpy", "OSError('damaged')", "install Seigo again")],
)
def test_the_server_exits_with_2(break_library, library, error, advice):
    break_library(library, error)
    status, out, [line] = run("seigo_ls")
    assert (status, out) == (2, b"")
    assert advice in line.decode() and "ライブラリを読み込めません" in line.decode()


def test_the_command_names_the_runtime(break_library, folder):
    break_library("onnxruntime", NO_RUNTIME)
    status, _, [line] = run("seigo", "check", write(folder / "a.md", TYPO))
    assert status == 2 and RUNTIME.encode() in line


async def test_the_server_tells_of_a_library_that_fails_later(break_library, editor):
    break_library("onnxruntime", NO_RUNTIME)
    await editor.start()
    editor.open(TYPO)
    [status] = await editor.until(lambda: [e for e in editor.statuses if e.state == "failed"])
    assert RUNTIME in status.faults[0].message
