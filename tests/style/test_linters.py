"""A newly registered linter gets all that the built-in ones get."""

import random
import re

import pytest
from support import ROOT, write

import seigo
from seigo.style import registry
from seigo.style.facts import LintText, open_fact_cache
from seigo.style.findings import LintFinding, Wording
from seigo.style.linter import DocumentLinter, SentenceLinter
from seigo.text.edits import Edit

REASON = Wording("理由です。", "A reason.")
FILLER = "会議は予定どおりに開かれました。資料は先に配ってあります。\n\n" * 200
WALK = "駅まで歩きました。\n\n"
FIGURE, REFERENCE = "図1 装置概要\n\n", "装置の形は図1のとおりです。\n\n"
linted = []


class WalkLinter(SentenceLinter):
    code = "walk"
    severity = "hint"

    @classmethod
    def lint(cls, text):
        linted.append(text.prose)
        for start, end, word in text.words():
            if word.base == "歩く" and word.surface == "歩き":
                message = Wording("「{before}」→「{after}」", "{before} to {after}")
                yield LintFinding(start, end, message, REASON, ((Edit(start, end, "走り"), 0.9),))


class FigureLinter(DocumentLinter):
    code = "figure"
    reads_passages = True

    @classmethod
    def read(cls, text: LintText) -> tuple[tuple[int, str], ...]:
        return tuple((found.start(), found[0]) for found in re.finditer("図[0-9]", text.prose))

    def lint(self, facts):
        captions = {name for _, figures in facts for start, name in figures if start == 0}
        for span, figures in facts:
            for start, name in figures:
                if name not in captions:
                    message = Wording("{before}がありません", "There is no {before}")
                    yield span, LintFinding(start, start + 2, message, REASON)


@pytest.fixture(autouse=True)
def registered(monkeypatch):
    others = (linter for linter in registry.LINTERS if linter.code != "number")
    monkeypatch.setattr(registry, "LINTERS", (*others, WalkLinter, FigureLinter))
    open_fact_cache.cache_clear()
    linted.clear()


def own(findings):
    return [each for each in findings if each.code in ("walk", "figure")]


def codes(text, **settings):
    checker = seigo.Checker(seigo.Settings(**settings))
    return [each.code for each in own(checker.check(text, path="a.md"))]


def finish(checker, text, previous=None):
    check = checker.begin(text, path="a.md", previous=previous)
    while not check.done:
        check.step()
    check.findings()
    return check


def test_a_finding_is_placed_in_the_source_and_worded():
    text = "# 題\r\n\r\n**ﾊﾞｽ停**まで歩きました。\r\n"
    [found] = own(seigo.Checker(seigo.Settings(language="en")).check(text, path="a.md"))
    assert (text[found.start : found.end], found.line, found.severity) == ("歩き", 3, "hint")
    assert (found.message, found.reason, found.word) == ("歩き to 走り", "A reason.", "歩き")
    assert [(fix.start, fix.end, fix.text) for fix in found.fixes] == [
        (found.start, found.end, "走り")
    ]


def test_the_example_in_the_manual_works(monkeypatch):
    page = (ROOT / "docs/how-to/add-a-check.md").read_text(encoding="utf-8")
    exec(page.split("```python")[1].split("```")[0], names := {})
    monkeypatch.setattr(registry, "LINTERS", (names["RedundancyLinter"],))
    [found] = seigo.Checker().check("席をあらかじめ予約しておきます。")
    assert found.message == "重ね言葉です: 「あらかじめ予約」→「予約」"


def test_settings_dictionaries_and_ignore_comments_apply():
    text = WALK + REFERENCE
    assert codes(text) == ["walk", "figure"]
    assert codes(text, hints=False) == ["figure"]
    assert codes(text, words=("歩き",)) == ["figure"]
    assert codes(text, words=("図1",)) == ["walk"]
    assert codes(f"<!-- seigo-disable -->\n\n{text}<!-- seigo-enable -->\n\n{WALK}") == ["walk"]
    assert codes(f"```\n{text}```\n") == []


def test_an_edit_costs_its_own_sentence():
    checker = seigo.Checker()
    check = finish(checker, WALK + FILLER)
    linted.clear()
    check = finish(checker, WALK + FILLER + "海まで歩きます。\n", check)
    assert linted == ["海まで歩きます。"]
    assert len(own(check.findings())) == 2


def test_a_second_run_reads_the_facts_from_disk():
    first = seigo.Checker(cache=True).check(WALK)
    open_fact_cache.cache_clear()
    linted.clear()
    assert own(first) and seigo.Checker(cache=True).check(WALK) == first
    assert not linted


def test_an_edit_changes_a_finding_far_away():
    checker, check = seigo.Checker(), None
    for ending, count in (("", 1), (FIGURE, 0), (FIGURE.replace("1", "2"), 1)):
        check = finish(checker, REFERENCE + FILLER + ending, check)
        assert len(own(check.findings())) == count


def test_a_document_linter_waits_for_the_whole_document():
    rooms = "".join(f"第{n}会議室の鍵は受付で借りられます。\n\n" for n in range(300))
    check = seigo.Checker().begin(REFERENCE + rooms, path="a.md")
    check.step()
    assert not check.done and not own(check.findings())


def test_edits_give_the_findings_of_a_fresh_check():
    chance, checker = random.Random(0), seigo.Checker()
    pieces = [WALK, FIGURE, REFERENCE, "図", "1", "\n\n", "", "", ""]
    text = REFERENCE + WALK + FILLER[:620] + FIGURE
    check = finish(checker, text)
    for _ in range(60):
        start = chance.choice([chance.randrange(len(text)), max(text.rfind(FIGURE), 0)])
        text = text[:start] + chance.choice(pieces) + text[start + chance.choice((0, 1, 9)) :]
        check = finish(checker, text, check)
        assert check.findings() == checker.check(text, path="a.md")


def test_a_warning_hides_a_hint_and_an_earlier_linter_a_later_one(monkeypatch):
    class Later(WalkLinter):
        code = "figure"

    monkeypatch.setattr(registry, "LINTERS", (WalkLinter, Later))
    assert codes(WALK) == ["walk"]
    Later.severity = "warning"
    assert codes(WALK) == ["figure"]


@pytest.mark.parametrize("name", ["text", "json", "sarif", "html"])
def test_the_command_reports_a_new_code(cli, folder, name):
    outcome = cli("check", "--format", name, write(folder / "a.md", REFERENCE))
    assert "図1がありません" in outcome.out
