"""Suggest what an OCR engine may have misread, with the channel's view of each suggestion."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import log

import numpy as np
from numpy.typing import NDArray

from seigo.methods.typing.features import Columns, columns
from seigo.methods.typing.propose import cloze
from seigo.models.alphabet import FIRST_CHARACTER
from seigo.models.characters import around
from seigo.models.confusion import LIKENESS_WEIGHT
from seigo.models.model import Model
from seigo.models.network_input import Label
from seigo.pipeline.stages import Candidate, Origin, Sentence, Site, distinct
from seigo.text.edits import Edit
from seigo.text.scripts import is_japanese
from seigo.text.symbols import FOREIGN, LETTER, NUMBER

# Log probabilities from the cloze head under which a character, or a gap, is looked at.
ODD_CHARACTER, ODD_GAP = -2.5, -2.0
ODD_NEIGHBOUR, VERY_ODD = -4.0, -7.0
SHORTLISTED_AMONG = 2500  # the commonest characters
SUSPECT = 0.1  # or the tagger's probability of a fault
CHOICES = 7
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
        self._same_in_ngrams = confusion.alphabet.encode(model.characters.alphabet.characters)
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

    def _by_one_side(self, left: str, right: str, printed: str) -> str:
        """The likeliest characters after `left` or before `right`: those that look like the
        printed one, and a few others."""
        characters = self._model.characters
        scores = characters.between(left, right, among=SHORTLISTED_AMONG)
        same = self._same_in_ngrams[: len(scores)]
        alike = scores + LIKENESS_WEIGHT * self._confusion.likeness_to_all(printed)[same].clip(0)
        known = [text for text in self._confusion.meant_for.get(printed, ()) if len(text) == 1]
        chosen = characters.alphabet.best(alike, 6) + characters.alphabet.best(scores, 4)
        return "".join(dict.fromkeys(chosen + "".join(known[:4])))

    def _pairs(self, site: Site) -> Iterator[Edit]:
        """Two characters for one or for two. Beside another error only one side of the context is
        sound, so each is chosen from its own side, and the pair by both."""
        sentence, start, _ = site
        text, is_odd = sentence.text, sentence.reading.character < ODD_NEIGHBOUR
        if sentence.reading.character[start : start + 2].min() > VERY_ODD or not is_odd[start]:
            return
        firsts = self._by_one_side(around(text, start, start, 2)[0], "", text[start])
        for end in range(start + 1, start + 2 + is_odd[start + 1]):
            lasts = self._by_one_side("", around(text, end, end, 2)[1], text[end - 1])
            pairs = [Edit(start, end, first + last) for first in firsts for last in lasts]
            totals = self._model.characters.score_edits([text] * len(pairs), pairs).total
            if end == start + 2:
                costs = [
                    [self.channel(text[place], meant) for meant in choices]
                    for place, choices in ((start, firsts), (start + 1, lasts))
                ]
                totals += np.add.outer(*costs).ravel() / 2
            for number in np.argsort(-totals, kind="stable")[: end - start + 1].tolist():
                yield pairs[number]
                if end == start + 2:
                    yield Edit(start, start + 1, pairs[number].text[0])
                    yield Edit(start + 1, end, pairs[number].text[1])

    def propose(self, sites: Sequence[Site]) -> list[Candidate]:
        suggestions: list[tuple[Sentence, Edit, Origin]] = []
        blanks = list(sites)
        for site in sites:
            sentence, start, end = site
            if start < end:
                suggestions += [(sentence, edit, Origin.CONTEXT) for edit in self._pairs(site)]
                here, following = sentence.reading.character[start : start + 2]
                if here < VERY_ODD and following < ODD_CHARACTER:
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
