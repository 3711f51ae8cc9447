"""What the default method finds and leaves alone, with the real model."""

import pytest
from support import FIXED, GLOSSARY, SLIP, TYPO, fixed, warnings

import seigo
from seigo.methods.typing.filters import is_accepted
from seigo.pipeline.candidates import Candidate, Origin
from seigo.pipeline.edited_words import EditedWords
from seigo.pipeline.sentence import Sentence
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


def test_a_lone_near_miss_of_a_documents_term_is_a_typo():
    checker = seigo.Checker(seigo.Settings(sensitivity="high"))
    uses = "ミルトラージュは北の町だ。ミルトラージュには港がある。私はミルトラージュで育った。"
    assert not warnings(checker.check("冬のミルトリージュは寒い。"))
    assert (
        fixed(checker, f"{uses}冬のミルトリージュは寒い。") == f"{uses}冬のミルトラージュは寒い。"
    )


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


@pytest.mark.parametrize(
    ("first", "second"),
    [("マリアンナ", "マリアンヌ"), ("アントニオ", "アントニア"), ("健太郎", "謙太郎")],
)
def test_a_second_name_is_no_typo(checker, first, second):
    story = [
        f"{first}は朝早く家を出た。",
        f"駅に着くと、{first}は切符を買った。",
        f"窓の外を見ながら、{first}は昔のことを思い出していた。",
        f"{first}の鞄には手紙が入っている。",
        f"改札では{second}が待っていた。",
    ]
    assert warnings(checker.check("\n\n".join(story))) == []


def test_a_slip_that_is_made_twice_is_still_mended(checker):
    text = f"{GLOSSARY}{SLIP}\n\n明日はポルタミンオの研修がある。"
    assert fixed(checker, text) == text.replace("ミンオ", "ミオン")


def test_a_wrong_conversion_casts_no_doubt_on_the_right_word(checker):
    right = "この曲は転調が多い。\n\n最初の転調は八小節目にある。\n\n"
    assert all(each.start >= len(right) for each in checker.check(right + "最後の店長は難しい。"))


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("来月も説明会を階差する予定です。", "来月も説明会を開催する予定です。"),
        ("工事のため、駐車場は理由できません。", "工事のため、駐車場は利用できません。"),
        ("この規則を名分化する必要がある。", "この規則を明文化する必要がある。"),
        ("新しい回線に節即できました。", "新しい回線に接続できました。"),
    ],
)
def test_a_slip_before_the_conversion_is_undone(checker, typed, meant):
    assert fixed(checker, typed) == meant
    assert warnings(checker.check(meant)) == []


def test_a_phrase_left_behind_is_removed(checker):
    assert fixed(checker, "私は昨日駅で私は友達に会った。") == "私は昨日駅で友達に会った。"


NONSENSE = "この問題については来週の会議で毛砥蚊します。"


def test_nonsense_gets_a_warning_without_a_fix(checker, cli):
    [finding] = warnings(checker.check(NONSENSE))
    assert (finding.fixes, finding.sure) == ((), False) and "→" not in finding.message
    assert NONSENSE[finding.start : finding.end] in ("毛砥蚊", "毛砥", "砥蚊", "砥")
    assert cli("fix", "--all", "-", stdin=NONSENSE.encode())[:2] == (1, NONSENSE)
    assert not warnings(seigo.Checker(seigo.Settings(words=("毛砥蚊",))).check(NONSENSE))
