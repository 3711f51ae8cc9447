"""Build the character, word and tag models, and the table of collocations."""

import numpy as np
from numpy.typing import NDArray

from seigo.models import alphabet
from seigo.models.alphabet import BOUNDARY, UNKNOWN, Alphabet
from seigo.models.lexicon.analyser import analyse, surface_of
from seigo.models.lexicon.entries import Lexicon
from seigo.models.lexicon.phrases import phrases, reading_of
from seigo.models.ngram.words import (
    ASSOCIATION_STEP,
    WORD_BITS,
    WordNumbers,
    is_content,
    pair_keys,
)
from seigo_train.bundle_writer import BundleWriter
from seigo_train.counting.hashtable import build_table
from seigo_train.counting.ngrams import write_ngrams
from seigo_train.prepare import END_OF_SENTENCE, Source
from seigo_train.progress import track
from seigo_train.recipe import Recipe

# These limit each table's entries, which take 4.3 bytes each. Together they keep the default model
# under 95 MB.
CHARACTER_NGRAMS = 6_000_000
WORD_NGRAMS = 2_300_000
TAG_NGRAMS = 150_000
ASSOCIATIONS = 1_000_000
TAG_BITS = 11
COLLOCATION_REACH = 6  # content words on either side


def _chosen(count: int, weight: float) -> NDArray[np.bool_]:
    """Choose which of a source's sentences are counted.

    The share is the square root of the weight, as n-grams gain more from breadth than the network
    does. No sentence counts twice, as that would spoil smoothing.
    """
    return np.random.default_rng(0).random(count) < weight**0.5


def character_sample(sources: list[Source], recipe: Recipe) -> list[str]:
    chosen: list[str] = []
    for source in sources:
        sentences = source.sentences()
        mask = _chosen(len(sentences), recipe.weight(source.name))
        chosen += [sentences[place] for place in np.flatnonzero(mask).tolist()]
    return chosen


def in_units(symbols: str, unit: str, scope: str) -> list[str]:
    """Cut a folded sentence into the texts that a model of this unit and scope learns from.

    Kana is not yet packed into syllables.
    """
    if (unit, scope) == ("character", "sentence"):
        return [symbols]
    words = analyse(symbols)
    parts = [p for p in phrases(words) if p[0].tag[:2] != "記号"] if scope == "phrase" else [words]
    if unit == "syllable":
        return [reading_of(part) for part in parts]
    return [surface_of(part) for part in parts]


def write_character_model(writer: BundleWriter, sentences: list[str], order: int) -> None:
    letters = Alphabet(writer.open().json("alphabet"))
    ids = letters.encode("\n" + "\n".join(sentences) + "\n")
    counts = np.bincount(ids, minlength=len(letters)) + 0.5
    writer.array("character-frequencies", np.log(counts / counts.sum()).astype(np.float32))
    write_ngrams(writer, "characters", ids, order, alphabet.BITS, CHARACTER_NGRAMS)


def _write_associations(writer: BundleWriter, content: NDArray[np.int32]) -> None:
    sentence = np.cumsum(content == BOUNDARY)[content > UNKNOWN]
    content = content[content > UNKNOWN]
    pairs = []
    for distance in range(1, COLLOCATION_REACH + 1):
        first, second = content[:-distance], content[distance:]
        together = (sentence[:-distance] == sentence[distance:]) & (first != second)
        pairs.append(pair_keys(first[together], second[together]))
    keys, counts = np.unique(np.concatenate(pairs), return_counts=True)
    low = (keys >> np.uint64(WORD_BITS)).astype(np.intp)
    high = (keys & np.uint64((1 << WORD_BITS) - 1)).astype(np.intp)
    totals = np.bincount(low, counts, 1 << WORD_BITS) + np.bincount(high, counts, 1 << WORD_BITS)
    expected = totals[low] * totals[high] / max(totals.sum(), 1)
    information = np.log((counts + 0.5) / (expected + 0.5))
    # Damp the counts, as many modest pairs of rarer words serve better than a few common ones.
    worth = np.sqrt(counts) * information * (counts >= 3)
    kept = np.argsort(-worth, kind="stable")[: min(ASSOCIATIONS, int((worth > 0).sum()))]
    values = np.rint(information[kept] / ASSOCIATION_STEP).astype(np.uint32)
    writer.array("associations", build_table(keys[kept], values))


def write_word_models(writer: BundleWriter, sources: list[Source], recipe: Recipe) -> None:
    numbers = WordNumbers(Lexicon(writer.open()))
    streams = [np.full((1, 3), BOUNDARY, dtype=np.int32)]
    for source in track(sources, "Numbering words"):
        words, tokens = source.words()
        ends = tokens == END_OF_SENTENCE
        chosen = _chosen(int(ends.sum()), recipe.weight(source.name))
        rows = [
            (numbers.word(w.surface), numbers.tag(w.tag), is_content(w) and numbers.word(w.base))
            for w in words
        ]
        table = np.array([*rows, (BOUNDARY,) * 3], dtype=np.int32)  # the last row: END_OF_SENTENCE
        streams.append(table[tokens[chosen[np.cumsum(ends) - ends]]])
    word_ids, tag_ids, content = np.concatenate(streams).T
    _write_associations(writer, content)
    write_ngrams(writer, "tags", tag_ids, 3, TAG_BITS, TAG_NGRAMS)
    write_ngrams(writer, "words", word_ids, 3, WORD_BITS, WORD_NGRAMS)
