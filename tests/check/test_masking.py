"""One finding does not hide another."""

import pytest
from support import write

import seigo
from seigo.text.edits import apply_edits


def marks(checker, text):
    return [(each.code, text[each.start : each.end]) for each in checker.check(text)]


def with_rule(tmp_path, pattern, expected):
    rules = write(tmp_path / "prh.yml", f"rules:\n- expected: {expected}\n  pattern: {pattern}\n")
    return seigo.Checker(seigo.Settings(prh=(rules,)))


def all_fixed(checker, text):
    fixes = [f.fixes[0] for f in checker.check(text) if f.fixes and f.severity == "warning"]
    return apply_edits(text, checker.edits(text, fixes))


@pytest.mark.parametrize(
    ("text", "hidden"),
    [
        ("雨の日は星をを見れません。", "見れ"),
        ("資料をを配ってから、毎朝パンを作りる。", "作りる"),
        ("毎朝パンを作りる人には、資料をを配りました。", "作りる"),
        ("本を読みない人には、資料をを配りました。", "み"),
        ("鍵をを置いて、店の人は「また来てくださいと笑顔で言った。", "「"),
    ],
)
def test_a_typo_hides_no_other_fault(checker, text, hidden):
    alone = [each.start for each in checker.check(text.replace("をを", "を"))]
    found = marks(checker, text)
    assert len(alone) == 1 and len(found) == 2 and ("extra-char", "を") in found
    assert [words for code, words in found if code != "extra-char"] == [hidden]


def test_a_hidden_hint_has_its_fix_in_place(checker):
    text = "資料をを配ってから、毎朝パンを作りる。"
    assert all_fixed(checker, text) == "資料を配ってから、毎朝パンを作る。"


def test_a_misspelling_hides_no_hint_beside_it(checker):
    found = marks(checker, "準備が完壁に見れません。")
    assert [words for _, words in found] == ["完壁", "見れ"]


def test_a_rule_hides_no_typo_in_its_match(tmp_path):
    checker = with_rule(tmp_path, "/(窓.+)下さい/", "$1ください")
    text = "窓をを開けて下さい。"
    assert [code for code, _ in marks(checker, text)] == ["rule", "extra-char"]
    assert all_fixed(checker, text) == "窓を開けてください。"


@pytest.mark.parametrize(
    ("pattern", "expected", "text"),
    [
        ("意外", "いがい", "切手と葉書意外の品は扱いません。"),
        ("/準備は(..)/", "用意は$1", "準備は完壁です。"),
        ("/星を見/", "星を観", "雨の日は星を見れません。"),
    ],
)
def test_a_rule_hides_no_other_kind_of_finding(checker, tmp_path, pattern, expected, text):
    [plain] = marks(checker, text)
    found = marks(with_rule(tmp_path, pattern, expected), text)
    assert len(found) == 2 and plain in found


def test_of_fixes_that_overlap_one_is_applied(tmp_path):
    checker = with_rule(tmp_path, "意外", "いがい")
    assert all_fixed(checker, "切手と葉書意外の品です。") == "切手と葉書以外の品です。"


def test_a_fault_is_not_mended_twice(tmp_path):
    checker = with_rule(tmp_path, "/窓を(を)/", "窓$1")
    assert [code for code, _ in marks(checker, "窓をを開けます。")] == ["rule"]
    assert all_fixed(checker, "窓をを開けます。") == "窓を開けます。"


def test_a_rule_waits_for_a_typo_that_its_fix_touches(tmp_path):
    checker = with_rule(tmp_path, "/窓をを開/", "窓をを空")
    rule, typo = checker.check("窓をを開けます。")
    assert (rule.code, rule.fixes, typo.sure) == ("rule", (), True)
