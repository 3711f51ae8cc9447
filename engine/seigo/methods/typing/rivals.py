"""Try every kanji word's rivals with the word head: its homophones, and words a slip away."""

from collections.abc import Sequence

import numpy as np

from seigo.methods.typing.word_fits import WordFits
from seigo.models.language_model import Label
from seigo.models.model import Model
from seigo.models.neural.network_input import RIVAL_COST_STEP
from seigo.pipeline.sentence import Conversion, Sentence, SuspectSpan
from seigo.text.edits import Edit

MOST_RIVALS = 3  # of one word
# The tagger's doubt of a word lowers the bar for its rivals, by this much at the most.
DOUBT_BONUS = 6.0


def note_rivals(
    model: Model, sentences: Sequence[Sentence], judged: WordFits, bar: float
) -> list[SuspectSpan]:
    """Note the promising rivals in their sentences, and give their places."""
    choices = model.word_choices
    rows = np.flatnonzero(choices.rivals[judged.parts[:, 0], 0])
    rivals = choices.rivals[judged.parts[rows, 0]]
    if not len(rows):
        return []
    costs = choices.rival_costs[judged.parts[rows, 0]] * RIVAL_COST_STEP
    chances = (
        model.language_model.word_fits(judged.contexts[rows], choices.parts_of_known(rivals))
        + choices.priors[rivals]
    )
    gains = np.where(rivals > 0, chances - judged.chances[rows, None], -np.inf)
    worths = gains - costs
    sites = []
    for row in np.flatnonzero(worths.max(axis=1) > bar - DOUBT_BONUS).tolist():
        number, start, end = judged.spans[rows[row]]
        sentence = sentences[number]
        doubt = -np.expm1(sentence.reading.labels[start:end, Label.KEEP].min())
        own_bar = bar - DOUBT_BONUS * float(doubt) ** 0.5
        for best in np.argsort(-worths[row], kind="stable")[:MOST_RIVALS].tolist():
            if worths[row, best] > own_bar:
                edit = Edit(start, end, choices.surface(int(rivals[row, best])))
                facts = (chances[row, best], gains[row, best], costs[row, best])
                sentence.conversions[edit.trimmed(sentence.text)] = Conversion(*map(float, facts))
                sites.append(SuspectSpan(sentence, start, start))
    return sites
