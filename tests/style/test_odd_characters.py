"""Characters that look right and are not."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support import fixed

import seigo
from seigo.style.false_kana import DASHES

MESSAGES = ("長音の", "かなになっていない", "漢字ではなく", "中国語の", "見えない文字")


def odd(checker, text, **where):
    """By the message, as a finding that the models make too has their code."""
    return [each for each in checker.check(text, **where) if each.message.startswith(MESSAGES)]


@pytest.mark.parametrize("dash", [*DASHES, "ｰ", "一"])
def test_any_dash_in_a_word_is_one_finding(checker, dash):
    text = f"新しいキ{dash}ボードを机に置きました。"
    [finding] = checker.check(text)
    assert finding.severity == "warning"
    assert f"U+{ord(dash):04X}" in finding.reason
    assert fixed(checker, text) == "新しいキーボードを机に置きました。"


@pytest.mark.parametrize(
    ("text", "right"),
    [
        ("朝はコ－ヒ－を飲みます。", "朝はコーヒーを飲みます。"),
        ("ユ‐ザ‐名を入力します。", "ユーザー名を入力します。"),
        ("メニュ-画面を開きます。", "メニュー画面を開きます。"),
        ("会員のﾒ-ﾙを読みます。", "会員のﾒｰﾙを読みます。"),
        ("昼にらｰめんを食べた。", "昼にらーめんを食べた。"),
        ("写真をアップローｄしました。", "写真をアップロードしました。"),
        ("明⽇は⾬が降るでしょう。", "明日は雨が降るでしょう。"),
        ("⻑い坂を上ると神⼾の街が見えた。", "長い坂を上ると神戸の街が見えた。"),
        ("来月の会议は中止になりました。", "来月の会議は中止になりました。"),
        ("新しい环境で动作を确认しました。", "新しい環境で動作を確認しました。"),
        ("資料を配\u00ad布します。\u200b", "資料を配布します。"),
        ("資料を\u202e配布\x7fします。", "資料を配布します。"),
        ("開催\u200b場所", "開催場所"),
    ],
)
def test_it_is_fixed(checker, text, right):
    assert fixed(checker, text) == right


@pytest.mark.parametrize(
    "text",
    [
        "パリ－ロンドン間の列車に乗った。",
        "クライアント-サーバ型の構成です。",
        "サーバ－クライアント間で通信します。",
        "残ったのはカメラ――それだけだった。",
        "タイプ-Aとプランbを比べます。",
        "ユーザ一覧とデータ一式を送ります。",
        "ｺｰﾋｰを飲みます。",
        "康熙部首の「⼈」は別の文字です。",
        "看板には「欢迎光临」と書いてあった。",
        "彼は我们今天去图书馆学习と言った。",
        "中国語では会议と書きます。",
        "料理人👩\u200d🍳になりたい。",
        "彼は\u202bשלום\u202cと挨拶した。",
        "\ufeff資料を配布します。",
        "結果は\x1b[31m失敗\x1b[0mでした。",
    ],
)
def test_what_is_meant_is_left_alone(checker, text):
    assert odd(checker, text) == []


def test_a_space_of_no_width_may_make_markup_work(checker):
    assert odd(checker, "これは\u200b**「大切」**\u200bです。", path="a.md") == []
    assert odd(checker, "<p>資料を配&#8203;布します。</p>", path="a.html") == []
    assert odd(checker, "これは`設\u200b定`です。", path="a.md") == []


def test_an_invisible_character_is_named_and_its_fix_is_sure(cli):
    outcome = cli("check", "-", stdin="資料を配\u200b布します。".encode())
    assert "warning[odd-char] 見えない文字があります: U+200B ZERO WIDTH SPACE" in outcome.out
    assert cli("fix", "-", stdin="資料を配\b布します。".encode()).out == "資料を配布します。"


def test_an_invisible_character_hides_no_typo(checker):
    assert fixed(checker, "鍵\u200bをを机の上に置きました。") == "鍵を机の上に置きました。"


def test_a_setting_a_dictionary_and_a_comment_switch_them_off(checker):
    text = "新しいキ-ボードを机に置きました。"
    assert odd(seigo.Checker(seigo.Settings(odd_characters=False)), text) == []
    assert odd(seigo.Checker(seigo.Settings(words=[odd(checker, text)[0].word])), text) == []
    assert odd(checker, f"<!-- seigo-disable-next-line -->\n{text}", path="a.md") == []


PIECES = [
    "サ",
    "バ",
    "ｻ",
    "ﾞ",
    "\u3099",
    "ー",
    "-",
    "―",
    "ｰ",
    "s",
    "ビ",
    "設",
    "设",
    "定",
    "⼊",
    "⺅",
]
PIECES += ["\u200b", "\0", "\ud800", "を", "。", "*", "`", "\r\n", " ", "😀", "ユーザ", "づつ"]


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.sampled_from(PIECES), max_size=14), st.sampled_from(["a.txt", "a.md"]))
def test_every_finding_and_fix_lies_in_the_text(checker, pieces, path):
    text = "".join(pieces)
    for finding in checker.check(text, path=path):
        assert 0 <= finding.start < finding.end <= len(text)
        for fix in finding.fixes:
            assert 0 <= fix.start <= fix.end <= len(text)
            assert text[fix.start : fix.end] != fix.text
            assert finding.code != "odd-char" or not set(text[fix.start : fix.end]) & set("*`\n")
