"""Find the suspicious spans of sentences with the network's tagger."""

import re
from collections.abc import Sequence

import numpy as np

from seigo.methods.typing.word_fits import Worded, WordFits, judge_words
from seigo.models.language_model import Label
from seigo.models.model import Model
from seigo.pipeline.sentence import Sentence, SuspectSpan

MOST_SPANS = 12  # This limit for one sentence bounds the work on text that is not prose.
NON_WORD_GATE = 0.25
_LEFTOVER_LETTER = re.compile("(?<=[ぁ-ん])a")


def read(model: Model, sentences: Sequence[Sentence]) -> WordFits:
    """Give each sentence its reading by the language model, with its words judged."""
    readings = dict(model.language_model.read([sentence.text for sentence in sentences]))
    worded = [Worded(each.text, readings[n], each.starts) for n, each in enumerate(sentences)]
    fits = judge_words(model, worded)
    for sentence, reading in zip(sentences, fits.readings, strict=True):
        sentence.reading = reading
    return fits


def detect(sentences: Sequence[Sentence], gate: float) -> list[SuspectSpan]:
    """Return each symbol whose chance of a typo passes the gate, and each letter after kana.

    The most suspect symbol of a non-word passes a lower gate.
    """
    spans: list[SuspectSpan] = []
    for sentence in sentences:
        kept = sentence.reading.labels[:, Label.KEEP]
        offsets = np.flatnonzero(kept < np.log(1 - gate)).tolist()
        if len(offsets) > MOST_SPANS:
            offsets = np.argsort(kept, kind="stable")[:MOST_SPANS].tolist()
        for start, end in sentence.non_words[:MOST_SPANS]:
            if kept[start:end].min() < np.log(1 - gate * NON_WORD_GATE):
                offsets.append(start + int(kept[start:end].argmin()))
        offsets += [letter.start() for letter in _LEFTOVER_LETTER.finditer(sentence.text)]
        last = len(sentence.text)
        spans += [
            SuspectSpan(sentence, offset, min(offset + 1, last)) for offset in sorted(set(offsets))
        ]
    return spans
