"""The Japanese grammar, its hints, and users' grammar files."""

import subprocess

import pytest
from support import ROOT, write

from seigo import Checker, SeigoError, Settings
from seigo.grammar.notation import parse_grammar, read_grammar
from seigo.grammar.recogniser import Recogniser
from seigo.models.lexicon.analyser import analyse
from seigo.text.symbols import fold

HEADLESS = "を含む資料を全員に配りました。"
UNFINISHED = "先月の旅行で撮った写真の中から、妹が気に入った一枚を。"

RELEASED_NAMES = """
未然 意志 連用 音便 終止 連体 仮定 命令 語幹 名詞 接尾辞 形式名詞 実質的形式名詞 準体助詞
代名詞 接頭辞 連体詞 副詞 否定副詞 独立語 動詞 形容詞 態 補助動詞 補助形容詞 ない たい
らしい ます た だ です ある ぬ う 推量 文語助動詞 を が 格助詞 複合助詞 引用助詞 の
係助詞 も 副助詞 述語につく助詞 て 連用接続 ば 接続助詞 ながら たり 終助詞 読点 句点 記号
開き括弧 閉じ括弧 丸括弧閉じ 番号 文 複合名詞 英字 続きの文頭 本文 節 結び 笑い 補足語
必須格 言いさし 格句 で 起点助詞 副詞句 間投句 引用 こそ と 名詞句 連体句 連語
動詞句[終止] 形容詞句[終止] 塊 括弧句 括弧の中 自由語 断定[終止] 否定形[終止]
文語形[終止] 現在形[終止] 普通形[終止] 丁寧形[終止] 丁寧の推量 述語[終止] 言い切り
従属述語 から たり句 何か する など 否定語
"""


@pytest.fixture(scope="module")
def recogniser():
    return Recogniser(read_grammar())


@pytest.mark.parametrize(
    "sentence",
    [
        "子供に野菜を食べさせられていなかったらしいです。",
        "雨が降らなければ、私の昨日買った自転車で行きませんか。",
        "祖母は「もう遅いから、泊まっていきなさい」と言った。",
        "週末は絵を描いたり、散歩をしたりして過ごす。",
        "たまには外で食べたりもする。",
        "この約束は決して忘れません。",
        "新しい図書室の使い方",
        "窓を開ける",
        "来月の予定について",
        "参加者は三十名。",
        "「えっ、それを？」",
        "休憩どころか昼食も取れない。",
        "専門家でなくとも分かる。",
        "迷える旅人を助けた。",
        "Python 3 と \ufffc（省略可）を使うべきだ。",
    ],
)
def test_correct_japanese_parses(recogniser, sentence):
    assert recogniser.failure(analyse(fold(sentence))) is None


@pytest.mark.parametrize(
    ("sentence", "word"),
    [
        ("手紙を書かます。", "ます"),
        ("朝ご飯を食べたます。", "ます"),
        ("この部屋はきれいなだ。", "だ"),
        ("本をが読む。", "が"),
        ("を受け取ったら知らせます。", "を"),
        ("それは違う」と言った。", "」"),
        ("新しい道を作りる。", "る"),
        ("荷物を運ばれさせた。", "させ"),
    ],
)
def test_faulty_japanese_fails_at_the_fault(recogniser, sentence, word):
    words = analyse(sentence)
    assert words[recogniser.failure(words)].surface == word


@pytest.mark.parametrize(
    ("sentence", "marked", "message"),
    [
        (
            "係の人は「また来てくださいと笑顔で言った。",
            "「",
            "この括弧に対応する閉じ括弧が必要です",
        ),
        (
            "週末は絵を描いたり、近所の川まで散歩をします。",
            "し",
            "並べる動作なら、こちらも「〜たり」にするとそろいます",
        ),
        (
            "あの日の約束を、私は決して忘れます。",
            "ます",
            "ここには「ない」「ません」などの否定が必要です",
        ),
    ],
)
def test_a_fault_in_structure_gets_one_hint_at_its_place(checker, sentence, marked, message):
    [finding] = checker.check(sentence)
    assert (finding.code, finding.severity) == ("grammar", "hint")
    assert (sentence[finding.start : finding.end], finding.message) == (marked, message)


@pytest.mark.parametrize(
    ("sentence", "fingerprint"),
    [
        ("係の人は「また来てくださいと笑顔で言った。", "b0f4cce3be5e2e2f868a"),
        ("あの日の約束を、私は決して忘れます。", "195eed50c330c0c101ad"),
        ("週末は絵を描いたり、近所の川まで散歩をします。", "e3664acde0e6523dc0cd"),
        ("それは違う」と彼は言った。", "ed4dfa620516d70028c7"),
    ],
)
def test_a_hint_that_was_ignored_in_the_first_release_stays_so(checker, sentence, fingerprint):
    assert [finding.fingerprint for finding in checker.check(sentence)] == [fingerprint]


