"""Hold a sentence that is about to get a typo, and make the random choices of where."""

from collections.abc import Callable
from random import Random

from seigo.models.lexicon.analyser import Word, analyse, word_starts
from seigo.text.edits import Edit


class Draft:
    def __init__(self, text: str, random: Random) -> None:
        self.text, self.random = text, random
        self.words = analyse(text)
        self.starts = word_starts(self.words)

    def replace(self, first: int, text: str, count: int = 1) -> Edit:
        """Return the edit that puts `text` in place of `count` words."""
        return Edit(self.starts[first], self.starts[min(first + count, len(self.words))], text)

    def draw(self, weights: dict[str, float]) -> str:
        if not any(weights.values()):
            return ""
        return self.random.choices(list(weights), list(weights.values()))[0]

    def place(self, weight: Callable[[str], float]) -> int | None:
        """Draw the offset of a character by its weight, or return None if all weights are 0."""
        weights = list(map(weight, self.text))
        return self.random.choices(range(len(weights)), weights)[0] if any(weights) else None

    def word(self, suits: Callable[[Word], object]) -> int | None:
        """Draw the index of a word that suits, or return None if none does."""
        places = [place for place, word in enumerate(self.words) if suits(word)]
        return self.random.choice(places) if places else None
