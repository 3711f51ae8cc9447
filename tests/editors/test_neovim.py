"""Real headless Neovim, with the configuration that the project ships."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import DRAFT, DRAFT_FIXED, DRAFT_WORD, ROOT, write

PATH = os.pathsep.join([str(Path(sys.executable).parent), *os.get_exec_path()])
NVIM = shutil.which("nvim", path=PATH)


@pytest.mark.skipif(not NVIM and not os.environ.get("CI"), reason="needs Neovim 0.11")
def test_fixes_and_dictionary(tmp_path):
    draft = write(tmp_path / "下書き.md", DRAFT)
    environment = {
        "PATH": PATH,
        "SEIGO_FILE": str(draft),
        "SEIGO_CLIENT": str(ROOT / "clients/neovim"),
    }
    run = subprocess.run(
        [NVIM, "--headless", "--clean", "-n", "-S", ROOT / "tests/neovim/scenario.lua"],
        env={**os.environ, **environment, "XDG_STATE_HOME": str(tmp_path / "state")},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        timeout=200,
    )
    assert run.returncode == 0, run.stderr.decode()
    seen = json.loads(run.stdout)
    assert seen["warnings"][:3] == ["意外", "くだい", "をを"]
    assert seen["hints"] == ["「また"]
    assert (
        seen["hover"][0].startswith("余分な文字")
        and "→ `a_b は鍵を机の上に置きました`" in seen["hover"]
    )
    assert seen["buffer"] == DRAFT_FIXED.splitlines()
    assert draft.read_text(encoding="utf-8") == DRAFT_FIXED
    assert (tmp_path / "seigo-dictionary.txt").read_text(encoding="utf-8") == f"{DRAFT_WORD}\n"
