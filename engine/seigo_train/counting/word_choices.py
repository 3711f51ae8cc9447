"""Build the word head's tables: its words, and each word's rivals."""

from collections import defaultdict
from math import log

import marisa_trie
import numpy as np

from seigo.models.alphabet import Alphabet
from seigo.models.lexicon.entries import Lexicon
from seigo.models.neural.near_readings import NearReadings
from seigo.models.neural.network_input import RIVAL_COST_STEP, is_choice
from seigo.text.literary_kanji import is_respelling
from seigo.text.scripts import kanji_in
from seigo_train.bundle_writer import BundleWriter

WORDS = 56_000  # their numbers must fit 16 bits
HOMOPHONES, RIVALS = 7, 14


def write_word_choices(writer: BundleWriter, lexicon: Lexicon) -> None:
    """Write the words' tables. Row 0 of each stands for any other word, and for no rival."""
    commonest = map(
        lexicon.surfaces.restore_key, np.argsort(-lexicon.counts, kind="stable").tolist()
    )
    words = marisa_trie.Trie([w for w in commonest if is_choice(w) and lexicon.count(w)][:WORDS])
    by_reading: dict[str, set[str]] = defaultdict(set)
    own: dict[str, list[str]] = {}
    priors = np.full(len(words) + 1, -log(lexicon.counts.sum()), dtype=np.float32)
    for surface, number in words.items():
        priors[number + 1] += log(lexicon.count(surface))
        entries = lexicon.entries(surface)
        usual = [
            e.word for e in entries if e.word.reading and e.frequency * 20 >= entries[0].frequency
        ]
        if kanji_in(surface):
            own[surface] = list(dict.fromkeys(word.reading for word in usual))[:2]
            for word in usual:
                if not word.is_name:
                    by_reading[word.reading].add(surface)
    near = NearReadings(writer.open(), marisa_trie.Trie(by_reading))
    rivals = np.zeros((len(priors), RIVALS), dtype=np.uint16)
    costs = np.zeros(rivals.shape, dtype=np.uint8)
    for surface, readings in own.items():
        options = {r: cost for reading in readings for r, cost in near(reading).items()}
        options |= dict.fromkeys(readings, 0.0)
        cheapest = {
            other: cost
            for reading, cost in sorted(options.items(), key=lambda option: -option[1])
            for other in by_reading.get(reading, ())
            if not is_respelling(surface, other)
        }
        best = sorted(cheapest, key=lambda w: (cheapest[w] - float(priors[words[w] + 1]), w))
        same = [other for other in best if not cheapest[other]][:HOMOPHONES]
        chosen = [*same, *(other for other in best if cheapest[other])][:RIVALS]
        row = words[surface] + 1
        rivals[row, : len(chosen)] = [words[other] + 1 for other in chosen]
        costs[row, : len(chosen)] = [round(cheapest[other] / RIVAL_COST_STEP) for other in chosen]
    writer.array("network-word-priors", priors)
    writer.array("network-word-rivals", rivals)
    writer.array("network-word-rival-costs", costs)
    ends = "\0\0" + "".join(w[0] + w[-1] for w in map(words.restore_key, range(len(words))))
    alphabet = Alphabet(writer.open().json("network-alphabet"))
    writer.array("network-word-ends", alphabet.encode(ends).reshape(-1, 2))
    writer.trie("network-words", words)
