"""Learn the cost of each slip between readings, from a simulated keyboard and from real typos."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from math import log
from random import Random

import numpy as np

from seigo.models.lexicon.entries import Lexicon
from seigo.models.lexicon.phrases import typed_kana
from seigo.models.neural.near_readings import LONGEST_SLIP
from seigo.pipeline.edited_words import EditedWords
from seigo.text.edits import difference
from seigo.text.scripts import is_japanese
from seigo.text.symbols import fold
from seigo_train.bundle_writer import BundleWriter
from seigo_train.pairs import Pair
from seigo_train.typist.keyboard import mistype

SIMULATED_SLIPS = 400_000
REAL_WEIGHT = 100  # A real slip counts as so many simulated ones.
# A slip that the keyboard cannot make may be a rewording, so it loses this count.
UNSEEN_REAL = 0.7
RAREST_SLIP = 12  # A slip is kept if it comes up this often.
COSTLIEST_SLIP = 8.5


def _slips(readings: Iterable[tuple[str, str]]) -> Counter[tuple[str, str]]:
    """Count what was typed and what was meant, where a typed reading differs from the right one."""
    slips: Counter[tuple[str, str]] = Counter()
    for typed, right in readings:
        start, end, meant = difference(typed, right)
        if typed and 0 < max(end - start, len(meant)) <= LONGEST_SLIP:
            slips[typed[start:end], meant] += 1
    return slips


def _real_readings(pairs: Iterable[Pair]) -> Iterator[tuple[str, str]]:
    """Yield the two readings of each typo inside a word. A wrong particle is no slip."""
    for pair in pairs:
        wrong = fold(pair.wrong)
        edited = EditedWords(wrong, difference(wrong, fold(pair.right)))
        sides = edited.words_before, edited.words_after
        typed, meant = ("".join(map(typed_kana, words)) for words in sides)
        if len(edited.words_after) == 1 and len(meant) > 2 and is_japanese(typed + meant):
            yield typed, meant


def write_reading_slips(writer: BundleWriter, lexicon: Lexicon, pairs: Iterable[Pair]) -> None:
    random = Random(0)
    rows = random.choices(
        lexicon.table["reading"].tolist(),
        np.sqrt(lexicon.table["count"]).tolist(),
        k=SIMULATED_SLIPS,
    )
    readings = [each for each in map(lexicon.readings.restore_key, rows) if 1 < len(each) < 9]
    slips = _slips((mistype(reading, random), reading) for reading in readings)
    simulated = slips.total()
    for slip, count in _slips(_real_readings(pairs)).items():
        slips[slip] += round(REAL_WEIGHT * (count - UNSEEN_REAL * (slip not in slips)))
    text, scale = "\n".join(readings), slips.total() / max(simulated, 1)
    chances = {meant: text.count(meant) for meant in {meant for _, meant in slips}}
    meant_for = defaultdict(list)
    for (typed, meant), count in slips.most_common():
        cost = log(max(chances[meant] * scale / count, 2))
        if count >= RAREST_SLIP and cost < COSTLIEST_SLIP:
            meant_for[typed].append((meant, round(cost, 1)))
    writer.json("reading-slips", meant_for)
