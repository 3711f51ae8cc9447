"""Make the papers' errors, which are random characters at random places."""

from collections.abc import Sequence
from random import Random

from seigo.text.edits import Edit
from seigo.text.scripts import is_japanese


class Noise:
    """Draws the wrong characters evenly from `characters`."""

    def __init__(self, characters: Sequence[str], seed: int) -> None:
        self._characters = sorted(set(characters))
        self._random = Random(seed)

    def _other_than(self, character: str) -> str:
        while (drawn := self._random.choice(self._characters)) == character and len(
            self._characters
        ) > 1:
            pass
        return drawn

    def error(self, text: str, kind: str, length: int) -> Edit | None:
        """Make one "wrong", "extra" or "missing" run of characters, among kana and kanji."""
        covered = 1 if kind == "extra" else length
        places = [p for p in range(len(text) - covered + 1) if is_japanese(text[p : p + covered])]
        if not places or (kind == "missing" and length >= len(text)):
            return None
        place = self._random.choice(places)
        if kind == "extra":
            return Edit(place, place, "".join(self._other_than("") for _ in range(length)))
        replaced = text[place : place + length]
        return Edit(
            place, place + length, "".join(map(self._other_than, replaced)) * (kind == "wrong")
        )

    def substitute(self, text: str, rate: float) -> str:
        """Replace that share of the characters. Only kana and kanji are replaced."""
        japanese = sum(map(is_japanese, text))
        chance = rate * len(text) / max(japanese, 1)
        return "".join(
            self._other_than(c) if is_japanese(c) and self._random.random() < chance else c
            for c in text
        )
