"""Write the proofreading tables in the form that `seigo.style.tables` reads."""

from collections.abc import Mapping, Sequence

import marisa_trie
import numpy as np

from seigo.style.tables import PREFIX, Correction, Groups
from seigo_train.bundle_writer import BundleWriter


def _packed(corrections: Sequence[Correction]) -> str:
    return " ".join(f"{k:d},{d:d},{start},{end},{text}" for (start, end, text), k, d in corrections)


def _write_rows(
    writer: BundleWriter, name: str, keys: marisa_trie.Trie, rows: list[object]
) -> None:
    writer.trie(PREFIX + name, keys)
    numbers = np.array(rows, dtype=np.uint32)
    writer.array(PREFIX + name, numbers.astype(np.min_scalar_type(numbers.max(initial=0))))


def write_tables(
    writer: BundleWriter,
    misspellings: Mapping[str, Sequence[Correction]],
    variants: Mapping[str, Groups],
    simplified: Mapping[str, str],
) -> None:
    """A group is named by one of its spellings."""
    packed = {wrong: _packed(corrections) for wrong, corrections in misspellings.items()}
    wrongs, corrections = (marisa_trie.Trie(sorted(each)) for each in (packed, packed.values()))
    writer.trie(PREFIX + "corrections", corrections)
    in_order = sorted(packed, key=wrongs.key_id)
    _write_rows(writer, "misspellings", wrongs, [corrections[packed[each]] for each in in_order])
    spellings = marisa_trie.Trie(sorted(variants))
    groups = [variants[each] for each in sorted(variants, key=spellings.key_id)]
    rows: list[object] = [[spellings[g] + 1 if g else 0 for g in each] for each in groups]
    _write_rows(writer, "variants", spellings, rows)
    writer.json(PREFIX + "simplified", dict(sorted(simplified.items())))


def has_tables(writer: BundleWriter) -> bool:
    return writer.has(PREFIX + "simplified.json")  # which is written last
