"""A check that builds on the one before it finds what a fresh check finds."""

import random
import re

import pytest
from random_edits import EDITS, FILLER, PIECES, SAMPLES, SIGNS, edited
from support import DRAFT, GLOSSARY, SLIP, TYPO, write

import seigo


def finish(checker, text, previous=None, **where):
    check = checker.begin(text, previous=previous, **where)
    while not check.done:
        check.step()
    return check


@pytest.mark.parametrize(
    ("path", "line_end"),
    [
        ("a.md", "\n"),
        ("a.txt", "\r\n"),
        pytest.param("a.md", "\n", marks=pytest.mark.real_model, id="real"),
    ],
)
def test_random_edits(checker, path, line_end):
    chance = random.Random(path)
    text = "\n\n".join([*SAMPLES, FILLER, GLOSSARY, FILLER, SLIP, DRAFT]).replace("\n", line_end)
    check = finish(checker, text, path=path)
    places = [
        each.start()
        for each in re.finditer("[^会議は予定どおりに開かれました資料先配ってあす。\r\n]", text)
    ]
    for _ in range(EDITS):
        start = chance.choice(places)
        text = (
            text[:start]
            + edited(chance, text[start : start + 9], PIECES + SIGNS[:3] + [TYPO])
            + text[start + 9 :]
        )
        if chance.random() < 0.2:
            check = checker.begin(text, path=path, previous=check)  # and left unfinished
        else:
            check = finish(checker, text, check, path=path)
            assert check.findings() == checker.check(text, path=path)


PRINTERS = "プリンターで資料を刷ります。\n\n"


@pytest.mark.parametrize(
    ("head", "new_head", "tail"),
    [
        ("", GLOSSARY, SLIP),
        ("", "朝に資料を配ります。", "会議の資料配りました。"),
        (PRINTERS, PRINTERS * 2, "プリンタを使います。"),
        (PRINTERS * 2, PRINTERS * 3, "プリンタを使います。"),
        ("", "<!-- seigo-disable -->", TYPO),
        ("[鍵](#鍵をを机の上に置きまし)", "[鍵](#鍵をを机の上に置きました)", f"# {TYPO}"),
        ("[鍵](#鍵をを机の上に置きました)", "この[鍵](#鍵をを机の上に置きました)", f"# {TYPO}"),
        ("``", "```", f"{TYPO}\n\n```"),
        ("[ラベ]: x", "[ラベル]: x", "[ラベル]" + TYPO),
        ("一行目です。\n", "一行目です。\r\n", TYPO),
    ],
)
def test_an_edit_changes_a_distant_finding(checker, head, new_head, tail):
    texts = [f"{each}\n\n{FILLER * 3}{tail}\n" for each in (head, new_head, head)]
    check, seen = None, []
    for text in texts:
        check = finish(checker, text, check, path="a.md")
        seen.append(check.findings())
        assert seen[-1] == checker.check(text, path="a.md")
    assert seen[0] != seen[1]


def test_rules_follow_an_edit(tmp_path):
    rules = write(tmp_path / "prh.yml", "rules:\n  - {pattern: 頁, expected: ページ}")
    checker = seigo.Checker(seigo.Settings(prh=(rules,)))
    check = finish(checker, text := f"この頁です。\n\n{FILLER * 3}次の頁です。")
    assert len(check.findings()) == 2
    check = finish(checker, text := text.replace("この", "この頁と次の"), check)
    assert len(check.findings()) == 3
    assert check.findings() == checker.check(text)


def test_a_new_word_in_the_dictionary_needs_no_sentence_examined():
    checker = seigo.Checker()
    check = finish(checker, text := "来月のスケジュルを決めます。")
    checker._runner._results._values.clear()
    again = seigo.Checker(seigo.Settings(words=("スケジュル",))).begin(text, previous=check)
    assert (len(check.findings()), again.done, again.findings()) == (1, True, [])


def test_a_check_of_another_file_or_checker_is_not_built_on(checker):
    text = f"`{TYPO}\n\n    {TYPO}"
    check = finish(checker, text, path="a.md")
    assert len(check.findings()) == 1
    assert len(finish(checker, text, check, path="a.txt").findings()) == 2
    english = seigo.Checker(seigo.Settings(language="en"))
    assert finish(english, text, check, path="a.md").findings()[0].message.startswith("Possibly")
