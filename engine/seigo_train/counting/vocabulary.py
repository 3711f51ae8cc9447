"""Count what the models are to know: characters, words, and the n-grams with an embedding."""

from collections import Counter
from math import ceil

import marisa_trie
import numpy as np
from numpy.typing import NDArray

from seigo.models.alphabet import BITS, LARGEST, Alphabet, code_points
from seigo.models.lexicon.analyser import Word
from seigo.models.lexicon.entries import ENTRY
from seigo.models.neural.network_input import embedding_keys
from seigo_train.bundle_writer import BundleWriter
from seigo_train.prepare import END_OF_SENTENCE, Source
from seigo_train.progress import track
from seigo_train.recipe import Recipe

EMBEDDED_BIGRAMS = 120_000
EMBEDDED_TRIGRAMS = 200_000
LONGEST_WORD = 24


def commonest_characters(text: str) -> str:
    counts = np.bincount(code_points(text), minlength=0x10000)[:0x10000]
    counts[ord("\n")] = 0
    order = np.argsort(-counts, kind="stable")[: min(LARGEST, np.count_nonzero(counts))]
    return "".join(map(chr, order.tolist()))


def embedded_grams(
    text: str, alphabet: Alphabet, learned: NDArray[np.int64] | None = None
) -> NDArray[np.int64]:
    """Choose the commonest bigrams and trigrams, keeping any that a network has `learned`."""
    chosen = [np.zeros(1, dtype=np.int64)]
    learned = chosen[0] if learned is None else learned
    is_trigram = learned >> 2 * BITS > 0
    for keys, old, limit in zip(
        embedding_keys(alphabet.encode(text)),
        (learned[~is_trigram][1:], learned[is_trigram]),
        (EMBEDDED_BIGRAMS, EMBEDDED_TRIGRAMS),
        strict=True,
    ):
        distinct, counts = np.unique(keys, return_counts=True)
        commonest = distinct[np.argsort(-counts, kind="stable")[:limit]]
        chosen += [old, commonest[~np.isin(commonest, old)][: max(limit - len(old), 0)]]
    return np.unique(np.concatenate(chosen))


def count_words(sources: list[Source], recipe: Recipe) -> dict[Word, int]:
    """Count the words, weighted by their sources.

    A word that IPADIC lacks must occur three times, as many such words are typos.
    """
    weighted: dict[Word, float] = {}
    seen: Counter[Word] = Counter()
    for source in track(sources, "Counting words"):
        words, tokens = source.words()
        counts = np.bincount(tokens[tokens != END_OF_SENTENCE], minlength=len(words)).tolist()
        weight = recipe.weight(source.name)
        for word, count in zip(words, counts, strict=True):
            seen[word] += count
            weighted[word] = weighted.get(word, 0) + count * weight
    return {
        word: ceil(count)
        for word, count in weighted.items()
        if count and (word.reading or seen[word] >= 3) and len(word.surface) <= LONGEST_WORD
    }


def write_lexicon(writer: BundleWriter, counts: dict[Word, int]) -> None:
    surfaces = marisa_trie.Trie([text for word in counts for text in (word.surface, word.base)])
    readings = marisa_trie.Trie([word.reading for word in counts])
    tags = {tag: number for number, tag in enumerate(sorted({word.tag for word in counts}))}
    rows = [
        (surfaces[word.surface], tags[word.tag], surfaces[word.base], readings[word.reading], n)
        for word, n in counts.items()
    ]
    table = np.array(sorted(rows, key=lambda row: (row[0], -row[4])), dtype=ENTRY)
    by_reading = np.lexsort((-table["count"].astype(np.int64), table["reading"]))
    writer.trie("lexicon-surfaces", surfaces)
    writer.trie("lexicon-readings", readings)
    writer.json("lexicon-tags", list(tags))
    writer.array("lexicon-by-reading", by_reading.astype(np.uint32))
    writer.array("lexicon-entries", table)
