"""Candidates as the rows of a table that a forest learns from."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from seigo.errors import SeigoError
from seigo.methods.typing.features import Columns
from seigo.pipeline.candidates import Candidate
from seigo.pipeline.sentence import Sentence
from seigo.text.symbols import fold
from seigo_train.ranking.examples import Example
from seigo_train.ranking.forest_fit import FOLDS

CHARACTERS_PER_TYPO = 500  # Confidence is a probability in a draft whose typos are this far apart.
CHARACTERS_PER_HIDDEN_TYPO = 2500  # In published text, about one sentence in 50 has a typo.


def join(parts: Sequence[Columns]) -> Columns:
    if not parts:
        raise SeigoError("the models suggest no fixes for a ranker to learn from; train longer")
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}


@dataclass
class Rows:
    """Candidates with their features, and the examples that they came from."""

    examples: dict[Sentence, Example]
    candidates: list[Candidate]
    features: Columns

    def each(self, value: Callable[[Example], object]) -> NDArray[np.generic]:
        return np.array([value(self.examples[each.sentence]) for each in self.candidates])

    def labels(self) -> NDArray[np.bool_]:
        rights = {sentence: fold(example.right) for sentence, example in self.examples.items()}
        return np.array(
            [c.edit.apply(c.sentence.text) == rights[c.sentence] for c in self.candidates]
        )

    def weights(self, by_kind: dict[str, float]) -> NDArray[np.float64]:
        return self.each(lambda each: by_kind[each.kind] * each.stands_for).astype(np.float64)

    def folds(self) -> NDArray[np.int64]:
        return self.each(lambda example: example.group % FOLDS).astype(np.int64)

    def trust(self, log_odds: NDArray[np.float64]) -> NDArray[np.float64]:
        """Return how far each row's label can be trusted, given its calibrated odds of a typo.

        Published text has typos of its own, which are labelled as right. The more a span looks like
        the known typos, the likelier it is one of those. This is learning from positive and
        unlabelled data.
        """
        hidden = np.exp(log_odds) * CHARACTERS_PER_TYPO / CHARACTERS_PER_HIDDEN_TYPO
        is_presumed = self.each(lambda e: e.wrong == e.right and not e.is_judged).astype(bool)
        return np.where(is_presumed, 1 / (1 + hidden), 1.0)

    def published_characters(self) -> float:
        return sum(len(e.wrong) * e.stands_for for e in self.examples.values() if e.is_published)

    def draft_weights(self, typo_kinds: list[str]) -> NDArray[np.float64]:
        """Weight the examples as a draft whose typos are drawn evenly from these kinds."""
        counts = Counter(example.kind for example in self.examples.values())
        clean = self.published_characters()
        present = [kind for kind in typo_kinds if counts[kind]]
        typos = {
            kind: clean / CHARACTERS_PER_TYPO / len(present) / counts[kind] for kind in present
        }
        return self.weights(dict.fromkeys(counts, 0.0) | {"clean": 1.0} | typos)


def forget_states(sentences: Sequence[Sentence]) -> None:
    """Drop the network's states, which take too much memory to keep for every example."""
    for sentence in sentences:
        sentence.reading = sentence.reading.without_states()
