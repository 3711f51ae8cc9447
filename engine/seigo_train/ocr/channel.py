"""Learn the confusion model: what an OCR engine prints for each character."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
import torch
from numpy.typing import NDArray

from seigo.models.alphabet import FIRST_CHARACTER, Alphabet
from seigo.models.confusion import HABIT, HABIT_WEIGHT, VECTOR_STEP
from seigo_train.alignment import run_edits
from seigo_train.bundle_writer import BundleWriter

COMPONENTS = 128  # A glyph's vector is learned from so many of its components.
STEPS, LEARNING_RATE = 60, 0.08
# These penalise the squares of the projection, and of each character's own vector and bias.
PENALTIES = (0.5, 7.0, 0.7)
# Until the scans tell otherwise, a character of each rank is taken to be misread so often.
RANKS, RATES, RATE_WEIGHT = (100, 1000, 2000, 3000), (0.02, 0.08, 0.3, 0.6), 3
_NEVER = -30.0


def _fit_vectors(
    counts: NDArray[np.float32], printings: NDArray[np.float32], components: NDArray[np.float64]
) -> tuple[NDArray[np.float32], NDArray[np.float32]]:
    """Fit each character's vector, and its bias as a printed one, to counts[meant, printed].

    A vector is mostly a projection of the glyph, so it serves characters that no scan held.
    """
    rows, columns = np.flatnonzero(counts.any(axis=1)), np.flatnonzero(printings)
    seen = counts[np.ix_(rows, columns)]
    meant, printed = np.nonzero(seen)
    weights = torch.tensor(seen[meant, printed] ** 0.75)  # One page repeats its mistakes.
    same = np.nonzero(rows[:, None] == columns)
    glyphs = torch.tensor(components[:, -COMPONENTS:], dtype=torch.float32)
    glyphs = torch.nn.functional.normalize(glyphs)
    size, log_printings = HABIT["vector"].shape[0], torch.tensor(np.log(printings + 0.3))
    penalised = 3 * torch.eye(COMPONENTS)[:, -size:], torch.zeros(len(counts), size)
    projection, own_vectors, own_biases, slopes = parameters = [
        each.requires_grad_()
        for each in (*penalised, torch.zeros(len(counts)), torch.tensor([0.4, 0.0]))
    ]
    optimiser = torch.optim.Adam(parameters)
    for step in range(STEPS):
        vectors = glyphs @ projection + own_vectors
        biases = own_biases + slopes[0] * log_printings + slopes[1] * vectors.square().sum(dim=1)
        scores = vectors[rows] @ vectors[columns].T + biases[columns]
        scores[same] = _NEVER
        loss = (weights * (scores.logsumexp(dim=1)[meant] - scores[meant, printed])).sum()
        for penalty, values in zip(PENALTIES, parameters, strict=False):
            loss = loss + penalty * values.square().sum()
        optimiser.param_groups[0]["lr"] = LEARNING_RATE * (1 - step / STEPS)
        optimiser.zero_grad()
        torch.autograd.backward(loss)
        optimiser.step()
    return vectors.detach().numpy(), biases.detach().numpy()


def _habits(
    alphabet: Alphabet,
    edits: Counter[tuple[str, str]],
    totals: Counter[str],
    components: NDArray[np.float64],
) -> NDArray[np.void]:
    counts = np.zeros((len(alphabet), len(alphabet)), dtype=np.float32)
    for (read, meant), count in edits.items():
        if len(read) == len(meant) == 1:
            counts[tuple(alphabet.encode(meant + read))] += count
    counts[:FIRST_CHARACTER] = counts[:, :FIRST_CHARACTER] = 0
    stood = np.array([totals[each] for each in alphabet.characters], dtype=np.float32)
    misread = counts.sum(axis=1)
    printings = (stood - misread).clip(0) + counts.sum(axis=0)
    vectors, biases = _fit_vectors(counts, printings, components)
    habits = np.zeros(len(alphabet), dtype=HABIT)
    habits["vector"], habits["as_printed"] = np.rint(vectors / VECTOR_STEP).clip(-127, 127), biases
    stored = torch.tensor(habits["vector"] * np.float32(VECTOR_STEP))
    scores = (stored @ stored.T + torch.tensor(biases)).fill_diagonal_(_NEVER)
    habits["as_meant"] = -scores.logsumexp(dim=1).numpy()
    usual = np.interp(np.log1p(np.arange(len(alphabet))), np.log(RANKS), RATES)
    rates = (misread + RATE_WEIGHT * usual) / (stood + RATE_WEIGHT)
    habits["rate"] = np.log(rates / (misread + HABIT_WEIGHT))
    return habits


def write_confusion(
    writer: BundleWriter,
    pairs: Sequence[tuple[str, str]],
    characters: str,
    components: NDArray[np.float64],
) -> None:
    """Learn and write the confusion model.

    `pairs` are lines as read and as printed, and `components` are those of the alphabet's glyphs.
    """
    counts = Counter(
        (read[start:end], text)
        for read, printed in pairs
        for start, end, text in run_edits(read, printed)
        if max(end - start, len(text)) <= 2
    )
    for (read, printed), count in list(counts.items()):
        if len(read) == len(printed) == 2:
            counts.update(dict.fromkeys(zip(read, printed, strict=True), count))
    everything = "\n".join(printed for _, printed in pairs)
    totals = Counter(everything)
    totals.update({text: everything.count(text) for _, text in counts if len(text) != 1})
    rows = [[*edit, count] for edit, count in counts.most_common()]
    writer.json("confusion", {"alphabet": characters, "totals": totals, "counts": rows})
    writer.array("confusion-habits", _habits(Alphabet(characters), counts, totals, components))
