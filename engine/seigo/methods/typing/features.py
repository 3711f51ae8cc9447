"""The quick features of candidates, by which a first forest shortlists them."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seigo.methods.typing.loanwords import run_frequency
from seigo.models.language_model import Label, Reading
from seigo.models.model import Model
from seigo.models.ngram.characters import SpanScores
from seigo.models.slips import slips
from seigo.models.spans import Spans
from seigo.pipeline.candidates import Candidate, Origin
from seigo.pipeline.sentence import Conversion
from seigo.text.edits import Edit
from seigo.text.scripts import Script, script_of, to_hiragana

ABSENT = -40.0  # This is the value of a feature that does not apply.

Columns = dict[str, NDArray[Any]]  # Each feature has a name, and a value for every candidate.


def columns(rows: Iterable[dict[str, float]]) -> Columns:
    rows = list(rows)
    table = np.array([list(row.values()) for row in rows], dtype=np.float32)
    return dict(zip(rows[0], table.T, strict=True))


class ReadingSpans:
    """The readings of several texts laid end to end, and a span in each."""

    def __init__(self, readings: Sequence[Reading], spans: Sequence[tuple[int, int]]) -> None:
        distinct = list({id(reading): reading for reading in readings}.values())
        self.labels = np.concatenate([reading.labels for reading in distinct])
        self.character = np.concatenate([reading.character for reading in distinct])
        self.complete = np.concatenate([reading.complete for reading in distinct])
        self.words = np.concatenate([reading.words for reading in distinct])
        self.suspicion = -np.expm1(self.labels[:, Label.KEEP])
        bounds = np.cumsum([0, *(len(reading.labels) for reading in distinct)])
        numbers = {id(reading): number for number, reading in enumerate(distinct)}
        owners = np.array([numbers[id(reading)] for reading in readings])
        self._first, self._last = bounds[owners], bounds[owners + 1]
        self.starts, self.ends = np.array(spans).T + self._first

    def near(self, reach: int = 0) -> Spans:
        """Return each span, widened by `reach` symbols on either side."""
        ends = np.minimum(self.ends + reach, self._last)
        return Spans(np.maximum(self.starts - reach, self._first), ends)

    def whole(self) -> Spans:
        return Spans(self._first, self._last)


def spans_of(candidates: Sequence[Candidate]) -> ReadingSpans:
    readings = [each.sentence.reading for each in candidates]
    return ReadingSpans(readings, [(each.edit.start, each.edit.end) for each in candidates])


def _shape(model: Model, candidate: Candidate) -> dict[str, float]:
    text, (start, end, inserted) = candidate.sentence.text, candidate.edit
    removed = text[start:end]
    run_before = run_after = -1.0
    if Script.KATAKANA in (script_of(removed[:1]), script_of(inserted[:1])):
        run_before = run_frequency(model.lexicon, text, start)
        run_after = run_frequency(model.lexicon, candidate.edit.apply(text), start)
    return {
        "katakana_before": run_before,
        "katakana_gain": run_after - run_before,
        "removed_length": len(removed),
        "inserted_length": len(inserted),
        "removed_script": script_of(removed[:1]),
        "inserted_script": script_of(inserted[:1]),
        "previous_script": script_of(text[start - 1 : start]),
        "next_script": script_of(text[end : end + 1]),
        "origin": candidate.origin,
        "slip": slips().get((inserted, removed), 0),
        "seen_in_pairs": model.typos.counts.get((removed, inserted), 0),
        "from_start": min(start, 6),
        "from_end": min(len(text) - end, 6),
        "is_full_sentence": text[-1] == "。",
    }


def _cloze_chances(model: Model, candidates: Sequence[Candidate]) -> NDArray[np.float32]:
    """Return the cloze head's log probability of each edit that leaves at most one character."""
    chances = np.full(len(candidates), ABSENT, dtype=np.float32)
    short = [number for number, each in enumerate(candidates) if len(each.edit.text) < 2]
    for first in range(0, len(short), 512):
        numbers = short[first : first + 512]
        some = [candidates[number] for number in numbers]
        blanks = [(each.sentence.reading, each.edit.start, each.edit.end) for each in some]
        chances[numbers] = model.language_model.chances(blanks, [each.edit.text for each in some])
    return chances


