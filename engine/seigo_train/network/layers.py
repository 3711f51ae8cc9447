"""The network in torch: two LSTM towers under a cloze head, a word head and a tagger.

The cloze head says which character, or none, stands between a left and a right state. The word head
says how much likelier a word is between two states than anywhere. The tagger reads the towers and
the cloze head's surprise, and labels each character.
"""

from typing import NamedTuple

import torch
from torch import Tensor, nn
from torch.nn import functional

from seigo.models.language_model import Label
from seigo.models.lexicon.headwords import ROWS
from seigo.models.neural.network_input import (
    COMMON,
    MULTIPLIED,
    NOTHING,
    RARE,
    SUMMED,
    SURPRISE_FLOOR,
    SURPRISE_SCALE,
)

INPUT = 160
GRAM = 64
TOWER = 384
TAGGER = 128
SURPRISES = 8
WORD_HIDDEN = 384
WORD = 96
NORMALISATION = 0.1  # keeps the word head's scores true ratios, so that no softmax is needed later


class Choices(NamedTuple):
    """Words for the word head. A word is its number and those of its first and last characters."""

    sentences: Tensor
    starts: Tensor  # positions along the batch's time axis
    ends: Tensor
    words: Tensor  # [word, rival, 3]; the first rival is the word itself
    priors: Tensor  # [word, rival]: log probabilities; very low where there is no rival
    weights: Tensor  # 0 for the rows that only round up the shape


class Losses(NamedTuple):
    """Holds the four losses, each summed over the batch."""

    cloze: Tensor
    tagger: Tensor
    word: Tensor  # for picking a word from among the other words of the batch
    rival: Tensor  # for picking it from among its own rivals


class Batch(NamedTuple):
    """Sentences of one length, time first, each between two boundary symbols."""

    ids: Tensor
    ending: Tensor
    beginning: Tensor
    headwords_ending: Tensor
    headwords_beginning: Tensor
    labels: Tensor
    clean: Tensor  # 1 where no typo is near, so that the cloze head may learn from the place
    choices: Choices


class TorchNetwork(nn.Module):
    def __init__(self, alphabet_size: int, gram_count: int, word_count: int) -> None:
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
        self.headwords = nn.Embedding(ROWS, INPUT)
        self.word_hidden = nn.Linear(2 * (SUMMED + MULTIPLIED), WORD_HIDDEN)
        self.word_place = nn.Linear(WORD_HIDDEN, WORD)
        self.words = nn.Embedding(word_count, WORD, sparse=True)
        self.word_ends = nn.Embedding(2 * alphabet_size, WORD)  # first characters, then last ones
        nn.init.zeros_(self.headwords.weight)
        nn.init.zeros_(self.words.weight)
        nn.init.normal_(self.word_ends.weight, std=0.05)
        nn.init.normal_(self.characters.weight, std=0.4)
        nn.init.normal_(self.grams.weight, std=0.02)
        with torch.no_grad():
            self.labels.bias[Label.KEEP] = 5.0

    def _embed(self, characters: Tensor, rows: Tensor, headwords: Tensor) -> Tensor:
        grams = functional.pad(self.grams(rows).flatten(-2), (0, INPUT - 2 * GRAM))
        total = characters + grams + self.headwords(headwords)
        return total.bfloat16() if torch.is_autocast_enabled("cpu") else total

    @staticmethod
    def _meet(left: Tensor, right: Tensor) -> Tensor:
        left_sum, left_factor = left.split((SUMMED, MULTIPLIED), -1)
        right_sum, right_factor = right.split((SUMMED, MULTIPLIED), -1)
        return torch.cat((torch.relu(left_sum + right_sum), left_factor * right_factor), -1)

    def forward(self, batch: Batch) -> tuple[Tensor, Tensor, Tensor, Tensor]:
        """Run the network on a batch, and return four tensors.

        They are log P(character) at the inner positions; log P(nothing is missing before it) and
        the tagger's logits at all positions but the first; and a context vector for each chosen
        word.
        """
        characters = self.characters(batch.ids)
        left = self.left_tower(self._embed(characters, batch.ending, batch.headwords_ending))[0]
        right = self._embed(characters, batch.beginning, batch.headwords_beginning)
        right = self.right_tower(right.flip(0))[0]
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
        logits = self.labels(self.tagger(notes)[0]).float()
        return (
            common + within_rare,
            nothing_missing,
            logits,
            self._places(left, right, batch.choices),
        )

    def _places(self, left: Tensor, right: Tensor, choices: Choices) -> Tensor:
        sides = [
            states.flatten(0, 1).index_select(0, places * left.shape[1] + choices.sentences)
            for states, places in ((left, choices.starts - 1), (right, choices.ends))
        ]
        return self.word_place(torch.relu(self.word_hidden(torch.cat(sides, -1)))).float()

    def _word_losses(self, places: Tensor, choices: Choices) -> tuple[Tensor, Tensor]:
        numbers, firsts, lasts = choices.words.unbind(-1)
        lasts = lasts + self.characters.num_embeddings
        vectors = self.words(numbers) + self.word_ends(firsts) + self.word_ends(lasts)
        own = (vectors * places[:, None]).sum(-1)
        # The batch's words are a sample of all words, so these scores come to be log ratios.
        shares = (choices.weights / choices.weights.sum().clamp(min=1) + 1e-12).log()
        totals = (places @ vectors[:, 0].T + shares).logsumexp(-1)
        word = totals - own[:, 0] + NORMALISATION * totals**2
        rival = -(own + choices.priors).log_softmax(-1)[:, 0]
        return (word * choices.weights).sum(), (rival * choices.weights).sum()

    def _rare_log_probabilities(self, states: Tensor, targets: Tensor) -> Tensor:
        # Few distinct shapes let the matrix library reuse its kernels.
        padding = -len(states) % 64
        logits = self.rare(functional.pad(states, (0, 0, 0, padding)))[: len(states)]
        return -functional.cross_entropy(logits.float(), targets, reduction="none")

    def losses(self, batch: Batch, dtype: torch.dtype) -> Losses:
        with torch.autocast("cpu", torch.bfloat16, enabled=dtype == torch.bfloat16):
            character, nothing_missing, logits, places = self(batch)
        cloze = -(character * batch.clean[1:-1]).sum() - (nothing_missing * batch.clean[1:]).sum()
        labels = batch.labels[1:].flatten()
        tagger = functional.cross_entropy(logits.flatten(0, 1), labels, reduction="sum")
        return Losses(cloze, tagger, *self._word_losses(places, batch.choices))
