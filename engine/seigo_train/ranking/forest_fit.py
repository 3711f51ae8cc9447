"""Fit a forest with LightGBM, calibrate it, and write it as plain arrays."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import lightgbm
import numpy as np
from numpy.typing import NDArray

from seigo.methods.typing.features import Columns
from seigo.models.forest import NODE, probability
from seigo_train.bundle_writer import BundleWriter

FOLDS = 4
# A higher value of these features can only speak for a fix, or only against it. That steadies a
# forest that learns from few pairs.
_FOR = (
    "_gain",
    "_lead",
    "_relief",
    "quick_odds",
    "fixes_odds",
    "tagger_odds",
    "cloze_new",
    "this_kind",
    "seen_in",
    "channel",
)
_AGAINST = (
    "respelled",
    "reread_suspicion",
    "names_before",
    "names_beside",
    "company_best_before",
    "headname_before",
)


class Shape(NamedTuple):
    trees: int
    depth: int
    learning_rate: float
    # If set, no feature is held to a direction, and random thresholds steady the forest instead.
    is_free: bool = False


class Fitted(NamedTuple):
    booster: lightgbm.Booster
    # Each row's odds come from a forest that did not see its fold.
    unseen_log_odds: NDArray[np.float64]


def _direction(name: str) -> int:
    return 1 if any(part in name for part in _FOR) else -1 if name in _AGAINST else 0


def fit_forest(
    features: Columns,
    labels: NDArray[np.bool_],
    weights: NDArray[np.float64],
    folds: NDArray[np.int64] | None,
    shape: Shape,
) -> Fitted:
    table = np.stack(list(features.values()), axis=1, dtype=np.float32)
    parameters = {
        "objective": "binary",
        "learning_rate": shape.learning_rate,
        "max_depth": shape.depth,
        "num_leaves": min(2**shape.depth, 32),
        "min_data_in_leaf": 30,
        "lambda_l2": 20.0,
        "max_delta_step": 2.5,
        "feature_fraction": 0.4,
        "max_bin": 63,
        "monotone_constraints": [0 if shape.is_free else _direction(name) for name in features],
        "extra_trees": shape.is_free,
        "use_missing": False,
        "num_threads": 1,
        "deterministic": True,
        "force_col_wise": True,
        "verbose": -1,
    }

    def fit(rows: NDArray[np.bool_]) -> lightgbm.Booster:
        data = lightgbm.Dataset(
            table[rows], labels[rows], weight=weights[rows], feature_name=list(features)
        )
        return lightgbm.train(parameters, data, shape.trees)

    unseen = np.zeros(len(labels))
    for fold in np.unique(folds) if folds is not None else ():
        inside = folds == fold
        unseen[inside] = fit(~inside).predict(table[inside], raw_score=True)
    return Fitted(fit(np.ones(len(labels), dtype=bool)), unseen)


def fit_logistic(
    inputs: NDArray[np.float64],
    labels: NDArray[np.bool_],
    weights: NDArray[np.float64],
    offsets: NDArray[np.float64] | float = 0.0,
    signs: Sequence[int] = (),
) -> list[float]:
    """Fit a logistic regression by damped Newton steps, and return its coefficients.

    An input whose coefficient comes out against its sign is left out. A sign of 0 allows either.
    """
    coefficients = np.zeros(inputs.shape[1])
    for _ in range(60):
        chances = probability(inputs @ coefficients + offsets)
        gradient = inputs.T @ (weights * (labels - chances)) - 0.1 * coefficients
        curvature = (inputs.T * (weights * chances * (1 - chances))) @ inputs
        coefficients += 0.5 * np.linalg.solve(curvature + 0.1 * np.eye(len(gradient)), gradient)
    if signs and (agreement := coefficients * signs).min() < 0:
        allowed = np.arange(len(signs)) != agreement.argmin()
        return fit_logistic(inputs * allowed, labels, weights, offsets, signs)
    return [round(value, 4) for value in coefficients.tolist()]


def write_forest(writer: BundleWriter, name: str, booster: lightgbm.Booster, **about: Any) -> None:
    nodes: list[tuple[int, float, int, int, float]] = []

    def add(node: dict[str, Any], depth: int) -> tuple[int, int]:
        """Add a node, and return its number and the depth of the deepest leaf under it."""
        if "leaf_value" in node:
            nodes.append((0, 0, len(nodes), len(nodes), node["leaf_value"]))
            return len(nodes) - 1, depth
        (low, deep), (high, deeper) = (
            add(node[f"{s}_child"], depth + 1) for s in ("left", "right")
        )
        nodes.append((node["split_feature"], node["threshold"], low, high, 0))
        return len(nodes) - 1, max(deep, deeper)

    roots, depths = zip(
        *(add(tree["tree_structure"], 0) for tree in booster.dump_model()["tree_info"]), strict=True
    )
    writer.array(name, np.array(nodes, dtype=NODE))
    shape = {"features": booster.feature_name(), "roots": roots, "depth": max(depths)}
    writer.json(name, {"scale": 1.0, "shift": 0.0, **about, **shape})
