"""Propose what the characters that an OCR engine may have misread really were."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import log

import numpy as np
from numpy.typing import NDArray

from seigo.methods.ocr.channel import Channel
from seigo.methods.ocr.numbers import counter_of
from seigo.methods.typing.propose import cloze
from seigo.models.alphabet import FIRST_CHARACTER
from seigo.models.language_model import Label
from seigo.models.model import Model
from seigo.models.neural.network_input import NOTHING
from seigo.models.ngram.characters import around
from seigo.pipeline.candidates import Candidate, Origin, distinct
from seigo.pipeline.sentence import Sentence, SuspectSpan
from seigo.text.edits import Edit
from seigo.text.scripts import is_japanese
from seigo.text.symbols import CODE, FOREIGN, LETTER, NUMBER, Symbols

# A character or a gap is looked at if the cloze head gives it a lower log probability than this.
ODD_CHARACTER, ODD_GAP = -2.5, -2.0
ODD_NEIGHBOUR, VERY_ODD = -4.0, -7.0
SUSPECT = 0.1  # A character is also looked at from this probability of a mistake, by the tagger.
# By the cloze head with the channel, a character may fall this far short of the printed one.
HOPELESS = -7.0
BY_CONTEXT_GAIN = 3.0  # By the cloze head alone, it must be this far ahead.
# So many characters are tried for a span, with the channel and without it.
CHOICES, BY_CONTEXT = 9, 3
FOR_ONE_SIDE = 300  # The n-grams try so many characters.
PUNCTUATION = "、。「」『』・（）"  # These may be put in, as well as kana and kanji.
SHORT_RUN = 2  # Up to so many Latin letters may be a misread character.


def suspects(sentences: Sequence[Sentence]) -> list[SuspectSpan]:
    spans = []
    for sentence in sentences:
        reading = sentence.reading
        is_suspect = reading.labels[:, Label.KEEP] < log(1 - SUSPECT)
        odd = np.flatnonzero((reading.character < ODD_CHARACTER) | is_suspect).tolist()
        spans += [
            SuspectSpan(sentence, offset, offset + 1)
            for offset in odd
            if offset < len(sentence.text)
        ]
        spans += [
            SuspectSpan(sentence, p, p) for p in np.flatnonzero(reading.complete < ODD_GAP).tolist()
        ]
    return spans


def _may_be_misread(symbols: Symbols, offset: int) -> bool:
    """Tell whether a symbol may be a misreading. Numbers and codes are never touched.

    A letter or two may be one, and so may a digit that counts nothing. `keeps_figures` has the last
    word on such a digit.
    """
    if symbols.text[offset] not in (FOREIGN, LETTER, NUMBER):
        return True
    written = symbols.source[symbols.starts[offset] : symbols.ends[offset]].strip()
    if symbols.text[offset] == NUMBER:
        return len(written) == 1 and not counter_of(symbols.text[offset + 1 :])
    return 0 < len(written) <= SHORT_RUN and not any(c.isdigit() or c == CODE for c in written)


def _may_edit(candidate: Candidate) -> bool:
    symbols, (start, end, text) = candidate.sentence.symbols, candidate.edit
    if not is_japanese(text.strip(PUNCTUATION)) or len(symbols.text) <= end - start:
        return False
    if not text and symbols.text[start - 1 : start] == symbols.text[end : end + 1] == NUMBER:
        return False  # The edit would make one number of two.
    return all(_may_be_misread(symbols, offset) for offset in range(start, end))


class Misreadings:
    def __init__(self, model: Model, channel: Channel) -> None:
        self._model, self._channel = model, channel
        alphabet = model.confusion.alphabet
        self._same_characters = alphabet.encode(model.language_model.alphabet.characters)
        self._same_in_ngrams = alphabet.encode(model.characters.alphabet.characters)
        self._likely_sources = lru_cache(maxsize=2048)(self._find_likely_sources)

    def _best(self, scores: NDArray[np.float32], count: int, least: float) -> str:
        above = np.flatnonzero(scores[FIRST_CHARACTER:] > least) + FIRST_CHARACTER
        best = above[np.argsort(-scores[above], kind="stable")[:count]]
        return "".join(self._model.language_model.alphabet.characters[n] for n in best.tolist())

    def _for_blank(
        self, blank: SuspectSpan, scores: NDArray[np.float32]
    ) -> Iterator[tuple[str, Origin]]:
        sentence, start, end = blank
        if not (printed := sentence.text[start:end]):
            yield from ((text, Origin.CONTEXT) for text in self._best(scores, 4, ODD_NEIGHBOUR))
            return
        fit = float(sentence.reading.character[start:end].min())
        sources = np.maximum.reduce([self._channel.sources_of(each) for each in printed])
        alike = scores + sources[self._same_characters]
        count = CHOICES // len(printed)
        yield from ((text, Origin.LOOK_ALIKE) for text in self._best(alike, count, fit + HOPELESS))
        likelier = self._best(scores, BY_CONTEXT, fit + BY_CONTEXT_GAIN)
        yield from ((text, Origin.CONTEXT) for text in likelier)
        counts = self._model.confusion.counts
        for text in self._model.confusion.meant_for.get(printed, ())[:3]:
            if counts[printed, text] > 1 and (fit < ODD_NEIGHBOUR or counts[printed, text] > 9):
                yield text, Origin.LOOK_ALIKE
        if len(printed) == 1 and scores[NOTHING] > fit + BY_CONTEXT_GAIN:
            yield "", Origin.CONTEXT

    def _find_likely_sources(self, printed: str) -> tuple[NDArray[np.intp], NDArray[np.float32]]:
        """Return what a printed character most often stands for, and the channel's score of each.

        The characters are given by their numbers in the n-grams' alphabet.
        """
        sources = self._channel.sources_of(printed)[self._same_in_ngrams]
        chances = sources + 0.7 * self._model.characters.log_frequencies[: len(sources)]
        ids = np.argsort(-chances[FIRST_CHARACTER:], kind="stable")[:FOR_ONE_SIDE] + FIRST_CHARACTER
        return ids, sources[ids]

    def _by_one_side(self, left: str, right: str, printed: str) -> str:
        """Return the likeliest characters after `left` or before `right`.

        Most are ones that may be read as the printed one, but a few others come too.
        """
        characters = self._model.characters
        ids, sources = self._likely_sources(printed)
        rows = np.tile(characters.alphabet.encode(f"{left}\0{right}"), (len(ids), 1))
        rows[:, len(left)] = ids
        scores = characters.ngrams.score(rows)[0][:, len(left) + (not left) :].sum(axis=1)
        if not left:
            scores += characters.log_frequencies[ids]
        best = (*np.argsort(-scores - sources)[:9], *np.argsort(-scores)[:3])
        return "".join(dict.fromkeys(characters.alphabet.characters[ids[n]] for n in best))

    def _pairs(self, span: SuspectSpan) -> Iterator[Edit]:
        """Propose two characters in place of one or two.

        Beside another error only one side of the context is sound, so each character is chosen from
        its own side, and the pair by both.
        """
        sentence, start, _ = span
        text, fits = sentence.text, sentence.reading.character[start : start + 2]
        if fits.min() > VERY_ODD or fits[0] >= ODD_NEIGHBOUR:
            return
        firsts = self._by_one_side(around(text, start, start, 3)[0], "", text[start])
        for end in range(start + 1, start + 2 + (fits[1] < ODD_NEIGHBOUR)):
            lasts = self._by_one_side("", around(text, end, end, 3)[1], text[end - 1])
            pairs = [Edit(start, end, first + last) for first in firsts for last in lasts]
            totals = self._model.characters.score_edits([text] * len(pairs), pairs).total
            costs = [
                self._channel.sources_of(text[offset])[self._model.confusion.alphabet.encode(meant)]
                for offset, meant in ((start, firsts), (end - 1, lasts))
            ]
            totals += 0.7 * (np.add if end == start + 2 else np.maximum).outer(*costs).ravel()
            for number in np.argsort(-totals, kind="stable")[: 2 * (end - start)].tolist():
                yield pairs[number]
                if end == start + 2:
                    yield Edit(start, start + 1, pairs[number].text[0])
                    yield Edit(start + 1, end, pairs[number].text[1])

    def propose(self, spans: Sequence[SuspectSpan]) -> list[Candidate]:
        suggestions: list[tuple[Sentence, Edit, Origin]] = []
        blanks = list(spans)
        for span in spans:
            sentence, start, end = span
            if start < end:
                suggestions += [(sentence, edit, Origin.CONTEXT) for edit in self._pairs(span)]
                fits = sentence.reading.character[start : start + 2]
                if fits.min() < VERY_ODD and fits.max() < ODD_CHARACTER:
                    blanks.append(SuspectSpan(sentence, start, end + 1))
        for blank, scores in zip(blanks, cloze(self._model, blanks), strict=True):
            for text, origin in self._for_blank(blank, scores):
                suggestions.append((blank.sentence, Edit(blank.start, blank.end, text), origin))
        return list(filter(_may_edit, distinct(suggestions)))
