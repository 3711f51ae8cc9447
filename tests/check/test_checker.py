"""The default method, with the real model."""

import dataclasses

import pytest
from support import FIXED, TYPO, fixed, warnings

import seigo
from seigo.methods.typing.filters import is_accepted
from seigo.pipeline.edited_words import EditedWords
from seigo.pipeline.runner import PipelineRunner
from seigo.pipeline.stages import Candidate, Origin, Pipeline, Sentence
from seigo.text.edits import difference
from seigo.text.symbols import to_symbols


@pytest.mark.parametrize(
    ("code", "wrong", "right"),
    [
        ("extra-char", TYPO, FIXED),
        ("extra-char", "新しい計画をが発表しました。", "新しい計画を発表しました。"),
        (
            "extra-char",
            "日程は来週に変更される変更される予定です。",
            "日程は来週に変更される予定です。",
        ),
        ("missing-char", "早めに連絡してくだい。", "早めに連絡してください。"),
        (
            "missing-char",
            "事前に内容を確認する必要あります。",
            "事前に内容を確認する必要があります。",
        ),
        ("wrong-char", "ご協力ありがとうございましだ。", "ご協力ありがとうございました。"),
        ("wrong-char", "明日の朝までに資料をお送りしまs。", "明日の朝までに資料をお送りします。"),
        ("wrong-char", "この欄に名前を入カしてください。", "この欄に名前を入力してください。"),
        ("wrong-char", "新しいサ一ビスを始めました。", "新しいサービスを始めました。"),
        (
            "wrong-char",
            "電車が止まつたので、歩いて帰りました。",
            "電車が止まったので、歩いて帰りました。",
        ),
        ("swapped-chars", "今後ともよろしくお願いしすま。", "今後ともよろしくお願いします。"),
        ("wrong-kanji", "雑誌と辞書意外の本を借りました。", "雑誌と辞書以外の本を借りました。"),
        (
            "wrong-kanji",
            "この問題に感心を持つ人が増えています。",
            "この問題に関心を持つ人が増えています。",
        ),
    ],
)
def test_each_kind_of_typo_is_fixed(checker, code, wrong, right):
    assert [finding.code for finding in warnings(checker.check(wrong))] == [code]
    assert fixed(checker, wrong) == right
    assert not warnings(checker.check(right))


def test_one_sentence_may_hold_several(checker):
    wrong = "受付で社員証をを見せてから、奥の部屋で係の者に連絡してくだい。"
    assert fixed(checker, wrong) == "受付で社員証を見せてから、奥の部屋で係の者に連絡してください。"


def test_an_insertion_keeps_the_space_beside_latin_text(checker):
    assert (
        fixed(checker, "次のコマンドで Python インストールします。")
        == "次のコマンドで Python をインストールします。"
    )


@pytest.mark.parametrize(
    ("written", "commoner"),
    [
        ("サーバを止める。", "サーバーを止める。"),
        ("ユーザインタフェースを作る。", "ユーザーインタフェースを作る。"),
        ("ヴァイオリンを弾く。", "バイオリンを弾く。"),
        ("会議を行なう。", "会議を行う。"),
        ("申込を受ける。", "申し込みを受ける。"),
        ("読む事が出来る。", "読む事ができる。"),
        ("こどもが遊ぶ。", "子供が遊ぶ。"),
        ("酒を呑む。", "酒を飲む。"),
        ("本を読んでる。", "本を読んでいる。"),
        ("朝なら起きれる。", "朝なら起きられる。"),
        ("ほんまに知らんねん。", "ほんまに知らない。"),
        ("任意の値を返せます。", "任意の値を返します。"),
        ("昨年、新しい制度の導入をした。", "昨年、新しい制度の導入した。"),
        ("去年よりひと回り大きい。", "去年より一回り大きい。"),
        ("二ツの箱がある。", "二つの箱がある。"),
        ("伊東さんが来た。", "伊藤さんが来た。"),
        ("荷物を車に積込んだ。", "荷物を車に積み込んだ。"),
        ("今日は絶っ対に行く。", "今日は絶対に行く。"),
        ("もう帰るんすか？", "もう帰るんですか？"),
        ("新しい車輛を導入した。", "新しい車両を導入した。"),
        ("昨日のことは憶えていない。", "昨日のことは覚えていない。"),
    ],
)
def test_an_accepted_spelling_is_never_a_typo(model, checker, written, commoner):
    edit = difference(written, commoner)
    candidate = Candidate(Sentence(to_symbols(written)), edit, Origin.HOMOPHONE)
    assert is_accepted(candidate, EditedWords(written, edit), model.lexicon)
    assert not warnings(checker.check(written))


