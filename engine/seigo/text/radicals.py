"""Give the kanji for a radical that looks the same. A PDF's fonts often confuse the two."""

import unicodedata

from seigo.text.data_files import read_data
from seigo.text.old_kanji import MODERN_FORMS

RADICALS = range(0x2E80, 0x2FD6)

_SUPPLEMENT: dict[str, str] = dict(read_data("odd_characters")["radicals"])


def kanji_for(radical: str) -> str:
    kanji = _SUPPLEMENT.get(radical) or unicodedata.normalize("NFKC", radical)
    # Some radicals map to forms that Japanese lacks: ⼾ to 戶, not 戸.
    return kanji if kanji.encode("shift_jis", "ignore") else MODERN_FORMS.get(kanji, kanji)
