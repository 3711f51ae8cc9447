"""Convert a suspicious span again, from the same reading and from readings a slip away."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from seigo.methods.typing.gates import Gates
from seigo.methods.typing.homophones import readings_of, runs_holding
from seigo.models.language_model import Label
from seigo.models.model import Model
from seigo.pipeline.sentence import Conversion, Sentence, SuspectSpan
from seigo.text.edits import Edit
from seigo.text.scripts import is_japanese, kanji_in, to_hiragana

LONGEST_SPAN = 4  # This is counted in words, or in characters.
LONGEST_READING = 12
MOST_SPANS = 40  # This limit is for one sentence.
# A run of words gets so many readings, and a slip is tried in so many of them.
READINGS_TRIED, SLIPPED_READINGS = 4, 2
READINGS_SPELLED, SLIPPED_SPELLED = 12, 4  # These are the same limits for a run of characters.
KEPT = 3  # So many conversions are kept for one span.
# A word's log probability in the span, less the cost of its slip, must pass this.
WORTH_PROPOSING = -17.0

# This gives for each span the readings to convert, and whether to try a slip in each.
Searches = dict[tuple[int, int], dict[str, bool]]


def _likeliest(parts: Iterable[Sequence[str]], most: int) -> list[str]:
    """Join one reading of each part, in the likeliest ways. A part lists its likeliest first."""
    ranked = [(0, "")]
    for part in parts:
        ranked = sorted((a + b, head + tail) for a, head in ranked for b, tail in enumerate(part))
        del ranked[most:]
    return [reading for _, reading in ranked if len(reading) <= LONGEST_READING]


class Reconverter:
    def __init__(self, model: Model, gates: Gates) -> None:
        self._model, self._lexicon, self._gates = model, model.lexicon, gates

    def _searches(self, sentence: Sentence, offsets: Sequence[int]) -> Searches:
        searches: Searches = {}
        text, words, starts = sentence.text, sentence.words, sentence.starts

        def add(span: tuple[int, int], readings: list[str], slipped: int) -> None:
            if len(searches) < MOST_SPANS and is_japanese(text[slice(*span)]):
                own = searches.setdefault(span, {})
                own |= {r: n < slipped or own.get(r, False) for n, r in enumerate(readings)}

        tried, chances = set(), np.exp(sentence.reading.labels).tolist()
        for offset in offsets:
            chance = chances[offset]
            suspicion = chance[Label.KANJI] + chance[Label.WRONG] / 2
            longest = LONGEST_SPAN if suspicion > self._gates.likely else 2
            number = sentence.word_at(offset)
            if suspicion >= self._gates.reconvert and (number, longest) not in tried:
                tried.add((number, longest))
                for first, last in runs_holding(number, len(words), longest):
                    parts = (readings_of(word, self._lexicon) for word in words[first:last])
                    slipped = SLIPPED_READINGS * (last - first < longest)
                    add((starts[first], starts[last]), _likeliest(parts, READINGS_TRIED), slipped)
            # The analyser cuts and reads nonsense wrongly, so go by its characters as well.
            if suspicion > self._gates.glaring and kanji_in(text[offset]):
                of_kanji = self._model.spellings.of_kanji
                for start, end in runs_holding(offset, len(text), LONGEST_SPAN):
                    spelled = (of_kanji.get(c) or [to_hiragana(c)] for c in text[start:end])
                    add((start, end), _likeliest(spelled, READINGS_SPELLED), SLIPPED_SPELLED)
        return searches

    def reconvert(self, suspect_spans: Sequence[SuspectSpan]) -> None:
        """Add the likeliest conversions to their sentences' `conversions`."""
        spellings, spans, options = self._model.spellings, [], []
        suspects: dict[Sentence, list[int]] = defaultdict(list)
        for suspect in suspect_spans:
            suspects[suspect.sentence] += range(suspect.start, suspect.end)
        for sentence, own in suspects.items():
            own.sort(key=sentence.reading.labels[:, Label.KEEP].item)
            for span, readings in self._searches(sentence, own).items():
                rows, costs = spellings.find(readings)
                if len(rows):
                    spans.append(SuspectSpan(sentence, *span))
                    options.append((rows, costs))
        if not spans:
            return
        language_model = self._model.language_model
        contexts = language_model.word_contexts(
            [(s.reading, start, end) for s, start, end in spans]
        )
        for (sentence, start, end), context, (rows, costs) in zip(
            spans, contexts, options, strict=True
        ):
            words = spellings.table[rows]
            [fits] = language_model.word_fits(context[None], words["parts"][None])
            chances = fits + words["prior"]
            worths, typed = chances - costs, float(sentence.reading.words[start:end, 0].sum())
            for best in np.argsort(-worths, kind="stable")[:KEPT].tolist():
                if worths[best] > WORTH_PROPOSING:
                    edit = Edit(start, end, spellings.surface(rows[best])).trimmed(sentence.text)
                    chance = float(chances[best])
                    new = Conversion(chance, chance - typed, float(costs[best]))
                    known = sentence.conversions.setdefault(edit, new)
                    if new.slip_cost < known.slip_cost:
                        sentence.conversions[edit] = new
