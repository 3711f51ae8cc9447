"""An endless stream of batches for the network, with typos put into about half the sentences."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from random import Random

import numpy as np
import torch
from numpy.typing import NDArray

from seigo.models.alphabet import Alphabet
from seigo.models.network_input import Label, gram_rows
from seigo.text.edits import difference
from seigo.text.symbols import fold
from seigo.training.network import Batch
from seigo.typist.inject import Injector

LONGEST = 120
CHARACTERS_PER_TYPO = 55
BATCH_CHARACTERS = 3072
_LABELS = {"wrong-kanji": Label.KANJI, "swapped-chars": Label.SWAPPED}


def _spoil(text: str, injector: Injector, random: Random) -> tuple[str, list[int]]:
    """The sentence with some typos, and a label for each character and for the end."""
    labels: list[int] = [Label.KEEP] * (len(text) + 1)
    for share in (1.0, 0.2):
        if random.random() > share * min(len(text) / CHARACTERS_PER_TYPO, 0.85):
            break
        if not (typo := injector.typo(text)):
            break
        spoiled = typo.edit._replace(text=fold(typo.edit.text)).apply(text)
        start, end, meant = difference(spoiled, text)
        if not spoiled or any(labels[max(start - 3, 0) : start + len(meant) + 3]):
            break
        label = _LABELS.get(typo.code, Label.WRONG if meant else Label.EXTRA)
        labels[start : start + len(meant)] = [label] * (end - start)
        if start == end:
            labels[start] = Label.MISSING_BEFORE
        text = spoiled
    return text, labels


def make_batch(
    rows: list[tuple[str, list[int]]], alphabet: Alphabet, grams: NDArray[np.int64]
) -> Batch:
    ids = alphabet.encode("".join(f"\n{text}\n" for text, _ in rows)).reshape(len(rows), -1).T
    labels = np.array([[Label.KEEP, *row] for _, row in rows], dtype=np.int64).T
    faulty = np.pad(labels != Label.KEEP, ((2, 2), (0, 0)))
    near_fault = np.lib.stride_tricks.sliding_window_view(faulty, 5, axis=0).any(-1)
    arrays = (ids.astype(np.int64), *gram_rows(ids, grams), labels, (~near_fault).astype("f4"))
    return Batch(*(torch.from_numpy(np.ascontiguousarray(array)) for array in arrays))


def batches(
    sentences: Iterable[str],
    injector: Injector,
    alphabet: Alphabet,
    grams: NDArray[np.int64],
    seed: int,
) -> Iterator[Batch]:
    random = Random(seed)
    by_length: dict[int, list[tuple[str, list[int]]]] = defaultdict(list)
    for sentence in sentences:
        if len(sentence) > LONGEST:
            sentence = sentence[: sentence.rfind("、", 0, LONGEST) + 1 or LONGEST]
        text, labels = _spoil(sentence, injector, random)
        rows = by_length[len(text)]
        rows.append((text, labels))
        if len(rows) * (len(text) + 2) >= BATCH_CHARACTERS:
            yield make_batch(by_length.pop(len(text)), alphabet, grams)
