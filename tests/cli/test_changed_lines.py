"""`--since` and `--staged`, in real repositories."""

import hashlib
import os
import random
import re
import shlex
import subprocess
import sys

import pytest
import yaml
from support import FIXED, GLOSSARY, ROOT, SLIP, TYPO, git, write
from word_files import docx, run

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
    status, _, err = cli("check", "--language", "en", *flags)
    assert (status, err.count("\n")) == (2, 1) and cause in err


def test_the_recipe_annotates_a_pull_requests_lines(cli, repository, tmp_path_factory, monkeypatch):
    manual = (ROOT / "docs/how-to/ci.md").read_text(encoding="utf-8")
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
            assert "浅いクローンでは、履歴をもっと取得してください" in outcome.err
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


def lines_by_git(name):
    patch, number, added = git("diff", "HEAD", "--", name).decode().split("\n")[4:], 0, []
    for line in patch:
        if line.startswith("@@"):
            number = int(line.split("+")[1].split()[0].split(",")[0])
        elif not line.startswith("-"):
            added += [(name, number)] * line.startswith(f"+{TYPO}")
            number += 1
    return added


@pytest.mark.parametrize("algorithm", ["myers", "histogram"])
@pytest.mark.parametrize("seed", range(4))
def test_among_repeated_lines_the_choice_is_that_of_git(found, repository, seed, algorithm):
    git("config", "diff.algorithm", algorithm)
    chance, kinds = random.Random(seed), [TYPO, TYPO, FIXED, "", "  朝です。"]
    lines = chance.choices(kinds, k=400)
    path = write(repository / "b.txt", "\n".join(lines) + "\n")
    commit()
    for _ in range(12):
        at = chance.randrange(len(lines))
        lines[at : at + chance.randrange(3)] = chance.choices(kinds, k=chance.randrange(4))
    write(path, "\n".join(lines) + "\n")
    git("add", "b.txt")
    assert found("--since", "HEAD") == found("--staged") == lines_by_git("b.txt") != []


@pytest.mark.parametrize("flags", [["--since", "HEAD"], ["--staged"]])
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("私は玄関の鍵を\n机の上に置きました。", "私は玄関の鍵を\nを机の上に置きました。"),
        ("私は玄関の鍵\nを机の上に置きました。", "私は玄関の鍵を\nを机の上に置きました。"),
        (
            "私は玄関の鍵を\n閉めてから、かばん\nを机の上に置きました。",
            "私は玄関の鍵を\nを机の上に置きました。",
        ),
    ],
)
def test_a_typo_that_an_edit_makes_across_a_wrapped_line(cli, found, repository, old, new, flags):
    path = write(repository / "b.md", f"{TYPO}\n\n{old}\n\n{TYPO}\n")
    commit()
    assert len(found("b.md")) == 2
    git("add", write(path, f"{TYPO}\n\n{new}\n\n{TYPO}\n"))
    assert found(*flags) == found("b.md")[1:-1] != []
    cli("fix", "--all", *flags)
    assert path.read_text("utf-8").replace("\n", "") == f"{TYPO}私は玄関の{FIXED}{TYPO}"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("私は玄関の鍵をを\n机の上に置きました。", "私は玄関の鍵をを\n机の上に並べました。"),
        (
            "鍵をを机の上に置いてから、\n外に出ました。",
            "鍵をを机の上に置いてから、\n庭に出ました。",
        ),
        (f"朝です。\n{TYPO}\n昼です。", TYPO),
        (TYPO, f"朝です。\n{TYPO}\n昼です。"),
    ],
)
def test_an_old_typo_beside_an_edit_is_not_reported(found, repository, old, new):
    path = write(repository / "b.md", old)
    commit()
    write(path, new)
    assert found("b.md") and found("--since", "HEAD") == []


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp932", "utf-16", "iso2022_jp"])
def test_every_encoding_and_line_end(found, repository, encoding, end):
    git("config", "core.autocrlf", "true")
    path = write(repository / "b.md", OLD.replace("\n", end).encode(encoding))
    commit()
    git("add", write(path, f"{OLD}\n{NEW}".replace("\n", end).encode(encoding)))
    assert found("--since", "HEAD") == found("--staged") == [("b.md", 7)]


def test_a_file_that_git_keeps_in_another_encoding(found, repository):
    write(repository / ".gitattributes", "b.md working-tree-encoding=SHIFT-JIS")
    path = write(repository / "b.md", OLD.encode("cp932"))
    commit()
    write(path, f"{OLD}\n{NEW}".encode("cp932"))
    assert found("--since", "HEAD", "--encoding", "cp932") == [("b.md", 7)]


