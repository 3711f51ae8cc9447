"""A fault in a rule file or a grammar is located in that file, and worded in both languages."""

import pytest
from support import FIXED, write

import seigo


@pytest.mark.parametrize(
    ("content", "line", "meant"),
    [
        ("rules:\n  - expected: a\n    patern: b", 3, "pattern"),
        ("rules:\n  - expected: a\n    Patterns: [b]", 3, "patterns"),
        ("rules:\n  - expected: a\n    options:\n      wordBoundry: true", 4, "wordBoundary"),
        ("version: 1\nrule:\n  - a", 2, "rules"),
        ("targets:\n  - file: a\n    exclude: [b]", 3, "excludes"),
        ("imports:\n  - path: base.yml\n    ignoreRule: [b]", 3, "ignoreRules"),
    ],
)
def test_a_misspelt_key_is_told_and_the_file_still_opens(tmp_path, content, line, meant):
    write(tmp_path / "seigo.toml", 'prh = ["prh.yml"]\nlanguage = "en"')
    write(tmp_path / "base.yml", "rules: []")
    rules = write(tmp_path / "prh.yml", content)
    checker, [fault] = seigo.lenient_checker(tmp_path / "a.md")
    assert (checker.settings.prh, fault.path, fault.line) == ((rules,), rules, line)
    [notice] = seigo.Checker(seigo.load_settings(tmp_path)).check(FIXED)
    assert notice.message.startswith(f"prh.yml:{line}: unknown key")
    assert notice.message.endswith(f"did you mean {meant}?")


def test_keys_of_a_teams_own_are_no_fault(tmp_path):
    text = "meta: {reviewer: a}\nrules:\n  - {expected: a, note: b, tags: [c], spec: []}"
    write(tmp_path / "prh.yml", text)
    assert seigo.lenient_checker(tmp_path, defaults={"prh": ["prh.yml"]})[1] == []


@pytest.mark.parametrize(
    ("setting", "name", "content"),
    [
        ('prh = ["prh.yml"]', "base/more.yml", "rules:\n  - {expected: a, pattern: /(b/}"),
        ('grammar-extensions = ["a.grammar"]', "a.grammar", "\n結び -> 未定義"),
    ],
)
def test_an_error_is_at_its_own_line(tmp_path, setting, name, content):
    write(tmp_path / "seigo.toml", setting)
    write(tmp_path / "prh.yml", "imports: [base/more.yml]")
    faulty = write(tmp_path / name, content)
    _, [(_, path, line)] = seigo.lenient_checker(tmp_path / "a.md")
    assert (path, line) == (faulty, 2)


@pytest.mark.parametrize(
    ("settings", "rules", "japanese", "english"),
    [
        ("hints = 3", "", "hints に 3 は使えません", "hints is 3"),
        ("hint = 3", "", "というキーはありません", "unknown key"),
        ("[hints", "", "TOML の書き方に誤り", "not valid TOML"),
        ('severity.dat = "off"', "", "というコードはありません", "unknown code"),
        ('method = "x"', "", "という方式はありません", "unknown method"),
        (
            'prh = ["prh.yml"]',
            "rules: [{expected: a, pattern: /(/}]",
            "( に対応する )",
            "a ( has no )",
        ),
        ('prh = ["prh.yml"]', "rules: [[]]", "rules の項目", "an item of rules"),
    ],
)
def test_a_fault_speaks_both_languages(tmp_path, settings, rules, japanese, english):
    write(tmp_path / "seigo.toml", settings)
    write(tmp_path / "prh.yml", rules)
    _, [fault] = seigo.lenient_checker(tmp_path)
    assert japanese in fault.say("ja") and english in fault.say("en") == fault.message
