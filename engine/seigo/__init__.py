"""Seigo finds and fixes typos in Japanese text. These names are its whole public API."""

import os
from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from seigo.check.document import Check
    from seigo.checker import Checker
    from seigo.config.dictionary import add_word, remove_word
    from seigo.config.saved_text import read_text
    from seigo.config.settings import Settings
    from seigo.config.settings_faults import SettingsFault
    from seigo.config.settings_files import load_settings
    from seigo.config.turning_off import turn_off
    from seigo.errors import SeigoError
    from seigo.findings import Finding, Fix
    from seigo.lenient import lenient_checker
    from seigo.project import Project
    from seigo.wording.explanations import explanations
    from seigo.wording.phrase import Phrase

# onnxruntime starts its telemetry as it loads, before any call could switch that off. Its Windows
# build ignores the first variable. Only the second keeps it from registering with Windows' tracing.
os.environ["ORT_DISABLE_TELEMETRY"] = os.environ["ORT_RUNNING_UNIT_TESTS"] = "1"

__version__ = "0.1.0"
__all__ = [
    "Check",
    "Checker",
    "Finding",
    "Fix",
    "Phrase",
    "Project",
    "SeigoError",
    "Settings",
    "SettingsFault",
    "add_word",
    "explanations",
    "lenient_checker",
    "load_settings",
    "read_text",
    "remove_word",
    "turn_off",
]

_HOMES = {
    "Check": "check.document",
    "Checker": "checker",
    "Finding": "findings",
    "Fix": "findings",
    "Phrase": "wording.phrase",
    "Project": "project",
    "SeigoError": "errors",
    "Settings": "config.settings",
    "SettingsFault": "config.settings_faults",
    "add_word": "config.dictionary",
    "explanations": "wording.explanations",
    "lenient_checker": "lenient",
    "load_settings": "config.settings_files",
    "read_text": "config.saved_text",
    "remove_word": "config.dictionary",
    "turn_off": "config.turning_off",
}


def __getattr__(name: str) -> Any:
    """Import on first use, so that the commands can set up numpy before it loads."""
    if name not in _HOMES:
        raise AttributeError(f"module 'seigo' has no attribute {name!r}")
    return getattr(import_module(f"seigo.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
