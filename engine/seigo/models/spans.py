"""Compute sums and extremes over many spans of one array at once."""

from typing import Any

import numpy as np
from numpy.typing import NDArray


class Spans:
    """An empty span is treated as if it held the one value at its start."""

    def __init__(self, starts: NDArray[np.integer], ends: NDArray[np.integer]) -> None:
        self._lengths = np.maximum(ends - starts, 1)
        self._bounds = np.array((starts, ends)).T.ravel()

    def _reduce(self, operation: np.ufunc, values: NDArray[Any]) -> NDArray[np.float32]:
        padded = np.concatenate((values, values[-1:]), dtype=np.float32)
        return operation.reduceat(padded, self._bounds)[::2]

    def sum(self, values: NDArray[Any]) -> NDArray[np.float32]:
        return self._reduce(np.add, values)

    def min(self, values: NDArray[Any]) -> NDArray[np.float32]:
        return self._reduce(np.minimum, values)

    def max(self, values: NDArray[Any]) -> NDArray[np.float32]:
        return self._reduce(np.maximum, values)

    def mean(self, values: NDArray[Any]) -> NDArray[np.float32]:
        return np.divide(self.sum(values).T, self._lengths, dtype=np.float32).T
