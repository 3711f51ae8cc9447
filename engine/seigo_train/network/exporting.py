"""Write the trained network as int8 arrays and ONNX graphs.

The graphs give a sentence the same result, bit for bit, whatever shares its batch. Integer
products are exact, so it is enough that no scale depends on the batch: the dense layers use fixed
scales, and each LSTM, which measures the range of its input and of its state, is given a pair of
extra columns and extra units that always hold the extremes.
"""

from typing import Any

import numpy as np
import onnx
from numpy.typing import NDArray
from onnx import TensorProto, helper, numpy_helper

from seigo.models.neural.network_input import EMBEDDING_LIMIT, WORD_LIMIT
from seigo_train.bundle_writer import BundleWriter

WEIGHT_LIMIT = 63  # seven bits: with eight, processors without VNNI overflow
MEETING_LIMIT = 12.0
GATE_ORDER = [0, 3, 1, 2]  # torch's input, forget, cell, output, in ONNX's order

EMBEDDINGS = dict.fromkeys(("characters", "grams", "headwords"), EMBEDDING_LIMIT) | dict.fromkeys(
    ("words", "word_ends"), WORD_LIMIT
)

Weights = dict[str, NDArray[np.float32]]


def _quantise_columns(matrix: NDArray[Any]) -> tuple[NDArray[np.int8], NDArray[np.float32]]:
    scales = np.maximum(np.abs(matrix).max(axis=0), 1e-6) / WEIGHT_LIMIT
    return np.rint(matrix / scales).astype(np.int8), scales.astype(np.float32)


class _Graph:
    def __init__(self, weights: Weights) -> None:
        self._weights = weights
        self._nodes: list[onnx.NodeProto] = []
        self._constants: list[TensorProto] = []

    def node(self, operator: str, *inputs: str | NDArray[Any], **attributes: Any) -> str:
        names = []
        for value in inputs:
            if not isinstance(value, str):
                self._constants.append(numpy_helper.from_array(value, f"c{len(self._constants)}"))
            names.append(value if isinstance(value, str) else self._constants[-1].name)
        output = f"n{len(self._nodes)}"
        self._nodes.append(helper.make_node(operator, names, [output], **attributes))
        return output

    def dense(self, name: str, value: str, limit: float, unused: list[int] | None = None) -> str:
        """Add a linear layer for input within ±limit.

        `unused` says where to insert rows of zeros.
        """
        matrix, scales = _quantise_columns(self._weights[f"{name}.weight"].T)
        step, zero = np.array(limit / 127, np.float32), np.array(128, np.uint8)
        return self.node(
            "MatMulIntegerToFloat",
            self.node("QuantizeLinear", value, step, zero),
            np.insert(matrix, unused or [], 0, axis=0),
            *(step, scales, zero, "", self._weights[f"{name}.bias"]),
            domain="com.microsoft",
        )

    def lstm(self, name: str, suffix: str, value: str, direction: str) -> str:
        """Add one direction of an LSTM, for input whose last two columns hold the extremes."""
        parts = ("weight_ih", "weight_hh", "bias_ih", "bias_hh")
        inputs, states, *biases = (self._weights[f"{name}.{part}_l0{suffix}"] for part in parts)
        units = states.shape[1]

        def widen(matrix: NDArray[Any]) -> list[NDArray[Any]]:
            gates = matrix.reshape(4, units, -1)[GATE_ORDER]
            wide = np.pad(gates, ((0, 0), (0, 2), (0, 2))).reshape(4 * (units + 2), -1)
            return [part[None] for part in _quantise_columns(wide.T)]

        pinned = np.array([[20, 20], [20, 20], [20, 20], [20, -20]], dtype=np.float32)
        bias = np.hstack(((biases[0] + biases[1]).reshape(4, units)[GATE_ORDER], pinned)).ravel()
        (inputs, input_scales), (states, state_scales) = widen(inputs), widen(states)
        zeros = np.zeros_like(input_scales, dtype=np.int8)
        output = self.node(
            "DynamicQuantizeLSTM",
            *(value, inputs, states, np.append(bias, 0 * bias)[None], "lengths", "", "", ""),
            *(input_scales, zeros, state_scales, zeros),
            domain="com.microsoft",
            direction=direction,
            hidden_size=units + 2,
        )
        return self.node("Squeeze", output, np.array([1]))

    def serialise(self, inputs: list[str], outputs: dict[str, str]) -> bytes:
        def describe(name: str) -> onnx.ValueInfoProto:
            kind = TensorProto.INT32 if name == "lengths" else TensorProto.FLOAT
            return helper.make_tensor_value_info(name, kind, None)

        self._nodes += [helper.make_node("Identity", [old], [new]) for new, old in outputs.items()]
        ends = [list(map(describe, names)) for names in (inputs, outputs)]
        graph = helper.make_graph(self._nodes, "seigo", ends[0], ends[1], self._constants)
        versions = [helper.make_opsetid("", 17), helper.make_opsetid("com.microsoft", 1)]
        return bytes(
            helper.make_model(graph, opset_imports=versions, ir_version=8).SerializeToString()
        )


def _towers(weights: Weights) -> bytes:
    graph = _Graph(weights)
    units = weights["left_tower.weight_hh_l0"].shape[1]
    outputs = {}
    for side, direction in (("left", "forward"), ("right", "reverse")):
        states = graph.lstm(f"{side}_tower", "", f"{side}_input", direction)
        outputs[side] = graph.dense(f"{side}_half", states, 1.0, [units] * 2)
    return graph.serialise(["left_input", "right_input", "lengths"], outputs)


def _head(weights: Weights, name: str) -> bytes:
    graph = _Graph(weights)
    logits = graph.dense(name, "meeting", MEETING_LIMIT)
    return graph.serialise(["meeting"], {"chances": graph.node("LogSoftmax", logits, axis=-1)})


def _word_head(weights: Weights) -> bytes:
    graph = _Graph(weights)
    hidden = graph.node("Relu", graph.dense("word_hidden", "sides", MEETING_LIMIT))
    return graph.serialise(["sides"], {"place": graph.dense("word_place", hidden, MEETING_LIMIT)})


def _tagger(weights: Weights) -> bytes:
    graph = _Graph(weights)
    units = weights["tagger.weight_hh_l0"].shape[1]
    forward = graph.lstm("tagger", "", "notes", "forward")
    backward = graph.lstm("tagger", "_reverse", "notes", "reverse")
    both = graph.node("Concat", forward, backward, axis=-1)
    logits = graph.dense("labels", both, 1.0, [units, units, 2 * units, 2 * units])
    return graph.serialise(
        ["notes", "lengths"], {"labels": graph.node("LogSoftmax", logits, axis=-1)}
    )


def write_network(writer: BundleWriter, weights: Weights, training: dict[str, float]) -> None:
    for name, limit in EMBEDDINGS.items():
        steps = np.rint(weights[f"{name}.weight"] / limit * 127)
        writer.array(f"network-{name}-embedding", steps.clip(-127, 127).astype(np.int8))
    surprise = np.vstack((weights["surprise.weight"].T, weights["surprise.bias"]))
    writer.array("network-surprise", surprise)
    writer.file("network-towers.onnx", _towers(weights))
    writer.file("network-common.onnx", _head(weights, "common"))
    writer.file("network-rare.onnx", _head(weights, "rare"))
    writer.file("network-word.onnx", _word_head(weights))
    writer.file("network-tagger.onnx", _tagger(weights))
    writer.json("network", training)
