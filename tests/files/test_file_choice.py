"""In a folder, Seigo chooses the files that Git lists."""

import unicodedata
from argparse import Namespace

import pytest
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st
from support import TYPO, git, slashed, write

from seigo import load_settings
from seigo.cli.running.targets import Targets

FOLDERS = ["", "d/", "d/e/", "e/", "d/d/資料/"]
NAMES = ["a", "a.md", "C.md", "b.txt", "あ.md", "a b.md", "[a].md", "!a.md", "#a.md"]
PIECES = ["*", "**", "?", "a", "d", "e", ".md", "あ", "資料", " ", "!", "#", "\\[", "\\!", "\\ "]
PIECES += ["[", "]", "[a-Z]", "[!a]", "[a-c]", "[[:upper:]]"]
SEGMENTS = st.one_of(
    st.sampled_from(["*", "**", "*.md", "d", "e", "資料", "a.md"]),
    st.lists(st.sampled_from(PIECES), min_size=1, max_size=3).map("".join),
)
LINES = st.tuples(
    st.sampled_from(["", "", "!"]),
    st.sampled_from(["", "", "/"]),
    st.lists(SEGMENTS, min_size=1, max_size=3).map("/".join),
    st.sampled_from(["", "", "/", " ", "\r"]),
).map("".join)
IGNORE_FILES = [".gitignore", "d/.gitignore", "d/d/.gitignore", ".git/info/exclude", ".git/mine"]


def chosen(path="."):
    return sorted(slashed(target.name) for target in Targets(Namespace(paths=[path])))


def listed_by_git():
    names = git("ls-files", "-z", "--cached", "--others", "--exclude-standard").decode()
    return sorted(name for name in names.split("\0") if name and not name.endswith(".gitignore"))


@pytest.fixture
def repository(folder):
    git("init", "--quiet")
    for name in (each + name for each in FOLDERS for name in NAMES):
        write(folder / name, "")
    git("add", "d/e/a.md", "b.txt")
    git("config", "core.excludesFile", ".git/mine")
    return folder


@settings(max_examples=80, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.dictionaries(st.sampled_from(IGNORE_FILES), st.lists(LINES, max_size=5)), st.booleans())
@example({".gitignore": ["*", "!*/", "!*.md"]}, False)
@example({".gitignore": ["*.[a-Z]", "[a-Z].md", "a.md\\"]}, False)
@example({".gitignore": ["***/*"]}, False)
@example({".gitignore": ["d/", "!d/a.md"], "d/.gitignore": ["!*"]}, False)
@example({".gitignore": ["\ufeffd/*", "!d/e"], ".git/mine": ["a.md", "???.md"]}, True)
def test_the_choice_is_that_of_git(repository, ignores, ignores_case):
    for name in IGNORE_FILES:
        write(repository / name, "\n".join(ignores.get(name, [])) + "\n")
    git("config", "core.ignoreCase", str(ignores_case))
    assert chosen() == listed_by_git()


@pytest.mark.parametrize(
    ("pattern", "start"), [("*a" * 20 + "*b", "a" * 100), ("**/a/" * 20 + "**/b", "a/" * 60)]
)
def test_many_wildcards_do_not_hang_the_walk(folder, pattern, start):
    write(folder / ".gitignore", pattern)
    for ending in "bc":
        write(folder / (start + ending), "")
    assert chosen() == [start + "c"]


def test_the_rules_of_the_folders_above_count(repository, monkeypatch):
    write(repository / ".gitignore", "/d/a.md\n*.txt\n")
    write(repository / ".git/info/exclude", "e/\n")
    monkeypatch.chdir("d")
    assert chosen() == listed_by_git()
    assert {"a.md", "b.txt", "e/C.md", "e/a.md"} & set(chosen()) == {"e/a.md"}


def test_a_worktree_shares_the_excludes_of_its_repository(repository, tmp_path_factory):
    tree = tmp_path_factory.mktemp("tree")
    git("commit", "--quiet", "--message", "a")
    git("worktree", "add", "--quiet", tree)
    write(repository / ".git/info/exclude", "*.md\n")
    write(tree / "new.md", "")
    assert chosen(str(tree)) == [(tree / name).as_posix() for name in ("b.txt", "d/e/a.md")]


def test_a_repository_inside_another_has_its_own_rules(folder):
    for name in (".", "inner"):
        git("init", "--quiet", name)
        write(folder / name / "a.md", "")
    write(folder / ".gitignore", "*.md\n")
    assert chosen() == ["inner/a.md"]


def test_an_ignored_folder_is_read_when_it_is_named(repository):
    write(repository / ".gitignore", "e/\n*.md\n")
    assert chosen("e") == ["e/a", "e/b.txt"]


def test_a_damaged_index_and_an_empty_choice_are_told(repository, cli):
    write(repository / ".gitignore", "*\n")
    write(repository / ".git/index", "damaged")
    assert cli("check", "--language", "en", ".").err.splitlines()[:2] == [
        f"seigo: {repository}: cannot read Git's index, so ignored files are all skipped",
        "seigo: .: no file of a known format, or all are ignored or excluded",
    ]


@pytest.mark.parametrize("in_settings", ["NFC", "NFD"])
@pytest.mark.parametrize("on_disk", ["NFC", "NFD"])
def test_exclude_matches_composed_and_decomposed_names(folder, in_settings, on_disk):
    exclude = 'exclude = ["ガイド/", "第?部.md"]'
    write(folder / "seigo.toml", unicodedata.normalize(in_settings, exclude))
    for name in ("ガイド/a.md", "第ば部.md", "カイト/a.md"):
        write(folder / unicodedata.normalize(on_disk, name), "")
    assert chosen() == ["seigo.toml", "カイト/a.md"]


def test_exclude_can_be_an_allow_list(repository):
    write(repository / "seigo.toml", 'exclude = ["*", "!*/", "!*.txt", "*.[a-Z]"]')
    assert chosen() == sorted(f"{each}b.txt" for each in FOLDERS)


def test_an_override_can_leave_out_one_file_of_its_folder(folder):
    write(folder / "seigo.toml", '[[overrides]]\npaths = ["d/", "!d/a.md"]\nprofile = "ocr"')
    assert [load_settings(name).profile for name in ("d/a.md", "d/b.md")] == ["typing", "ocr"]


@pytest.mark.parametrize(
    ("pattern", "cause"), [("a\\", "バックスラッシュ"), ("[ん-あ]", "順序が逆")]
)
def test_a_faulty_exclude_is_named(folder, cli, pattern, cause):
    write(folder / "seigo.toml", f"exclude = ['{pattern}']")
    outcome = cli("check", write(folder / "a.txt", TYPO))
    assert outcome.status == 2
    assert f"exclude: {pattern} " in outcome.err and cause in outcome.err
