"""The OCR profile."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import GLOSSARY, MENDED, fixed, write

from seigo import Checker, Settings
from seigo.checker import _runner
from seigo.methods.ocr.numbers import misread_digits
from seigo.methods.ocr.revision import followed_by
from seigo.methods.ocr.surface import Surface
from seigo.pipeline.candidates import Origin, ScoredCandidate
from seigo.text.edits import Edit, apply_edits
from seigo.text.symbols import SPACE, fold

DAMAGED = "この間題については、来週の会識で詳しく説明します。\n\n"
REPAIRED = "この問題については、来週の会議で詳しく説明します。\n\n"


@pytest.fixture(scope="module")
def scanner():
    return Checker(Settings(profile="ocr"))


@pytest.mark.parametrize(
    ("read", "printed"),
    [
        (
            "この間題については、来週の会識で詳しく説明します。",
            "この問題については、来週の会議で詳しく説明します。",
        ),
        (
            "新しいサービズの利用者は、昨年より大きく増えましだた。",
            "新しいサービスの利用者は、昨年より大きく増えました。",
        ),
        (
            "詳しい内容につては、来週の会議で説明します。",
            "詳しい内容については、来週の会議で説明します。",
        ),
        ("明日 の 天気 は 、 晴れ の 予報 です 。", "明日の天気は、晴れの予報です。"),
        ("Python 3 で 100 件の記録を読み込みます。", "Python 3 で 100 件の記録を読み込みます。"),
    ],
)
def test_ocr_text_is_repaired(cli, read, printed):
    assert cli("fix", "--profile", "ocr", "-", stdin=read.encode()).out == printed


@pytest.mark.parametrize(
    ("read", "printed"),
    [
        ("領 収 証", "領収証"),
        ("見積 書", "見積書"),
        ("目  次", "目次"),
        ("平 成 三 十 年 十 月 九 日", "平成三十年十月九日"),
        ("令 和 6 年 12 月 3 日", "令和6年12月3日"),
        ("氏 名 鈴木 花子", "氏名 鈴木 花子"),
        ("数 量 3 単 価 500", "数量 3 単価 500"),
        ("総 額 1,8OO円", "総額 1,800円"),
        ("締切 は 5 月 20 日 です 。", "締切は5月20日です。"),
    ],
)
def test_stray_spaces_go(scanner, read, printed):
    assert fixed(scanner, read) == printed


@pytest.mark.parametrize(
    "line",
    [
        "林 太郎",
        "大阪府 堺市",
        "品名 数量 金額",
        "日 月 火 水 木 金 土",
        "上    下    左右",
        "我们明天去图书馆看书",
    ],
)
def test_names_columns_and_chinese_stay(scanner, line):
    assert fixed(scanner, line) == line


def test_a_spaced_line_is_mended_to_its_end_among_others(scanner):
    spaced = "定 時 株 主 総 会 招 集 通 知 書 類\nおしらせがあります。\n"
    assert fixed(scanner, spaced) == spaced.replace(" ", "")


def test_the_typing_profile_leaves_lines_without_kana(checker):
    assert checker.check("領 収 証\n\n総額 1,8OO円\n") == []


@pytest.mark.parametrize(
    ("read", "printed"),
    [
        ("l998年", "1998年"),
        ("２Ｏ２４年", "２０２４年"),
        ("午後1l時3O分", "午後11時30分"),
        ("l月lO日", "1月10日"),
        ("2S0円", "250円"),
        ("3O万人", "30万人"),
        ("O.5%の", "0.5%の"),
        ("重さは5Okg", "重さは50kg"),
        ("第2O号", "第20号"),
        ("期限は2O25/O3/31", "期限は2025/03/31"),
        ("9:3Oに", "9:30に"),
        ("電話番号はO6-1234-567O", "電話番号は06-1234-5670"),
        ("〒1OO-OOO1", "〒100-0001"),
    ],
)
def test_letters_among_digits_become_digits(read, printed):
    assert apply_edits(read, misread_digits(read)) == printed


@pytest.mark.parametrize(
    "text",
    [
        *("A1O3を2個", "H2O分子", "O157対策", "O157件数", "I2C通信", "IO時間", "S50年", "2B鉛筆"),
        *("水を約2l入れる", "10ml入り", "l個の要素", "品番は2O18年", "3I型", "1O7と入力", "x1O時"),
    ],
)
def test_codes_stay(text):
    assert list(misread_digits(text)) == []


@pytest.mark.parametrize(
    ("read", "printed"),
    [
        ("開店はl1時で、この間題はその後です。", "開店は11時で、この問題はその後です。"),
        ("部屋はB2で、3Dの模型があります。", "部屋はB2で、3Dの模型があります。"),
    ],
)
def test_the_models_leave_numbers_and_codes(scanner, read, printed):
    assert fixed(scanner, read) == printed


def test_narrow_signs_are_widened_only_in_a_proven_scan(scanner):
    line = "資料 (別紙) は、 4 月に配ります."
    assert fixed(scanner, line) == line
    assert fixed(scanner, DAMAGED + line) == REPAIRED + "資料（別紙）は、4月に配ります。"
    assert {each.code for each in scanner.check(DAMAGED + line)} == {"wrong-char"}


def test_spaces_around_latin_words_show_a_habit(scanner):
    line = "この API (非推奨) は 4 月に廃止します。"
    assert fixed(scanner, DAMAGED + line) == REPAIRED + line


def test_a_comma_that_ends_a_paragraph_of_a_scan_becomes_a_full_stop(scanner):
    line = "新しい図書館は来年の春に開館する予定です"
    assert fixed(scanner, f"{line}、\n\n{DAMAGED}") == f"{line}。\n\n{REPAIRED}"


MISREAD_NAME = MENDED.replace("ポ", "ボ")


def test_a_name_is_mended_as_the_document_spells_it(scanner):
    assert fixed(scanner, DAMAGED + GLOSSARY + MISREAD_NAME) == REPAIRED + GLOSSARY + MENDED
    assert MENDED not in fixed(scanner, DAMAGED + MISREAD_NAME)


def test_the_terms_of_one_document_stay_out_of_the_cache(cli, folder):
    write(folder / "a.txt", DAMAGED + GLOSSARY + MISREAD_NAME)
    write(folder / "b.txt", DAMAGED + MISREAD_NAME)
    for name, is_mended in (("a.txt", True), ("b.txt", False), ("a.txt", True)):
        _runner.cache_clear()
        assert (MENDED in cli("fix", "--profile", "ocr", "--diff", name).out) == is_mended


@given(st.text("あ年円書、。「(),. 　1Ol\u200b", max_size=14))
def test_the_surface_keeps_every_symbol_in_its_own_place(source):
    surface = Surface(source)
    symbols = surface.symbols
    assert symbols.text.replace(SPACE, "") == fold(source).replace(SPACE, "")
    bounds = [place for span in zip(symbols.starts, symbols.ends, strict=True) for place in span]
    assert bounds == sorted(bounds)
    gone = sum(not edit.text for edit in surface.tidying_edits())
    assert len(surface.tidied().text) == len(symbols.text) - gone


@given(st.text("あいう", max_size=8), st.data())
def test_edits_of_edits_come_to_the_same_text(original, data):
    text, candidates = original, []
    for _ in range(4):
        start = data.draw(st.integers(0, len(text)))
        end = data.draw(st.integers(start, min(start + 2, len(text))))
        edit = Edit(start, end, data.draw(st.text("あいう", max_size=2)))
        text = edit.apply(text)
        candidates = followed_by(original, candidates, [ScoredCandidate(edit, Origin.CONTEXT, 0.0)])
        assert apply_edits(original, [each.edit for each in candidates]) == text
