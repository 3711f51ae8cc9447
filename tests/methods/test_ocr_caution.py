"""The OCR profile is as cautious as the text's error rate calls for, and keeps its figures."""

import pytest
from support import fixed

from seigo import Checker, Settings
from seigo.methods.ocr.channel import Channel
from seigo.methods.ocr.evidence import ScanEvidence, SentenceFacts
from seigo.methods.ocr.figures import keeps_figures
from seigo.methods.presets import build_pipeline
from seigo.models.model import open_model
from seigo.pipeline.candidates import Origin, ScoredCandidate
from seigo.pipeline.evidence import Result
from seigo.text.edits import Edit, difference
from seigo.text.symbols import fold

DAMAGED = "この間題については、来週の会識で詳しく説明します。\n\n"
REPAIRED = "この問題については、来週の会議で詳しく説明します。\n\n"
CLEAN, UNSURE, SURE, GARBLED = (), (0.0,), (4.0,), (3.0, 2.0, 0.0)


@pytest.fixture(scope="module")
def scanner():
    return Checker(Settings(profile="ocr"))


def edited(*sentences):
    """The numbers of those that get an edit. Each is given as the log odds of its candidates."""
    results = {}
    for number, odds in enumerate(sentences):
        text = "".join(f"の{chr(0x3400 + number * 4 + n)}" for n in range(4)) + "の" * 32
        candidates = tuple(
            ScoredCandidate(Edit(2 * n + 1, 2 * n + 2, "甲"), Origin.CONTEXT, each)
            for n, each in enumerate(odds)
        )
        results[text] = Result(text, candidates, SentenceFacts(b"", (), ()))
    model, order = open_model(), list(results)
    weigh = ScanEvidence(model, Channel(model.confusion)).weigher(())
    return sorted(map(order.index, weigh(dict(reversed(results.items())), order)))


def test_an_unsure_edit_needs_a_text_that_was_read_badly():
    assert edited(UNSURE) == []
    assert edited(UNSURE, *[CLEAN] * 9) == []
    assert edited(UNSURE, GARBLED, GARBLED) == [0, 1, 2]


def test_a_sure_edit_is_made_in_a_short_text_but_not_in_a_long_correct_one():
    assert edited(SURE) == [0]
    assert edited(SURE, *[CLEAN] * 200) == []


def test_a_good_scan_gets_only_its_sure_edits():
    page = [SURE, *[CLEAN] * 19]
    assert edited(*page * 5, UNSURE, *page * 5) == [0, 20, 40, 60, 80, 101, 121, 141, 161, 181]


def test_clean_pages_stay_beside_noisy_ones():
    clean = [*[CLEAN] * 10, UNSURE, *[CLEAN] * 10]
    noisy = [*[GARBLED] * 5, UNSURE, *[GARBLED] * 5]
    assert edited(*clean, *noisy, *clean) == list(range(21, 32))


@pytest.mark.parametrize(
    "line",
    [
        "司会は総務部の 森下 健 が務めることになりました。",
        "新しい担当者はグラフィック デザイナーとして働いていました。",
        "詳しくは 利用規約 をお読みになってから、お申し込みください。",
    ],
)
def test_a_writers_spaces_stay_in_correct_text(scanner, line):
    assert fixed(scanner, line) == line
    assert fixed(scanner, DAMAGED + line) == REPAIRED + line.replace(" ", "")


def test_a_space_inside_a_word_goes_in_any_text(scanner):
    line = "新しい図 書館は来年の春に開館する予定です。"
    assert fixed(scanner, line) == line.replace(" ", "")


def test_more_narrow_signs_of_a_scan(scanner):
    assert fixed(scanner, DAMAGED + "「 本当ですか ?」と聞かれて 、驚いた!") == (
        REPAIRED + "「本当ですか？」と聞かれて、驚いた！"
    )


@pytest.mark.parametrize(
    "line",
    [
        "昨年の秋からキユーピーの工場で働いている。",
        "改修にかかる費用は300万円－500万円になるという。",
        "品ぞろえの充実が重視3されていることが分かる。",
    ],
)
def test_names_and_numbers_stay_even_in_a_scan(scanner, line):
    assert fixed(scanner, DAMAGED + line) == REPAIRED + line


@pytest.mark.parametrize(
    "change",
    [
        *("三月に>二月に", "二十五人>二十人", "二十人>二十五人", "3円>3万円", "第三の>第二の"),
        *("答えは7だ>答えはアだ", "3と4>34", "3.5と>と", "気温は－3度>気温は3度", "三分の一>三分一"),
        *("5円－8円>5円8円", "5〜8人>5・8人", "€5-€8>€5€8",
        "4月9日>4月9目", "9日（火）>9日（水）", "9日火に>9日水に"),
        *("火曜日>水曜日", "令和5年>昭和5年", "平成元年>平成九年", "午前9時>午後9時", "昨日は>明日は"),
    ],
)  # fmt: skip
def test_no_figure_may_change(change):
    before, after = map(fold, change.split(">"))
    assert not keeps_figures(before, difference(before, after))


@pytest.mark.parametrize(
    "change",
    [
        "コ一ド>コード",
        "二ュース>ニュース",
        "ー部の>一部の",
        "5入が>5人が",
        "火躍日>火曜日",
        "3月こ>3月に",
        "民二主義>民主主義",
        "ス7ッフ>スタッフ",
    ],
)
def test_what_is_no_figure_as_it_stands_may_be_mended(change):
    before, after = map(fold, change.split(">"))
    assert keeps_figures(before, difference(before, after))


@pytest.mark.parametrize("method", ["takeuchi", "markov"])
def test_the_papers_methods_keep_figures_in_this_profile_too(method):
    pipeline = build_pipeline(open_model(), None, Settings(profile="ocr", method=method))
    symbols = pipeline.to_symbols("火曜日に届きまレた。")
    assert not pipeline.allows(symbols, Edit(0, 1, "水"))
    assert pipeline.allows(symbols, Edit(7, 8, "し"))
