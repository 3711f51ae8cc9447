"""What the command says beside its findings, and in which language."""

import argparse
import locale
import re
import shlex

import pytest
from rich.cells import cell_len
from support import FIXED, TYPO, slashed, write

from seigo.cli import help_texts
from seigo.cli.arguments import build_parser
from seigo.cli.help import help_language

HINTED = "彼は「また明日と言った。"
KANA = re.compile("[ぁ-んァ-ヶ]")


@pytest.fixture
def book(folder):
    files = {
        "a.md": f"{TYPO}\n\n{HINTED}\n",
        "b.md": "English only.",
        "c.json": f'["{TYPO}"]',
        "d.PNG": "",
        "e.png": "",
        "program": b"\x7fELF\0\0",
        "run": f"#!/bin/sh\necho {TYPO}",
        "build/f.md": TYPO,
        "old.md": TYPO,
    }
    for name, content in files.items():
        write(folder / "book" / name, content)
    write(folder / "book/.gitignore", "build/")
    write(folder / "seigo.toml", 'exclude = ["old.md"]\nlanguage = "en"')
    return folder / "book"


def test_the_closing_line_counts_what_was_checked_skipped_and_found(cli, book):
    assert cli("check", "book").err == (
        "seigo: checked 3 files (1 without Japanese), skipped 6 files and 1 folder "
        "(4 of unknown format [.png .json], 1 binary, 1 ignored by Git, 1 excluded); "
        "2 warnings (seigo fix can repair 1), 1 hint\n"
    )
    assert "4 files (1 without Japanese), skipped 5" in cli("check", "book", "book/c.json").err
    assert cli("check", "--language", "ja", "book/a.md", "none.md").err.splitlines()[-1] == (
        "seigo: 1 ファイルをチェック、1 ファイルをスキップ（エラー 1）。"
        "警告 1 件（うち 1 件は seigo fix で直せます）、ヒント 1 件"
    )


def test_fix_counts_its_fixes(cli, book):
    assert cli("fix", "--diff", "book").err.endswith("; 2 warnings, the diff fixes 1, 1 hint\n")
    lines = cli("fix", "book").err.splitlines()
    assert slashed(lines[0]) == "seigo: book/a.md: fixed 1"
    assert lines[-1].endswith("; fixed 1, 1 warning left, 1 hint")


def test_quiet_leaves_findings_and_errors(cli, book):
    outcome = cli("fix", "--quiet", "book", "none.md")
    assert outcome.err == "seigo: none.md: No such file or directory\n"
    assert "book/run:2:8: warning" in slashed(outcome.out)


def test_no_hints(cli, book):
    found = cli("check", "--no-hints", "--format", "json", "book/a.md").json
    assert [each["severity"] for each in found] == ["warning"]


@pytest.mark.parametrize("names", [[], ["a.pdf"], ["program"], ["a.pdf", "seigo.toml"]])
def test_a_folder_with_nothing_readable_is_no_pass(cli, folder, names):
    for name in names:
        write(folder / name, "" if "." in name else b"\0\1\2\3")
    outcome = cli("check", "--quiet", "--format", "json", ".")
    assert outcome == (2, "[]\n", "seigo: チェックできる文書がありません\n")


def test_an_excluded_file_or_one_empty_folder_of_two_is_no_error(cli, book):
    assert cli("check", "book/old.md").status == 0
    (book / "empty").mkdir()
    assert cli("check", "book/empty", "book/b.md").status == 0


@pytest.mark.parametrize(
    ("language", "number", "prompt"),
    [("en", "[{} of 3]", "n: skip"), ("ja", "[3 件中 {} 件目]", "n: そのまま")],
)
def test_questions_are_numbered_across_files(cli, folder, language, number, prompt):
    write(folder / "seigo.toml", f'language = "{language}"')
    write(folder / "a.txt", f"{TYPO}\n\n{HINTED}\n\n{TYPO}")
    last = write(folder / "b.txt", TYPO)
    err = cli("fix", "--interactive", ".", stdin=b"n\nn\ny\n").err
    assert re.findall(r"\[\d.*?\]", err) == [number.format(n) for n in (1, 2, 3)]
    assert (err.count(prompt), last.read_bytes().decode()) == (3, FIXED)


@pytest.fixture
def no_locale(monkeypatch):
    for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.delenv(name, raising=False)


@pytest.mark.parametrize(
    ("variables", "language"),
    [
        ({"LANG": "ja_JP.UTF-8"}, "ja"),
        ({"LANG": "ja_JP.UTF-8", "LC_ALL": "C"}, "en"),
        ({"LANG": "ja_JP.UTF-8", "LC_MESSAGES": "en_US"}, "en"),
        ({"LANG": "en_US.UTF-8", "LANGUAGE": "ja:en"}, "ja"),
        ({"LANG": "jam_JM"}, "en"),
        ({}, "ja"),
    ],
)
def test_help_follows_the_locale(no_locale, monkeypatch, variables, language):
    monkeypatch.setattr(locale, "getlocale", lambda: ("Japanese_Japan", "932"))  # as on Windows
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    assert help_language() == language


@pytest.mark.parametrize("name", ["ja_JP", "en_US"])
def test_every_option_has_a_description_and_every_command_an_example(no_locale, monkeypatch, name):
    monkeypatch.setenv("LANG", name)
    monkeypatch.setenv("COLUMNS", "80")
    parser = build_parser()
    [commands] = (a.choices for a in parser._actions if isinstance(a, argparse._SubParsersAction))
    for command, own in commands.items():
        assert all(action.help for action in own._actions)
        text = own.format_help().partition("\n\n")[2]
        assert max(map(cell_len, text.splitlines())) <= 80
        assert bool(KANA.search(own.description)) == (name == "ja_JP")
        assert f"\n  seigo {command} " in text
        for example in help_texts.COMMANDS[command].examples:
            assert parser.parse_args(shlex.split(example.partition(">")[0])[1:]).command == command
