"""Stream batches for the network, with typos put into about half of the sentences."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from random import Random
from typing import Any

import numpy as np
import torch
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from seigo.models.alphabet import Alphabet, code_points
from seigo.models.bundle import Bundle
from seigo.models.language_model import Label
from seigo.models.lexicon.analyser import analyse, word_starts
from seigo.models.lexicon.headwords import Headwords
from seigo.models.neural.network_input import gram_rows, is_choice
from seigo.models.neural.word_choices import WordChoices
from seigo.text.edits import difference
from seigo.text.symbols import fold
from seigo_train.counting.word_choices import HOMOPHONES
from seigo_train.network.layers import Batch, Choices
from seigo_train.typist.inject import Injector

LONGEST = 120
CHARACTERS_PER_TYPO = 55
BATCH_CHARACTERS = 3072
WORDS_ROUNDED_TO = 64  # few distinct shapes let the matrix library reuse its kernels
_LABELS = {"wrong-kanji": Label.KANJI, "swapped-chars": Label.SWAPPED}

Labelled = tuple[str, list[int]]  # a sentence, with the label of each character and of the end


def _spoil(text: str, injector: Injector, random: Random) -> Labelled:
    """Put some typos into the sentence, and label each character and the end."""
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


class Batcher:
    def __init__(self, bundle: Bundle) -> None:
        self._alphabet = Alphabet(bundle.json("network-alphabet"))
        self._grams = bundle.array("network-grams")
        self._headwords = Headwords(bundle)
        self._choices = WordChoices(bundle)

    def _choose(self, texts: list[str], near_typo: NDArray[np.bool_]) -> Choices:
        spans, surfaces = [], []
        for number, (text, is_near) in enumerate(zip(texts, near_typo.T.tolist(), strict=True)):
            words = analyse(text)
            for word, (start, end) in zip(words, pairwise(word_starts(words)), strict=True):
                if is_choice(word.surface) and not any(is_near[start + 1 : end + 1]):
                    spans.append((number, start + 1, end + 1))
                    surfaces.append(word.surface)
        count = len(spans)
        padding = WORDS_ROUNDED_TO - count % WORDS_ROUNDED_TO
        own = self._choices.parts(surfaces + ["\0"] * padding)
        # Train only against homophones, which are each other's rivals. A rare word's other rivals
        # are mostly commoner than it, so choosing among those would teach the head to favour rare
        # words.
        rivals = self._choices.rivals[own[:, 0], :HOMOPHONES]
        rivals = rivals * (self._choices.rival_costs[own[:, 0], :HOMOPHONES] == 0)
        parts = np.concatenate((own[:, None], self._choices.parts_of_known(rivals)), axis=1)
        priors = self._choices.priors[parts[..., 0]]
        priors[:, 1:][rivals == 0] = -1e4
        weights = (np.arange(len(own)) < count).astype(np.float32)
        places = np.array(spans + [(0, 1, 1)] * padding, dtype=np.int64).T
        return Choices(*_tensors(*places, parts, priors, weights))

    def batch(self, rows: list[Labelled]) -> Batch:
        """Make a batch from sentences of one length, each with its labels."""
        joined = "".join(f"\n{text}\n" for text, _ in rows)
        ids = self._alphabet.encode(joined).reshape(len(rows), -1).T
        labels = np.array([[Label.KEEP, *row] for _, row in rows], dtype=np.int64).T
        is_typo = np.pad(labels != Label.KEEP, ((2, 2), (0, 0)))
        near_typo = np.asarray(sliding_window_view(is_typo, 5, axis=0).any(-1))
        tensors = _tensors(
            ids.astype(np.int64),
            *gram_rows(ids, self._grams),
            *self._headwords.rows(code_points(joined).reshape(len(rows), -1).T),
            labels,
            (~near_typo).astype(np.float32),
        )
        return Batch._make([*tensors, self._choose([text for text, _ in rows], near_typo)])

    def stream(self, sentences: Iterable[str], injector: Injector, seed: int) -> Iterator[Batch]:
        random = Random(seed)
        by_length: dict[int, list[Labelled]] = defaultdict(list)
        for sentence in sentences:
            if len(sentence) > LONGEST:
                sentence = sentence[: sentence.rfind("、", 0, LONGEST) + 1 or LONGEST]
            text, labels = _spoil(sentence, injector, random)
            rows = by_length[len(text)]
            rows.append((text, labels))
            if len(rows) * (len(text) + 2) >= BATCH_CHARACTERS:
                yield self.batch(by_length.pop(len(text)))


def _tensors(*arrays: NDArray[Any]) -> list[torch.Tensor]:
    return [torch.from_numpy(np.ascontiguousarray(array)) for array in arrays]
