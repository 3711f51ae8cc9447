"""What differs on Windows, as far as it can be simulated."""

import html
import io
import json
import os
import sys
from concurrent import futures
from pathlib import Path

import pytest
from support import FIXED, GLOSSARY, TYPO, write

from seigo.cli import main, windows
from seigo.cli.terminal import wants_colour
from seigo.models.overlay import open_overlay


class Kernel:
    code_page, mode, has_virtual_terminal = 932, 3, True

    def GetConsoleOutputCP(self):
        return self.code_page

    def GetStdHandle(self, number):
        return -number

    def GetConsoleMode(self, handle, mode):
        mode.contents.value = self.mode
        return handle.value == 11

    def SetConsoleMode(self, _handle, mode):
        self.mode = mode if self.has_virtual_terminal else self.mode
        return self.has_virtual_terminal


@pytest.fixture
def kernel(monkeypatch):
    kernel = Kernel()
    monkeypatch.setattr(windows, "IS_WINDOWS", True)
    monkeypatch.setattr(windows, "_kernel", lambda: kernel)
    for name in (*windows._OWN_ENCODING, "NO_COLOR", "TERM"):
        monkeypatch.delenv(name, raising=False)
    return kernel


@pytest.fixture
def piped(kernel, folder, monkeypatch):
    """The bytes of a standard output like that of Windows, which adds a CR to each LF."""

    def run(*arguments):
        source, sink = os.pipe()
        with open(source, "rb") as pipe, futures.ThreadPoolExecutor(1) as reader:
            output = reader.submit(pipe.read)  # A pipe of Windows is full after 4 KB.
            with (
                open(sink, "w", encoding="cp932", newline="\r\n") as stream,
                monkeypatch.context() as patch,
            ):
                patch.setattr(sys, "stdout", stream)
                main(arguments)
            return output.result()

    write(folder / "鍵.txt", f"😀{TYPO}\r\n")
    return run


def test_a_diff_keeps_the_line_ends(piped):
    assert piped("fix", "--diff", "鍵.txt").decode().endswith(f"@@\n-😀{TYPO}\r\n+😀{FIXED}\r\n")


def test_a_pipe_gets_text_in_the_code_page_and_data_in_ascii(piped):
    assert f"\\U0001f600{TYPO}" in piped("check", "鍵.txt").decode("cp932")
    [found] = json.loads(piped("check", "--format", "json", "鍵.txt").decode("ascii"))
    assert found["path"] == "鍵.txt"
    assert "😀鍵を<mark>" in html.unescape(
        piped("check", "--format", "html", "鍵.txt").decode("ascii")
    )
    assert "file=鍵.txt" in piped("check", "--format", "github", "鍵.txt").decode("utf-8")


def test_files_git_bash_and_other_code_pages_get_utf8(piped, kernel, cli, monkeypatch):
    assert f"😀{TYPO}" in cli("check", "鍵.txt").out
    kernel.code_page = 437
    assert f"😀{TYPO}" in piped("check", "鍵.txt").decode()
    kernel.code_page = 932
    monkeypatch.setenv("MSYSTEM", "MINGW64")
    assert f"😀{TYPO}" in piped("check", "鍵.txt").decode()


def test_pre_commit_gets_utf8_under_code_page_932(piped, monkeypatch):
    monkeypatch.setenv("PRE_COMMIT", "1")
    assert f"😀{TYPO}" in piped("check", "鍵.txt").decode()


def test_wildcards_are_expanded(kernel, cli, folder):
    for name in ("b.md", "a.md", "c.txt", "[稿]/深/d.md", "稿/e.md"):
        write(folder / name, TYPO)
    outcome = cli("check", "--format", "json", "*.md", "[稿]/**/?.md", "*.rst")
    assert [each["path"] for each in outcome.json] == ["a.md", "b.md", str(Path("[稿]/深/d.md"))]
    assert outcome.status == 2 and "*.rst: ファイルやフォルダーが見つかりません" in outcome.err
    assert list(windows.expand_wildcards([Path("*.txt")])) == [Path("c.txt")]


@pytest.mark.parametrize(("is_able", "mode"), [(True, 7), (False, 3)])
def test_colour_needs_vt_mode(kernel, is_able, mode):
    class Console(io.StringIO):
        def isatty(self):
            return True

        def fileno(self):
            return 1

    kernel.has_virtual_terminal = is_able
    assert (wants_colour(Console()), kernel.mode) == (is_able, mode)


def test_a_pool_has_at_most_61_processes(kernel, cli, folder, monkeypatch):
    sizes = []

    def pool(size, **_):
        sizes.append(size)
        return futures.ThreadPoolExecutor(1)

    monkeypatch.setattr(futures, "ProcessPoolExecutor", pool)
    names = [write(folder / f"{number}.txt", f"{number}番の窓口へ。") for number in range(70)]
    assert (cli("check", "--jobs", "64", *names).status, sizes) == (0, [60])  # and this one


def test_training_has_at_most_61_processes(kernel, cli, monkeypatch):
    plans = []
    monkeypatch.setattr("seigo.cli.commands.train.build_model", plans.append)
    assert cli("train", "a.txt", "--output", "model", "--jobs", "64").status == 0
    assert [plan.jobs for plan in plans] == [61]


@pytest.mark.skipif(sys.platform != "linux", reason="reads the list of mapped files")
def test_adapt_replaces_an_overlay_that_is_in_use(cli, folder, monkeypatch):
    write(folder / "a.txt", GLOSSARY)
    assert cli("adapt", "a.txt").status == 0
    held = open_overlay(folder / "seigo-overlay")
    replace, being_read = Path.replace, {"terms.json"}

    def replace_as_windows(source, target):
        mapped = Path("/proc/self/maps").read_text(errors="replace")
        if target.name in being_read or str(folder / target) in mapped:
            being_read.discard(target.name)
            raise PermissionError(13, "Access is denied", str(target))
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", replace_as_windows)
    write(folder / "a.txt", GLOSSARY.replace("ポルタミオン", "ミルガノテス"))
    assert (cli("adapt", "a.txt").status, being_read) == (0, set())
    assert held.usage.term("ポルタミオン") == 6
    assert open_overlay(folder / "seigo-overlay").usage.term("ミルガノテス") == 6
