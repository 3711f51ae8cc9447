"""Symbols, edits and sentences."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from seigo.models.lexicon.analyser import analyse
from seigo.text.edits import Edit, apply_edits, difference
from seigo.text.prose import Prose
from seigo.text.syllables import to_syllable_symbols
from seigo.text.symbols import fold, to_symbols
from seigo_train.alignment import character_edits, run_edits
from seigo_train.counting.language_models import in_units

mixed = st.text(
    st.sampled_from("あをがｶﾞ漢國\u3099\ufe00\0 \u3000aB1.，、「」😀\ufffc\ud800") | st.characters(),
    max_size=30,
)
small = st.text("あいう", max_size=7)


@pytest.mark.parametrize(
    ("source", "symbols"),
    [
        ("ﾊﾟﾝとカ\u3099ム", "パンとガム"),
        ("葛\U000e0100城と學校", "葛城と学校"),
        ("まず，読む．", "まず、読む。"),
        ("Node.js と \ufffc を 1,200 回", "AとAを0回"),
        ("第一章 出発 (上)", "第一章\u3000出発（上）"),
        ("しまs😀", "しまa☆"),
    ],
)
def test_folding(source, symbols):
    assert fold(source) == symbols


@given(mixed)
def test_symbols_stand_in_order_in_their_source(source):
    symbols = to_symbols(source)
    bounds = [bound for span in zip(symbols.starts, symbols.ends, strict=True) for bound in span]
    assert len(symbols.starts) == len(symbols.text)
    assert [0, *bounds, len(source)] == sorted([0, *bounds, len(source)])
    assert "".join(word.surface for word in analyse(symbols.text)) == symbols.text


@given(small, small)
def test_differences_and_alignments_lead_to_the_target(source, target):
    assert difference(source, target).apply(source) == target
    assert difference(f"前{source}。", f"前{source}ん。") == Edit(
        len(source) + 1, len(source) + 1, "ん"
    )
    assert Edit(0, len(source), target).trimmed(source).apply(source) == target
    assert apply_edits(source, run_edits(source, target)) == target
    assert len(character_edits(source, target)) <= max(len(source), len(target))


def sentences(text):
    return [span.prose for span in Prose(text, "text").sentences]


def test_a_short_quotation_stays_whole_and_a_long_one_is_cut():
    assert sentences("母は「寒いね。帰ろう」と言った。本当？と聞いた。") == [
        "母は「寒いね。帰ろう」と言った。",
        "本当？と聞いた。",
    ]
    assert sentences("「" + "雨がやんだ。" * 30 + "」") == ["雨がやんだ。"] * 30


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("牛乳を買う\n手紙を出す\n", ["牛乳を買う", "手紙を出す"]),
        (
            "山田様\nいつもお世話になっております\n営業部の森です\n",
            ["いつもお世話になっております", "営業部の森です"],
        ),
        ("朝に届いた荷物を\n倉庫へ運び\nました。", ["朝に届いた荷物を倉庫へ運びました。"]),
        (
            "川沿いの道を歩いていくと、古い木造の図\n書館が見えてきて、その隣には小さな郵便\n局があります。",
            [
                "川沿いの道を歩いていくと、古い木造の図書館が見えてきて、その隣には小さな郵便局があります。"
            ],
        ),
    ],
)
def test_plain_text_joins_only_wrapped_lines(text, expected):
    assert sentences(text) == expected


def test_a_line_without_a_full_stop_is_cut_into_pieces():
    text = "雨が降って風も吹いて" * 30_000
    pieces = sentences(text)
    assert "".join(pieces) == text
    assert max(map(len, pieces)) <= 240


def test_phrases_and_syllables():
    assert in_units("東京の会社に、電話した。", "character", "phrase") == [
        "東京の",
        "会社に",
        "電話した",
    ]
    assert in_units("会社に電話した", "syllable", "sentence") == ["カイシャニデンワシタ"]
    assert to_syllable_symbols("かいしゃに").ends == [1, 2, 4, 5]
