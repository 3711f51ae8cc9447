"""Build the tables of headwords and their variants from SudachiDict and EDICT."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import marisa_trie
import numpy as np
from numpy.typing import NDArray

from seigo.errors import SeigoError
from seigo.models.alphabet import code_points
from seigo.models.lexicon.entries import COMMONEST_VARIANT, VARIANTS, Lexicon, variant_key
from seigo.models.lexicon.headwords import LONGEST, Headword, string_keys
from seigo.text.literary_kanji import is_respelling
from seigo.text.scripts import HIRAGANA, is_japanese, kanji_in, to_hiragana
from seigo_train.bundle_writer import BundleWriter
from seigo_train.counting.hashtable import build_table

LONGEST_KANJI_NAME = 4  # longer ones are made of shorter ones
RAREST_USUAL = 5  # only a word with a higher corpus count has its variants listed
_TOO_SHORT = re.compile(f".|[{HIRAGANA}]{{,3}}")  # these would tile any text
_EDICT_LINE = re.compile(r"(\S+) (?:\[(\S+)\] )?/(.*)")
_IRREGULAR = re.compile(r"\((?:iK|ik|io)\)")


class DictionaryWord(NamedTuple):
    surface: str
    reading: str
    kind: Headword


class Edict(NamedTuple):
    words: list[DictionaryWord]
    irregular: set[str]  # the spellings that EDICT lists only as mistakes


class Form(NamedTuple):
    """A form of a word in SudachiDict. The spellings of one word share their `normal` form."""

    surface: str
    normal: str
    base: str
    reading: str
    part: str  # the part of speech


def edict_entries(path: Path) -> list[tuple[str, ...]]:
    """Return each line's surface, its reading if it has kanji, and its senses."""
    try:
        lines = path.read_text(encoding="euc_jis_2004").split("\n")[1:]
    except UnicodeDecodeError:
        raise SeigoError(f"{path}: an EDICT file must be in EUC-JP") from None
    entries = [entry.groups("") for line in lines if (entry := _EDICT_LINE.fullmatch(line))]
    if not entries:
        raise SeigoError(f"{path}: it holds no EDICT entries")
    return entries


def read_edict(path: Path) -> Edict:
    entries = edict_entries(path)
    words = [
        DictionaryWord(surface, to_hiragana(reading or surface), Headword.WORD)
        for surface, reading, senses in entries
        if not _IRREGULAR.search(senses)
    ]
    return Edict(words, {entry[0] for entry in entries} - {word.surface for word in words})


def sudachi_forms() -> Iterator[tuple[Form, bool]]:
    """Yield each form in SudachiDict, and whether it is a name."""
    import sudachipy

    for each in sudachipy.Dictionary(dict="core").entries():
        part, kind, *_ = each.part_of_speech()
        forms = each.surface(), each.normalized_form(), each.dictionary_form()
        yield Form(*forms, to_hiragana(each.reading_form()), part), kind == "固有名詞"


def sudachi_words() -> Iterator[DictionaryWord]:
    for form, is_name in sudachi_forms():
        if not (is_name and len(form.surface) > LONGEST_KANJI_NAME and kanji_in(form.surface)):
            kind = Headword.NAME if is_name else Headword.WORD
            yield DictionaryWord(form.surface, form.reading, kind)


def keys_of(strings: list[str]) -> NDArray[np.uint64]:
    """Return the hash key of each string, which must have 2 to LONGEST characters."""
    points = code_points("".join(each.ljust(LONGEST) for each in strings)).reshape(-1, LONGEST).T
    lengths = np.array(list(map(len, strings)))
    keys = np.zeros(len(strings), dtype=np.uint64)
    for length, of_length in string_keys(points):
        keys[lengths == length] = of_length[0, lengths == length]
    return keys


def write_headwords(writer: BundleWriter, edict: Edict) -> None:
    kinds: dict[str, int] = defaultdict(int)
    for surface, _, kind in (*edict.words, *sudachi_words()):
        is_usable = len(surface) <= LONGEST and not _TOO_SHORT.fullmatch(surface)
        if is_usable and is_japanese(surface) and surface not in edict.irregular:
            kinds[surface] |= int(kind)
    writer.array("headwords", build_table(keys_of(list(kinds)), np.array(list(kinds.values()))))


def write_variants(writer: BundleWriter, edict: Edict) -> None:
    """List the words in rarer kanji than SudachiDict's normal form, except EDICT's mistakes."""
    lexicon, keys = Lexicon(writer.open()), set()
    by_base = np.bincount(lexicon.table["base"], lexicon.table["count"], len(lexicon.surfaces))

    def count(base: str) -> int:
        return int(by_base[lexicon.surfaces[base]]) if base in lexicon.surfaces else 0

    for form, is_name in sudachi_forms():
        rare, usual = form.surface, form.normal
        if is_name or len(rare) < 2 or rare != form.base or is_respelling(rare, usual):
            continue
        is_rarer = count(rare) < COMMONEST_VARIANT and count(usual) > max(count(rare), RAREST_USUAL)
        if is_rarer and rare not in edict.irregular:
            keys.add(variant_key(rare, usual))
    writer.trie(VARIANTS, marisa_trie.Trie(sorted(keys)))
