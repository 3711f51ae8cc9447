"""Gradient-boosted trees, evaluated with numpy."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seigo.errors import ModelError
from seigo.models.bundle import Bundle
from seigo.wording.phrase import Phrase

# A leaf leads to itself, so every tree can be walked for the same number of steps.
NODE = np.dtype(
    [("feature", "<u2"), ("threshold", "<f4"), ("low", "<u2"), ("high", "<u2"), ("value", "<f4")]
)
BEND = 1.0  # Above these log odds, a forest's calibration may have a steeper slope.
_ROWS_AT_ONCE = 256
_NEEDS_FEATURE = Phrase(
    "このモデルには特徴量 {} が必要です。Seigo を更新してください",
    "the model needs the feature {}; upgrade Seigo",
)

Features = Mapping[str, NDArray[Any]]


def probability(log_odds: Any) -> Any:
    return 1 / (1 + np.exp(-log_odds))


def calibrated(raw: NDArray[np.float64], about: Mapping[str, Any]) -> NDArray[np.float64]:
    """Turn a forest's totals into log odds, along a line that may bend upwards."""
    log_odds = raw * float(about["scale"]) + float(about["shift"])
    return log_odds + float(about.get("steeper", 0)) * np.maximum(log_odds - BEND, 0)


class Forest:
    """Looks features up by name, so a forest keeps working when a later release adds one."""

    def __init__(self, bundle: Bundle, name: str) -> None:
        self.about: dict[str, Any] = bundle.json(name)
        nodes = bundle.array(name)
        self._feature = nodes["feature"].astype(np.intp)
        self._threshold = nodes["threshold"].copy()
        self._children = np.stack((nodes["low"], nodes["high"]), axis=1).ravel().astype(np.intp)
        self._value = nodes["value"].astype(np.float64)
        self._roots = np.array(self.about["roots"], dtype=np.intp)

    def log_odds(self, features: Features) -> NDArray[np.float64]:
        if unknown := set(self.about["features"]) - set(features):
            raise ModelError(_NEEDS_FEATURE.format(min(unknown)))
        table = np.stack([features[name] for name in self.about["features"]], 1, dtype=np.float32)
        totals = np.empty(len(table))
        for first in range(0, len(table), _ROWS_AT_ONCE):
            rows = table[first : first + _ROWS_AT_ONCE]
            offsets = np.arange(len(rows))[:, None] * rows.shape[1]
            nodes = np.tile(self._roots, (len(rows), 1))
            for _ in range(self.about["depth"]):
                high = rows.take(self._feature.take(nodes) + offsets) > self._threshold.take(nodes)
                nodes = self._children.take(2 * nodes + high)
            totals[first : first + len(rows)] = self._value.take(nodes).sum(axis=1)
        return calibrated(totals, self.about)
