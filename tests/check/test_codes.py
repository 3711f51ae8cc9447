"""Every code is explained, its example gives it, and the [severity] table governs it."""

import re

import pytest
from support import TYPO, write

import seigo
from seigo.style.registry import LINTERS
from seigo.wording.explanations import CODES, explanations

TYPO_CODES = ("wrong-char", "extra-char", "missing-char", "swapped-chars", "wrong-kanji")
# Only the examples of typos need the network.
EVERY_CODE = [
    pytest.param(code, marks=[pytest.mark.real_model] * (code in TYPO_CODES)) for code in CODES
]


@pytest.fixture
def check(tmp_path):
    rules = "version: 1\nrules:\n  - expected: ウェブサイト\n    pattern: ホームページ\n"
    prh = [write(tmp_path / "prh.yml", rules)]

    def run(text, **settings):
        return seigo.Checker(seigo.Settings(prh=prh, **settings)).check(text, path="a.md")

    return run


def test_no_code_is_missing():
    of_linters = {linter.code for linter in LINTERS}
    assert set(CODES) == {*TYPO_CODES, "grammar", "unknown-directive", *of_linters}


@pytest.mark.parametrize("code", CODES)
def test_a_code_is_explained_in_both_languages(code):
    ja, en = explanations("ja")[code], explanations("en")[code]
    assert re.search("[ぁ-ん]。$", ja.description) and re.match("[A-Z].*[.]$", en.description)
    assert en.title.isascii() and not ja.title.isascii()
    assert all(part in en.markdown for part in (en.title, en.description, en.example, en.corrected))


@pytest.mark.parametrize("code", EVERY_CODE)
def test_the_example_gives_its_code_and_the_corrected_text_nothing(check, code):
    about = CODES[code]
    [finding] = check(about.example)
    assert (finding.code, finding.severity) == (code, about.severity)
    assert finding.text == about.example[finding.start : finding.end] != ""
    assert check(about.corrected) == []


@pytest.mark.parametrize("code", EVERY_CODE)
def test_the_table_sets_every_code(check, code):
    def levels(level, **settings):
        found = check(CODES[code].example, severity={code: level}, **settings)
        return [each.severity for each in found if each.code == code]

    assert levels("warning") == levels("warning", hints=False) == ["warning"]
    assert levels("hint") == ["hint"]
    assert levels("hint", hints=False) == ["hint"] * (code == "unknown-directive")
    assert levels("off") == []


def test_hiding_hints_hides_no_typo_that_the_table_makes_a_warning(check):
    text, high = "今日は夕食作りました。", {"sensitivity": "high"}
    assert [each.severity for each in check(text, **high)] == ["hint"]
    assert check(text, **high, hints=False) == []
    found = check(text, **high, hints=False, severity={"missing-char": "warning"})
    assert [(each.code, each.severity) for each in found] == [("missing-char", "warning")]


def test_the_marked_text_follows_an_edit_above_it(checker):
    old = checker.begin(f"はじめに。\r\n\r\n{TYPO}")
    while not old.done:
        old.step()
    old.findings()
    new = checker.begin(f"本題のはじめに。\r\n\r\n{TYPO}", previous=old)
    while not new.done:
        new.step()
    assert [each.text for each in new.findings()] == ["を"]
