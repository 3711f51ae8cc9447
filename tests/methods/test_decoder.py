"""The decoder's lattices and its search, whatever the network makes of a sentence."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seigo.methods.typing.decoder.conversions import Arc, arcs_of
from seigo.methods.typing.decoder.readings import ReadingLattice, kanji_readings
from seigo.methods.typing.decoder.search import search
from seigo.methods.typing.detect import read
from seigo.models.lexicon.analyser import analyse
from seigo.models.lexicon.non_words import non_words
from seigo.pipeline.sentence import Sentence
from seigo.text.symbols import to_symbols


def lattice_of(model, sentence, span):
    readings = kanji_readings(sentence, span, span, model.lexicon, model.spellings.of_kanji)
    return ReadingLattice(sentence.text, span, readings, 5)


def decoded(model, before, typed, after, slips=18):
    """Return each text that the search makes of the sentence, with its lowest cost of slips."""
    sentence = Sentence(to_symbols(before + typed + after))
    read(model, [sentence])
    span = len(before), len(before + typed)
    lattice = lattice_of(model, sentence, (0, len(sentence.text)))
    arcs = arcs_of(model, sentence.reading, lattice, span, slips)
    costs = {}
    for _, edit, conversion in search(sentence, lattice, arcs, span):
        text = edit.apply(sentence.text)
        costs[text] = min(conversion.slip_cost, costs.get(text, np.inf))
    return costs


@pytest.mark.parametrize(
    ("before", "typed", "meant", "after"),
    [
        ("道路の", "幸治", "工事", "が始まる"),
        ("ここで", "葉着物", "は着物", "を売る"),
        ("明日は", "雨荷なる", "雨になる", "そうだ"),
        ("作業の自動", "か", "化", "を進める"),
        ("荷物を", "運んで暮れ", "運んでくれ", "ました"),
    ],
)
def test_the_same_keys_are_converted_otherwise(model, before, typed, meant, after):
    assert decoded(model, before, typed, after, slips=0)[before + meant + after] == 0


@pytest.mark.parametrize(
    ("before", "typed", "meant", "after"),
    [
        ("旅行の", "純美", "準備", "をする"),
        ("計画を", "説めっい", "説明", "します"),
        ("電車の", "次国表", "時刻表", "を見る"),
        ("新しい", "パスコン", "パソコン", "を使う"),
    ],
)
def test_slips_are_undone(model, before, typed, meant, after):
    assert before + meant + after in decoded(model, before, typed, after)


def test_a_path_holds_two_slips_at_most(model):
    sentence = Sentence(to_symbols("ぬねの"))
    read(model, [sentence])
    lattice = lattice_of(model, sentence, (0, 3))
    arcs = {n: [Arc(n + 1, word, -1, 1, 1)] for n, word in enumerate("犬猫鳥")} | {3: []}
    texts = {edit.apply("ぬねの") for _, edit, _ in search(sentence, lattice, arcs, (0, 3))}
    assert texts == {"犬ねの", "ぬ猫の", "ぬね鳥", "犬猫の", "ぬ猫鳥"}


@given(st.text("行生日本語化かいうっんーアカ々", min_size=1, max_size=10))
def test_every_edge_of_a_reading_lattice_leads_forward(model, text):
    sentence = Sentence(to_symbols(text))
    lattice = lattice_of(model, sentence, (0, len(sentence.text)))
    ranks = {node: rank for rank, node in enumerate(lattice.order)}
    assert sorted(ranks) == list(range(len(lattice.floors)))
    for node, ways in lattice.onward.items():
        for way in ways:
            own = [ranks[each] for each in way.nodes]
            assert way.nodes[0] == node and own == sorted(set(own))
            assert len(way.kana) < len(way.nodes) == len(way.costs)


@given(st.text("行生日本語化かいうっんーアカ々", min_size=1, max_size=8))
def test_decoding_changes_only_japanese_text(model, text):
    assert all(
        each.startswith("A、") and each.endswith("。") for each in decoded(model, "A、", text, "。")
    )


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("新しいパソコヌンを買う。", ["パソコヌン"]),
        ("会議の豚釘を決める。", ["豚釘"]),
        ("新しいパソコンを各課に配る。", []),
    ],
)
def test_non_words(model, text, found):
    spans = non_words(analyse(text), model.lexicon, model.headwords)
    assert [text[start:end] for start, end in spans] == found
