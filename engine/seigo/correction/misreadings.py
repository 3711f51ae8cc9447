"""Suggest what an OCR engine may have misread, with the channel's view of each suggestion."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import log

import numpy as np
from numpy.typing import NDArray

from seigo.correction.features import Columns, columns
from seigo.correction.pipeline import Candidate, Origin, Sentence, Site, distinct
from seigo.correction.propose import cloze
from seigo.models.alphabet import FIRST_CHARACTER
from seigo.models.characters import around
from seigo.models.confusion import LIKENESS_WEIGHT
from seigo.models.model import Model
from seigo.models.network_input import Label
from seigo.text.edits import Edit
from seigo.text.scripts import is_japanese
from seigo.text.symbols import FOREIGN, LETTER, NUMBER

# Log probabilities from the cloze head under which a character, or a gap, is looked at.
ODD_CHARACTER, ODD_GAP = -2.5, -2.0
VERY_ODD = -7.0
SUSPECT = 0.1  # or the tagger's probability of a fault
CHOICES = 3
PUNCTUATION = "、。「」『』・（）"  # may be put in, beside kana and kanji
SHORT_RUN = 2  # Latin letters or digits that may be a misread character


def suspects(sentences: Sequence[Sentence]) -> list[Site]:
    sites = []
    for sentence in sentences:
        reading = sentence.reading
        doubted = reading.labels[:, Label.KEEP] < log(1 - SUSPECT)
        odd = np.flatnonzero((reading.character < ODD_CHARACTER) | doubted).tolist()
        sites += [Site(sentence, place, place + 1) for place in odd if place < len(sentence.text)]
        sites += [Site(sentence, p, p) for p in np.flatnonzero(reading.complete < ODD_GAP).tolist()]
    return sites


def _may_edit(candidate: Candidate) -> bool:
    symbols, (start, end, text) = candidate.sentence.symbols, candidate.edit
    if not is_japanese(text.strip(PUNCTUATION)) or len(symbols.text) <= end - start:
        return False
    return all(
        symbols.ends[place] - symbols.starts[place] <= SHORT_RUN
        and symbols.source[symbols.starts[place]] != "\ufffc"
        for place in range(start, end)
        if symbols.text[place] in (FOREIGN, LETTER, NUMBER)
    )


class Misreadings:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._confusion = confusion = model.confusion
        self._same_characters = confusion.alphabet.encode(model.network.alphabet.characters)
        self._look_alikes = lru_cache(maxsize=4096)(confusion.look_alikes)
        self.channel = lru_cache(maxsize=1 << 15)(confusion.log_probability)

    def _best(self, scores: NDArray[np.float32], count: int) -> str:
        scores[:FIRST_CHARACTER] = -np.inf
        return self._model.network.alphabet.best(scores, count)

    def _for_blank(self, blank: Site, scores: NDArray[np.float32]) -> Iterator[tuple[str, Origin]]:
        printed = blank.sentence.text[blank.start : blank.end]
        yield from ((text, Origin.CONTEXT) for text in self._best(scores, CHOICES))
        yield from (
            (text, Origin.LOOK_ALIKE)
            for text in self._confusion.meant_for.get(printed, ())[:4]
            if printed
        )
        if len(printed) == 1:
            likeness = self._confusion.likeness_to_all(printed)[self._same_characters].clip(0)
            alike = self._best(scores + LIKENESS_WEIGHT * likeness, CHOICES + 1)
            yield from ((text, Origin.LOOK_ALIKE) for text in alike + self._look_alikes(printed, 2))
            yield "", Origin.CONTEXT

    def _from_one_side(self, site: Site) -> Iterator[Edit]:
        """Beside another error, only one side of the context is sound, and pairs may be wrong."""
        characters, (sentence, start, end) = self._model.characters, site
        left = around(sentence.text, start, end, 3)[0]
        is_odd = sentence.reading.character < VERY_ODD
        if is_odd[end]:
            firsts = characters.best_between(left, "", 8, among=1500)
            lasts = characters.best_between(
                "", around(sentence.text, start, end + 1, 3)[1], 8, among=1500
            )
            pairs = [Edit(start, end + 1, first + last) for first in firsts for last in lasts]
            totals = characters.score_edits([sentence.text] * len(pairs), pairs).total
            yield from (pairs[number] for number in np.argsort(-totals, kind="stable")[:CHOICES])
            yield from (Edit(start, end, first) for first in firsts[:2])
            yield from (Edit(end, end + 1, last) for last in lasts[:2])

    def propose(self, sites: Sequence[Site]) -> list[Candidate]:
        suggestions: list[tuple[Sentence, Edit, Origin]] = []
        blanks = list(sites)
        for site in sites:
            sentence, start, end = site
            if start < end and sentence.reading.character[start] < VERY_ODD:
                suggestions += [(sentence, e, Origin.CONTEXT) for e in self._from_one_side(site)]
                if sentence.reading.character[end] < ODD_CHARACTER:
                    blanks.append(Site(sentence, start, end + 1))
        for blank, scores in zip(blanks, cloze(self._model, blanks), strict=True):
            for text, origin in self._for_blank(blank, scores):
                suggestions.append((blank.sentence, Edit(blank.start, blank.end, text), origin))
        return list(filter(_may_edit, distinct(suggestions)))

    def features(self, candidates: Sequence[Candidate]) -> Columns:
        confusion = self._confusion

        def facts(candidate: Candidate) -> dict[str, float]:
            printed, meant = candidate.removed, candidate.edit.text
            misread = confusion.misreadings.get(printed, 0)
            return {
                "channel": self.channel(printed, meant),
                "seen_in_scans": confusion.counts.get((printed, meant), 0),
                "likeness": confusion.likeness(printed, meant),
                "printed_wrongly": (misread + 0.1) / (misread + confusion.total(printed) + 2),
            }

        return columns(map(facts, candidates))
