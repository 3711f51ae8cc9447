"""Real VS Code. Needs tests/vscode/install.sh, Chromium and both .vsix files; .ci/run has them all.

A launch is slow, so each runs many checks: those of one file in tests/vscode.
"""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import DRAFT, DRAFT_FIXED, DRAFT_WORD, ROOT, TYPO, write

pytestmark = pytest.mark.slow

PROTECTED = "窓をを閉めてください。"
WORDS = 'words = ["窓をを"]\n'
MOCK_PYTHON = """#!/bin/sh
case "$3 $4" in
  "-m venv") mkdir -p "$6/bin" && cp "$0" "$6/bin/python";;
  "-m pip")
    echo pip >> '{calls}'
    if [ "$(cat '{calls}')" = pip ]; then echo 'Downloading numpy-2.0-any.whl (12.0 MB)'; sleep 600; fi
    echo 'ERROR: No matching distribution found for onnxruntime' >&2; exit 1;;
  *) echo "Python 3.99 any '/mock'";;
esac
"""


def play(checks, vsix, tmp_path, *more_folders):
    """PATH has only a few tools, and those folders."""
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "Chromium is not on PATH"
    assert vsix.exists(), "see Checks in docs/design.md"
    (tools := tmp_path / "bin").mkdir(exist_ok=True)
    for name in ("git", "sh", "bash", "cat", "cp", "mkdir", "sleep", "uname"):
        (tools / name).symlink_to(shutil.which(name))
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    environment |= {
        "CHROMIUM": chromium,
        "EDITOR_PATH": os.pathsep.join(map(str, (tools, *more_folders))),
    }
    arguments = (checks, vsix, tmp_path / "scratch", tmp_path / "原稿")
    command = ["node", ROOT / "tests/vscode/run.js", *arguments]
    subprocess.run(command, env=environment, check=True, timeout=1200)


def notebook(*sources):
    cells = [{"cell_type": "code", "metadata": {}, "outputs": [], "source": s} for s in sources]
    metadata = {"language_info": {"name": "python"}}
    return json.dumps({"cells": cells, "metadata": metadata, "nbformat": 4})


def test_writing_with_the_bundled_server_and_no_python(tmp_path):
    settings = {
        "[plaintext]": {"files.autoSave": "afterDelay", "files.autoSaveDelay": 1500},
        "[restructuredtext]": {"editor.codeActionsOnSave": {"source.fixAll.seigo": "explicit"}},
    }
    files = {
        ".vscode/settings.json": json.dumps(settings),
        "seigo.toml": f'{WORDS}exclude = ["除外.md"]\n',
        "下書き.md": DRAFT,
        **dict.fromkeys(("誤字.md", "除外.md", "対象外.bat", "未読.md"), f"{TYPO}\n"),
        "変換.md": "鍵を机の上に置きました。\n本を棚の上に置きました。\n",
        "括弧.md": "- 係の人は\n- 店の人は\n",
        "自動保存.txt": "\u3000資料をお送り\n\u3000見本をお送り\n",
        "保存.rst": "",
        "命令.md": "扉をを閉めてください。\n\n受付で社員証をを見せてください。\n",
        "別冊/付録.md": f"{TYPO}\n\n{PROTECTED}\n",
        "別冊/seigo.toml": f'{WORDS}sensitivty = "low"\n',
        "計算.ipynb": notebook(f'a = "{TYPO}"\n# {PROTECTED}', f"# {TYPO}", f"# {TYPO}"),
    }
    workspace = tmp_path / "原稿"
    for name, content in files.items():
        write(workspace / name, content)
    subprocess.run(["git", "init", "--quiet", workspace], check=True)
    play("writing.js", ROOT / "dist/seigo-linux-x64.vsix", tmp_path)
    assert (workspace / "下書き.md").read_text(encoding="utf-8") == DRAFT_FIXED
    assert (workspace / "seigo-dictionary.txt").read_text(encoding="utf-8") == f"{DRAFT_WORD}\n"


def test_the_workspace_and_its_notices(tmp_path):
    files = {
        ".vscode/settings.json": json.dumps({"seigo.sensitivity": "high"}),
        "seigo.toml": '# 共通の設定\r\nsensitivity = "normal"\r\n',
        **dict.fromkeys(("甲.md", "乙.md", "丙.txt"), f"{TYPO}\n"),
        "計算.ipynb": notebook(f"# {TYPO}"),
        "日程.md": f"{TYPO}\n\n総会は2021年6月18日（木）です。\n",
        "箇条.md": "- 傘は各自で",
        "手紙.txt": "いつもお世話になっております。\r\n".encode("cp932"),
    }
    workspace = tmp_path / "原稿"
    for name, content in files.items():
        write(workspace / name, content)
    play("workspace.js", ROOT / "dist/seigo-linux-x64.vsix", tmp_path)
    saved = files["seigo.toml"] + '\r\n[severity]\r\ndate = "off"\r\n'
    assert (workspace / "seigo.toml").read_bytes() == saved.encode()
    assert (workspace / "手紙.txt").read_bytes() == files["手紙.txt"]


def test_the_set_up_in_an_untrusted_workspace(tmp_path):
    write(tmp_path / "原稿/誤字.md", TYPO)
    trace, calls = tmp_path / "it-ran", tmp_path / "calls"
    planted = write(tmp_path / "原稿/planted", f"#!/bin/sh\n: > '{trace}'\n")
    mock = write(tmp_path / "bin/python3", MOCK_PYTHON.format(calls=calls))
    for program in (planted, mock):
        program.chmod(0o755)
    chosen = {"seigo.serverPath": str(planted), "seigo.pythonPath": str(planted)}
    write(tmp_path / "原稿/.vscode/settings.json", json.dumps(chosen))
    play("setup.js", ROOT / "clients/vscode/seigo.vsix", tmp_path, Path(sys.base_prefix, "bin"))
    assert calls.read_text().split() == ["pip", "pip"]
    assert not trace.exists()
