"""Turn a reading into keystrokes, make a slip of the fingers, and turn them back into kana."""

import re
from functools import cache
from random import Random

from seigo.models.slips import KANA_ROWS, KEY_PLACES, ROMAJI, VOWELS, keys_touch
from seigo.text.scripts import to_hiragana

_PLAIN = {consonant + vowel: kana for kana, (consonant, vowel) in ROMAJI.items()}
_GLIDES = {
    f"{consonant}y{vowel}": row[1] + small
    for consonant, row in KANA_ROWS.items()
    if consonant not in ("", "y", "w")
    for vowel, small in zip("aueo", "ゃゅぇょ", strict=True)
}
_SMALL = dict(zip((*VOWELS, "ya", "yu", "yo", "tu"), "ぁぃぅぇぉゃゅょっ", strict=True))
_FOREIGN = {"thi": "てぃ", "dhi": "でぃ", "wi": "うぃ", "we": "うぇ", "vu": "ゔ", "-": "ー"} | {
    f"f{vowel}": f"ふ{_SMALL[vowel]}" for vowel in "aieo"
}
_HEPBURN = {"shi": "し", "chi": "ち", "tsu": "つ", "fu": "ふ", "ji": "じ"} | {
    keys + vowel: kana + small
    for keys, kana in (("sh", "し"), ("ch", "ち"), ("j", "じ"))
    for vowel, small in zip("aueo", "ゃゅぇょ", strict=True)
}
_SHORTEST = (
    _PLAIN | _GLIDES | _FOREIGN | {"nn": "ん"} | {f"l{keys}": kana for keys, kana in _SMALL.items()}
)
_KANA = _SHORTEST | _HEPBURN
_HABITS = [{kana: keys for keys, kana in table.items()} for table in (_SHORTEST, _KANA)]
_SYLLABLE = re.compile("|".join(sorted(_HABITS[0], key=len, reverse=True)) + "|.")
_KEYS = re.compile("|".join(sorted(_KANA, key=len, reverse=True)) + r"|([a-z])(?=\1)|.")
_SAME_BUT_VOICING = ("kg", "sz", "td", "hbp")
_SLIPS = {"lost": 34, "neighbour": 22, "extra": 14, "swap": 11, "sound": 12, "syllable": 7}


@cache
def neighbour_keys(key: str) -> str:
    if key not in KEY_PLACES:
        return ""
    return "".join(other for other in KEY_PLACES if other != key and keys_touch(key, other))


def consonant_of(kana: str) -> str:
    """Return the key that is left when a kana's vowel is not typed, or "" if there is none."""
    return "n" if kana == "ん" else ROMAJI.get(to_hiragana(kana), ("", ""))[0]


def to_keys(reading: str, hepburn: bool = False) -> list[str]:
    """Return the keys of each syllable.

    >>> to_keys("しゅっぱん")
    ['syu', 'p', 'pa', 'nn']
    """
    keys = [_HABITS[hepburn].get(each, each) for each in _SYLLABLE.findall(reading)]
    for place, following in enumerate(keys[1:]):
        if keys[place] == "ltu" and following[0] not in f"{VOWELS}n-":
            keys[place] = following[0]
        elif keys[place] == "nn" and following[0] not in f"{VOWELS}ny":
            keys[place] = "n"
    return keys


def to_kana(keys: str) -> str:
    """Return what an input method shows for the keys. A letter that begins no syllable stays.

    >>> to_kana("kinyuu"), to_kana("kippu"), to_kana("desk")
    ('きにゅう', 'きっぷ', 'でsk')
    """
    return _KEYS.sub(
        lambda run: "っ" if run[1] else "ん" if run[0] == "n" else _KANA.get(run[0], run[0]), keys
    )


def _slip(syllables: list[str], random: Random) -> str:
    keys = "".join(syllables)
    place = random.randrange(len(keys))
    head, key, tail = keys[:place], keys[place], keys[place + 1 :]
    near = neighbour_keys(key) or key
    match random.choices(list(_SLIPS), list(_SLIPS.values()))[0]:
        case "lost":
            return head + tail
        case "neighbour":
            return head + random.choice(near) + tail
        case "extra":
            extra = random.choice((key, random.choice(near), random.choice(f"{VOWELS}yn")))
            return head + random.choice((key + extra, extra + key)) + tail
        case "swap":
            return head + tail[:1] + key + tail[1:]
        case "sound":  # the word was misremembered, or the wrong finger moved
            alike = next((g for g in (VOWELS, *_SAME_BUT_VOICING) if key in g), "kstnhmr")
            return head + random.choice(alike) + tail
    lost = random.randrange(len(syllables))
    return "".join(syllables[:lost] + syllables[lost + 1 :])


def mistype(reading: str, random: Random) -> str:
    """Return the reading after one slip.

    The result is "" if the slip changed nothing, or left a letter, which a writer nearly always
    sees.
    """
    typed = to_kana(_slip(to_keys(reading, random.random() < 0.5), random))
    return "" if typed == reading or re.search("[a-z]", typed) else typed
