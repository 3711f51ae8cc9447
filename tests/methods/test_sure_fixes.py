"""What may be applied unasked, and what no model may offer."""

import pytest
from support import TYPO, warnings

import seigo
from seigo.methods.typing.certainty import Certainty
from seigo.methods.typing.values import changes_a_value, keeps_values
from seigo.pipeline.candidates import Origin, ScoredCandidate
from seigo.text.edits import Edit, apply_edits, difference
from seigo.text.symbols import fold, to_symbols


def marked(example):
    """`前[typed>fixed]後` as the typed text and the fixed."""
    before, rest = example.split("[")
    edit, after = rest.split("]")
    typed, fixed = edit.split(">")
    return before + typed + after, before + fixed + after


def folded(example):
    typed, fixed = map(fold, marked(example))
    return typed, difference(typed, fixed).trimmed(typed)


def surely_fixed(checker, text):
    fixes = [each.fixes[0] for each in checker.check(text) if each.sure]
    return apply_edits(text, [Edit(fix.start, fix.end, fix.text) for fix in fixes])


@pytest.fixture(scope="module")
def certainty(model):
    return Certainty(model)


@pytest.mark.parametrize(
    "example",
    [
        "窓を[を>]開けました。",
        "入口は[は>]建物の裏にあります。",
        "駅から[から>]歩いて五分です。",
        "名前を書いてくだ[>さ]い。",
        "名前を書いてくだ[>さ]い",
        "名前を書いてくだ[>さ]いね！",
        "明日また連絡しま[ま>]す。",
        "変数が定義され[>て]いる場合は無視します。",
        "次にアプリケーショ[>ン]を起動します。",
        "資料をお送りしま[s>す]。",
    ],
)
def test_what_cannot_be_right_is_fixed(checker, example):
    typed, fixed = marked(example)
    assert surely_fixed(checker, typed) == fixed


@pytest.mark.parametrize(
    "typed",
    [
        "切手と葉書意外の品は扱いません。",
        "各部署部署で対応してください。",
        "先生のの方が大きい。",
        "この件に問題はありますん。",
    ],
)
def test_confidence_is_not_enough(checker, typed):
    [finding] = warnings(checker.check(typed))
    assert finding.fixes[0].confidence > 0.94 and not finding.sure


@pytest.mark.parametrize(
    "example",
    [
        # Real words in a grammatical sentence.
        "前年の値を対[照>象]として比べた。",
        "季節[季節>]の花を飾る。",
        "泣く[泣く>]家を手放した。",
        "隣の[隣の>]家が空いている。",
        "彼は[は>]きものを揃えた。",
        "ここで待って[て>]ください。",
        "私の[の>]色が好きだ。",
        "近所の[パ>]パターンを集める。",
        "古いコマン[ダー>ド]に従う。",
        "朝は早く起き[>ら]れます。",
        # Coinages, names and dialect.
        "古い関数を[デ>]シリアライゼーションに使う。",
        "箱の[リ>デ]パッケージングを頼む。",
        "新薬のビタミン[ヌ>]を飲む。",
        "ジャン・メッセ[>ー]ジの絵を見た。",
        "「カレンダ[ラ>ー]」という店に入る。",
        "そないなこと言うたらあ[か>]んで、ほんまに。",
        # Guesses.
        "荷物を[が>]届けました。",
        "荷物[を>]が届きました。",
        "箱の中[>に]ある紙を出す。",
        "今日は休みではありま[す>せ]ん。",
        "今日は休みではあります[ん>]。",
        "名前が紙に書か[>れ]る。",
        "会社の[の>]を借りました。",
    ],
)
def test_no_confidence_makes_these_sure(certainty, example):
    text, edit = folded(example)
    assert not certainty(text, (ScoredCandidate(edit, Origin.CONTEXT, 20.0),))


def test_a_plausible_rival_makes_a_fix_a_guess(certainty):
    text, edit = folded("新しいコンピュ[ス>ー]タを使う。")
    best = ScoredCandidate(edit, Origin.CONTEXT, 9.0)
    rival = ScoredCandidate(edit._replace(text=""), Origin.CONTEXT, 0.0)
    assert certainty(text, (best, rival._replace(log_odds=-4.0)))
    assert not certainty(text, (best, rival))


@pytest.mark.parametrize(
    "example",
    [
        "締切は4月3日（[木>月]）です。",
        "ごみは[水>木]曜に出す。",
        "教室は月・[水>]・金に開く。",
        "毎週[木>気]に集まる。",
        "受付は午[後>前]です。",
        "[平成>令和]の制度を見直す。",
        "天[保>正]3年の記録がある。",
        "参加者は[三>二]十人でした。",
        "参加者は[>二]十人でした。",
        "予算は五[千>]万円です。",
        "収入は五十[兆>億]円です。",
        "部屋は[二>三]つあります。",
        "期限は3[日>月]です。",
        "開始は3[時>次]です。",
        "客は[数>]十人でした。",
        "箱を3[個>台]運ぶ。",
        "3月[4月>]に行う。",
        "1[と>]2を足す。",
        "[来>先]週に届く。",
        "[大正>対象]時代の家に住む。",
        "十一[冊>覧]を買う。",
        "あと一[分>部]で着く。",
    ],
)
def test_these_change_a_value(example):
    assert changes_a_value(*folded(example))


@pytest.mark.parametrize(
    "example",
    [
        "4月3日[日>]に届く。",
        "金曜[曜>]日に届く。",
        "3個を[を>]運ぶ。",
        "車に[木>気]をつける。",
        "同じ話を3[階>回]聞いた。",
        "午[語>後]に届く。",
        "再生を一[次>時]停止する。",
        "朝のニュ[一>ー]スを見る。",
        "検索の[昨日>機能]を使う。",
        "学生も[大正>対象]になる。",
        "参加者の一[欄>覧]を作る。",
    ],
)
def test_these_do_not(example):
    assert not changes_a_value(*folded(example))


def test_digits_among_letters_are_kept():
    symbols = to_symbols("容量は10GBとsです")
    assert not keeps_values(symbols, Edit(3, 4, ""))
    assert keeps_values(symbols, Edit(5, 6, ""))


@pytest.mark.parametrize("method", ["default", "markov", "takeuchi", "cfg"])
def test_no_method_offers_another_date(method):
    checker = seigo.Checker(seigo.Settings(method=method, sensitivity="high"))
    dates = [f"令和8年3月{day}日（{name}）" for day, name in enumerate("月火水木金土日", 2)]
    text = "\n\n".join([*(f"説明会は{date}の午後三時からです。" for date in dates), TYPO])
    fixes = [fix for finding in checker.check(text) for fix in finding.fixes]
    for fix in fixes:
        fixed = Edit(fix.start, fix.end, fix.text).apply(text)
        assert all(name in fixed.split("\n\n")[n][12:] for n, name in enumerate("月火水木金土日"))
        assert fixed.count("午後") == fixed.count("三") == fixed.count("令和8") == len(dates)
    assert fixes
