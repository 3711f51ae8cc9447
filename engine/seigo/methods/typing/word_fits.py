"""What the word head makes of the words as they stand."""

from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from seigo.models.neural.network_input import is_choice

if TYPE_CHECKING:
    from seigo.models.neural.network import Reading
    from seigo.models.neural.word_head import WordHead


class Worded(NamedTuple):
    """A text, its reading with the states, and the bounds of the words to judge."""

    text: str
    reading: "Reading"
    bounds: Sequence[int]


class WordFits(NamedTuple):
    """The words of several texts, end to end."""

    spans: list[tuple[int, int, int]]  # the text's number, the start and the end
    places: NDArray[np.float32]
    parts: NDArray[np.int64]
    chances: NDArray[np.float32]  # log P(word | place)
    readings: list["Reading"]  # with `words` filled in


def places_of_spans(
    head: "WordHead", spans: Sequence[tuple["Reading", int, int]]
) -> NDArray[np.float32]:
    left = np.array([reading.left[start] for reading, start, _ in spans])
    right = np.array([reading.right[end] for reading, _, end in spans])
    return head.places(left, right)


def judge_words(head: "WordHead", texts: Sequence[Worded]) -> WordFits:
    spans = [
        (number, start, end)
        for number, each in enumerate(texts)
        for start, end in pairwise(each.bounds)
        if is_choice(each.text[start:end])
    ]
    parts = head.choices.parts([texts[number].text[start:end] for number, start, end in spans])
    places, fits = np.empty((2, 0), dtype=np.float32)
    if spans:
        places = places_of_spans(head, [(texts[n].reading, start, end) for n, start, end in spans])
        fits = head.fits(places, parts)
    chances = np.minimum(fits + head.choices.priors[parts[:, 0]], 0)
    tables = [np.column_stack((t.reading.character, 0 * t.reading.character)) for t in texts]
    for (number, start, end), chance, fit in zip(
        spans, chances.tolist(), fits.tolist(), strict=True
    ):
        tables[number][start:end] = (chance / (end - start), fit)
    readings = [t.reading._replace(words=table) for t, table in zip(texts, tables, strict=True)]
    return WordFits(spans, places, parts, chances, readings)
