"""The [severity] table."""

import pytest
from support import TYPO, write

import seigo

RADICAL = "明⽇は休みです。\n"
VARIANT = "プリンターを買った。プリンターを置いた。プリンタを使った。\n"


def levels(cli, *arguments):
    outcome = cli("check", "--format", "json", *arguments)
    return outcome.status, [(each["code"], each["severity"]) for each in outcome.json]


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("", (1, [("odd-char", "warning"), ("variant", "hint")])),
        ('odd-char = "off"', (0, [("variant", "hint")])),
        ('odd-char = "hint"\nvariant = "off"', (0, [("odd-char", "hint")])),
        ('odd-char = "off"\nvariant = "warning"', (1, [("variant", "warning")])),
    ],
)
def test_the_table_sets_severity_and_exit_status(cli, folder, table, expected):
    write(folder / "seigo.toml", f"[severity]\n{table}\n")
    assert levels(cli, write(folder / "a.md", RADICAL + VARIANT)) == expected


def test_hints_are_hidden_after_the_table(cli, folder):
    write(folder / "seigo.toml", '[severity]\nodd-char = "hint"\nvariant = "warning"\n')
    path = write(folder / "a.md", RADICAL + VARIANT)
    assert levels(cli, "--no-hints", path) == (1, [("variant", "warning")])


def test_the_table_makes_no_fix_sure():
    settings = seigo.Settings(severity={"odd-char": "hint", "variant": "warning"})
    assert [each.sure for each in seigo.Checker().check(RADICAL + VARIANT)] == [True, False]
    assert [each.sure for each in seigo.Checker(settings).check(RADICAL + VARIANT)] == [False] * 2


def test_tables_are_merged_code_by_code(tmp_path):
    override = '[[overrides]]\npaths = ["old/"]\nseverity = { rule = "off" }\n'
    write(tmp_path / "seigo.toml", f'[severity]\nrule = "hint"\nvariant = "off"\n{override}')
    editor = {"severity": {"variant": "warning", "odd-char": "hint"}}
    settings = seigo.load_settings(tmp_path / "old/a.md", defaults=editor)
    assert dict(settings.severity) == {"rule": "off", "variant": "off", "odd-char": "hint"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('[severity]\nvarient = "off"', "unknown code 'varient'; allowed: "),
        ("[severity]\nvariant = false", "variant is False; allowed: warning, hint, off"),
        ('severity = "off"', "must be a table"),
        ('severity = ["variant"]', "must be a table"),
    ],
)
def test_a_bad_table_is_an_error(cli, folder, text, cause):
    write(folder / "seigo.toml", text)
    outcome = cli("check", "--language", "en", write(folder / "a.md", VARIANT))
    assert outcome.status == 2 and cause in outcome.err


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({}, ["warning"]),
        ({"severity": {"extra-char": "hint"}}, ["hint"]),
        ({"severity": {"extra-char": "hint"}, "hints": False}, []),
        ({"severity": {"extra-char": "off"}}, []),
    ],
)
def test_the_table_applies_to_typos_too(settings, expected):
    found = seigo.Checker(seigo.Settings(**settings)).check(TYPO)
    assert [each.severity for each in found] == expected
