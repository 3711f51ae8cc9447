"""A forest's totals become true odds."""

from types import SimpleNamespace

import numpy as np
import pytest

from seigo.models.forest import calibrated, probability
from seigo_train.ranking.ranker import calibrate


def test_the_top_of_the_line_gets_its_own_slope():
    random = np.random.default_rng(0)
    raw = random.normal(-2, 3, 100_000)
    true = raw + 0.6 * np.maximum(raw - 1, 0)
    labels, ones = random.random(len(raw)) < probability(true), np.ones(len(raw))
    rows = SimpleNamespace(labels=lambda: labels, draft_weights=lambda kinds: ones)
    odds = calibrated(np.array([-2.0, 3.0]), calibrate(rows, raw, ones))
    assert odds == pytest.approx([-2, 4.2], abs=0.3)


def test_a_forest_with_only_a_scale_and_a_shift_keeps_its_straight_line():
    assert calibrated(np.array([0.0, 5.0]), {"scale": 2, "shift": -1}).tolist() == [-1, 9]
