"""Real Helix in a terminal, with the configuration that the project ships."""

import os
import select
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pyte
import pytest
from support import DRAFT, DRAFT_FIXED, DRAFT_WORD, ROOT, TYPO, write

PATH = os.pathsep.join([str(Path(sys.executable).parent), *os.get_exec_path()])
HELIX = shutil.which("hx", path=PATH)
LANGUAGES = (ROOT / "clients/helix/languages.toml").read_text(encoding="utf-8")
ROWS, COLUMNS = 30, 120
PATIENCE = 120  # seconds

pytestmark = pytest.mark.slow


class Terminal:
    def __init__(self, descriptor):
        self._descriptor = descriptor
        self._screen = pyte.Screen(COLUMNS, ROWS)
        self._stream = pyte.ByteStream(self._screen)

    def lines(self):
        rows = (self._screen.buffer[row] for row in range(ROWS))
        return ["".join(row[column].data for column in range(COLUMNS)) for row in rows]

    def type(self, keys):
        os.write(self._descriptor, keys.encode())

    def wait_for(self, text):
        """Read Helix's output until the text is on the screen, and return its row."""
        while not (rows := [row for row, line in enumerate(self.lines()) if text in line]):
            is_ready = select.select([self._descriptor], [], [], PATIENCE)[0]
            assert is_ready, "\n".join([f"Helix never showed {text}", *self.lines()])
            self._stream.feed(os.read(self._descriptor, 1 << 16))
        return rows[0]

    def apply_action(self, title, top=None):
        """Choose an action for the first finding. `top` is its menu's first, if that is another."""
        self.type("[D a")
        self.type("\t" * (self.wait_for(title) - self.wait_for(top or title)) + "\r")


@contextmanager
def helix(file, languages=LANGUAGES):
    import termios  # Windows has none, and must still be able to collect this file.

    assert HELIX, "needs Helix"
    write(Path(os.environ["XDG_CONFIG_HOME"], "helix/languages.toml"), languages)
    ours, theirs = os.openpty()
    termios.tcsetwinsize(theirs, (ROWS, COLUMNS))
    with subprocess.Popen(
        [HELIX, file.name],
        cwd=file.parent,
        env={**os.environ, "PATH": PATH, "TERM": "xterm-256color"},
        stdin=theirs,
        stdout=theirs,
        stderr=theirs,
        start_new_session=True,
    ) as process:
        os.close(theirs)
        try:
            yield Terminal(ours)
        finally:
            process.kill()
            os.close(ours)


def test_fixes_dictionary_and_hover(tmp_path):
    draft = write(tmp_path / "下書き.md", DRAFT)
    with helix(draft) as terminal:
        terminal.wait_for("● 4")  # The status line counts the warnings.
        for left, title in ((3, "に置き換える"), (2, "を挿入する"), (1, "を削除する")):
            terminal.apply_action(title)
            terminal.wait_for(f"● {left}")
        terminal.type("[D k")
        terminal.wait_for("→ 来月のスケジュール")
        terminal.type("\x03")  # This closes the hover.
        terminal.apply_action("ワークスペースの辞書", top="を挿入する")
        terminal.wait_for("   1 sel")
        terminal.type(":write\r")
        terminal.wait_for("written")
    assert draft.read_text(encoding="utf-8") == DRAFT_FIXED
    assert (tmp_path / "seigo-dictionary.txt").read_text(encoding="utf-8") == f"{DRAFT_WORD}\n"


@pytest.mark.parametrize(
    ("name", "markup"),
    [
        ("メモ.txt", ""),
        ("a.tex", f"\\verb|{TYPO}|"),
        ("a.typ", f"`{TYPO}`"),
        ("a.rst", f"``{TYPO}``"),
        ("a.org", f"~{TYPO}~"),
        ("COMMIT_EDITMSG", f"# {TYPO}"),
    ],
)
def test_each_language_is_read_in_its_format(tmp_path, name, markup):
    with helix(write(tmp_path / name, f"{markup}\n\n{TYPO}\n")) as terminal:
        terminal.wait_for("● 1")
        terminal.type("[D")
        terminal.wait_for("1 sel  3:")


def test_a_setting_reaches_the_server(tmp_path):
    languages = LANGUAGES.replace(
        '# config = { sensitivity = "low" }', 'config = { language = "en" }'
    )
    with helix(write(tmp_path / "a.md", TYPO), languages) as terminal:
        terminal.wait_for("● 1")
        terminal.type("[D")
        terminal.wait_for("Possibly")
