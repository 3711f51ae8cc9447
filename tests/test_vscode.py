"""Real VS Code. Needs tests/vscode/install.sh, Chromium and a built .vsix; .ci/run has all three."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import DRAFT, DRAFT_FIXED, DRAFT_WORD, ROOT, TYPO, write

pytestmark = pytest.mark.slow


def play(scenario, tmp_path, folders):
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "Chromium is not on PATH"
    environment = {**os.environ, "CHROMIUM": chromium, "PATH": os.pathsep.join(map(str, folders))}
    script = ROOT / "tests/vscode/scenarios.js"
    command = [shutil.which("node"), script, scenario, tmp_path / "scratch", tmp_path / "原稿"]
    subprocess.run(command, env=environment, check=True, timeout=420)


def test_fixes_dictionary_and_toggle(tmp_path):
    draft = write(tmp_path / "原稿/下書き.md", DRAFT)
    play("fixes", tmp_path, [Path(sys.executable).parent, *os.get_exec_path()])
    assert draft.read_text(encoding="utf-8") == DRAFT_FIXED
    assert draft.with_name("seigo-dictionary.txt").read_text(encoding="utf-8") == f"{DRAFT_WORD}\n"


def test_the_cells_of_a_notebook_are_checked(tmp_path):
    source = [f'a = "{TYPO}"\n', f"# {TYPO}"]
    cell = {"cell_type": "code", "metadata": {}, "outputs": [], "source": source}
    notebook = {"cells": [cell], "metadata": {"language_info": {"name": "python"}}, "nbformat": 4}
    write(tmp_path / "原稿/計算.ipynb", json.dumps(notebook))
    play("notebook", tmp_path, [Path(sys.executable).parent, *os.get_exec_path()])


def test_one_click_set_up_in_an_untrusted_workspace(tmp_path):
    write(tmp_path / "原稿/下書き.md", DRAFT)
    trace = tmp_path / "it-ran"
    planted = write(tmp_path / "原稿/planted", f"#!/bin/sh\ntouch '{trace}'\n")
    planted.chmod(0o755)
    chosen = {"seigo.serverPath": str(planted), "seigo.pythonPath": str(planted)}
    write(tmp_path / "原稿/.vscode/settings.json", json.dumps(chosen))
    without_server = [each for each in os.get_exec_path() if not Path(each, "seigo-ls").exists()]
    play("setup", tmp_path, [Path(sys.base_prefix, "bin"), *without_server])
    assert list(tmp_path.glob("scratch/data/User/globalStorage/*/environment/bin/seigo-ls"))
    assert not trace.exists()
