"""Run the network with onnxruntime. `seigo_train.network.layers` describes its shape."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from seigo.models.alphabet import Alphabet, code_points
from seigo.models.bundle import Bundle
from seigo.models.language_model import Blank, Floats, Reading
from seigo.models.lexicon.headwords import Headwords
from seigo.models.neural.graphs import Graph
from seigo.models.neural.network_input import (
    COMMON,
    EMBEDDING_LIMIT,
    MULTIPLIED,
    NOTE_LIMIT,
    NOTHING,
    RARE,
    SUMMED,
    SURPRISE_FLOOR,
    SURPRISE_SCALE,
    WORD_LIMIT,
    gram_rows,
)

BATCH_CHARACTERS = 500
RARE_ROWS = 64  # rows in one call of the rare head, as each has thousands of columns
_MEETING = SUMMED + MULTIPLIED


def _sides(blanks: Sequence[Blank]) -> tuple[Floats, Floats]:
    left = np.array([reading.left[start] for reading, start, _ in blanks])
    right = np.array([reading.right[end] for reading, _, end in blanks])
    return left, right


def _meet(left: Floats, right: Floats) -> Floats:
    """Combine the states on the two sides of a blank into the cloze head's input."""
    meeting = np.empty((*left.shape[:-1], _MEETING), dtype=np.float32)
    np.add(left[..., :SUMMED], right[..., :SUMMED], out=meeting[..., :SUMMED])
    np.maximum(meeting[..., :SUMMED], 0, out=meeting[..., :SUMMED])
    np.multiply(left[..., SUMMED:_MEETING], right[..., SUMMED:_MEETING], out=meeting[..., SUMMED:])
    return meeting


def _pick(table: Floats, columns: NDArray[np.integer]) -> Floats:
    """Take from each row the value in its given column."""
    return table.take(np.arange(0, table.size, table.shape[-1]) + columns)


def _pin(values: Floats, limit: float) -> Floats:
    """Clip in place, and add the two columns that fix the range which the LSTM measures."""
    pinned = np.empty((*values.shape[:-1], values.shape[-1] + 2), dtype=np.float32)
    pinned[..., :-2] = values.clip(-limit, limit, out=values)
    pinned[..., -2:] = (limit, -limit)
    return pinned


def _batches(texts: Sequence[str]) -> Iterator[list[int]]:
    batch: list[int] = []
    for number in sorted(range(len(texts)), key=lambda number: len(texts[number])):
        if batch and (len(batch) + 1) * (len(texts[number]) + 2) > BATCH_CHARACTERS:
            yield batch
            batch = []
        batch.append(number)
    if batch:
        yield batch


