"""The methods of Araki and of Takeuchi and Matsumoto."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import fixed, write

from seigo import Checker, Settings
from seigo.config.method_names import parse_method
from seigo.methods.papers.decode import WORD_SHARE, word_share
from seigo.methods.papers.markov import Markov
from seigo.methods.papers.trigrams import CorpusTrigrams, Generator
from seigo.models.model import Model
from seigo_train.counting.interpolation import mixture_weights

PLAIN = "この問題について説明します。"


def markov(model, method):
    name, options = parse_method(method)
    return Markov(model, name, **options)


@pytest.mark.parametrize(
    ("method", "text", "spans"),
    [
        ("markov", PLAIN, []),
        ("markov", "この問題につ鯨て説明します。", [(6, 7)]),
        ("markov:order=1", "この問題につ鯨て説明します。", [(6, 7)]),
        ("markov:order=3", "この問題につ鯨て説明します。", [(6, 7)]),
        ("markov", "この問題につ鯨瓜いて説明します。", [(6, 8)]),
        ("markov:length=1", "この問題につ鯨瓜いて説明します。", []),
        ("markov:kind=missing", "この問題につ鯨て説明します。", []),
    ],
)
def test_the_length_of_a_low_run_tells_the_error(model, method, text, spans):
    assert list(markov(model, method).runs(text)) == spans


@pytest.mark.parametrize(
    ("method", "wrong"),
    [
        ("markov", "この問題につ鯨て説明します。"),
        ("markov", "この問題につ鯨いて説明します。"),
        ("markov:kind=extra", "この問題につ鯨瓜いて説明します。"),
        ("local", "この問題につ鯨て説明します。"),
        *(
            (f"global:direction={direction}", "この問題につ鯨て説明します。")
            for direction in ("forward", "backward", "middle")
        ),
        ("global:shortlist=30", "この問題につ鯨て説明します。"),
        *(
            (f"takeuchi:words={words}", "この問鯨につ瓜て説明します。")
            for words in ("combined", "word", "pos")
        ),
    ],
)
def test_each_papers_method_corrects(method, wrong):
    assert fixed(Checker(Settings(method=method)), wrong) == PLAIN


@given(st.text("この問題鯨。A", max_size=6), st.integers(1, 4))
def test_a_text_has_m_blanks_after_it(model, text, m):
    costs = model.characters.costs(text, m)
    assert len(costs) == len(text) + m and (costs >= 0).all()


def test_a_blank_after_a_blank_is_certain_or_unseen(model):
    assert model.characters.costs("この問題", 2)[-1] == 0
    assert model.characters.costs("この問鯨", 3)[-2] == np.inf


def test_two_wrong_characters_need_not_be_the_likeliest_from_either_side(model):
    fixes = markov(model, "markov:kind=wrong").corrections("この問題を鯨瓜する。", 5, 7)
    assert [fix.text for fix in fixes[:2]] == ["無視", "説明"]


def test_an_error_nearby_does_not_rule_out_a_candidate(model):
    generator = Generator(CorpusTrigrams(model.characters))
    assert "つ" in generator.candidates("この問題に鯨い瓜説明します。", 5, 6)


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("この問題について説鯨し瓜す。", PLAIN),
        ("しかし鯨この問題は難しい。", "しかし、この問題は難しい。"),
    ],
)
def test_takeuchi_mends_close_errors_and_commas(wrong, right):
    assert fixed(Checker(Settings(method="takeuchi")), wrong) == right


def test_takeuchi_changes_no_letter():
    assert "Q" in fixed(Checker(Settings(method="takeuchi")), "この問題につQて説明します。")


def test_deleted_interpolation_finds_the_weights_of_a_mixture():
    parts = np.array([[0.8, 0.2], [0.2, 0.8]])  # a row for each of two events
    events = np.repeat(parts, [65, 35], axis=0)  # as 3 to 1 would give them
    assert mixture_weights(events) == pytest.approx([0.75, 0.25], abs=0.001)


def test_training_estimates_the_word_trigrams_weight(cli, folder):
    """Each animal keeps to its own food, which only the word trigram can know."""
    meals = ["猫は魚", "馬は草", "猿は柿", "熊は鮭", "鳥は虫", "牛は藁"]
    times = ["朝", "昼", "夜", "春", "夏", "秋", "冬"]
    sentences = [f"{time}に{meal}を食べた。" for time, meal in product(times, meals)]
    write(folder / "learned.txt", "\n".join(sentences))
    write(folder / "held.txt", "\n\n".join(map("\n".join, product(sentences, sentences[:3]))))
    write(folder / "recipe.toml", 'left_out = ["held"]')
    cli("train", "learned.txt", "held.txt", "--recipe", "recipe.toml", "--output", "estimated")
    assert word_share(Model(folder / "estimated")) > 0.8
    cli("train", "learned.txt", "--output", "small")
    assert word_share(Model(folder / "small")) == WORD_SHARE
