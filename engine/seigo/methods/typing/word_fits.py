"""Judge how well each typed word fits its context, by the network's word head."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seigo.models.language_model import Reading
from seigo.models.model import Model
from seigo.models.neural.network_input import is_choice


class Worded(NamedTuple):
    """A text, its reading with the states, and the bounds of the words to judge."""

    text: str
    reading: Reading
    bounds: Sequence[int]


class WordFits(NamedTuple):
    """The judged words of several texts, laid end to end."""

    spans: list[tuple[int, int, int]]  # Each holds the text's number, a start and an end.
    contexts: NDArray[np.float32]
    parts: NDArray[np.int64]
    chances: NDArray[np.float32]  # Each is log P(word | context).
    readings: list[Reading]  # These have their `words` filled in.


def judge_words(model: Model, texts: Sequence[Worded]) -> WordFits:
    choices, language_model = model.word_choices, model.language_model
    spans = [
        (number, start, end)
        for number, each in enumerate(texts)
        for start, end in pairwise(each.bounds)
        if is_choice(each.text[start:end])
    ]
    parts = choices.parts([texts[number].text[start:end] for number, start, end in spans])
    contexts, fits = np.empty((2, 0), dtype=np.float32)
    if spans:
        contexts = language_model.word_contexts(
            [(texts[n].reading, start, end) for n, start, end in spans]
        )
        fits = language_model.word_fits(contexts, parts)
    chances = np.minimum(fits + choices.priors[parts[:, 0]], 0)
    tables = [np.column_stack((t.reading.character, 0 * t.reading.character)) for t in texts]
    for (number, start, end), chance, fit in zip(
        spans, chances.tolist(), fits.tolist(), strict=True
    ):
        tables[number][start:end] = (chance / (end - start), fit)
    readings = [t.reading._replace(words=table) for t, table in zip(texts, tables, strict=True)]
    return WordFits(spans, contexts, parts, chances, readings)
