"""The pre-commit hooks take the formats that Seigo has a reader for, and no others."""

import re
import subprocess
import sys

import pytest
from pre_commit.clientlib import load_manifest
from support import FIXED, ROOT, TYPO, write

from seigo.text import formats

HOOKS = load_manifest(str(ROOT / ".pre-commit-hooks.yaml"))


@pytest.mark.parametrize("hook", HOOKS, ids=lambda hook: hook["id"])
def test_a_hook_takes_exactly_the_known_formats_of_text(hook):
    endings = {*formats._BY_ENDING, *(f".{word}" for word in re.findall(r"\w+", hook["files"]))}
    names = [f"docs/a{each}" for ending in endings for each in (ending, ending.upper())]
    names += [f".git/{name}" for name in formats._COMMIT_FILES]
    names += ["a.json", "a.patch", "a.vb", "a.md.orig", "Makefile", "amd", "docs/.md", "a.md/b"]
    taken = {name for name in names if re.search(hook["files"], name)}
    assert taken == {n for n in names if formats.known_format(n) not in (None, formats.PARAGRAPHS)}


@pytest.mark.real_model
@pytest.mark.slow
def test_with_real_pre_commit(folder, monkeypatch, tmp_path_factory):
    def run(*command):
        return subprocess.run(command, capture_output=True, text=True)

    def hook(name):
        return run(sys.executable, "-m", "pre_commit", "run", "--all-files", name)

    monkeypatch.setenv("PRE_COMMIT_HOME", str(tmp_path_factory.mktemp("hooks")))
    monkeypatch.delenv("PYTHONPATH", raising=False)
    commit = run("git", "-C", ROOT, "rev-parse", "HEAD").stdout.strip()
    write(
        folder / ".pre-commit-config.yaml",
        f"repos: [{{repo: '{ROOT}', rev: '{commit}', hooks: [{{id: seigo}}, {{id: seigo-fix}}]}}]",
    )
    prose = {"文書/a b.md": "{}\n", "b.py": "# {}\n"}
    others = {
        "c.json": '["{}"]',
        "d.patch": "+{}\n",
        "run": "echo {}",
        "seigo-dictionary.txt": "#{}",
    }
    for name, text in (prose | others).items():
        write(folder / name, text.format(TYPO))
    run("git", "init").check_returncode()
    run("git", "add", ".").check_returncode()

    checked = hook("seigo")
    assert checked.returncode == 1, checked.stdout
    assert set(re.findall(r"(?m)^(.+):1:\d+: warning", checked.stdout)) == prose.keys()
    assert "files were modified by this hook" in hook("seigo-fix").stdout
    for name, text in (prose | others).items():
        expected = text.format(FIXED if name in prose else TYPO)
        assert (folder / name).read_text(encoding="utf-8") == expected
    assert (hook("seigo-fix").returncode, hook("seigo").returncode) == (0, 0)
