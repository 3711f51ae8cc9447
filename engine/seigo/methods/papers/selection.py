"""Takeuchi's language models for choosing among the words of a lattice (section 2.3.2)."""

from math import log

import numpy as np

from seigo.methods.papers.decode import Decoder, _Entry, _Path
from seigo.models.model import Model
from seigo.models.overlay import Overlay

WORD_SHARE = 0.17  # the default model's estimate, for a model that has none of its own


def word_share(model: Model) -> float:
    """Return the weight of the word trigram in equation 11, as training estimated it."""
    if not model.bundle.has("interpolation.json"):
        return WORD_SHARE
    return float(model.bundle.json("interpolation")["word_share"])


class Combined(Decoder):
    """Scores words by equations 10 and 11.

    The score is P(tag | two tags) times a mixture of P(word | tag) and the word trigram. The OCR
    profile keeps a fixed mixture of its own, since its forests were trained with that one.
    """

    def __init__(self, model: Model, overlay: Overlay | None, share: float) -> None:
        super().__init__(model, overlay, "word")
        self._by_tags, self._share = Decoder(model, overlay, "pos"), share

    def _scores(self, paths: list[_Path], entries: list[_Entry]) -> np.ndarray:
        emissions = np.array([entry.emission for entry in entries])
        tags = self._by_tags._scores(paths, entries) - emissions
        by_words = log(self._share) + super()._scores(paths, entries)
        return tags + np.logaddexp(by_words, log(1 - self._share) + emissions)


def decoder_for(model: Model, overlay: Overlay | None, words: str) -> Decoder:
    if words == "combined":
        return Combined(model, overlay, word_share(model))
    return Decoder(model, overlay, words)
