"""The command tells a new user what to do next."""

import pytest
from support import TYPO, git, write

from seigo.cli.arguments import build_parser


@pytest.fixture
def repository(folder):
    git("init", "--quiet", "--initial-branch", "main")
    for name in ("a.md", "logo.png", "data.csv2"):
        write(folder / name, "朝です。\n")
    write(folder / "seigo.toml", 'language = "en"')
    git("add", "--all")
    git("commit", "--quiet", "--message", "a")
    return folder


@pytest.mark.parametrize("language", ["ja", "en"])
def test_the_main_help_leads_with_the_writers_commands(monkeypatch, language):
    monkeypatch.setenv("LC_ALL", language)
    monkeypatch.delenv("LANGUAGE", raising=False)
    groups = build_parser().format_help().split("\n\n")[2:4]
    assert [[line.split()[0] for line in group.splitlines()[1:]] for group in groups] == [
        ["check", "fix", "variants", "baseline", "rules", "mcp"],
        ["adapt", "train", "eval", "parse", "mine"],
    ]


@pytest.mark.parametrize("flags", [["--staged"], ["--since", "main"]])
def test_only_a_changed_file_counts_as_one_of_unknown_format(cli, repository, flags):
    assert cli("check", *flags).err == "seigo: checked nothing, skipped 4 files (4 unchanged)\n"
    write(repository / "data.csv2", TYPO)
    git("add", "--all")
    assert cli("check", *flags).err.endswith("(3 unchanged, 1 of unknown format [.csv2])\n")


@pytest.mark.parametrize("since", ["main..HEAD", "main...HEAD"])
def test_since_refuses_a_range(cli, repository, since):
    outcome = cli("check", "--since", since)
    assert outcome.status == 2
    assert outcome.err.endswith("name one commit or branch, not a range\n")


def test_a_fix_of_staged_lines_says_that_it_is_not_staged(cli, repository):
    assert "git add" not in cli("fix", "--staged").err
    write(repository / "a.md", TYPO)
    git("add", "--all")
    assert "git add" not in cli("fix", "--staged", "--diff").err
    assert "the fixes are not staged" in cli("fix", "--staged").err
