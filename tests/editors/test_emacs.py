"""Real Emacs with Eglot, and the configuration that the project ships."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import DRAFT, DRAFT_FIXED, DRAFT_WORD, ROOT, TYPO, write

PATH = os.pathsep.join([str(Path(sys.executable).parent), *os.get_exec_path()])
EMACS = shutil.which("emacs")

pytestmark = pytest.mark.slow


def test_fixes_dictionary_and_hover_beside_another_servers_settings(tmp_path, private_folders):
    assert EMACS, "needs Emacs, Eglot and markdown-mode"
    draft = write(tmp_path / "下書き.md", DRAFT)
    environment = {
        "PATH": PATH,
        "HOME": str(private_folders),
        "LC_ALL": "C.UTF-8",
        "SEIGO_FILE": str(draft),
        # Markdown would take this for code.
        "SEIGO_PLAIN_FILE": str(write(tmp_path / "メモ.txt", f"    a_b は{TYPO}\n")),
        "SEIGO_CLIENT": str(ROOT / "clients/emacs/seigo.el"),
    }
    run = subprocess.run(
        [EMACS, "--batch", "--load", ROOT / "tests/emacs/scenario.el"],
        env={**os.environ, **environment},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        timeout=200,
    )
    assert run.returncode == 0, run.stderr.decode()[-2000:]
    seen = json.loads(run.stdout)
    assert seen["warnings"][:3] == ["意外", "くだい", "をを"]
    assert "a_b は鍵を机の上に" in seen["hover"] and "\\" not in seen["hover"]
    assert draft.read_text(encoding="utf-8") == DRAFT_FIXED
    assert (tmp_path / "seigo-dictionary.txt").read_text(encoding="utf-8") == f"{DRAFT_WORD}\n"
