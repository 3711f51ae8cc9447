"""Which sentences get a grammar hint, and with what fix."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import write

from seigo import Checker, Settings
from seigo.check.hinting import with_rule_first
from seigo.grammar.brackets import CLOSERS, brackets
from seigo.pipeline.candidates import Origin, ScoredCandidate
from seigo.pipeline.grammar_findings import GrammarFinding, GrammarKind
from seigo.pipeline.ranking import confidence_of
from seigo.text.edits import Edit

LONE_TARI = "朝は庭を掃いたり、花の鉢を並べます。"
SPOKEN_FORM = "予約の内容は次の画面で見れます。"


def first_fixes(checker, text):
    fixes = [finding.fixes[0] for finding in checker.check(text) if finding.fixes]
    return [text[: fix.start] + fix.text + text[fix.end :] for fix in fixes]


def hints(checker, text):
    return [finding for finding in checker.check(text) if finding.code == "grammar"]


@pytest.mark.parametrize(
    ("sentence", "mended"),
    [
        (SPOKEN_FORM, "予約の内容は次の画面で見られます。"),
        ("朝早くは起きれません。", "朝早くは起きられません。"),
        ("長く仕事を続けれる環境だ。", "長く仕事を続けられる環境だ。"),
        ("資料を読まさせていただきます。", "資料を読ませていただきます。"),
        ("本日は帰らさせていただきます。", "本日は帰らせていただきます。"),
        ("駅には一人でも行けれる。", "駅には一人でも行ける。"),
        ("この水はそのまま飲めれます。", "この水はそのまま飲めます。"),
        ("次の停留所で降りれます。", "次の停留所で降りられます。"),
        ("この窓口では現金を使いる。", "この窓口では現金を使う。"),
        ("説明書を読みてください。", "説明書を読んでください。"),
        ("みんなで校歌を歌いた。", "みんなで校歌を歌った。"),
        ("庭の桜がとても美しいだ。", "庭の桜がとても美しい。"),
        ("来年は海外へ行きたいます。", "来年は海外へ行きたいです。"),
        ("重い荷物を運ばれさせた。", "重い荷物を運ばせられた。"),
        ("【重要」来週の予定", "【重要】来週の予定"),
        ("表(次のページ」を見る。", "表(次のページ)を見る。"),
        ("「印刷）を選びます。", "「印刷」を選びます。"),
    ],
)
def test_wrong_forms_and_brackets_of_two_kinds_get_their_fix(checker, sentence, mended):
    assert first_fixes(checker, sentence) == [mended]


def test_an_impossible_conjugation_is_a_warning_even_without_hints():
    checker, sentence = Checker(Settings(hints=False)), "この橋を渡りる人が多い。"
    assert [finding.severity for finding in checker.check(sentence)] == ["warning"]
    assert first_fixes(checker, sentence) == ["この橋を渡る人が多い。"]


@pytest.mark.parametrize(
    "text",
    [
        "この包丁はよく切れる。",
        "地図を見れば分かる。",
        "温かいお茶をいれる。",
        "沖でブリが獲れる。",
        "部下に机を動かさせた。",
        "私から話させてください。",
        "人手は十分に足りる。",
        "参考）次の資料も役に立ちます。",
        "手順は、イ）開く、ロ）閉じる、の二つです。",
        "今日は残念でした :-(",
        "閉じ括弧「」」を消します。",
        '記号"("を入力します。',
        '名前 = "見本" } 説明 { 本文 = "これは例です"',
        "値は[0, 1)の範囲に入る。",
        "今日は山田はなこが発表します。",
        "転んだりでもしたら大変です。",
        "雨が降ったりすると、客足が遠のきます。",
        "部屋が暗かったり、音が大きい場所では使えません。",
        "お足元には十分なご注意を。",
        "姉は庭に咲いた赤い花の絵を、弟は港に並んだ船の写真を。",
        "この町には外国から来た学生も数多います。",
        "翁、これを見て大いに喜びて、家に持ち帰る。",
        "暑いだとか寒いだとか、文句ばかり言う。",
        "序文には〈旅は長かった。しかし楽しかった〉と書いてある。",
        "設定を保存します[注: 古い版では違います。手順は付録にあります]。",
    ],
)
def test_what_only_looks_like_a_fault_gets_no_hint(checker, text):
    assert not hints(checker, text)


@pytest.mark.parametrize(
    "text",
    [
        "予約の内容は次の画面で見れるよ。",
        "この実は皮ごと食べれるんだ。",
        "祖父は「今日はとても寒いだ。」と言った。",
        f"係の人は「{SPOKEN_FORM}」と言った。",
        f"「お待たせしました。\n\n{SPOKEN_FORM}\n\nどうぞご覧ください。」",
        f"すごいね！\n{SPOKEN_FORM}\n便利だよね。",
    ],
)
def test_dialogue_and_casual_text_keep_their_spoken_forms(checker, text):
    assert not hints(checker, text)


def test_a_bracket_that_is_never_closed_begins_no_dialogue(checker):
    found = hints(checker, f"「保存』を押します。\n\n{SPOKEN_FORM}")
    assert [finding.fixes[0].text for finding in found] == ["」", "ら"]


def test_a_bracket_is_paired_only_by_one_that_is_free(checker):
    [finding] = hints(checker, "序文には〈旅は長かったと書いてある。次の章は〈帰郷〉という。")
    assert finding.start == 4


def test_a_rules_fix_leads_a_guess_but_not_a_near_certainty():
    rule, other = Edit(2, 3, ""), Edit(1, 2, "ば")
    hint = GrammarFinding(0, 3, GrammarKind.EXTRA_RE, "", (rule,), 0.5)
    guess, certain = ((ScoredCandidate(other, Origin.CONTEXT, odds),) for odds in (0.0, 3.0))
    led = with_rule_first(guess, [hint])
    assert [candidate.edit for candidate in led] == [rule, other]
    assert confidence_of(led) == pytest.approx(0.5)
    assert with_rule_first(certain, [hint]) == certain
    assert with_rule_first(guess, [hint._replace(start=5, end=8)]) == guess


def test_each_spoken_form_of_a_sentence_is_marked(checker):
    assert len(hints(checker, "朝は早く起きれますが、夜はよく寝れません。")) == 2


def test_the_suggestion_of_a_second_tari_can_be_stopped(checker, tmp_path):
    assert len(hints(checker, LONE_TARI)) == 1
    extension = write(tmp_path / "tari.grammar", "従属述語 -> 述語[音便] たり\n")
    for settings in (Settings(lone_tari=False), Settings(grammar_extensions=(extension,))):
        assert not hints(Checker(settings), LONE_TARI)
        assert hints(Checker(settings), SPOKEN_FORM)


phrases = st.recursive(
    st.sampled_from(["本", "を", "読む"]),
    lambda inner: (
        st.builds(str.__add__, inner, inner)
        | st.builds(lambda a, text: a + text + CLOSERS[a], st.sampled_from(list(CLOSERS)), inner)
    ),
)


@given(phrases, phrases, phrases)
def test_only_the_bracket_that_was_changed_is_mismatched(before, inside, after):
    assert not any(brackets(f"{before}「{inside}」{after}"))
    found = brackets(f"{before}「{inside}》を{after}")
    assert found.mismatched == [(len(before), len(before) + len(inside) + 1)]
