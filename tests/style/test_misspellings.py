"""Known misspellings, set phrases and kana usage."""

import pytest
from support import fixed, warnings

import seigo
from seigo.models.model import Model
from seigo.models.upgrade import DEFAULT_MODEL
from seigo.style.tables import PREFIX, tables_of
from seigo_train.bundle_writer import BundleWriter

MESSAGES = ("よくある書き誤り", "辞書にない語", "現代仮名遣い", "A known misspelling")
IDIOM = "二人は異句同音に反対しました。"


def misspelt(checker, text, **where):
    """By the message, as a finding that the models make too has their code."""
    return [each for each in checker.check(text, **where) if each.message.startswith(MESSAGES)]


@pytest.mark.parametrize(
    ("text", "right", "reason"),
    [
        ("夕食にアボガドを切りました。", "アボカド", "外来語"),
        ("デバックモードで起動します。", "デバッグ", "外来語"),
        ("ﾃﾞﾊﾞｯｸを始めます。", "ﾃﾞﾊﾞｯｸﾞ", "外来語"),
        ("費用を最少限に抑えます。", "最小限", "辞書"),
        ("現場では臨気応変に対応します。", "臨機応変", "四字熟語"),
        ("何年も思考錯誤を重ねました。", "試行錯誤", "四字熟語"),
        ("新製品が満を辞して登場した。", "満を持して", "言い回し"),
        ("今学期は成積が上がりました。", "成績", "同じ音"),
        ("この製品の特微を説明します。", "特徴", "形の似た"),
        ("途中で間違いに気ずいた。", "気づい", "「ぢ」「づ」"),
        ("言われたとうりに進めます。", "とおり", "長音"),
        ("こんにちわ、田中です。", "こんにちは", "助詞"),
    ],
)
def test_one_warning_gives_the_fix_and_says_why(checker, text, right, reason):
    [finding] = checker.check(text)
    assert finding.severity == "warning" and finding.message.startswith(MESSAGES)
    assert right in fixed(checker, text) and right in finding.message and reason in finding.reason


@pytest.mark.parametrize(
    "text",
    [
        "提案の上で決めます。",
        "この案の上に別の案を重ねた。",
        "高専問題について話します。",
        "社員一同に会う機会があった。",
        "どうりで寒いわけだ。",
        "私わかりません。",
        "異句同音は誤りで、異口同音と書きます。",
        "「異句同音」は誤りです。",
        "スタディオ・オリンピコで試合があった。",
        "人生の最期まで家で暮らす。",
        "政権交替が起きた。",
        "彼は少しづつ歩いてゐた。さういふ人であつた。",
    ],
)
def test_other_words_and_accepted_spellings_are_left_alone(checker, text):
    assert misspelt(checker, text) == []


def test_a_word_that_the_document_keeps_using_is_its_own(checker):
    uses = ["学校の成積を調べます。", "成積が上がりました。", "成積の表を作ります。"]
    assert len(misspelt(checker, "".join(uses[:2]))) == 2
    assert misspelt(checker, "".join(uses)) == []


def test_a_setting_a_dictionary_and_a_comment_switch_them_off(checker):
    [finding] = misspelt(checker, IDIOM)
    assert finding.word == "異句同音"
    assert misspelt(seigo.Checker(seigo.Settings(misspellings=False)), IDIOM) == []
    assert misspelt(seigo.Checker(seigo.Settings(words=[finding.word])), IDIOM) == []
    assert misspelt(checker, f"{IDIOM} <!-- seigo-disable-line -->", path="a.md") == []
    assert misspelt(checker, f"`{IDIOM}`", path="a.md") == []


def test_what_only_the_table_knows_has_its_own_code_and_is_not_sure(checker):
    [finding] = checker.check("紙を一枚づつ配ります。")
    [twin] = warnings(
        seigo.Checker(seigo.Settings(misspellings=False)).check("紙を一枚づつ配ります。")
    ) or [None]
    assert (finding.code, finding.sure) == (
        (twin.code, twin.sure) if twin else ("misspelling", False)
    )


def test_the_messages_come_in_english():
    [finding] = misspelt(seigo.Checker(seigo.Settings(language="en")), IDIOM)
    assert finding.message == "A known misspelling: 「異句同音」→「異口同音」"


def test_a_fix_to_a_heading_takes_its_links_along(cli):
    text = "# 異句同音の反対\n\n[前の節](#異句同音の反対)を見てください。\n"
    outcome = cli("fix", "--all", "--stdin-name", "a.md", "-", stdin=text.encode())
    assert outcome.out == text.replace("句", "口")


def test_a_model_without_the_tables_uses_the_default_ones(tmp_path):
    writer = BundleWriter(tmp_path)
    for path in DEFAULT_MODEL.iterdir():
        if path.name.startswith(("model.", "alphabet", "character")):
            writer.file(path.name, path.read_bytes())
    assert not list(tmp_path.glob(f"{PREFIX}*"))
    assert "異句同音" in tables_of(Model(tmp_path)).misspellings