class Network:
    """Two LSTM towers under a cloze head, a word head and a tagger. It is a `LanguageModel`."""

    def __init__(self, bundle: Bundle, headwords: Headwords) -> None:
        self.alphabet = Alphabet(bundle.json("network-alphabet"))
        self._grams = bundle.array("network-grams")
        self._character_embedding = bundle.array("network-characters-embedding")
        self._gram_embedding = bundle.array("network-grams-embedding")
        self._surprise = bundle.array("network-surprise")
        self._towers = Graph(bundle, "towers")
        self._common = Graph(bundle, "common")
        self._rare = Graph(bundle, "rare")
        self._tagger = Graph(bundle, "tagger")
        self._word = Graph(bundle, "word")
        self._headwords = headwords
        self._headword_embedding = bundle.array("network-headwords-embedding")
        self._word_embedding = bundle.array("network-words-embedding")
        self._firsts, self._lasts = np.split(bundle.array("network-word_ends-embedding"), 2)

    def read(self, texts: Sequence[str]) -> Iterator[tuple[int, Reading]]:
        """Read the texts, shortest first. A reading keeps its whole batch in memory."""
        for batch in _batches(texts):
            yield from zip(
                batch, self._read_batch([texts[number] for number in batch]), strict=True
            )

    def fillers(self, blanks: Sequence[Blank]) -> Floats:
        meeting = _meet(*_sides(blanks))
        common = self._common(meeting=meeting)[0]
        within_rare = self._rare(meeting=meeting)[0]
        within_rare += common[:, RARE, None]
        return np.concatenate((common, within_rare), axis=1)[:, : len(self.alphabet)]

    def chances(self, blanks: Sequence[Blank], characters: Sequence[str]) -> Floats:
        ids = self.alphabet.encode("".join(each or chr(NOTHING) for each in characters))
        meeting = _meet(*_sides(blanks))
        return self._chances(meeting, self._common(meeting=meeting)[0], ids).sum(axis=-1)

    def word_contexts(self, blanks: Sequence[Blank]) -> Floats:
        return self._word(sides=np.hstack(_sides(blanks)))[0] * np.float32(WORD_LIMIT / 127)

    def word_fits(self, contexts: Floats, words: NDArray[np.integer]) -> Floats:
        vectors = self._word_embedding[words[..., 0]].astype(np.int16)
        vectors += self._firsts[words[..., 1]]
        vectors += self._lasts[words[..., 2]]
        # The rounding of a BLAS product would vary with the size of the batch. einsum's does not.
        return np.einsum("p...d,pd->p...", vectors.astype(np.float32), contexts)

    def _chances(self, meeting: Floats, common: Floats, ids: NDArray[np.integer]) -> Floats:
        """Return the log probability of each id's class, and of the id within its class."""
        flat, states = ids.ravel(), meeting.reshape(-1, _MEETING)
        is_rare = flat >= COMMON
        parts = np.zeros((len(flat), 2), dtype=np.float32)
        parts[:, 0] = _pick(common, np.where(is_rare, RARE, flat))
        rare_rows = is_rare.nonzero()[0]
        for first in range(0, len(rare_rows), RARE_ROWS):
            rows = rare_rows[first : first + RARE_ROWS]
            parts[rows, 1] = _pick(self._rare(meeting=states[rows])[0], flat[rows] - COMMON)
        return parts.reshape(*ids.shape, 2)

    def _embed(self, ids: NDArray[np.int16], points: NDArray[np.uint32]) -> Iterator[Floats]:
        """Yield the input of the left tower, and then that of the right one."""
        headwords = self._headwords.rows(points)
        for side, rows in enumerate(gram_rows(ids, self._grams)):
            steps = self._character_embedding[ids].astype(np.float32)
            grams = self._gram_embedding[rows].reshape(*ids.shape, -1)
            steps[..., : grams.shape[-1]] += grams
            steps += self._headword_embedding[headwords[side]]
            steps *= EMBEDDING_LIMIT / 127
            yield _pin(steps, EMBEDDING_LIMIT)

    def _surprises(self, ids: NDArray[np.int16], left: Floats, right: Floats) -> Floats:
        """Return [place, text, 6]: cloze scores for each character and the gap before it."""
        around = _meet(left[:-2], right[2:])
        place = self._common(meeting=around)[0]
        gap = self._common(meeting=_meet(left[:-1], right[1:]))[0]
        logs = np.zeros((*gap.shape[:2], 6), dtype=np.float32)
        logs[:-1, :, :2] = self._chances(around, place, ids[1:-1])
        logs[:-1, :, 2] = place[..., NOTHING]
        logs[:-1, :, 3] = place[..., RARE + 1 :].max(axis=-1)
        logs[..., 4] = gap[..., NOTHING]
        logs[..., 5] = gap[..., RARE + 1 :].max(axis=-1)
        return logs

    def _read_batch(self, texts: list[str]) -> Iterator[Reading]:
        lengths = np.array([len(text) + 2 for text in texts], dtype=np.int32)
        width = max(int(lengths.max()), 3)
        padded = "".join(f"\n{text}\n".ljust(width, "\0") for text in texts)
        ids = self.alphabet.encode(padded).reshape(len(texts), width).T
        left, right = self._embed(ids, code_points(padded).reshape(len(texts), width).T)
        left, right = self._towers(left_input=left, right_input=right, lengths=lengths)
        logs = self._surprises(ids, left, right)
        logs[lengths - 2, np.arange(len(texts)), :4] = 0
        character = logs[..., 0] + logs[..., 1]
        chances = np.exp(np.stack((character, logs[..., 4]), axis=-1))
        surprises = np.concatenate((np.maximum(logs, SURPRISE_FLOOR) * SURPRISE_SCALE, chances), -1)
        # The rounding of a BLAS product would vary with the size of the batch, so use einsum.
        notes = np.einsum("tbs,sn->tbn", surprises, self._surprise[:-1]) + self._surprise[-1]
        notes += left[1:, :, _MEETING:]
        notes += right[1:, :, _MEETING:]
        labels = self._tagger(notes=_pin(notes, NOTE_LIMIT), lengths=lengths - 1)[0]
        for number, places in enumerate((lengths - 1).tolist()):
            yield Reading(
                labels[:places, number],
                character[:places, number],
                logs[:places, number, 4],
                left[:places, number, :_MEETING],
                right[1 : places + 1, number, :_MEETING],
            )
