"""Read a shipped network back into floats, so that training can go on from it."""

from typing import Any

import numpy as np
import onnx
from numpy.typing import NDArray
from onnx import numpy_helper

from seigo.models.bundle import Bundle
from seigo_train.network.exporting import EMBEDDINGS, GATE_ORDER, Weights

Constants = list[NDArray[Any]]


def _layers(bundle: Bundle, graph: str, operator: str) -> list[Constants]:
    """Return the constant inputs of each of the graph's nodes with this operator, in order."""
    model = onnx.load_from_string(bundle.content(f"network-{graph}.onnx")).graph
    constants = {each.name: numpy_helper.to_array(each) for each in model.initializer}
    nodes = [node for node in model.node if node.op_type == operator]
    return [[constants[name] for name in node.input if name in constants] for node in nodes]


def _dense(name: str, constants: Constants, directions: int) -> Weights:
    """Read a linear layer. After an LSTM, drop each direction's two rows for the pinned units."""
    matrix, _, scales, _, bias = constants
    if directions:
        matrix = np.vstack([part[:-2] for part in np.split(matrix, directions)])
    return {f"{name}.weight": (matrix * scales).T, f"{name}.bias": bias}


def _lstm(name: str, suffix: str, constants: Constants) -> Weights:
    inputs, states, bias, input_scales, _, state_scales, _ = (each[0] for each in constants)

    def narrow(rows: NDArray[Any]) -> NDArray[Any]:
        gates = rows.reshape(4, len(rows) // 4, -1)[np.argsort(GATE_ORDER), :-2]
        return gates.reshape(-1, gates.shape[-1])

    bias = narrow(bias[: len(bias) // 2])[:, 0]
    parts = {
        "weight_ih": narrow((inputs * input_scales).T)[:, :-2],
        "weight_hh": narrow((states * state_scales).T)[:, :-2],
        "bias_ih": bias,
        "bias_hh": 0 * bias,
    }
    return {f"{name}.{part}_l0{suffix}": value for part, value in parts.items()}


def read_network(bundle: Bundle) -> Weights:
    """Return the weights by their names in torch."""
    weights: Weights = {}
    for name, limit in EMBEDDINGS.items():
        steps = bundle.array(f"network-{name}-embedding")
        weights[f"{name}.weight"] = steps * np.float32(limit / 127)
    surprise = bundle.array("network-surprise")
    weights |= {"surprise.weight": surprise[:-1].T, "surprise.bias": surprise[-1]}
    for graph, names, directions in (
        ("towers", ["left_half", "right_half"], 1),
        ("common", ["common"], 0),
        ("rare", ["rare"], 0),
        ("tagger", ["labels"], 2),
        ("word", ["word_hidden", "word_place"], 0),
    ):
        layers = _layers(bundle, graph, "MatMulIntegerToFloat")
        for name, constants in zip(names, layers, strict=True):
            weights |= _dense(name, constants, directions)
    for graph, lstms in (
        ("towers", [("left_tower", ""), ("right_tower", "")]),
        ("tagger", [("tagger", ""), ("tagger", "_reverse")]),
    ):
        for lstm, constants in zip(
            lstms, _layers(bundle, graph, "DynamicQuantizeLSTM"), strict=True
        ):
            weights |= _lstm(*lstm, constants)
    return weights
