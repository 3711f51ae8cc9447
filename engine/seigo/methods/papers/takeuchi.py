"""Takeuchi and Matsumoto's three steps: detection, generation and selection."""

from collections import defaultdict
from collections.abc import Sequence
from math import log

import numpy as np

from seigo.methods.ocr.decode import Decoder
from seigo.methods.papers.trigrams import CorpusTrigrams, FieldTrigrams, Generator
from seigo.models.model import Model
from seigo.models.overlay import Overlay
from seigo.pipeline.stages import Candidate, Pipeline, Sentence, Site, Thresholds
from seigo.text.edits import Edit
from seigo.text.scripts import Script, is_japanese, script_of

VOTES = 2  # unseen trigrams that make a character suspect (Ts = -2, with Tp = 0)
ALPHA, ALPHA_WITH_OVERLAY = 0.05, 0.0001  # beta is the same


class Takeuchi:
    """With an overlay it is the system of the paper's section 4: candidates from the field's own
    trigrams, one character at a time and never hiragana, chosen by parts of speech."""

    def __init__(
        self, model: Model, overlay: Overlay | None, words: str, alpha: float, longest: int
    ) -> None:
        self._model, self._is_adapted = model, overlay is not None
        self._generator = Generator(
            FieldTrigrams(overlay) if overlay else CorpusTrigrams(model.characters)
        )
        self._decoder = Decoder(
            model, overlay, words if words != "paper" else "pos" if overlay else "combined"
        )
        self._log_alpha = log(alpha or (ALPHA_WITH_OVERLAY if overlay else ALPHA))
        self._longest = longest or (1 if overlay else 2)

    def detect(self, sentences: Sequence[Sentence]) -> list[Site]:
        sites = []
        for sentence in sentences:
            matched = self._model.characters.chain(sentence.text, 3)[1]
            unseen = matched < np.minimum(3, np.arange(len(matched)) + 2)
            votes = np.convolve(unseen.astype(int), np.ones(3, dtype=int))[
                2 : 2 + len(sentence.text)
            ]
            suspect = [
                count >= VOTES and is_japanese(c)
                for count, c in zip(votes, sentence.text, strict=True)
            ]
            for length in range(1, self._longest + 1):
                starts = (
                    p for p in range(len(suspect) - length + 1) if all(suspect[p : p + length])
                )
                sites += [Site(sentence, start, start + length) for start in starts]
        return sites

    def propose(self, sites: Sequence[Site]) -> list[Candidate]:
        """Until selection, a candidate's `log_odds` holds its log confusion probability."""
        candidates = []
        for sentence, start, end in sites:
            for text, rank in self._generator.candidates(sentence.text, start, end).items():
                changed = sum(a != b for a, b in zip(text, sentence.text[start:end], strict=True))
                has_hiragana = Script.HIRAGANA in map(script_of, text)
                if (
                    changed == len(text)
                    and is_japanese(text)
                    and not (self._is_adapted and has_hiragana)
                ):
                    # Equation 6: alpha ** (rank - 1) and beta for each changed character.
                    cost = changed * rank * self._log_alpha
                    candidates.append(Candidate(sentence, Edit(start, end, text), log_odds=cost))
        return candidates

    def select(self, candidates: Sequence[Candidate]) -> list[Candidate]:
        options: dict[Sentence, list[tuple[Candidate, float]]] = defaultdict(list)
        for each in candidates:
            options[each.sentence].append((each, each.log_odds))
        chosen = [
            each
            for sentence, some in options.items()
            for each in self._decoder.best(sentence, some)
        ]
        for each in chosen:
            each.log_odds = 0.1  # the paper gives no confidence
        return chosen

    def pipeline(self) -> Pipeline:
        return Pipeline(self.detect, self.propose, self.select, Thresholds(), rival_distance=-1)