def tagger_chances(candidates: Sequence[Candidate], spans: ReadingSpans) -> NDArray[np.float32]:
    """Return the tagger's log probability of the kind of typo that each edit would mend."""
    labels = spans.near().mean(spans.labels)
    deletes = np.array([not each.edit.text for each in candidates])
    replaced = labels[:, [Label.WRONG, Label.KANJI, Label.SWAPPED]].max(axis=1)
    kind = np.where(deletes, labels[:, Label.EXTRA], replaced)
    return np.where(spans.starts == spans.ends, labels[:, Label.MISSING_BEFORE], kind)


def _network_features(
    model: Model, candidates: Sequence[Candidate], spans: ReadingSpans
) -> Columns:
    is_gap = spans.starts == spans.ends
    labels = spans.near().mean(spans.labels)
    old = np.where(is_gap, spans.complete[spans.starts], spans.near().sum(spans.character))
    new = _cloze_chances(model, candidates)
    return {
        **{f"tagger_{label.name.lower()}": labels[:, label] for label in Label if label},
        "tagger_this_kind": tagger_chances(candidates, spans),
        "suspicion_lowest": spans.near().min(spans.suspicion),
        "suspicion_near": spans.near(2).sum(spans.suspicion),
        "suspicion_far": spans.whole().sum(spans.suspicion) - spans.near(3).sum(spans.suspicion),
        "cloze_old": old,
        "cloze_new": new,
        "cloze_gain": np.where(new > ABSENT, new - old, ABSENT),
        "cloze_near": spans.near(2).sum(spans.character),
    }


def ngram_features(model: Model, candidates: Sequence[Candidate]) -> Columns:
    characters = model.characters
    texts = [each.sentence.text for each in candidates]
    edits = [each.edit for each in candidates]
    unedited = [Edit(each.edit.start, each.edit.end, each.removed) for each in candidates]
    spans: dict[tuple[str, Edit], int] = {}  # Many candidates replace the same span.
    numbers = np.array([spans.setdefault(s, len(spans)) for s in zip(texts, unedited, strict=True)])
    both = characters.score_edits([t for t, _ in spans] + texts, [e for _, e in spans] + edits)
    before = SpanScores._make(each[numbers] for each in both)
    after = SpanScores._make(each[len(spans) :] for each in both)

    def frequency(some: list[Edit]) -> NDArray[np.float32]:
        firsts = "".join(edit.text[:1] or "\0" for edit in some)
        return characters.log_frequencies[characters.alphabet.encode(firsts)]

    return {
        "ngram_gain": after.total - before.total,
        **{f"ngram_{name}_before": values for name, values in before._asdict().items()},
        **{f"ngram_{name}_after": values for name, values in after._asdict().items()},
        "removed_frequency": frequency(unedited),
        "inserted_frequency": frequency(edits),
    }


def _word_head_features(
    model: Model, candidates: Sequence[Candidate], spans: ReadingSpans
) -> Columns:
    unknown, slip_costs = Conversion(ABSENT, ABSENT, -1), model.spellings.near.costs
    table = np.array([each.sentence.conversions.get(each.edit, unknown) for each in candidates])
    kana = [(to_hiragana(each.removed), to_hiragana(each.edit.text)) for each in candidates]
    return {
        **{f"reconverted_{name}": v for name, v in zip(Conversion._fields, table.T, strict=True)},
        # This is the gain of a homophone, and of no word that takes a slip.
        "conversion_gain": np.where(table[:, 2] == 0, table[:, 1], ABSENT),
        "key_slip_cost": np.array([slip_costs.get(pair, -ABSENT) for pair in kana]),
        "head_chance_before": spans.near().sum(spans.words[:, 0]),
        "head_fit_before": spans.near().min(spans.words[:, 1]),
        "head_fit_near": spans.near(3).min(spans.words[:, 1]),
    }


def quick_features(
    model: Model, candidates: Sequence[Candidate], by_ngrams: Columns | None = None
) -> Columns:
    """Return the quick features. Pass those of the n-grams as `by_ngrams`, if they are known."""
    by_ngrams = by_ngrams or ngram_features(model, candidates)
    shape = columns(_shape(model, each) for each in candidates)
    origins = shape.pop("origin").astype(int)
    for origin in (Origin.REPEAT, Origin.HOMOPHONE, Origin.SWAP, Origin.ROMAJI, Origin.RECURRING):
        shape[f"is_{str(origin.name).lower()}"] = origins & origin > 0
    spans = spans_of(candidates)
    shape |= _word_head_features(model, candidates, spans)
    return shape | _network_features(model, candidates, spans) | by_ngrams