def test_the_models_choose_where_a_bracket_closes(checker):
    fix = checker.check("係の人は「また来てくださいと笑顔で言った。")[0].fixes[0]
    assert (fix.start, fix.end, fix.text) == (13, 13, "」")


def test_a_typo_that_breaks_the_grammar_gets_no_second_finding(checker):
    assert [finding.code for finding in checker.check("朝のうちに手紙を書かます。")] == [
        "wrong-char"
    ]


def test_a_quotation_over_several_paragraphs_gets_no_hint(checker):
    assert not checker.check("「長い話になります。\n\n最後まで聞いてください。」")


def test_the_grammar_can_be_extended_replaced_or_switched_off(tmp_path):
    extension = write(
        tmp_path / "more.grammar", "文 -> を 文  # a note that goes on from a title\n"
    )
    assert [finding.code for finding in Checker().check(HEADLESS)] == ["grammar"]
    assert not Checker(Settings(grammar_extensions=(extension,))).check(HEADLESS)
    assert not Checker(Settings(grammar=False)).check(HEADLESS)
    polite = write(
        tmp_path / "polite.grammar",
        '語 = !語:。\n丁寧 "「です」" = 語:です/ます\n句点 = 語:。\n文 -> 語+ 丁寧 句点',
    )
    findings = Checker(Settings(grammar_file=polite, language="en")).check(
        "今日は晴れです。明日は雨だ。"
    )
    [finding] = findings
    assert finding.start == 12 and finding.message.startswith("The grammar expects 「です」")


def test_an_extension_may_use_every_name_of_the_first_release(tmp_path):
    rules = "".join(f"文 -> 印 {name}\n" for name in RELEASED_NAMES.split())
    grammar = read_grammar(None, [write(tmp_path / "all.grammar", f"印 = 語:を\n{rules}")])
    assert Recogniser(grammar).failure(analyse("を本")) is None


def test_a_copy_of_the_first_releases_grammar_keeps_its_own_rules(tmp_path):
    show = ["git", "-C", ROOT, "show", "915e4dd:engine/seigo/grammar/japanese.grammar"]
    if not (released := subprocess.run(show, capture_output=True).stdout):
        pytest.skip("this checkout's history lacks the first release")
    copy = write(tmp_path / "copy.grammar", released.decode())
    checker = Checker(Settings(grammar_file=copy))
    sentences = [UNFINISHED, "週末は絵を描いたり、散歩をします。", "窓を開けます。"]
    assert [[finding.message for finding in checker.check(each)] for each in sentences] == [
        ["ここに述語が必要です"],
        ["ここには二つ目の「たり」が必要です"],
        [],
    ]
    slogans = (ROOT / "tests/released/1/slogan.grammar",)
    assert not Checker(Settings(grammar_file=copy, grammar_extensions=slogans)).check(UNFINISHED)


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("文 -> 名\n\n名 名詞", "g:3: expected 名前 = conditions"),
        ("名 = 品詞:名詞\n文 -> 名\n | 動", "g:3: 動 is not defined"),
        ("文 -> 名\n名 = 種類:名詞", "g:2: '種類:名詞' is no condition"),
        ("名 = 品詞:名詞\n文 -> 名?", "g:2: a rule needs a symbol that is not optional"),
        ("名 = 品詞:名詞\n文 -> 名[連用]", "g:2: the form 連用 is not defined"),
        ("名 = 品詞:名詞\n文 -> 名 | 句\n句 -> 文", "g:3: .* can be rewritten to itself"),
        ("名 = 品詞:名詞", "g:1: the grammar has no rule for its start symbol"),
    ],
)
def test_a_faulty_grammar_file_gets_its_line_number(text, error):
    with pytest.raises(SeigoError, match=error):
        parse_grammar([("g", text)])


def test_parse_draws_trees_with_their_repairs(cli):
    status, out, _ = cli("parse", "鍵をを置く。", "--trees", "1")
    assert (status, out.splitlines()[:2]) == (1, ["1. 鍵を置く。 (誤り 1)", "文"])
    assert "←" in out and "名詞 鍵" in out
    status, out, _ = cli("parse", "鍵を置く。")
    assert status == 0 and "←" not in out


def test_parse_takes_no_absurd_word_to_save_a_sentence(cli):
    status, out, _ = cli("parse", "新しい道を作りる。", "--trees", "1")
    assert (status, out.splitlines()[0]) == (1, "1. 新しい道を作る。 (誤り 1)")


def test_the_papers_method_alone(cli):
    [found] = cli(
        "check", "--method", "cfg", "--format", "json", "-", stdin="鍵をを置く。朝だ。".encode()
    ).json
    assert found["fixes"] == [{"start": 2, "end": 3, "text": ""}]
