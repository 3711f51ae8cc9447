"""onnxruntime still has the switches by which importing `seigo` turns its telemetry off."""

import os
import sys
from importlib.metadata import files

import seigo  # noqa: F401

SWITCH = "ORT_RUNNING_UNIT_TESTS" if sys.platform == "win32" else "ORT_DISABLE_TELEMETRY"


def test_the_installed_onnxruntime_knows_the_variable_that_is_set():
    [module] = (each for each in files("onnxruntime") if "pybind11_state" in each.name)
    assert os.environ[SWITCH] == "1" and SWITCH.encode() in module.read_binary()
