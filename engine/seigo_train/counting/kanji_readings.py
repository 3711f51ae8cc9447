"""Learn how each kanji is read, from the words that hold it."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from math import log1p

from seigo.models.lexicon.entries import Lexicon
from seigo.text.scripts import HIRAGANA, KANJI
from seigo_train.bundle_writer import BundleWriter

MOST_READINGS = 5
RAREST_SHARE = 0.02  # a reading needs this share of the commonest reading's weight
_SINO_JAPANESE = re.compile("[^んっゃゅょー][ゃゅょ]?[いうんきくちつっ]?")
_ONE_KANJI = re.compile(f"([{KANJI}])([{HIRAGANA}]*)")
_TWO_KANJI = re.compile(f"[{KANJI}]{{2}}")


def _readings(surface: str, reading: str) -> Iterator[tuple[str, str]]:
    """Yield each (kanji, reading) that the word shows beyond doubt."""
    if (stem := _ONE_KANJI.fullmatch(surface)) and reading.endswith(stem[2]):
        yield stem[1], reading.removesuffix(stem[2])
    elif _TWO_KANJI.fullmatch(surface):
        halves = ((reading[:cut], reading[cut:]) for cut in range(1, len(reading)))
        splits = [pair for pair in halves if all(map(_SINO_JAPANESE.fullmatch, pair))]
        if len(splits) == 1:
            yield from zip(surface, splits[0], strict=True)


def write_kanji_readings(writer: BundleWriter, lexicon: Lexicon) -> None:
    weights: dict[str, Counter[str]] = defaultdict(Counter)
    for word, count in map(lexicon.entry, lexicon.table.tolist()):
        for kanji, reading in _readings(word.surface, word.reading):
            if reading and word.surface == word.base:  # a verb counts once, not in each form
                weights[kanji][reading] += round(10 * log1p(count))
    table = {
        kanji: [
            r for r, n in own.most_common(MOST_READINGS) if n >= RAREST_SHARE * max(own.values())
        ]
        for kanji, own in weights.items()
    }
    writer.json("reading-kanji", table)
