"""Installed outside the checkout, as users install it."""

import json
import subprocess
import sys

import pytest
from support import ROOT, TYPO, write

pytestmark = pytest.mark.slow


def test_from_a_wheel_and_from_a_git_url(tmp_path):
    def run(*command):
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    run(
        sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", "wheels", ROOT
    ).check_returncode()
    [wheel] = (tmp_path / "wheels").iterdir()
    assert wheel.stat().st_size <= 100e6
    run(sys.executable, "-m", "venv", "environment").check_returncode()
    programs = tmp_path / "environment/bin"
    write(tmp_path / "a.txt", TYPO)
    for source in (wheel, f"git+{ROOT.as_uri()}"):
        run(programs / "pip", "install", source).check_returncode()
        checked = run(programs / "seigo", "check", "--format", "json", "a.txt")
        assert [finding["start"] for finding in json.loads(checked.stdout)] == [2]
        assert run(programs / "seigo-ls", "--version").returncode == 0
        run(programs / "pip", "uninstall", "--yes", "seigo").check_returncode()
