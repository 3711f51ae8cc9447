"""Araki's Markov-chain methods.

Detection: with a chain of order m, a missing run leaves m low probabilities in a row, and n wrong
or extra characters leave m + n. Correction tries each kind that the run allows, and keeps a fix
only if every probability that it touches is no longer low.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby, islice

import numpy as np
from numpy.typing import NDArray

from seigo.models.lexicon.analyser import surface_of
from seigo.models.lexicon.phrases import phrases
from seigo.models.model import Model
from seigo.models.ngram.characters import around
from seigo.pipeline.candidates import Candidate, Origin, distinct
from seigo.pipeline.sentence import Sentence, SuspectSpan
from seigo.pipeline.stages import Pipeline, Stages
from seigo.text.edits import Edit
from seigo.text.scripts import is_japanese
from seigo.text.syllables import to_syllable_symbols, unpack
from seigo.text.symbols import SPACE, to_symbols

THRESHOLD = 10.0  # a probability is low if -ln P exceeds this, the papers' value for the check
LONGEST_ERROR = 2
SHORTLIST = 30  # the local method's best characters, which hold nearly all of the global one's
PAIR_SHORTLIST = 150  # characters from each side; the papers try every pair
CHECKED = 20  # how many of the likeliest fixes of each length are checked
ALTERNATIVES = 5


class Markov:
    """Runs the method that `name` chooses.

    "markov" is that of the detection papers. "local" and "global" take each error for one wrong
    character, and correct it as Araki's paper on the local and global methods does.
    """

    def __init__(
        self,
        model: Model,
        name: str,
        order: int,
        threshold: float,
        kind: str,
        length: int,
        scope: str,
        check: float = 0.0,
        direction: str = "forward",
        shortlist: int = 0,
    ) -> None:
        self._characters, self._name = model.characters, name
        self._m = min(order, model.characters.ngrams.order - 1)
        self._threshold, self._check = threshold or THRESHOLD, check
        self._kind, self._length = (kind, length) if name == "markov" else ("wrong", 1)
        self._by_phrase = (model.scope if scope == "model" else scope) == "phrase"
        self._in_syllables = model.unit == "syllable"
        self._direction, self._shortlist = direction, shortlist

    def runs(self, text: str) -> Iterator[tuple[int, int]]:
        return self.runs_in(self._characters.costs(text, self._m))

    def runs_in(self, costs: NDArray[np.float32]) -> Iterator[tuple[int, int]]:
        """Yield the span of each error that a run of low probabilities points to."""
        place = 0
        for is_low, run in groupby((costs > self._threshold).tolist()):
            count = len(list(run))
            length = count - self._m
            lengths = [0] if self._kind in ("unknown", "missing") else []
            if self._kind != "missing":
                lengths += [self._length] if self._length else range(1, LONGEST_ERROR + 1)
            if is_low and length in lengths:
                yield place, place + length
            place += count

    def _units(self, sentence: Sentence) -> Iterator[tuple[int, str]]:
        """Yield the whole sentence, or each of its phrases, with its offset.

        In text that is written in syllables, spaces separate the phrases.
        """
        if not self._by_phrase:
            yield 0, sentence.text
        elif self._in_syllables or SPACE in sentence.text:
            offset = 0
            for is_kana, run in groupby(sentence.text, lambda symbol: is_japanese(unpack(symbol))):
                text = "".join(run)
                if is_kana:
                    yield offset, text
                offset += len(text)
        else:
            offset = 0
            for phrase in phrases(sentence.words):
                text = surface_of(phrase)
                if not phrase[0].tag.startswith("記号"):
                    yield offset, text
                offset += len(text)

    def local(self, text: str, place: int, direction: str) -> NDArray[np.float32]:
        """Return the log probability of every character at the place, from one chain."""
        reach = max(self._m // 2, 1) if direction == "middle" else self._m
        left, right = around(text, place, place + 1, reach)
        sides = (left * (direction != "backward"), right * (direction != "forward"))
        return self._characters.between(*sides, self._m + 1)

    def _product(self, text: str, place: int, direction: str) -> float:
        """Sum the log probabilities of every chain of this direction that holds the place."""
        reach = max(self._m // 2, 1)
        first, last = (
            (place - reach, place + reach) if direction == "middle" else (place - self._m, place)
        )
        ids = self._characters.alphabet.encode(text)
        places = range(max(first, 0), min(last + 1, len(text)))
        return sum(float(self.local(text, each, direction)[ids[each]]) for each in places)

    def choices(self, text: str, place: int, count: int) -> str:
        """Return the best characters for a known place, by the local or the global method."""
        alphabet, direction = self._characters.alphabet, self._direction
        if self._name == "local":
            return alphabet.best(self.local(text, place, direction), count)
        if direction == "forward" and not self._shortlist:
            return self._characters.best_between(
                *around(text, place, place + 1, self._m), count, self._m + 1
            )
        # The middle chain makes the shortlist, as it alone sees both sides.
        shortlist = alphabet.best(self.local(text, place, "middle"), self._shortlist or SHORTLIST)
        edits = [Edit(place, place + 1, character) for character in shortlist]
        if direction == "forward":
            totals = self._characters.score_edits([text] * len(edits), edits, self._m + 1).total
        else:
            totals = np.array([self._product(edit.apply(text), place, direction) for edit in edits])
        return "".join(shortlist[number] for number in np.argsort(-totals, kind="stable")[:count])

    def _strings(self, text: str, start: int, end: int, length: int) -> list[str]:
        left, right = around(text, start, end, self._m)
        characters, order = self._characters, self._m + 1
        if length == 1:
            return list(characters.best_between(left, right, CHECKED, order))
        return characters.best_pairs_between(left, right, CHECKED, order, PAIR_SHORTLIST)

    def corrections(self, text: str, start: int, end: int) -> list[Edit]:
        """Return the fixes for a detected span that pass the check, best first."""
        if self._name != "markov":
            return [
                Edit(start, end, character) for character in self.choices(text, start, ALTERNATIVES)
            ]
        texts = [""] if start < end and self._kind != "wrong" else []
        if start == end:
            lengths = [self._length] if self._length else range(1, LONGEST_ERROR + 1)
            texts += [
                each for length in lengths for each in self._strings(text, start, end, length)
            ]
        elif self._kind != "extra":
            texts += self._strings(text, start, end, end - start)
        edits = [Edit(start, end, each) for each in texts if each != text[start:end]]
        if not edits:
            return []
        totals = self._characters.score_edits([text] * len(edits), edits, self._m + 1).total
        best = (edits[number] for number in np.argsort(-totals, kind="stable"))
        return list(islice((edit for edit in best if self._passes(text, edit)), ALTERNATIVES))

    def _passes(self, text: str, edit: Edit) -> bool:
        costs = self._characters.costs(edit.apply(text), self._m)
        touched = costs[edit.start : edit.start + len(edit.text) + self._m]
        return not self._check or bool((touched <= self._check).all())

    def pipeline(self) -> Pipeline:
        def detect(sentences: Sequence[Sentence]) -> list[SuspectSpan]:
            return [
                SuspectSpan(sentence, offset + start, offset + end)
                for sentence in sentences
                for offset, text in self._units(sentence)
                for start, end in self.runs(text)
                if is_japanese(unpack(text[start:end]))
            ]

        def propose(spans: Sequence[SuspectSpan]) -> list[Candidate]:
            candidates = []
            for sentence, start, end in spans:
                offset, text = max(
                    unit
                    for unit in self._units(sentence)
                    if unit[0] <= start and end <= unit[0] + len(unit[1])
                )
                edits = self.corrections(text, start - offset, end - offset)
                usable = [
                    Edit(start, end, edit.text) for edit in edits if is_japanese(unpack(edit.text))
                ]
                for rank, each in enumerate(
                    distinct((sentence, edit, Origin.CONTEXT) for edit in usable)
                ):
                    each.log_odds = 0.1 - 3 * rank  # only an order: the papers give no confidence
                    candidates.append(each)
            return candidates

        return Pipeline(
            Stages(detect, propose),
            to_symbols=to_syllable_symbols if self._in_syllables else to_symbols,
        )
