"""Run one of the network's ONNX graphs, on one thread."""

from pathlib import Path
from typing import Any

import numpy as np
import onnxruntime
from numpy.typing import NDArray

from seigo.models.bundle import Bundle


class Graph:
    def __init__(self, bundle: Bundle, name: str) -> None:
        onnxruntime.disable_telemetry_events()
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        options.graph_optimization_level = onnxruntime.GraphOptimizationLevel.ORT_DISABLE_ALL
        options.enable_mem_pattern = options.enable_cpu_mem_arena = False
        options.log_severity_level = 4
        file = f"network-{name}.onnx"
        try:
            # A session would keep a copy of any bytes that it is given, so pass it a path where we
            # can. Only an ASCII path is safe.
            source = bundle.source(file)
            is_passable = isinstance(source, Path) and str(source).isascii()
            graph = str(source) if is_passable else bundle.content(file)
            self._session = onnxruntime.InferenceSession(graph, options, ["CPUExecutionProvider"])
        except Exception:  # onnxruntime's errors share no base class
            raise bundle.damaged(file) from None

    def __call__(self, **inputs: NDArray[Any]) -> list[NDArray[np.float32]]:
        return list(self._session.run(None, inputs))
