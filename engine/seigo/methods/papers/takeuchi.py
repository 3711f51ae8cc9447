"""Takeuchi and Matsumoto's three steps: detection, generation and selection."""

from collections import defaultdict
from collections.abc import Sequence
from math import log

import numpy as np

from seigo.methods.papers.decode import Decoder
from seigo.methods.papers.trigrams import CorpusTrigrams, FieldTrigrams, Generator
from seigo.models.model import Model
from seigo.models.overlay import Overlay
from seigo.pipeline.candidates import Candidate
from seigo.pipeline.sentence import Sentence, SuspectSpan
from seigo.pipeline.stages import Pipeline, Stages
from seigo.text.edits import Edit
from seigo.text.scripts import Script, is_japanese, script_of

VOTES = 2  # this many unseen trigrams make a character suspect (Ts = -2, with Tp = 0)
ALPHA, ALPHA_WITH_OVERLAY = 0.05, 0.0001  # beta equals alpha
SIGNS = "、。・「」"


def _is_open(symbol: str) -> bool:
    """Whether the symbol may be changed or inserted.

    Letters and digits may not, as in section 5 of the paper. Nor may the signs that markup uses.
    """
    return is_japanese(symbol) or symbol in SIGNS


class Takeuchi:
    """Runs the paper's system, which with an overlay is that of its section 4.

    Candidates then come from the field's own trigrams, have one character, and are never hiragana.
    They are chosen by parts of speech.
    """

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

    def detect(self, sentences: Sequence[Sentence]) -> list[SuspectSpan]:
        spans = []
        for sentence in sentences:
            unseen = np.isinf(self._model.characters.costs(sentence.text, 2))
            votes = unseen[:-2].astype(int) + unseen[1:-1] + unseen[2:]
            suspect = [
                count >= VOTES and _is_open(c)
                for count, c in zip(votes, sentence.text, strict=True)
            ]
            for length in range(1, self._longest + 1):
                starts = (
                    p for p in range(len(suspect) - length + 1) if all(suspect[p : p + length])
                )
                spans += [SuspectSpan(sentence, start, start + length) for start in starts]
        return spans

    def propose(self, spans: Sequence[SuspectSpan]) -> list[Candidate]:
        """Generate candidates. Until `select`, `log_odds` holds the log confusion probability."""
        costs: dict[tuple[Sentence, Edit], float] = {}
        for sentence, start, end in spans:
            for text, rank in self._generator.candidates(sentence.text, start, end).items():
                # A pair may keep one of its characters.
                edit = Edit(start, end, text).trimmed(sentence.text)
                if edit.text and all(map(self._may_choose, edit.text)):
                    # By equation 6, each changed character costs alpha ** (rank - 1) times beta.
                    cost = len(edit.text) * rank * self._log_alpha
                    costs[sentence, edit] = max(cost, costs.get((sentence, edit), cost))
        return [Candidate(*each, log_odds=cost) for each, cost in costs.items()]

    def _may_choose(self, character: str) -> bool:
        is_barred = self._is_adapted and script_of(character) is Script.HIRAGANA
        return _is_open(character) and not is_barred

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
        return Pipeline(Stages(self.detect, self.propose, self.select), grouping_distance=-1)
