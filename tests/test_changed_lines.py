"""`--since` and `--staged`, in real repositories."""

import os
import re
import shlex
import subprocess
import sys

import pytest
import yaml
from support import FIXED, GLOSSARY, ROOT, SLIP, TYPO, write
from test_file_choice import git, no_settings_of_the_user  # noqa: F401
from test_word import docx, run

NEW, NEW_FIXED = "窓をを閉めてください。", "窓を閉めてください。"
OLD = f"{TYPO}\n\n朝です。\n\n昼です。\n"


def commit():
    git("add", "--all")
    git("commit", "--quiet", "--message", "a")


@pytest.fixture
def repository(folder):
    git("init", "--quiet", "--initial-branch", "main")
    for name in ("a.md", "docs/第1章.md"):
        write(folder / name, OLD)
    commit()
    git("switch", "--quiet", "--create", "draft")
    return folder


def places(outcome):
    return [(each["path"].replace(os.sep, "/"), each["line"]) for each in outcome.json]


@pytest.fixture
def found(cli):
    return lambda *flags: places(cli("check", "--format", "json", *flags))


def test_since_reports_changed_lines_and_new_files(cli, found, repository, monkeypatch):
    assert cli("check", "--since", "main", "--language", "en") == (
        0,
        "",
        "seigo: checked nothing, skipped 2 files (2 unchanged)\n",
    )
    write(repository / "a.md", f"{NEW}\n\n{OLD}")
    commit()
    write(repository / "docs/第1章.md", OLD.replace("昼です。", TYPO))
    write(repository / "docs/new.md", TYPO)
    expected = [("a.md", 1), ("docs/new.md", 1), ("docs/第1章.md", 5)]
    assert found("--since", "main") == found("--since", "main", "--jobs", "2") == expected
    assert found("--since", "HEAD") == expected[1:]
    assert found("--since", "main", "a.md") == expected[:1]
    monkeypatch.chdir("docs")
    assert found("--since", "main") == [("new.md", 1), ("第1章.md", 5)]


def test_what_the_base_fixed_meanwhile_is_not_reported(found, repository):
    git("switch", "--quiet", "main")
    write(repository / "a.md", OLD.replace(TYPO, FIXED))
    commit()
    git("switch", "--quiet", "draft")
    assert found("--since", "main") == []


def test_a_new_name_encoding_or_line_end_changes_no_line(found, repository):
    git("mv", "a.md", "b.md")
    write(repository / "docs/第1章.md", f"{OLD}\n{NEW}".replace("\n", "\r\n").encode("utf-16"))
    assert found("--since", "main") == [("docs/第1章.md", 7)]


def test_the_whole_file_is_the_context(found, repository):
    write(repository / "b.md", GLOSSARY)
    commit()
    write(repository / "b.md", GLOSSARY + SLIP)
    assert found("--since", "HEAD") == [("b.md", 13)]


def test_the_lines_of_a_word_file_are_its_paragraphs(found, repository):
    write(repository / "b.docx", docx(run(TYPO)))
    commit()
    write(repository / "b.docx", docx(run(NEW), run(TYPO)))
    assert found("--since", "HEAD") == [("b.docx", 1)]


def test_staged_checks_what_would_be_committed(cli, found, repository):
    path, gone = write(repository / "a.md", f"{OLD}\n{NEW}\n"), write(repository / "b.md", NEW)
    git("add", "--all")
    gone.unlink()
    write(repository / "untracked.md", TYPO)
    write(path, f"{OLD}\n{NEW_FIXED}\n")
    assert found("--staged") == [("a.md", 7), ("b.md", 1)]
    unstaged = "本をを読みました。\n\n"
    write(path, f"{unstaged}{OLD}\n{NEW}\n")
    assert cli("fix", "--staged")[:2] == (0, "")
    assert path.read_bytes().decode() == f"{unstaged}{OLD}\n{NEW_FIXED}\n"


def test_staged_before_the_first_commit(found, folder):
    git("init", "--quiet")
    git("add", write(folder / "a.md", TYPO))
    assert found("--staged") == [("a.md", 1)]


def test_fix_leaves_the_old_lines(cli, repository):
    path = write(repository / "a.md", f"{OLD}\n{NEW}\n")
    assert cli("fix", "--since", "main")[:2] == (0, "")
    assert path.read_bytes().decode() == f"{OLD}\n{NEW_FIXED}\n"


def test_another_repository_is_skipped_unless_it_is_named(cli, found, repository):
    git("init", "--quiet", "inner")
    write(repository / "inner/a.md", TYPO)
    git("-C", "inner", "add", "a.md")
    assert "1 in another repository" in cli("check", "--staged", "--language", "en").err
    assert found("--staged", "inner") == [("inner/a.md", 1)]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--since", "none"], "knows no commit 'none'"),
        (["--since", ""], "knows no commit ''"),
        (["--since=--output=x"], "knows no commit"),
        (["--staged", "-"], "cannot check -"),
        (["--staged", ".."], "not in a Git repository"),
        (["--staged", "none.md"], "No such file"),
        ([], "name a PATH"),
    ],
)
def test_errors_name_their_cause(cli, repository, flags, cause):
    status, _, err = cli("check", *flags)
    assert (status, err.count("\n")) == (2, 1) and cause in err


def test_the_recipe_annotates_a_pull_requests_lines(cli, repository, tmp_path_factory, monkeypatch):
    manual = (ROOT / "docs/command.md").read_text(encoding="utf-8")
    workflow = yaml.safe_load(re.search(r"(?s)```yaml\n(name: Typos.*?)```", manual)[1])
    command = workflow["jobs"]["seigo"]["steps"][-1]["run"].replace("$GITHUB_BASE_REF", "main")
    write(repository / "docs/第1章.md", f"{OLD}\n{NEW}\n")
    commit()
    for depth, status in (([], 1), (["--depth", "1", "--no-single-branch"], 2)):
        clone = tmp_path_factory.mktemp("runner")
        subprocess.run(["git", "clone", "--quiet", *depth, repository.as_uri(), clone], check=True)
        monkeypatch.chdir(clone)
        outcome = cli(*shlex.split(command)[1:])
        assert outcome.status == status
        if depth:
            assert "in a shallow clone, fetch more history" in outcome.err
        else:
            assert re.fullmatch(r"::warning file=docs/第1章.md,line=7,col=3,.*\n", outcome.out)


@pytest.mark.parametrize(("is_frozen", "given"), [(True, "/own"), (False, "/bundled:/own")])
def test_git_gets_no_library_of_a_frozen_program(found, repository, monkeypatch, is_frozen, given):
    monkeypatch.setattr(sys, "frozen", is_frozen, raising=False)
    monkeypatch.setenv("LD_LIBRARY_PATH", "/bundled:/own")
    monkeypatch.setenv("LD_LIBRARY_PATH_ORIG", "/own")
    paths, start = set(), subprocess.run
    monkeypatch.setattr(
        subprocess, "run", lambda *a, **k: paths.add(k["env"]["LD_LIBRARY_PATH"]) or start(*a, **k)
    )
    assert found("--staged") == []
    assert paths == {given}
