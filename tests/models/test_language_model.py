"""What every LanguageModel promises, checked on the fake and on the shipped network."""

import numpy as np
import pytest
from support import FIXED, TYPO

from seigo.models.language_model import Label
from seigo.models.model import open_model

TEXTS = [TYPO, "雨だ", "早めに連絡してくだい。", "鬱蒼たる森を抜けると、湖が見えた。", "A", FIXED]
WORDS = ["以外", "意外", "机", "ポルタミオン"]


@pytest.fixture(params=["fake", pytest.param("network", marks=pytest.mark.real_model)])
def language_model(request):
    chosen = open_model().language_model
    assert request.param in type(chosen).__name__.lower()
    return chosen


@pytest.fixture
def readings(language_model):
    by_number = dict(language_model.read(TEXTS))
    return [by_number[number] for number in range(len(TEXTS))]


@pytest.fixture
def blanks(readings):
    """Every gap, character and pair of characters in the texts."""
    return [
        (reading, start, start + length)
        for text, reading in zip(TEXTS, readings, strict=True)
        for length in range(3)
        for start in range(len(text) - length + 1)
    ]


def test_each_text_is_read_once(language_model):
    assert sorted(number for number, _ in language_model.read(TEXTS * 2)) == list(range(12))
    assert list(language_model.read([])) == []


def test_a_reading_has_a_row_for_each_symbol_and_for_the_end(readings):
    for text, reading in zip(TEXTS, readings, strict=True):
        size = len(text) + 1
        assert reading.labels.shape == (size, len(Label))
        assert reading.character.shape == reading.complete.shape == (size,)
        assert len(reading.left) == len(reading.right) == size
        assert {each.dtype for each in reading} == {np.dtype(np.float32)}


def test_a_reading_holds_log_probabilities(readings):
    for reading in readings:
        assert np.exp(reading.labels).sum(axis=1) == pytest.approx(1, abs=1e-4)
        assert (reading.character <= 0).all() and (reading.complete <= 0).all()
        assert reading.character[-1] == 0


def test_a_text_reads_the_same_in_any_batch(language_model, readings):
    for text, together in zip(TEXTS, readings, strict=True):
        [(_, alone)] = language_model.read([text])
        assert all(np.array_equal(a, b) for a, b in zip(together, alone, strict=True))


def test_fillers_give_a_log_probability_for_each_character(language_model, blanks):
    fillers = language_model.fillers(blanks)
    assert fillers.shape == (len(blanks), len(language_model.alphabet))
    assert np.isfinite(fillers).all() and (fillers <= 0).all()


@pytest.mark.parametrize("character", ["さ", "以"])
def test_a_chance_is_that_of_the_same_filler(language_model, blanks, character):
    [column] = language_model.alphabet.encode(character)
    chances = language_model.chances(blanks, [character] * len(blanks))
    assert chances == pytest.approx(language_model.fillers(blanks)[:, column], abs=1e-4)


def test_an_empty_string_closes_a_blank(language_model, readings):
    doubled, needed = language_model.chances([(readings[0], 2, 3), (readings[0], 4, 5)], ["", ""])
    assert doubled > needed


def test_a_blank_gets_the_same_answers_in_any_batch(language_model, blanks):
    characters = [("", "さ", "鬱")[number % 3] for number in range(len(blanks))]

    def answers(some):
        return (
            language_model.fillers(blanks[some]),
            language_model.chances(blanks[some], characters[some]),
            language_model.word_contexts(blanks[some]),
        )

    together = answers(slice(None))
    for one in (slice(number, number + 1) for number in range(len(blanks))):
        assert all(np.array_equal(a[one], b) for a, b in zip(together, answers(one), strict=True))


def test_words_fit_the_same_in_rows_and_one_by_one(language_model, blanks):
    contexts, words = language_model.word_contexts(blanks), open_model().word_choices.parts(WORDS)
    in_rows = language_model.word_fits(contexts, np.tile(words, (len(blanks), 1, 1)))
    assert in_rows.shape == (len(blanks), len(WORDS))
    for blank, word in np.ndindex(in_rows.shape):
        alone = language_model.word_fits(contexts[[blank]], words[[word]])
        assert alone.tolist() == [in_rows[blank, word]]
