"""A pipe that the settings lead to is refused at once. One on the command line is read."""

import os
import subprocess
import sys

import pytest
from lsp_editor import PATIENCE
from support import TYPO, write

from seigo import Checker, Settings

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs named pipes")


def check(*arguments, **options):
    command = [sys.executable, "-m", "seigo", "check", *arguments]
    return subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE, **options)


@pytest.mark.parametrize(
    ("setting", "pipe"),
    [
        ('dictionaries = ["pipe"]', "pipe"),
        ('grammar-file = "pipe"', "pipe"),
        ('grammar-extensions = ["pipe"]', "pipe"),
        ("", "seigo-dictionary.txt"),
        ("", "docs/seigo.toml"),
    ],
)
def test_the_command_refuses_a_pipe_in_the_settings(folder, setting, pipe):
    write(folder / "seigo.toml", setting)
    write(folder / "docs/a.txt", TYPO)
    os.mkfifo(pipe)
    outcome = check("docs")
    assert outcome.returncode == 2
    assert outcome.stderr == f"seigo: {folder / pipe}: ファイルではなく、パイプかデバイスです\n"


def test_a_pipe_as_gitignore_is_passed_over(folder):
    write(folder / "a.txt", TYPO)
    os.mkfifo(".gitignore")
    assert check(".").returncode == 1


async def test_the_server_refuses_it_and_goes_on(editor):
    write(editor.folder / "bad/seigo.toml", 'dictionaries = ["pipe"]')
    os.mkfifo(editor.folder / "bad/pipe")
    await editor.start()
    refused, other = editor.open(TYPO, "bad/a.txt"), editor.open(TYPO)
    assert len(await editor.diagnostics(refused)) == 1
    assert len(await editor.diagnostics(other)) == 1
    assert "pipe: ファイルではなく、パイプかデバイスです" in editor.client.messages[0].message


def test_the_null_device_is_an_empty_dictionary():
    assert len(Checker(Settings(dictionaries=(os.devnull,))).check(TYPO)) == 1


def test_a_pipe_on_the_command_line_is_read(folder):
    assert "/dev/stdin:1:3: warning" in check("/dev/stdin", input=TYPO).stdout
