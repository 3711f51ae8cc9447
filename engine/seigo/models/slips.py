"""List the slips of finger and eye that turn one Japanese character into another."""

import unicodedata
from collections.abc import Iterator
from enum import IntEnum
from functools import cache
from itertools import permutations

from seigo.text.scripts import to_katakana


class Slip(IntEnum):
    NONE = 0
    NEIGHBOUR_KEY = 1  # しまし for します
    LOST_CONSONANT = 2  # ありあす for あります
    VOICING = 3  # ファイルか for ファイルが
    SMALL_KANA = 4  # あつて for あって
    LOOK_ALIKE = 5  # 入カ for 入力
    OTHER_KANA = 6  # ライブラり for ライブラリ
    VOWEL = 7  # レポジトラ for レポジトリ


VOWELS = "aiueo"
KANA_ROWS = {
    "": "あいうえお",
    "k": "かきくけこ",
    "s": "さしすせそ",
    "t": "たちつてと",
    "n": "なにぬねの",
    "h": "はひふへほ",
    "m": "まみむめも",
    "y": "や・ゆ・よ",
    "r": "らりるれろ",
    "w": "わ・・・を",
    "g": "がぎぐげご",
    "z": "ざじずぜぞ",
    "d": "だぢづでど",
    "b": "ばびぶべぼ",
    "p": "ぱぴぷぺぽ",
}
ROMAJI = {
    kana: (consonant, vowel)
    for consonant, row in KANA_ROWS.items()
    for vowel, kana in zip(VOWELS, row, strict=True)
    if kana != "・"
}
_KEYBOARD = ("qwertyuiop", "asdfghjkl", "zxcvbnm")
KEY_PLACES = {key: (y, x + y / 2) for y, row in enumerate(_KEYBOARD) for x, key in enumerate(row)}
_SMALL = dict(zip("あいうえおつやゆよ", "ぁぃぅぇぉっゃゅょ", strict=True))
_LOOK_ALIKES = (
    "カ力 ー一 エ工 ロ口 タ夕 ニ二 ト卜 ハ八 チ千 オ才 ミ三 へヘ べベ ぺペ りリ "
    "シツ ソン クケ ワウ コユ ヌス ァア ぬめ はほ われね るろ さち"
)


def keys_touch(first: str, second: str) -> bool:
    if not first or not second:
        return False
    (y1, x1), (y2, x2) = KEY_PLACES[first], KEY_PLACES[second]
    return abs(y1 - y2) <= 1 and abs(x1 - x2) <= 1


def _unvoiced(kana: str) -> str:
    return unicodedata.normalize("NFD", kana)[0]


def _hiragana_slips() -> Iterator[tuple[str, str, Slip]]:
    for (meant, (row, vowel)), (typed, (typed_row, typed_vowel)) in permutations(ROMAJI.items(), 2):
        if _unvoiced(meant) == _unvoiced(typed):
            yield meant, typed, Slip.VOICING
        elif row == typed_row:
            touching = keys_touch(vowel, typed_vowel)
            yield meant, typed, Slip.NEIGHBOUR_KEY if touching else Slip.VOWEL
        elif vowel == typed_vowel and not typed_row:
            yield meant, typed, Slip.LOST_CONSONANT
        elif vowel == typed_vowel and keys_touch(row, typed_row):
            yield meant, typed, Slip.NEIGHBOUR_KEY
    for large, small in _SMALL.items():
        yield large, small, Slip.SMALL_KANA
        yield small, large, Slip.SMALL_KANA
    for row in ("ぁぃぅぇぉ", "ゃゅょ"):
        for meant, typed in permutations(row, 2):
            yield meant, typed, Slip.VOWEL


@cache
def slips() -> dict[tuple[str, str], Slip]:
    """Map each pair of characters (meant, typed) to the slip that explains it."""
    table: dict[tuple[str, str], Slip] = {}
    for meant, typed, slip in _hiragana_slips():
        table[meant, typed] = table[to_katakana(meant), to_katakana(typed)] = slip
    for kana in ROMAJI:
        table[kana, to_katakana(kana)] = table[to_katakana(kana), kana] = Slip.OTHER_KANA
    for group in _LOOK_ALIKES.split():
        for meant, typed in permutations(group, 2):
            table[meant, typed] = Slip.LOOK_ALIKE
    return table


def kana_for_letter(letter: str) -> str:
    """Return the hiragana that a leftover romaji letter may have begun."""
    hepburn = {"c": "ち", "f": "ふ", "j": "じ", "n": KANA_ROWS["n"] + "ん"}
    if letter in VOWELS:
        return KANA_ROWS[""][VOWELS.index(letter)]
    return hepburn.get(letter, KANA_ROWS.get(letter, "")).replace("・", "")
