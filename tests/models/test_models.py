import shutil

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seigo.models.alphabet import BOUNDARY
from seigo.models.hashtable import look_up
from seigo.models.model import Model
from seigo.models.ngram.backoff import FEW, NgramModel
from seigo.models.upgrade import DEFAULT_MODEL
from seigo_train.bundle_writer import BundleWriter
from seigo_train.counting.hashtable import build_table
from seigo_train.counting.ngrams import write_ngrams


@given(st.dictionaries(st.integers(0, 2**64 - 1), st.integers(0, 0xFFFF), max_size=200))
def test_the_table_returns_what_was_put_in(entries):
    keys = np.array(list(entries), dtype=np.uint64)
    found, values = look_up(build_table(keys, np.array(list(entries.values()), dtype=int)), keys)
    assert found.all() and values.tolist() == list(entries.values())


@pytest.mark.parametrize("budget", [40, 10**6])
def test_probabilities_sum_to_one_however_hard_the_pruning(tmp_path, budget):
    ids = np.random.default_rng(1).geometric(0.35, 5000).clip(1, 9)
    ids = np.concatenate(([BOUNDARY], ids[np.append(True, ids[1:] + ids[:-1] > 2)], [5, BOUNDARY]))
    writer = BundleWriter(tmp_path)
    write_ngrams(writer, "test", ids, 4, 12, budget)
    model = NgramModel(writer.open(), "test")
    for history in ([2, 2, 2], [0, BOUNDARY, 3], [9, 9, 9], [4, 2, 3]):
        rows = np.array([[*history, symbol] for symbol in range(1, 10)])
        assert np.exp(model.score(rows)[0][:, -1]).sum() == pytest.approx(1, abs=0.05)


@given(st.lists(st.sampled_from("\n\0今日はいい天気です。鬱"), min_size=6, max_size=6 * 9))
def test_a_short_text_scores_as_it_does_among_many(model, characters):
    ngrams, text = model.characters.ngrams, "".join(characters)
    rows = model.characters.alphabet.encode(text[: len(text) // 6 * 6]).reshape(-1, 6)
    among_many = ngrams.score(np.tile(rows, (FEW, 1)))
    for alone, together in zip(ngrams.score(rows), among_many, strict=True):
        assert np.array_equal(alone, together[: len(rows)])


def test_forward_backward_and_middle_queries(model):
    best = model.characters.best_between
    assert (best("ありがと", "", 1), best("", "りがとう", 1), best("図", "館", 1)) == (
        "う",
        "あ",
        "書",
    )
    assert np.exp(model.characters.between("図", "館")).sum() == pytest.approx(1, abs=1e-3)


def test_the_lexicon_has_readings_tags_and_counts(model):
    word, count = model.lexicon.entries("保証")[0]
    assert (word.reading, word.tag[:5]) == ("ほしょう", "名詞,サ変") and count > 1000
    assert {"保証", "保障", "補償"} <= set(model.lexicon.spellings("ほしょう", 5, 10))


@pytest.mark.real_model
@pytest.mark.parametrize("name", ["正誤", "\udc90\udcb3"])  # the second is in Shift_JIS
def test_a_network_runs_from_a_folder_of_any_name(model, tmp_path, name):
    moved = Model(shutil.copytree(DEFAULT_MODEL, tmp_path / name))
    [(_, here)], [(_, there)] = (
        each.language_model.read(["雨が降る。"]) for each in (model, moved)
    )
    assert np.array_equal(here.labels, there.labels)


def test_the_default_model_is_small_and_carries_its_credits():
    sizes = {path.name: path.stat().st_size for path in DEFAULT_MODEL.iterdir()}
    assert sum(sizes.values()) < 95e6 and max(sizes.values()) < 45e6
    assert {"LICENSE.md", "credits-corpus-SOURCES.tsv", "credits-typos-SOURCES.tsv"} <= set(sizes)


def test_padding_spells_no_headword(model):
    """The table gives a rare false hit, which must not depend on a batch's longest text."""
    texts = np.random.default_rng(0).integers(0x3041, 0x30F6, (4, 20_000), dtype=np.uint32)
    alone, padded = (
        model.headwords.rows(texts),
        model.headwords.rows(np.pad(texts, ((0, 7), (0, 0)))),
    )
    assert all(np.array_equal(a, b[:4]) for a, b in zip(alone, padded, strict=True))
