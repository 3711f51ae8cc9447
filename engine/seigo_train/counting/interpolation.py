"""Estimate a mixture's weights by deleted interpolation, from text that it did not count."""

from collections.abc import Iterable
from itertools import chain, islice

import numpy as np
from numpy.typing import NDArray

from seigo.models.alphabet import BOUNDARY
from seigo.models.lexicon.analyser import analyse
from seigo.models.lexicon.entries import Lexicon
from seigo.models.ngram.words import WordModels
from seigo.text.symbols import fold
from seigo_train.bundle_writer import BundleWriter
from seigo_train.corpus import Split
from seigo_train.prepare import Source

ROUNDS = 100
HELD_OUT_SENTENCES = 2000
FEWEST_WORDS = 500
LEAST_SHARE = 0.01  # so that neither part is shut out


def mixture_weights(chances: NDArray[np.floating]) -> NDArray[np.float64]:
    """Find the likeliest weights by EM. A row is an event, and a column one part's chance of it."""
    weights = np.full(chances.shape[1], 1 / chances.shape[1])
    for _ in range(ROUNDS):
        shares = chances * weights
        weights = (shares / shares.sum(axis=1, keepdims=True)).mean(axis=0)
    return weights


def _word_chances(writer: BundleWriter, sentences: Iterable[str]) -> list[tuple[float, float]]:
    """Return P(word | two words) and P(word | tag) for each word that the lexicon has."""
    bundle = writer.open()
    lexicon = Lexicon(bundle)
    models = WordModels(bundle, lexicon)
    totals = np.bincount(lexicon.table["tag"], lexicon.table["count"], len(lexicon.tags))
    tag_totals = dict(zip(lexicon.tags, totals.tolist(), strict=True))
    chances = []
    for words in map(analyse, sentences):
        numbers = np.array([BOUNDARY, *(models.numbers.word(word.surface) for word in words)])
        for word, by_words in zip(words, np.exp(models.words.score(numbers)[0][1:]), strict=True):
            entries = lexicon.entries(word.surface)
            if count := sum(each.frequency for each in entries if each.word.tag == word.tag):
                chances.append((float(by_words), count / tag_totals[word.tag]))
    return chances


def write_word_share(writer: BundleWriter, sources: list[Source]) -> None:
    """Estimate the weight in Takeuchi's equation 11, unless too little text is held out."""
    each = HELD_OUT_SENTENCES // len(sources) + 1
    held_out = (islice(chain(*source.held_out(Split.RANKER)), each) for source in sources)
    chances = _word_chances(writer, map(fold, chain(*held_out)))
    if len(chances) >= FEWEST_WORDS:
        share = mixture_weights(np.array(chances))[0].clip(LEAST_SHARE, 1 - LEAST_SHARE)
        writer.json("interpolation", {"word_share": round(float(share), 3)})
