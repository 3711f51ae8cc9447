"""Propose edits at the spans that the tagger suspects, of the kinds that it suspects."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from seigo.methods.typing.gates import Gates
from seigo.methods.typing.leftovers import leftovers
from seigo.models.alphabet import FIRST_CHARACTER
from seigo.models.language_model import Label
from seigo.models.lexicon.entries import Lexicon
from seigo.models.model import Model
from seigo.models.neural.network_input import COMMON
from seigo.models.ngram.characters import around
from seigo.models.slips import Slip, kana_for_letter, slips
from seigo.models.typos import LONGEST_EDIT
from seigo.pipeline.candidates import Candidate, Origin, distinct
from seigo.pipeline.sentence import Sentence, SuspectSpan
from seigo.text.edits import Edit
from seigo.text.scripts import TERM, Script, is_japanese, script_of
from seigo.text.symbols import LETTER

CLOZE_CHOICES = 5
CLOZE_FLOOR = -4.5  # A character needs this log probability to be proposed.
SLIP_BONUS = 4.0
LONGEST_REPEAT = 12
# A real correction is tried if its count, times the tagger's probability, passes this.
HABIT_GATE = 0.2
SINGLE_HABIT = 4  # A change of one character needs so many times more.

Suggestion = tuple[Edit, Origin]


def cloze(model: Model, spans: Sequence[SuspectSpan]) -> Iterator[np.ndarray]:
    """Yield, for each span, the log probability of every character that could fill it."""
    for first in range(0, len(spans), 64):
        blanks = [(each.reading, start, end) for each, start, end in spans[first : first + 64]]
        yield from model.language_model.fillers(blanks)


def _repeats(text: str, offset: int) -> Iterator[Edit]:
    for length in range(1, LONGEST_REPEAT + 1):
        for start in range(
            max(offset - 2 * length + 1, 0), min(offset, len(text) - 2 * length) + 1
        ):
            if text[start] == text[start + length] and text.startswith(
                text[start : start + length], start + length
            ):
                yield Edit(start + length, start + 2 * length, "")


def _deletions(lexicon: Lexicon, sentence: Sentence, offset: int, likely: bool) -> Iterator[Edit]:
    """Yield deletions, but never of a whole noun or verb: most sentences read well without one."""
    word = sentence.word_at(offset)
    spans = [(offset, offset + 1), (sentence.starts[word], sentence.starts[word + 1])]
    for length in (2, 3, 4) if likely else (2,):
        spans += [(offset, offset + length), (offset + 1 - length, offset + 1)]
    for start, end in spans:
        term = TERM.search(sentence.text, max(start, 0), end)
        if not (term and start in sentence.starts and lexicon.count(term.group())):
            yield Edit(start, end, "")


def _swaps(sentence: Sentence, offset: int, likely: bool) -> Iterator[Edit]:
    text = sentence.text
    for start in (offset - 1, offset):
        yield Edit(start, start + 2, text[start : start + 2][::-1])
    for start in range(max(offset - 2, 0), offset + 1 if likely else 0):
        three = text[start : start + 3]
        yield Edit(start, start + 3, three[1:] + three[:1])
        yield Edit(start, start + 3, three[2:] + three[:2])


def _romaji(sentence: Sentence, offset: int) -> Iterator[Edit]:
    source = sentence.symbols.source[sentence.symbols.starts[offset]]
    yield Edit(offset, offset + 1, "")
    for kana in kana_for_letter(unicodedata.normalize("NFKC", source)):
        yield Edit(offset, offset + 1, kana)


class Proposer:
    def __init__(self, model: Model, gates: Gates) -> None:
        self._model, self._gates = model, gates
        self._meant_for: dict[str, str] = defaultdict(str)
        self._look_alikes: dict[str, str] = defaultdict(str)
        for (meant, typed), slip in slips().items():
            self._meant_for[typed] += meant
            if slip in (Slip.LOOK_ALIKE, Slip.VOICING, Slip.SMALL_KANA):
                self._look_alikes[typed] += meant

    def __call__(self, spans: Sequence[SuspectSpan]) -> list[Candidate]:
        suggestions: list[tuple[Sentence, Edit, Origin]] = []
        blanks: dict[SuspectSpan, None] = {}
        for sentence, offset, end in spans:
            chance = np.exp(sentence.reading.labels[offset]).tolist()
            found = [*self._at_gap(sentence, offset, chance)]
            found += self._habits(sentence.text, offset, chance)
            if chance[Label.MISSING_BEFORE] > self._gates.possible:
                blanks[SuspectSpan(sentence, offset, offset)] = None
            if offset < end:
                found += self._at_character(sentence, offset, chance)
                wrong = chance[Label.WRONG] + chance[Label.KANJI]
                if wrong > self._gates.possible:
                    blanks[SuspectSpan(sentence, offset, end)] = None
                if wrong > self._gates.likely and end < len(sentence.text):
                    blanks[SuspectSpan(sentence, offset, end + 1)] = None
            suggestions += [(sentence, edit, origin) for edit, origin in found]
        for blank, scores in zip(blanks, cloze(self._model, list(blanks)), strict=True):
            for character in self._fillers(blank, scores):
                edit = Edit(blank.start, blank.end, character)
                suggestions.append((blank.sentence, edit, Origin.CONTEXT))
        return [
            each
            for each in distinct(suggestions)
            if is_japanese(each.removed + each.edit.text) or Origin.ROMAJI in each.origin
        ]

    def _fillers(self, blank: SuspectSpan, scores: np.ndarray) -> list[str]:
        """Return the cloze head's choices, favouring those a slip away from what was typed."""
        alphabet = self._model.language_model.alphabet
        typed = blank.sentence.text[blank.start : blank.end]
        scores[alphabet.encode(self._meant_for.get(typed, ""))] += SLIP_BONUS
        scores[:FIRST_CHARACTER] = CLOZE_FLOOR
        likely = np.flatnonzero(scores > CLOZE_FLOOR)
        best = likely[np.argsort(-scores[likely], kind="stable")[:CLOZE_CHOICES]]
        return [alphabet.characters[number] for number in best.tolist()]

    def _at_gap(self, sentence: Sentence, offset: int, chance: list[float]) -> Iterator[Suggestion]:
        if chance[Label.MISSING_BEFORE] > self._gates.probable:
            for text in self._by_ngrams(sentence, offset, offset):
                yield Edit(offset, offset, text), Origin.CONTEXT

    def _at_character(
        self, sentence: Sentence, offset: int, chance: list[float]
    ) -> Iterator[Suggestion]:
        text = sentence.text
        typed = text[offset]
        if typed == LETTER:
            yield from ((edit, Origin.ROMAJI) for edit in _romaji(sentence, offset))
            return
        for meant in self._look_alikes.get(typed, ""):
            yield Edit(offset, offset + 1, meant), Origin.CONTEXT
        if chance[Label.EXTRA] > self._gates.possible:
            yield from ((edit, Origin.REPEAT) for edit in _repeats(text, offset))
            for edit in _deletions(
                self._model.lexicon, sentence, offset, chance[Label.EXTRA] > self._gates.likely
            ):
                yield edit, Origin.CONTEXT
        if chance[Label.EXTRA] > self._gates.likely / 2:
            yield from leftovers(sentence, offset)
        if chance[Label.SWAPPED] > self._gates.possible / 2:
            for edit in _swaps(sentence, offset, chance[Label.SWAPPED] > self._gates.likely / 2):
                yield edit, Origin.SWAP
        if (
            chance[Label.WRONG] + chance[Label.KANJI] > self._gates.probable
            and script_of(typed) != Script.OTHER
        ):
            for end in range(offset + 1, min(offset + 2, len(text)) + 1):
                for meant in self._by_ngrams(sentence, offset, end):
                    yield Edit(offset, end, meant), Origin.CONTEXT

    def _habits(self, text: str, offset: int, chance: list[float]) -> Iterator[Suggestion]:
        """Yield the corrections that writers made of the same text in the real pairs.

        The more the tagger suspects that kind of typo, the rarer a correction may be.
        """
        typos, wrong = self._model.typos, chance[Label.WRONG] + chance[Label.KANJI]
        spans = [(offset, offset)] + [
            (start, end)
            for start in range(max(offset - LONGEST_EDIT + 1, 0), offset + 1)
            for end in range(offset + 1, min(start + LONGEST_EDIT, len(text)) + 1)
        ]
        for start, end in spans:
            typed = text[start:end]
            most = max(wrong, chance[Label.EXTRA]) if typed else chance[Label.MISSING_BEFORE]
            for meant in typos.meant_for.get(typed, ()):
                count = typos.counts[typed, meant]
                if most * count <= HABIT_GATE:
                    break
                kind = most if not typed else wrong if meant else chance[Label.EXTRA]
                # The cloze head chooses single characters better than the counts do.
                is_single = len(meant) == 1 and len(typed) < 2
                bar = HABIT_GATE * (SINGLE_HABIT if is_single else 1)
                if kind * count > bar and (typed or not is_single):
                    yield Edit(start, end, meant), Origin.CONTEXT

    def _by_ngrams(self, sentence: Sentence, start: int, end: int) -> list[str]:
        """Return the likeliest strings of one or two common characters for a span.

        The forward and backward models shortlist the first and the last character, and the global
        product chooses among them.
        """
        characters = self._model.characters
        left, right = around(sentence.text, start, end, 3)
        firsts = characters.best_between(left, "", 8, among=COMMON)
        lasts = characters.best_between("", right, 8, among=COMMON)
        texts = [*map("".join, product(firsts, lasts)), *firsts, *lasts]
        edits = [Edit(start, end, text) for text in texts]
        totals = characters.score_edits([sentence.text] * len(edits), edits).total
        return [texts[number] for number in np.argsort(-totals, kind="stable")[:4].tolist()]
