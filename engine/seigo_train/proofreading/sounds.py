"""How each kanji is read, learned from the words that it stands in."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cache

from seigo.models.lexicon.entries import Lexicon
from seigo.text.scripts import HIRAGANA, KANJI, kanji_in, to_hiragana
from seigo_train.proofreading.references import ReferenceEntry

RAREST_SOUND = 30  # uses of a kanji with a sound, for a writer to reach for it
_CHINESE_SOUND = re.compile("[^んっゃゅょ][ゃゅょ]?[んういつちくきっ]?")
_ONE_KANJI = re.compile(f"([{KANJI}])([{HIRAGANA}]*)")
_VOICING = re.compile("[\u3099\u309a]")


@cache
def unvoiced(kana: str) -> str:
    return _VOICING.sub("", unicodedata.normalize("NFD", kana))


@cache
def _in_compounds(sound: str) -> frozenset[str]:
    """List a sound as it is, voiced, and cut short: はつ, ばつ, ぱつ, はっ, ばっ and ぱっ."""
    heads = {unicodedata.normalize("NFC", sound[0] + mark) for mark in ("", "\u3099", "\u309a")}
    tails = {sound[1:], re.sub("[つちくき]$", "っ", sound[1:])}
    return frozenset(head + tail for head in heads for tail in tails if len(head) == 1)


class Sounds:
    def __init__(self, entries: Iterable[ReferenceEntry], lexicon: Lexicon) -> None:
        uses: Counter[tuple[str, str]] = Counter()
        self._heard: dict[str, set[str]] = defaultdict(set)  # every sound of each kanji
        for surface, reading, *_ in entries:
            if (found := _ONE_KANJI.fullmatch(surface)) and reading.endswith(found[2]):
                self._heard[found[1]].add(reading.removesuffix(found[2]) or reading)
            elif len(surface) == len(kanji_in(surface)) == 2 and (halves := _halves(reading)):
                is_read_so = any(e.word.reading == reading for e in lexicon.entries(surface))
                for kanji, sound in zip(surface.replace("々", surface[0]), halves, strict=True):
                    self._heard[kanji].add(sound)
                    uses[kanji, sound] += lexicon.count(surface) * is_read_so
        totals: Counter[str] = Counter()
        for (kanji, _), count in uses.items():
            totals[kanji] += count
        self._read_as: dict[str, set[str]] = defaultdict(set)
        for (kanji, sound), count in uses.items():
            if count >= max(RAREST_SOUND, totals[kanji] / 20):
                for each in _in_compounds(sound):
                    if each[0] in sound[0] + "ぱぴぷぺぽ":  # voicing would make another sound
                        self._read_as[each].add(kanji)

    def of_each(self, surface: str, reading: str, previous: str = "") -> list[str] | None:
        """Share the reading out among the characters, or return None if that cannot be done."""
        if not surface:
            return None if reading else []
        character = previous if surface[0] == "々" else surface[0]
        known = self._heard.get(character) or {to_hiragana(character)}
        for sound in sorted({each for plain in known for each in _in_compounds(plain)}):
            if reading.startswith(sound):
                rest = self.of_each(surface[1:], reading[len(sound) :], character)
                if rest is not None:
                    return [sound, *rest]
        return None

    def read_as(self, sound: str) -> list[str]:
        """List the common kanji that can have this Chinese reading."""
        return sorted(self._read_as.get(sound, ()))


def _halves(reading: str) -> tuple[str, str] | None:
    """Cut a compound's reading into two Chinese readings, if there is just one way to."""
    cuts = [(reading[:n], reading[n:]) for n in range(1, len(reading))]
    cuts = [cut for cut in cuts if all(map(_CHINESE_SOUND.fullmatch, cut))]
    return cuts[0] if len(cuts) == 1 else None
