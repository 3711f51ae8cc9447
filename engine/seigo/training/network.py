"""The network in torch: two LSTM towers under a cloze head and a tagger.

The cloze head says which character, or none, stands between a left and a right state. The tagger
reads the towers and the cloze head's surprise, and labels each character.
"""

from typing import NamedTuple

import torch
from torch import Tensor, nn
from torch.nn import functional

from seigo.models.network_input import (
    COMMON,
    MULTIPLIED,
    NOTHING,
    RARE,
    SUMMED,
    SURPRISE_FLOOR,
    SURPRISE_SCALE,
    Label,
)

INPUT = 160
GRAM = 64
TOWER = 384
TAGGER = 128
SURPRISES = 8


class Batch(NamedTuple):
    """Sentences of one length, time first, each between two boundary symbols."""

    ids: Tensor
    ending: Tensor
    beginning: Tensor
    labels: Tensor
    clean: Tensor  # 1 where no typo is near, so that the cloze head may learn from the place


class Network(nn.Module):
    def __init__(self, alphabet_size: int, gram_count: int) -> None:
        super().__init__()
        self.characters = nn.Embedding(alphabet_size, INPUT)
        self.grams = nn.Embedding(gram_count, GRAM, sparse=True)
        self.left_tower = nn.LSTM(INPUT, TOWER)
        self.right_tower = nn.LSTM(INPUT, TOWER)
        self.left_half = nn.Linear(TOWER, SUMMED + MULTIPLIED + TAGGER)
        self.right_half = nn.Linear(TOWER, SUMMED + MULTIPLIED + TAGGER)
        self.common = nn.Linear(SUMMED + MULTIPLIED, COMMON)
        self.rare = nn.Linear(SUMMED + MULTIPLIED, max(alphabet_size - COMMON, 1))
        self.surprise = nn.Linear(SURPRISES, TAGGER)
        self.tagger = nn.LSTM(TAGGER, TAGGER, bidirectional=True)
        self.labels = nn.Linear(2 * TAGGER, len(Label))
        nn.init.normal_(self.characters.weight, std=0.4)
        nn.init.normal_(self.grams.weight, std=0.02)
        with torch.no_grad():
            self.labels.bias[Label.KEEP] = 5.0

    def _embed(self, characters: Tensor, rows: Tensor) -> Tensor:
        return characters + functional.pad(self.grams(rows).flatten(-2), (0, INPUT - 2 * GRAM))

    @staticmethod
    def _meet(left: Tensor, right: Tensor) -> Tensor:
        left_sum, left_factor = left.split((SUMMED, MULTIPLIED), -1)
        right_sum, right_factor = right.split((SUMMED, MULTIPLIED), -1)
        return torch.cat((torch.relu(left_sum + right_sum), left_factor * right_factor), -1)

    def forward(self, batch: Batch) -> tuple[Tensor, Tensor, Tensor]:
        """For the inner places, log P(character); for all but the first, log P(nothing is missing
        before it) and the tagger's logits."""
        characters = self.characters(batch.ids)
        left = self.left_tower(self._embed(characters, batch.ending).bfloat16())[0]
        right = self.right_tower(self._embed(characters, batch.beginning).bfloat16().flip(0))[0]
        sizes = (SUMMED + MULTIPLIED, TAGGER)
        left, left_note = self.left_half(left).split(sizes, -1)
        right, right_note = self.right_half(right.flip(0)).split(sizes, -1)

        actual = batch.ids[1:-1]
        is_rare = actual >= COMMON
        around = self._meet(left[:-2], right[2:])
        place = self.common(around).float().log_softmax(-1)
        gap = self.common(self._meet(left[:-1], right[1:])).float().log_softmax(-1)
        common = place.gather(-1, actual.masked_fill(is_rare, RARE)[..., None])[..., 0]
        rare = self._rare_log_probabilities(around[is_rare], actual[is_rare] - COMMON)
        within_rare = torch.zeros_like(common).masked_scatter(is_rare, rare)
        nothing_missing = gap[..., NOTHING]

        with torch.no_grad():
            best = place[..., RARE + 1 :].amax(-1)
            of_place = torch.stack((common, within_rare, place[..., NOTHING], best), -1)
            of_gap = torch.stack((nothing_missing, gap[..., RARE + 1 :].amax(-1)), -1)
            of_place = functional.pad(of_place, (0, 0, 0, 0, 0, 1))
            chances = torch.stack((of_place[..., :2].sum(-1), nothing_missing), -1).exp()
            logs = torch.cat((of_place, of_gap), -1).clamp(min=SURPRISE_FLOOR) * SURPRISE_SCALE
        notes = (left_note + right_note)[1:] + self.surprise(torch.cat((logs, chances), -1))
        return common + within_rare, nothing_missing, self.labels(self.tagger(notes)[0]).float()

    def _rare_log_probabilities(self, states: Tensor, targets: Tensor) -> Tensor:
        # Few distinct shapes let the matrix library reuse its kernels.
        padding = -len(states) % 64
        logits = self.rare(functional.pad(states, (0, 0, 0, padding)))[: len(states)]
        return -functional.cross_entropy(logits.float(), targets, reduction="none")

    def losses(self, batch: Batch) -> tuple[Tensor, Tensor]:
        """The summed cloze loss and the summed tagger loss."""
        with torch.autocast("cpu", torch.bfloat16):
            character, nothing_missing, logits = self(batch)
        cloze = -(character * batch.clean[1:-1]).sum() - (nothing_missing * batch.clean[1:]).sum()
        labels = batch.labels[1:].flatten()
        return cloze, functional.cross_entropy(logits.flatten(0, 1), labels, reduction="sum")
