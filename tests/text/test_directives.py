"""Ignore comments."""

import json

import pytest
from support import TYPO, warnings, write

from seigo import Checker, Settings

FORMS = [
    ("a.md", "<!-- {} -->"),
    ("a.mdx", "{{/* {} */}}"),
    ("a.html", "<!-- {} -->"),
    ("a.tex", "% {}"),
    ("a.re", "#@# {}"),
    ("a.rst", ".. {}"),
    ("a.adoc", "// {}"),
    ("a.typ", "// {}"),
    ("a.org", "# {}"),
    ("a.txt", "{}"),
]


def lines(checker, text, name):
    return [finding.line for finding in warnings(checker.check(text, path=name))]


def unknown(checker, text, name):
    findings = checker.check(text, path=name)
    return [text[each.start : each.end] for each in findings if each.code == "unknown-directive"]


@pytest.mark.parametrize(("name", "form"), FORMS)
def test_ignore_comments(checker, name, form):
    parts = ["seigo-disable-next-line", "", "", "seigo-disable", "", "", "seigo-enable", ""]
    text = "\n\n".join(form.format(part) if part else TYPO for part in parts)
    assert lines(checker, text, name) == [5, 15]


@pytest.mark.parametrize(("name", "form"), FORMS)
def test_a_whole_file_is_ignored_from_any_place(checker, name, form):
    parts = [TYPO, form.format("seigo-disable-file"), form.format("seigo-enable"), TYPO]
    assert lines(checker, "\n\n".join(parts), name) == []


@pytest.mark.parametrize(
    ("name", "line"),
    [
        ("a.md", "{} <!-- seigo-disable-line -->"),
        ("a.md", "<!-- seigo-disable-line -->{}"),
        ("a.tex", "{} % seigo-disable-line"),
        ("a.typ", "{} // seigo-disable-line 原文のまま"),
        ("a.txt", "{} # seigo-disable-line"),
        ("a.txt", "{} seigo-disable-line"),
        ("a.py", "x = 1  # {}  # seigo-disable-line"),
        ("a.py", "x = 1  # {} seigo-disable-line"),
        ("a.tsx", "f(<p>{}</p>); // seigo-disable-line"),
    ],
)
def test_a_line_is_ignored_alone(checker, name, line):
    other = line.replace("seigo-disable-line", "memo").format(TYPO)
    assert lines(checker, "\n\n".join([other, line.format(TYPO), other]), name) == [1, 5]


@pytest.mark.parametrize("split", [str.splitlines, lambda cell, _: cell], ids=["list", "string"])
def test_in_a_notebook_lines_are_those_of_the_cell(checker, split):
    cell = f"<!-- seigo-disable-next-line -->\n\n{TYPO}\n\n本をを読みます。\n\n{TYPO}<!-- seigo-disable-line -->"
    cells = [{"cell_type": "markdown", "source": split(cell, True)}]
    text = json.dumps({"cells": cells}, ensure_ascii=False, indent=1)
    found = warnings(checker.check(text, path="a.ipynb"))
    assert [text[each.start - 2 : each.start].strip("を") for each in found] == ["本"]


@pytest.mark.parametrize(
    "mention",
    [
        "`<!-- seigo-disable -->`",
        "```\n# seigo-disable\n```",
        "# seigo-disable-file",
        "* seigo-disable-file",
        "seigo-disable-file を書きます。",
        "[ここ](#seigo-disable-file)",
    ],
)
def test_a_directive_that_is_only_mentioned_does_nothing(checker, mention):
    assert lines(checker, f"{TYPO}\n\n{mention}\n\n{TYPO}", "a.md") == [1, 5 + mention.count("\n")]


@pytest.mark.parametrize(("name", "form"), FORMS)
def test_an_unknown_directive_is_named_even_where_checking_is_off(checker, name, form):
    text = "\r\n\r\n".join([form.format("seigo-disable"), TYPO, form.format("seigo-enabel")])
    assert unknown(checker, text, name) == ["seigo-enabel"]


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("a.md", "<!-- seigo-quiet -->", ["seigo-quiet"]),
        ("a.py", "x = 1  # seigo-ignore-line", ["seigo-ignore-line"]),
        ("a.py", "x = 1  # seigo-ls\n# seigo-dictionary.txt\n# seigo-project を開く", []),
        ("a.py", 's = "# seigo-ignore"', []),
        ("a.md", "# seigo-ignore\n\nseigo-project\n\n`<!-- seigo-ignore -->`", []),
    ],
)
def test_only_a_comment_can_be_an_unknown_directive(checker, name, text, expected):
    assert unknown(checker, text, name) == expected


def test_the_message_lists_the_directives_and_fails_no_check(cli, folder):
    text = "<!-- seigo-disable-nextline -->\n"
    outcome = cli("check", "--language", "en", write(folder / "a.md", text))
    assert outcome.status == 0
    assert "no directive seigo-disable-nextline; there are seigo-disable," in outcome.out
    assert unknown(Checker(Settings(hints=False)), text, "a.md") == ["seigo-disable-nextline"]
