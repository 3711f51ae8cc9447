"""The network's second reading: how much better it likes the text once an edit is made."""

from collections.abc import Sequence
from itertools import islice

import numpy as np

from seigo.methods.typing.features import Columns, ReadingSpans, spans_of
from seigo.methods.typing.word_fits import Worded, judge_words
from seigo.models.language_model import Reading
from seigo.models.lexicon.analyser import word_starts
from seigo.models.model import Model
from seigo.pipeline.candidates import Candidate
from seigo.pipeline.edited_words import EditedWords

COMPARED_REACH = 6
_AT_ONCE = 64


def _readings(model: Model, texts: list[str], bounds: list[list[int]]) -> list[Reading]:
    """Read each text, judge its words between the bounds, and drop the network's states."""
    readings: dict[int, Reading] = {}
    stream = model.language_model.read(texts)
    while some := dict(islice(stream, _AT_ONCE)):
        worded = [Worded(texts[n], reading, bounds[n]) for n, reading in some.items()]
        some = dict(zip(some, judge_words(model, worded).readings, strict=True))
        readings |= {number: reading.without_states() for number, reading in some.items()}
    return [readings[number] for number in range(len(texts))]


def _word_gains(old: ReadingSpans, new: ReadingSpans) -> Columns:
    """Compare the word head's two readings. The spans are the whole words that hold the edit."""

    def total(spans: ReadingSpans, reach: int) -> np.ndarray:
        sums = spans.near(reach).sum(spans.words[:, 0] + spans.complete)
        return sums if reach else np.where(spans.starts < spans.ends, sums, 0)

    return {
        "head_gain": total(new, COMPARED_REACH) - total(old, COMPARED_REACH),
        "head_close_gain": total(new, 2) - total(old, 2),
        "head_own_gain": total(new, 0) - total(old, 0),
        "head_chance_after": total(new, 0),
        "head_fit_after": new.near().min(new.words[:, 1]),
        "head_fit_gain": new.near(1).min(new.words[:, 1]) - old.near(1).min(old.words[:, 1]),
    }


def reread(
    model: Model, candidates: Sequence[Candidate], edited_words: Sequence[EditedWords], reach: int
) -> Columns:
    """Read each edit with all of its words and `reach` symbols on either side, and compare."""
    texts, edit_spans, word_spans, bounds = [], [], [], []
    for each, edited in zip(candidates, edited_words, strict=True):
        first = max(min(each.edit.start - reach, edited.start), 0)
        end = each.edit.start + len(each.edit.text)
        word_end = edited.end + end - each.edit.end
        texts.append(each.edit.apply(each.sentence.text)[first : max(end + reach, word_end)])
        edit_spans.append((each.edit.start - first, end - first))
        word_spans.append((edited.start - first, word_end - first))
        starts = (edited.offset - first + start for start in word_starts(edited.all_after))
        bounds.append([start for start in starts if 0 <= start <= len(texts[-1])])
    readings = _readings(model, texts, bounds)
    old, new = spans_of(candidates), ReadingSpans(readings, edit_spans)
    fit_old, fit_new = (
        spans.near(COMPARED_REACH).sum(spans.character + spans.complete) for spans in (old, new)
    )
    suspicion_old, suspicion_new = (
        spans.near(4).sum(spans.suspicion) + 1e-4 for spans in (old, new)
    )
    sizes = np.array([len(each.sentence.text) + 1 for each in candidates], dtype=np.float32)
    features = {
        "reread_gain": fit_new - fit_old,
        "reread_close_gain": new.near(2).sum(new.character) - old.near(2).sum(old.character),
        "reread_fit": fit_new,
        "reread_inserted": np.where(new.starts < new.ends, new.near().sum(new.character), 0),
        "reread_lowest": new.near(2).min(new.character),
        "reread_suspicion": suspicion_new,
        "reread_relief": np.log(suspicion_old / suspicion_new),
        "sentence_fit": (old.whole().sum(old.character) - old.near(3).sum(old.character)) / sizes,
    }
    typed = ReadingSpans(
        [c.sentence.reading for c in candidates], [(c.start, c.end) for c in edited_words]
    )
    return features | _word_gains(typed, ReadingSpans(readings, word_spans))
