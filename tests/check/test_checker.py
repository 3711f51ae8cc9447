"""The library's Checker."""

import dataclasses

import pytest
from support import TYPO, fixed, warnings

import seigo


def test_an_insertion_keeps_the_space_beside_latin_text(checker):
    assert (
        fixed(checker, "次のコマンドで Python インストールします。")
        == "次のコマンドで Python をインストールします。"
    )


def test_a_term_that_the_document_keeps_using_is_left_alone(checker):
    uses = [
        "来月のスケジュルを決めます。",
        "スケジュルの確認をします。",
        "午後のスケジュルは空いています。",
    ]
    assert [each.word for each in warnings(checker.check(uses[0]))] == ["スケジュル"]
    assert not checker.check("\n".join(uses))


def test_a_typo_pasted_many_times_is_still_a_typo(checker):
    text = "".join(
        f"{number}日目も、鍵をを机の上に置きました。\n" for number in "一二三四五六七八九"
    )
    assert len(warnings(checker.check(text))) == 9


@pytest.mark.parametrize(
    ("sensitivity", "severities"),
    [
        ("low", ["warning"]),
        ("normal", ["warning", "warning"]),
        ("high", ["warning", "warning", "warning", "hint"]),
    ],
)
def test_sensitivity_moves_the_line_and_only_the_highest_hints_at_doubts(sensitivity, severities):
    text = f"{TYPO}\n会議の資料配りました。\n町の地図作りました。\n家族の夕食作りました。"
    found = seigo.Checker(seigo.Settings(sensitivity=sensitivity)).check(text)
    expected = list(zip([0.99, 0.5, 0.3, 0.15], severities, strict=False))
    assert [(each.confidence, each.severity) for each in found] == expected


def test_findings_are_frozen_and_the_api_is_small(checker):
    [finding] = checker.check(TYPO)
    with pytest.raises(dataclasses.FrozenInstanceError):
        finding.start = 0
    assert seigo.__all__ == [
        "Check",
        "Checker",
        "Finding",
        "Fix",
        "Phrase",
        "Project",
        "SeigoError",
        "Settings",
        "SettingsFault",
        "add_word",
        "explanations",
        "lenient_checker",
        "load_settings",
        "read_text",
        "remove_word",
        "turn_off",
    ]
    assert all(getattr(seigo, name) for name in seigo.__all__)


def test_only_changed_sentences_are_checked_again(checker):
    checker.check("春が来ました。夏が来ました。")
    assert checker.begin("夏が来ました。\n\n春が来ました。").done
    assert not checker.begin("春が来ました。秋がそっと来ました。").done
