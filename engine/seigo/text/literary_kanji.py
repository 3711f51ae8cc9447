"""Kanji that writers choose for nuance or from habit, where a plainer one reads the same."""

from collections.abc import Mapping

from seigo.text.data_files import read_data
from seigo.text.scripts import kanji_in


def _pairs(table: Mapping[str, list[str]]) -> set[tuple[int, int]]:
    """Pair each literary kanji with its plain one. `ord` refuses an item that was run together."""
    return {(ord(kanji), ord(plain)) for plain, literary in table.items() for kanji in literary}


_PLAINER = _pairs(read_data("literary_kanji"))


def is_plainer_spelling(typed: str, fixed: str) -> bool:
    """Tell whether the fixed kanji differ from the typed ones only by being plainer."""
    pairs = zip(map(ord, typed), map(ord, fixed), strict=False)
    return len(typed) == len(fixed) and all(a == b or (a, b) in _PLAINER for a, b in pairs)


def is_respelling(first: str, second: str) -> bool:
    """Tell whether two spellings of one reading differ only by more kanji, or by plainer ones."""
    one, other = kanji_in(first), kanji_in(second)
    if set(one) <= set(other) or set(other) <= set(one):
        return True
    return is_plainer_spelling(one, other) or is_plainer_spelling(other, one)
