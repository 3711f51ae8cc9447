"""Build the table from readings to spellings.

It holds the lexicon's words, and those of the dictionaries' longer words and set phrases that the
corpus uses.
"""

from collections import defaultdict
from math import log

import marisa_trie
import numpy as np

from seigo.models.alphabet import code_points
from seigo.models.hashtable import look_up
from seigo.models.lexicon.entries import Lexicon
from seigo.models.lexicon.headwords import LONGEST, string_keys
from seigo.models.lexicon.phrases import typed_kana
from seigo.models.neural.network_input import is_choice
from seigo.models.neural.spellings import SPELLING
from seigo.models.neural.word_choices import WordChoices
from seigo.text.scripts import kanji_in
from seigo_train.bundle_writer import BundleWriter
from seigo_train.counting.dictionaries import DictionaryWord, keys_of
from seigo_train.counting.hashtable import build_table

RAREST_WORD, RAREST_NAME, RAREST_PHRASE = 4, 100, 2
MOST_SPELLINGS = 16  # the most that are kept for one reading
_AT_ONCE = 2_000_000


def _occurrences(strings: list[str], text: str) -> list[int]:
    keys = keys_of(strings)
    order, table = np.argsort(keys), build_table(keys, np.zeros(len(keys), dtype=np.uint8))
    ordered, counts = keys[order], np.zeros(len(keys), dtype=np.int64)
    for first in range(0, len(text), _AT_ONCE):
        for _, seen in string_keys(code_points(text[first : first + _AT_ONCE])):
            seen = seen[look_up(table, seen)[0]]
            places = np.minimum(np.searchsorted(ordered, seen), len(keys) - 1)
            counts += np.bincount(order[places[ordered[places] == seen]], minlength=len(keys))
    return list(counts.tolist())


def _counts(
    lexicon: Lexicon, phrases: list[DictionaryWord], text: str
) -> dict[str, dict[str, int]]:
    """Count the uses of each spelling of each reading."""
    counts: dict[str, dict[str, int]] = defaultdict(lambda: defaultdict(int))
    for word, count in map(lexicon.entry, lexicon.table.tolist()):
        reading = typed_kana(word)
        if (
            reading
            and is_choice(word.surface)
            and count >= (RAREST_NAME if word.is_name else RAREST_WORD)
        ):
            counts[reading][word.surface] += count
    phrases = [
        each
        for each in phrases
        if 1 < len(each.surface) <= LONGEST
        and kanji_in(each.surface)
        and is_choice(each.surface)
        and not lexicon.count(each.surface)
    ]
    surfaces = sorted({each.surface for each in phrases})
    seen = dict(zip(surfaces, _occurrences(surfaces, text), strict=True)) if surfaces else {}
    for surface, reading, _ in phrases:
        if seen[surface] >= RAREST_PHRASE:
            counts[reading][surface] = seen[surface]
    return counts


def write_spellings(writer: BundleWriter, phrases: list[DictionaryWord], text: str) -> None:
    bundle = writer.open()
    lexicon, choices = Lexicon(bundle), WordChoices(bundle)
    counts = _counts(lexicon, phrases, text)
    readings = marisa_trie.Trie(counts)
    kept = [
        sorted(counts[reading].items(), key=lambda pair: (-pair[1], pair[0]))[:MOST_SPELLINGS]
        for reading in map(readings.restore_key, range(len(readings)))
    ]
    rows = [pair for some in kept for pair in some]
    surfaces = marisa_trie.Trie([surface for surface, _ in rows])
    table = np.zeros(len(rows), dtype=SPELLING)
    table["surface"] = [surfaces[surface] for surface, _ in rows]
    table["parts"] = choices.parts([surface for surface, _ in rows])
    table["prior"] = np.log([count for _, count in rows]) - log(lexicon.counts.sum())
    writer.trie("network-spelling-readings", readings)
    writer.trie("network-spelling-surfaces", surfaces)
    writer.array("network-spelling-starts", np.cumsum([0, *map(len, kept)], dtype=np.int32))
    writer.array("network-spellings", table)
