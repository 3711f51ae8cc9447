"""Choose the spans to decode, and keep the conversions that the language models like best."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from seigo.methods.typing.decoder.conversions import arcs_of
from seigo.methods.typing.decoder.readings import ReadingLattice, kanji_readings
from seigo.methods.typing.decoder.search import search
from seigo.methods.typing.gates import Gates
from seigo.models.language_model import Label
from seigo.models.model import Model
from seigo.pipeline.sentence import Conversion, Sentence, SuspectSpan
from seigo.text.edits import Edit, Span
from seigo.text.scripts import Script, is_japanese, kanji_in, script_of

MOST_SPANS = 3  # This limit for one sentence bounds the work on text that is not prose.
REACH = 3  # The words within so many symbols of a suspect span are converted with it.
LONGEST_SPAN = 18
RESCORED = 24  # The character n-grams score so many paths.
NGRAM_WEIGHT = 0.8


class _Effort(NamedTuple):
    slips: int  # So many slips are tried at each kana.
    readings: int  # So many ways to read on from each kana are tried.
    kept: int


_SLIGHT, _FAIR, _FULL = _Effort(0, 2, 3), _Effort(8, 2, 4), _Effort(18, 5, 6)


class _Task(NamedTuple):
    sentence: Sentence
    suspect: Span
    effort: _Effort


def _with_neighbours(sentence: Sentence, suspect: Span) -> Span:
    """Widen a span to the words near it, as far as they are Japanese."""
    words, starts = sentence.words, sentence.starts
    first, last = sentence.word_at(suspect[0]), sentence.word_at(suspect[1] - 1) + 1
    while first and starts[first] > suspect[0] - REACH and is_japanese(words[first - 1].surface):
        first -= 1
    while (
        last < len(words) and starts[last] < suspect[1] + REACH and is_japanese(words[last].surface)
    ):
        last += 1
    return starts[first], starts[last]


def _without_extensions(edits: Sequence[Edit]) -> Iterator[Edit]:
    """Skip each edit that makes an earlier one, and changes a neighbouring word as well."""
    for number, (start, end, text) in enumerate(edits):
        if not any(
            (first == start and last < end and text.startswith(part))
            or (first > start and last == end and text.endswith(part))
            for first, last, part in edits[:number]
            if part
        ):
            yield edits[number]


class Decoder:
    def __init__(self, model: Model, gates: Gates) -> None:
        self._model, self._gates = model, gates

    def _effort(self, sentence: Sentence, offset: int) -> _Effort | None:
        """Spend most on a wrong conversion. Other typos get some where a slip may be the cause."""
        chance, gates = np.exp(sentence.reading.labels[offset]).tolist(), self._gates
        kanji, any_kind = chance[Label.KANJI], 1 - chance[Label.KEEP]
        text = sentence.text
        is_by_kanji = bool(kanji_in(text[max(offset - 1, 0) : offset + 1]))
        is_in_word = not sentence.words[sentence.word_at(offset)].tag.startswith("助詞")
        if kanji > gates.glaring or (is_by_kanji and is_in_word and any_kind > gates.probable):
            return _FULL
        may_be_slip = (
            script_of(text[offset]) == Script.KATAKANA
            or (is_in_word and kanji_in(text[max(offset - 2, 0) : offset + 1]))
            or any(start <= offset < end for start, end in sentence.non_words)
        )
        if kanji > gates.reconvert or (may_be_slip and any_kind > gates.glaring):
            return _FAIR
        may_be_unconverted = is_by_kanji and chance[Label.WRONG] > gates.glaring
        return _SLIGHT if kanji > gates.likely or may_be_unconverted else None

    def _tasks(self, sentence: Sentence, offsets: Iterable[int]) -> Iterator[_Task]:
        """Yield a task for each of the most suspect symbols, with its suspect neighbours."""
        efforts = {
            offset: effort
            for offset in sorted(offsets, key=sentence.reading.labels[:, Label.KEEP].item)
            if is_japanese(sentence.words[sentence.word_at(offset)].surface)
            and (effort := self._effort(sentence, offset))
        }
        for _ in range(MOST_SPANS):
            if not efforts:
                return
            peak = max(efforts, key=efforts.__getitem__)
            run = [peak]
            for step in (-1, 1):
                run += [peak + step] * (peak + step in efforts)
            yield _Task(sentence, (min(run), max(run) + 1), efforts[peak])
            efforts = {offset: each for offset, each in efforts.items() if abs(offset - peak) > 2}

    def _paths(self, task: _Task) -> dict[Edit, tuple[float, Conversion]]:
        model, (sentence, suspect, effort) = self._model, task
        span = _with_neighbours(sentence, suspect)
        if span[1] - span[0] > LONGEST_SPAN:
            return {}
        near = suspect[0] - 1, suspect[1] + 1
        spelt_out = near if effort is _FULL else suspect if effort is _FAIR else (0, 0)
        readings = kanji_readings(
            sentence, span, spelt_out, model.lexicon, model.spellings.of_kanji
        )
        lattice = ReadingLattice(sentence.text, span, readings, effort.readings)
        arcs = arcs_of(model, sentence.reading, lattice, suspect, effort.slips)
        found = sorted(search(sentence, lattice, arcs, suspect), key=itemgetter(0), reverse=True)
        best: dict[Edit, tuple[float, Conversion]] = {}
        for gain, edit, conversion in found:
            if edit.text != sentence.text[edit.start : edit.end]:
                best.setdefault(edit.trimmed(sentence.text), (gain, conversion))
            if len(best) == RESCORED:
                break
        return best

    def __call__(self, spans: Sequence[SuspectSpan]) -> None:
        """Add the likeliest conversions of the spans to their sentences' `conversions`."""
        suspects: dict[Sentence, list[int]] = defaultdict(list)
        for sentence, start, end in spans:
            suspects[sentence] += range(start, end)
        tasks = [task for sentence, own in suspects.items() for task in self._tasks(sentence, own)]
        found = list(map(self._paths, tasks))
        texts = [task.sentence.text for task, own in zip(tasks, found, strict=True) for _ in own]
        if not texts:
            return
        gains = iter(
            self._model.characters.gains(texts, [e for own in found for e in own]).tolist()
        )
        for task, own in zip(tasks, found, strict=True):
            worths = {edit: gain + NGRAM_WEIGHT * next(gains) for edit, (gain, _) in own.items()}
            ranked = sorted(worths, key=worths.__getitem__, reverse=True)
            for edit in islice(_without_extensions(ranked), task.effort.kept):
                known = task.sentence.conversions.setdefault(edit, own[edit][1])
                if own[edit][1].slip_cost < known.slip_cost:
                    task.sentence.conversions[edit] = own[edit][1]
