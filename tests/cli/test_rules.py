"""`seigo rules`, and the explanations and fields that JSON and SARIF carry."""

import pytest
from support import TYPO, write

import seigo


@pytest.mark.parametrize("language", ["ja", "en"])
def test_every_code_is_listed_with_its_explanation_and_example(cli, language):
    outcome = cli("rules", "--language", language)
    listed = outcome.out.split("\n\n")
    assert outcome.status == 0
    for text, about in zip(listed, seigo.explanations(language).values(), strict=True):
        assert text.startswith(f"{about.code}: {about.title} [")
        assert all(part in text for part in (about.description, about.example, about.corrected))


def test_it_shows_the_severities_in_force(cli, folder):
    write(folder / "seigo.toml", 'variants = false\n[severity]\ndate = "hint"\nidiom = "off"')
    listed = cli("rules", "--format", "json", "date", "idiom", "variant", "number").json
    assert [each["severity"] for each in listed] == ["hint", "off", "off", "warning"]


def test_an_unknown_code_is_an_error(cli):
    outcome = cli("rules", "--language", "en", "dates")
    assert (outcome.status, outcome.out) == (2, "") and "unknown code 'dates'" in outcome.err


@pytest.mark.parametrize("language", ["ja", "en"])
def test_sarif_explains_its_rules_in_the_same_words(cli, folder, language):
    write(folder / "a.md", f"{TYPO}\n\n提出は4月31日までです。")
    [run] = cli("check", "--format", "sarif", "--language", language, "a.md").json["runs"]
    listed = cli("rules", "--format", "json", "--language", language, "date", "extra-char").json
    for rule, about in zip(run["tool"]["driver"]["rules"], listed, strict=True):
        assert (rule["id"], rule["shortDescription"]["text"]) == (about["code"], about["title"])
        assert rule["fullDescription"]["text"] == about["description"]
        assert rule["help"] == {"text": about["text"], "markdown": about["markdown"]}


def test_json_has_the_marked_text_and_says_which_fixes_are_sure(cli, folder):
    text = f"𠮷野です。{TYPO}\r\n\r\n> {TYPO}\r\n\r\n提出は4月31日までです。"
    write(folder / "a.md", text)
    found = cli("check", "--format", "json", "a.md").json
    assert [(e["text"], e["sure"]) for e in found] == [
        ("を", True),
        ("を", False),
        ("4月31日", False),
    ]
    assert all(text[each["start"] : each["end"]] == each["text"] for each in found)
