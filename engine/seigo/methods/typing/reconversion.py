"""At a suspicious place, convert again: from the same reading, and from readings a slip away."""

from collections.abc import Iterator, Sequence
from itertools import islice, product
from typing import TYPE_CHECKING

import numpy as np

from seigo.methods.typing.gates import Gates
from seigo.methods.typing.homophones import readings_of
from seigo.methods.typing.word_fits import places_of_spans
from seigo.models.lexicon import Lexicon
from seigo.models.network_input import Label
from seigo.pipeline.stages import Conversion, Sentence, Site
from seigo.text.edits import Edit
from seigo.text.scripts import is_japanese

if TYPE_CHECKING:
    from seigo.models.word_head import WordHead

LONGEST_SPAN = 4  # words
LONGEST_READING = 12
READINGS_TRIED = 4
MOST_SPANS = 40  # in one sentence
KEPT = 3  # for one span
WORTH_PROPOSING = -17.0  # log probability of the word in its place, less the cost of the slip


class Reconverter:
    def __init__(self, head: "WordHead", lexicon: Lexicon, gates: Gates) -> None:
        self._head, self._lexicon, self._gates = head, lexicon, gates

    def _spans(self, sites: Sequence[Site]) -> dict[Sentence, dict[tuple[int, int], bool]]:
        """Runs of words that hold a site, and whether a slip is worth trying in each."""
        spans: dict[Sentence, dict[tuple[int, int], bool]] = {}
        for sentence, place, end in sites:
            chance = np.exp(sentence.reading.labels[place]).tolist()
            doubt = chance[Label.KANJI] + chance[Label.WRONG] / 2
            if place == end or doubt < 2 * self._gates.possible:
                continue
            own, number = spans.setdefault(sentence, {}), sentence.word_at(place)
            is_likely = doubt > self._gates.likely
            for length in range(1, (LONGEST_SPAN if is_likely else 2) + 1):
                for first in range(max(number - length + 1, 0), number + 1):
                    if first + length <= len(sentence.words) and len(own) < MOST_SPANS:
                        slipped = length < (LONGEST_SPAN if is_likely else 2)
                        own[first, first + length] = slipped or own.get(
                            (first, first + length), False
                        )
        return spans

    def _readings(self, sentence: Sentence, first: int, last: int) -> Iterator[str]:
        if is_japanese(sentence.text[sentence.starts[first] : sentence.starts[last]]):
            parts = product(
                *(readings_of(word, self._lexicon) for word in sentence.words[first:last])
            )
            readings = map("".join, islice(parts, READINGS_TRIED))
            yield from (reading for reading in readings if len(reading) <= LONGEST_READING)

    def note(self, sites: Sequence[Site]) -> None:
        """Note the likeliest conversions in their sentences."""
        spellings, spans, options = self._head.spellings, [], []
        for sentence, own in self._spans(sites).items():
            for (first, last), slipped in own.items():
                readings = enumerate(self._readings(sentence, first, last))
                found = [spellings.find(reading, slipped and n < 2) for n, reading in readings]
                if any(len(rows) for rows, _ in found):
                    spans.append(Site(sentence, sentence.starts[first], sentence.starts[last]))
                    options.append([np.concatenate(column) for column in zip(*found, strict=True)])
        if not spans:
            return
        places = places_of_spans(self._head, [(s.reading, start, end) for s, start, end in spans])
        for (sentence, start, end), place, (rows, costs) in zip(
            spans, places, options, strict=True
        ):
            words = spellings.table[rows]
            chances = self._head.fits(place[None], words["parts"][None])[0] + words["prior"]
            worths, typed = chances - costs, float(sentence.reading.words[start:end, 0].sum())
            for best in np.argsort(-worths, kind="stable")[:KEPT].tolist():
                if worths[best] > WORTH_PROPOSING:
                    edit = Edit(start, end, spellings.surface(rows[best])).trimmed(sentence.text)
                    chance = float(chances[best])
                    new = Conversion(chance, chance - typed, float(costs[best]))
                    known = sentence.conversions.setdefault(edit, new)
                    if new.slip_cost < known.slip_cost:
                        sentence.conversions[edit] = new
