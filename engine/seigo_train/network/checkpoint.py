"""Save and load the network's weights during training, with how much training they have had."""

from enum import IntEnum
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

from seigo.models.alphabet import Alphabet
from seigo.models.bundle import Bundle
from seigo_train.network.importing import read_network
from seigo_train.network.layers import TorchNetwork


class Total(IntEnum):
    """Indexes the running totals. The losses follow these, in the order of `Losses`."""

    SECONDS = 0
    CHARACTERS = 1
    SENTENCES = 2
    WORDS = 3


TOTALS = len(Total) + 4


def save_checkpoint(path: Path, network: TorchNetwork, totals: Tensor) -> None:
    arrays = {name: value.numpy() for name, value in network.state_dict().items()}
    unfinished = path.with_suffix(".part.npz")
    np.savez(unfinished, allow_pickle=False, totals=totals.numpy(), **arrays)
    unfinished.replace(path)


def _adopt(network: TorchNetwork, bundle: Bundle, start: Bundle) -> None:
    """Load the weights of `start`. An n-gram that it lacks begins with the row for unknown ones."""
    weights = read_network(start)
    old, new = start.array("network-grams"), bundle.array("network-grams")
    rows = np.minimum(np.searchsorted(old, new), len(old) - 1)
    weights["grams.weight"] = weights["grams.weight"][rows * (old[rows] == new)]
    network.load_state_dict(network.state_dict() | {k: torch.tensor(v) for k, v in weights.items()})


def load_checkpoint(
    path: Path, bundle: Bundle, start: Bundle | None
) -> tuple[TorchNetwork, Tensor]:
    """Return the network and its totals. With no checkpoint, begin from `start` or afresh."""
    torch.manual_seed(0)
    network = TorchNetwork(
        len(Alphabet(bundle.json("network-alphabet"))),
        len(bundle.array("network-grams")),
        len(bundle.array("network-word-priors")),
    )
    if not path.exists():
        if start:
            _adopt(network, bundle, start)
        return network, torch.zeros(TOTALS, dtype=torch.float64)
    with np.load(path) as saved:
        arrays = {name: torch.from_numpy(saved[name]) for name in saved.files}
    totals = arrays.pop("totals")
    network.load_state_dict(arrays)
    return network, totals


def summary(totals: Tensor, start: Bundle | None) -> dict[str, float]:
    """Sum up all the training that the weights have had, that of `start` included."""
    earlier = start.json("network") if start else {}
    own = {
        "core_minutes": float(totals[Total.SECONDS]) / 60,
        "characters": int(totals[Total.CHARACTERS]),
        "sentences": int(totals[Total.SENTENCES]),
    }
    return {name: round(value + earlier.get(name, 0), 1) for name, value in own.items()}
