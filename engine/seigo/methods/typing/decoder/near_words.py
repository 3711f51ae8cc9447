"""Use the word head to try each kanji word's near words: its homophones, and words a slip away."""

from collections.abc import Sequence

import numpy as np

from seigo.methods.typing.word_fits import WordFits
from seigo.models.language_model import Label
from seigo.models.model import Model
from seigo.models.neural.network_input import RIVAL_COST_STEP
from seigo.pipeline.sentence import Conversion, Sentence, SuspectSpan
from seigo.text.edits import Edit

MOST_PER_WORD = 3
# The tagger's suspicion of a word lowers the bar for its near words by up to this much.
SUSPICION_BONUS = 6.0


def try_near_words(
    model: Model, sentences: Sequence[Sentence], judged: WordFits, bar: float
) -> list[SuspectSpan]:
    """Add the promising near words to their sentences' `conversions`, and return their spans."""
    choices = model.word_choices
    rows = np.flatnonzero(choices.rivals[judged.parts[:, 0], 0])
    others = choices.rivals[judged.parts[rows, 0]]
    if not len(rows):
        return []
    costs = choices.rival_costs[judged.parts[rows, 0]] * RIVAL_COST_STEP
    chances = (
        model.language_model.word_fits(judged.contexts[rows], choices.parts_of_known(others))
        + choices.priors[others]
    )
    gains = np.where(others > 0, chances - judged.chances[rows, None], -np.inf)
    worths = gains - costs
    spans = []
    for row in np.flatnonzero(worths.max(axis=1) > bar - SUSPICION_BONUS).tolist():
        number, start, end = judged.spans[rows[row]]
        sentence = sentences[number]
        suspicion = -np.expm1(sentence.reading.labels[start:end, Label.KEEP].min())
        own_bar = bar - SUSPICION_BONUS * float(suspicion) ** 0.5
        for best in np.argsort(-worths[row], kind="stable")[:MOST_PER_WORD].tolist():
            if worths[row, best] > own_bar:
                edit = Edit(start, end, choices.surface(int(others[row, best])))
                facts = (chances[row, best], gains[row, best], costs[row, best])
                sentence.conversions[edit.trimmed(sentence.text)] = Conversion(*map(float, facts))
                spans.append(SuspectSpan(sentence, start, start))
    return spans
