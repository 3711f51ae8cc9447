"""The model's tables of misspellings, variants and simplified kanji, and how they are stored."""

from collections.abc import Iterator
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from seigo.models.bundle import Bundle
from seigo.models.model import Model
from seigo.text.edits import Edit

PREFIX = "proofreading-"  # of the tables' file names
LONGEST = 16  # symbols in a misspelling or a variant


class MisspellingKind(IntEnum):
    """The numbers are stored in models, so they must not change."""

    IRREGULAR = 0  # EDICT says so
    LOANWORD = 1
    FOUR_KANJI = 2
    PHRASE = 3
    SAME_SOUND = 4
    SAME_SHAPE = 5
    VOICED_KANA = 6  # ず and づ, じ and ぢ
    LONG_VOWEL = 7  # おう and おお
    PARTICLE = 8  # は and わ, を and お
    SAYING = 9  # いう and ゆう


class Correction(NamedTuple):
    edit: Edit  # its offsets count from the start of the misspelling
    kind: MisspellingKind
    is_doubtful: bool  # some writers mean it


class Groups(NamedTuple):
    """The group of variants that a spelling is in. It is empty for a word with one spelling."""

    plain: str
    with_kana: str  # the group when kana for kanji counts too


def _unpacked(packed: str) -> Iterator[Correction]:
    for each in packed.split(" "):
        kind, is_doubtful, start, end, text = each.split(",")
        yield Correction(
            Edit(int(start), int(end), text), MisspellingKind(int(kind)), is_doubtful == "1"
        )


class Tables:
    def __init__(self, bundle: Bundle) -> None:
        self.misspellings = bundle.trie(PREFIX + "misspellings")
        self._corrections = bundle.trie(PREFIX + "corrections")
        self._correction_of = bundle.array(PREFIX + "misspellings")
        self.variants = bundle.trie(PREFIX + "variants")
        self._groups_of = bundle.array(PREFIX + "variants")
        self.simplified: dict[str, str] = bundle.json(PREFIX + "simplified")

    def corrections(self, wrong: str) -> list[Correction]:
        number = int(self._correction_of[self.misspellings[wrong]])
        return list(_unpacked(self._corrections.restore_key(number)))

    def group(self, spelling: str, with_kana: bool = False) -> str:
        """Name the spelling's group, or return an empty string if it has no variants."""
        if (key := self.variants.get(spelling)) is None:
            return ""
        number = int(self._groups_of[key, int(with_kana)])
        return self.variants.restore_key(number - 1) if number else ""


@lru_cache(maxsize=3)
def tables_of(model: Model) -> Tables:
    return Tables(model.bundle)