@pytest.mark.parametrize(
    "text",
    [
        "窓は拭いても拭いてもすぐに曇る。",
        "その晩は寒くて寒くて眠れなかった。",
        "何が必要で何が必要でないかを考える。",
        "本や雑誌などなどを売った。",
    ],
)
def test_a_repeat_for_emphasis_is_no_typo(checker, text):
    assert not checker.check(text)


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("雨画降る。", "雨が降る。"),
        ("ライブラりを使う。", "ライブラリを使う。"),
        ("ダウンロドする。", "ダウンロードする。"),
        ("本を読みたい。", "本が読みたい。"),
        ("毎日練習続ける。", "毎日練習し続ける。"),
        ("始めて海を見た。", "初めて海を見た。"),
    ],
)
def test_restraint_lets_other_edits_pass(model, wrong, right):
    edit = difference(wrong, right)
    assert not is_accepted(
        Candidate(Sentence(to_symbols(wrong)), edit), EditedWords(wrong, edit), model.lexicon
    )


def test_a_term_that_the_document_keeps_using_is_left_alone(checker):
    uses = [
        "来月のスケジュルを決めます。",
        "スケジュルの確認をします。",
        "午後のスケジュルは空いています。",
    ]
    assert warnings(checker.check(uses[0]))
    assert not checker.check("\n".join(uses))


def test_a_lone_near_miss_of_a_documents_term_is_a_typo():
    checker = seigo.Checker(seigo.Settings(sensitivity="high"))
    uses = "ミルトラージュは北の町だ。ミルトラージュには港がある。私はミルトラージュで育った。"
    assert not warnings(checker.check("冬のミルトリージュは寒い。"))
    assert (
        fixed(checker, f"{uses}冬のミルトリージュは寒い。") == f"{uses}冬のミルトラージュは寒い。"
    )


def test_a_typo_pasted_many_times_is_still_a_typo(checker):
    text = "".join(
        f"{number}日目も、鍵をを机の上に置きました。\n" for number in "一二三四五六七八九"
    )
    assert len(warnings(checker.check(text))) == 9


def test_sensitivity_moves_the_line_between_warnings_and_hints():
    text = "\n".join(
        f"{noun}{particle}{verb}ました。"
        for noun in ("会議の資料", "駅前の店", "新しい計画", "旅行の予定", "夕食", "大きな地図")
        for particle in ("", "が", "の", "に")
        for verb in ("説明し", "作り", "配り")
    )
    found = [
        seigo.Checker(seigo.Settings(sensitivity=level)).check(text)
        for level in ("low", "normal", "high")
    ]
    low, normal, high = ({each.start for each in warnings(findings)} for findings in found)
    assert low < normal < high
    hints = [
        [f.confidence for f in some if f.severity == "hint" and f.code != "grammar"]
        for some in found
    ]
    assert any(hints)
    assert all(
        max(under, default=0) <= min(f.confidence for f in warnings(some))
        for under, some in zip(hints, found, strict=True)
    )


def test_findings_are_frozen_and_the_api_is_small(checker):
    [finding] = checker.check(TYPO)
    with pytest.raises(dataclasses.FrozenInstanceError):
        finding.start = 0
    assert seigo.__all__ == [
        "Check",
        "Checker",
        "Finding",
        "Fix",
        "Project",
        "SeigoError",
        "Settings",
        "SettingsFault",
        "add_word",
        "lenient_checker",
        "load_settings",
        "remove_word",
    ]
    assert all(getattr(seigo, name) for name in seigo.__all__)


def test_a_failing_sentence_costs_only_itself_and_is_not_logged(model, caplog):
    def detect(sentences):
        if any("秘密" in sentence.text for sentence in sentences):
            raise ValueError(sentences[0].text)
        return []

    results = PipelineRunner(model, Pipeline(detect, list, list)).examine(
        ["朝です。", "秘密です。"]
    )
    assert [result.failed for result in results.values()] == [False, True]
    assert "ValueError" in caplog.text and "秘密" not in caplog.text


def test_only_changed_sentences_are_checked_again(checker):
    checker.check("春が来ました。夏が来ました。")
    assert checker.begin("夏が来ました。\n\n春が来ました。").done
    assert not checker.begin("春が来ました。秋がそっと来ました。").done


@pytest.mark.parametrize(
    "text",
    [
        "あおいは窓の外を見ていた。",
        "その時、れなが笑った。",
        "りおなちゃんの家に行く。",
        "そーいうことだったのか。",
        "ありがとーございました。",
    ],
)
def test_names_in_hiragana_and_drawn_out_vowels_are_left_alone(checker, text):
    assert checker.check(text) == []
