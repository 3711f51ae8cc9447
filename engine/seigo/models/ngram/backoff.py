"""A smoothed back-off n-gram model over numbered symbols: characters, words or tags."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from seigo.models.bundle import Bundle
from seigo.models.hashtable import look_up

# A value holds two bytes: the log probability and the log back-off weight, in these steps.
PROBABILITY_STEP = -1 / 12
BACK_OFF_STEP = -1 / 24
UNSEEN = 255 * PROBABILITY_STEP
FEW = 600  # Up to this many symbols, a call to numpy costs more than looking up n-grams in vain.


class NgramModel:
    """The key of an n-gram is its symbols' numbers side by side, `bits` bits each.

    No symbol has the number 0, so a 0 in a sequence cuts off the history before it.
    """

    def __init__(self, bundle: Bundle, name: str) -> None:
        shape = bundle.json(name)
        self.order: int = shape["order"]
        self._bits = np.uint64(shape["bits"])
        self._table = bundle.array(name)

    def holds(self, rows: NDArray[np.integer]) -> NDArray[np.bool_]:
        """Whether each row is a stored n-gram."""
        keys = np.zeros(len(rows), dtype=np.uint64)
        for column in rows.T:
            keys = keys << self._bits | column.astype(np.uint64)
        return look_up(self._table, keys)[0]

    def score(
        self, ids: NDArray[np.integer], order: int | None = None
    ) -> tuple[NDArray[np.float32], NDArray[np.int8]]:
        """Return each symbol's log probability after those before it, and its matched length.

        That is the length of the longest stored n-gram that ends with the symbol. The rows of a 2-D
        array are separate sequences.
        """
        order = min(order or self.order, self.order)
        if 0 < ids.size <= FEW:
            return self._score_at_once(ids, order)
        flat = ids.astype(np.uint64).ravel()
        log_probabilities = np.full(len(flat), UNSEEN, dtype=np.float32)
        matched = np.zeros(len(flat), dtype=np.int8)
        keys = flat.copy()
        alive = flat > 0
        back_off = np.zeros(len(flat), dtype=np.float32)
        for length in range(1, order + 1):
            if length > 1:
                # An n-gram is stored only if the two (n-1)-grams in it are.
                keys[1:] = keys[:-1] << self._bits | flat[1:]
                alive[1:] &= alive[:-1]
                alive[:: max(ids.shape[-1], 1)] = False
                back_off[ids.shape[-1] - 1 :: max(ids.shape[-1], 1)] = 0
                log_probabilities[1:] += back_off[:-1]
            places = np.flatnonzero(alive)
            found, values = look_up(self._table, keys[places])
            alive[places] = found
            back_off.fill(0)
            back_off[places] = (values & 0xFF) * np.float32(BACK_OFF_STEP)
            log_probabilities[places[found]] = (values[found] >> 8) * np.float32(PROBABILITY_STEP)
            matched += alive
        return log_probabilities.reshape(ids.shape), matched.reshape(ids.shape)

    def _score_at_once(
        self, ids: NDArray[np.integer], order: int
    ) -> tuple[NDArray[np.float32], NDArray[np.int8]]:
        """Do what `score` does, bit for bit, with one lookup for all lengths."""
        keys = np.empty((order, *ids.shape), dtype=np.uint64)
        keys[:] = ids
        for shorter, longer in pairwise(keys):
            longer[..., 1:] |= shorter[..., :-1] << self._bits
        alive, values = (each.reshape(keys.shape) for each in look_up(self._table, keys.ravel()))
        own = (values >> 8) * np.float32(PROBABILITY_STEP)
        alive[0] &= ids > 0
        alive[1:, ..., 0] = False
        for shorter, longer in pairwise(alive):
            longer[..., 1:] &= shorter[..., 1:] & shorter[..., :-1]
        back_off = ((values & 0xFF) * alive * np.float32(BACK_OFF_STEP)).astype(np.float32)
        log_probabilities = np.full(ids.shape, UNSEEN, dtype=np.float32)
        for length in range(order):
            if length:
                log_probabilities[..., 1:] += back_off[length - 1, ..., :-1]
            np.copyto(log_probabilities, own[length], "same_kind", alive[length])
        return log_probabilities, alive.sum(axis=0, dtype=np.int8)