def test_the_users_choice_of_context_moves_no_edit(found, repository, monkeypatch):
    monkeypatch.setenv("GIT_DIFF_OPTS", "-u0")
    path = write(repository / "b.md", "私は玄関の鍵を\n閉めてから、かばん\nを机の上に置きました。")
    commit()
    write(path, "私は玄関の鍵を\nを机の上に置きました。")
    assert found("--since", "HEAD") == found("b.md") != []


def test_a_renamed_file_has_only_its_edits(found, repository):
    write(repository / "b.md", OLD + GLOSSARY)
    commit()
    git("mv", "b.md", "docs/c.md")
    git("add", write(repository / "docs/c.md", f"{NEW}\n\n{OLD}{GLOSSARY}"))
    assert found("--since", "HEAD") == found("--staged") == [("docs/c.md", 1)]


def test_a_file_that_was_only_touched_is_unchanged_and_the_index_stays(cli, repository):
    os.utime(repository / "a.md", (1, 1))
    index = (repository / ".git/index").read_bytes()
    assert "(2 unchanged)" in cli("check", "--since", "main", "--language", "en").err
    assert (repository / ".git/index").read_bytes() == index


@pytest.mark.parametrize(
    "command",
    [
        "sparse-checkout set --sparse-index docs",
        "update-index --split-index",
        "update-index --index-version 4",
        "config core.ignorecase yes",
        "config core.ignorecase on",
        "config core.ignorecase 0",
        "config color.ui always",
        "config diff.suppressBlankEmpty true",
        "config core.worktree ../docs",
    ],
)
def test_indexes_and_configurations(cli, found, repository, command):
    write(repository / "other/b.md", TYPO)
    commit()
    write(repository / ".gitignore", "*.md\n")
    git("add", "--force", write(repository / "docs/第1章.md", f"{OLD}\n{NEW}\n"))
    git(*command.split())
    assert found("--since", "HEAD") == found("--staged") == [("docs/第1章.md", 7)]
    assert found("docs") == [("docs/第1章.md", 1), ("docs/第1章.md", 7)]
    assert "cannot" not in cli("check", ".").err


@pytest.mark.parametrize(("value", "count"), [("yes", 0), ("On", 0), ("1", 0), ("no", 1)])
def test_every_spelling_of_ignorecase_counts_for_ignored_files(found, repository, value, count):
    git("config", "core.ignorecase", value)
    write(repository / ".gitignore", "NEW.MD\n")
    write(repository / "new.md", TYPO)
    assert len(found("--since", "main")) == count


def test_in_a_worktree(found, repository, tmp_path_factory, monkeypatch):
    git("worktree", "add", "--quiet", tree := tmp_path_factory.mktemp("tree"))
    monkeypatch.chdir(tree)
    git("add", write(tree / "a.md", f"{OLD}\n{NEW}\n"))
    assert found("--since", "main") == found("--staged") == [("a.md", 7)]


def test_the_index_of_a_hook_counts_only_in_its_repository(found, repository, monkeypatch):
    git("init", "--quiet", "inner")
    git("-C", "inner", "add", write(repository / "inner/b.md", TYPO))
    monkeypatch.setenv("GIT_INDEX_FILE", str(repository / ".git/next-index"))
    git("read-tree", "HEAD")
    git("add", write(repository / "a.md", f"{OLD}\n{NEW}\n"))
    assert found("--staged", "a.md", "inner") == [("a.md", 7), ("inner/b.md", 1)]


def test_without_git_a_folder_is_still_checked(cli, repository, monkeypatch):
    write(repository / ".gitignore", "docs/\n")
    monkeypatch.setenv("PATH", "")
    outcome = cli("check", "--language", "en", "--format", "json", ".")
    assert (
        places(outcome) == [("a.md", 1)] and "all skipped (Git is not on the PATH)" in outcome.err
    )
    assert cli("check", "--language", "en", "--staged") == (
        2,
        "",
        "seigo: Git is not on the PATH\n",
    )


def recorder(folder):
    """A program that leaves a file when it runs, and that file."""
    program = write(folder / "program", f"#!/bin/sh\ntouch '{folder}/ran'\n")
    program.chmod(0o755)
    return program, folder / "ran"


