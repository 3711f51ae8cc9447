"""Tune a trained network on real typos, which the typist can imitate only in part."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from random import Random

import torch

from seigo.models.language_model import Label
from seigo.text.edits import difference
from seigo.text.scripts import kanji_in
from seigo.text.symbols import fold
from seigo_train.network.batches import LONGEST, Batcher, Labelled
from seigo_train.network.layers import Batch, TorchNetwork
from seigo_train.pairs import Pair
from seigo_train.progress import track

EPOCHS = 2
RATE = 4e-4
SENTENCES_PER_BATCH = 24
BATCHES_PER_STEP = 3
LONGEST_TYPO = 8
# A simulated batch follows each so many real ones, or the kinds that mining misses are forgotten.
REHEARSAL = 6


def labelled(pair: Pair) -> Iterator[Labelled]:
    """Yield both sides of a pair, with the label of each character and of the end."""
    wrong, right = fold(pair.wrong), fold(pair.right)
    start, end, meant = difference(wrong, right)
    typed = wrong[start:end]
    if wrong == right or len(typed) > LONGEST_TYPO or not (0 < len(wrong) <= LONGEST and right):
        return
    if not (typed and meant):
        label = Label.EXTRA if typed else Label.MISSING_BEFORE
    elif sorted(typed) == sorted(meant):
        label = Label.SWAPPED
    else:
        label = Label.KANJI if kanji_in(typed) else Label.WRONG
    labels: list[int] = [Label.KEEP] * (len(wrong) + 1)
    labels[start : max(end, start + 1)] = [label] * max(len(typed), 1)
    yield wrong, labels
    yield right, [Label.KEEP] * (len(right) + 1)


def _epoch(
    batcher: Batcher, rows: list[Labelled], simulated: Iterator[Batch], random: Random
) -> list[Batch]:
    by_length = defaultdict(list)
    for row in random.sample(rows, len(rows)):
        by_length[len(row[0])].append(row)
    batches = [
        batcher.batch(some[first : first + SENTENCES_PER_BATCH])
        for some in by_length.values()
        for first in range(0, len(some), SENTENCES_PER_BATCH)
    ]
    batches += [next(simulated) for _ in range(len(batches) // REHEARSAL)]
    return random.sample(batches, len(batches))


def tune(
    network: TorchNetwork,
    batcher: Batcher,
    pairs: Sequence[Pair],
    simulated: Iterator[Batch],
    dtype: torch.dtype,
) -> None:
    """Only the tagger learns. Tuning the towers too gains nothing."""
    rows, random = [row for pair in pairs for row in labelled(pair)], Random(0)
    batches = [each for _ in range(EPOCHS) for each in _epoch(batcher, rows, simulated, random)]
    parts = (network.surprise, network.tagger, network.labels)
    learning = [each for part in parts for each in part.parameters()]
    network.requires_grad_(False)
    for each in learning:
        each.requires_grad_(True)
    optimiser = torch.optim.Adam(learning, RATE)
    for number, batch in enumerate(track(batches, "Tuning on the real pairs"), 1):
        network.losses(batch, dtype).tagger.backward()
        if number % BATCHES_PER_STEP == 0:
            optimiser.param_groups[0]["lr"] = RATE * (1 - number / len(batches))
            optimiser.step()
            optimiser.zero_grad()