def test_no_configuration_runs_a_program(found, repository, tmp_path_factory):
    program, ran = recorder(tmp_path_factory.mktemp("programs"))
    write(repository / ".gitignore", "docs/\n")
    git("mv", "a.md", "b.md")
    git("add", write(repository / "b.md", f"{OLD}\n{NEW}\n"))
    os.utime(repository / "docs/第1章.md", (1, 1))
    write(repository / ".git/info/attributes", "* diff=a filter=a\ndocs/* filter=B.c\n")
    (repository / ".git/hooks/post-index-change").symlink_to(program)
    keys = ("core.fsmonitor", "core.pager", "pager.diff", "diff.external", "diff.a.textconv")
    for key in (*keys, "diff.a.command", "filter.a.clean", "filter.a.smudge", "filter.B.c.process"):
        git("config", key, program)
    git("config", "filter.a.required", "true")
    assert found("--since", "main") == found("--staged") == [("b.md", 7)]
    assert len(found(".")) == 3
    assert not ran.exists()
    subprocess.run(["git", "status"], capture_output=True)
    assert ran.exists()


@pytest.fixture
def clone(repository, tmp_path_factory, monkeypatch):
    """Commits, and enters a blobless clone. Its remote stands for a server, unless `is_local`."""

    def enter(is_local=False, kind="blob:none"):
        commit()
        git("config", "uploadpack.allowFilter", "true")
        top = tmp_path_factory.mktemp("clone")
        git("clone", "--quiet", f"--filter={kind}", repository.as_uri(), top)
        monkeypatch.chdir(top)
        if not is_local:
            git("config", "remote.origin.url", "server:")
            git("config", f"url.{repository.as_uri()}.insteadOf", "server:")

    return enter


@pytest.mark.parametrize("kind", ["blob:none", "tree:0"])
@pytest.mark.parametrize("name", ["a.md", "renamed.md"])
def test_a_partial_clone_says_what_to_fetch(
    cli, found, repository, clone, name, kind, tmp_path_factory
):
    (repository / "a.md").unlink()
    write(repository / "docs/第1章.md", FIXED)  # or the clone would have the old text
    write(repository / name, f"{OLD}{NEW}\n")
    clone(kind=kind)
    program, ran = recorder(tmp_path_factory.mktemp("programs"))
    git("config", "remote.origin.uploadpack", program)
    status, out, err = cli("check", "--since", "origin/main")
    assert (status, out, ran.exists()) == (2, "", False)
    git("config", "--unset", "remote.origin.uploadpack")
    git(*re.search("`git (.*)`", err)[1].split())
    assert found("--since", "origin/main") == [(name, 6)]


def test_a_blobless_clone_needs_no_fetch_for_new_moved_or_clean_files(cli, repository, clone):
    write(repository / "a.md", OLD.replace(TYPO, FIXED))
    write(repository / "new.md", NEW)
    git("mv", "docs/第1章.md", "moved.md")
    clone()
    outcome = cli("check", "--format", "json", "--since", "origin/main")
    assert (outcome.status, places(outcome)) == (1, [("new.md", 1)])


def test_a_blobless_clone_of_a_local_repository_is_read_from_there(found, repository, clone):
    write(repository / "a.md", f"{OLD}\n{NEW}\n")
    clone(is_local=True)
    assert found("--since", "origin/main") == [("a.md", 7)]


def test_an_old_version_in_git_lfs(cli, found, repository):
    old = docx(run(TYPO))
    oid = hashlib.sha256(old).hexdigest()
    pointer = f"version https://git-lfs.github.com/spec/v1\noid sha256:{oid}\nsize {len(old)}\n"
    path = write(repository / "b.docx", pointer)
    commit()
    write(path, old)
    assert cli("check", "--since", "HEAD")[:2] == (0, "")
    write(path, docx(run(NEW), run(TYPO)))
    status, out, err = cli("check", "--language", "en", "--since", "HEAD")
    assert (status, out) == (2, "") and "run `git lfs fetch origin " in err
    write(repository / ".git/lfs/objects" / oid[:2] / oid[2:4] / oid, old)
    assert found("--since", "HEAD") == [("b.docx", 1)]


def test_an_old_version_that_is_no_text_is_told(cli, repository):
    path = write(repository / "b.md", bytes(range(256)))
    commit()
    write(path, OLD)
    status, _, err = cli("check", "--since", "HEAD", "--language", "en")
    assert status == 1 and "b.md: every line counts as changed" in err
