"""Put Microsoft's Visual C++ runtime into the Windows build, as a new Windows does not have it."""

import os
import sys
from collections.abc import Iterable
from pathlib import Path

# Python and onnxruntime need these. The other libraries bring renamed copies of what they need.
RUNTIME = ("msvcp140.dll", "msvcp140_1.dll", "vcruntime140.dll", "vcruntime140_1.dll")
# These are the Universal C Runtime, which is a part of Windows since version 10.
_OF_WINDOWS = ("ucrtbase.dll", "api-ms-win-")

Entry = tuple[str, str, str]  # PyInstaller's name in the build, source and kind of a file


def _runtime_folder() -> Path:
    """Find a whole runtime: the one that comes with conda's Python, or else the system's."""
    for folder in (Path(sys.base_prefix), Path(os.environ["SYSTEMROOT"], "System32")):
        if all((folder / name).exists() for name in RUNTIME):
            return folder
    raise SystemExit("the build needs the Microsoft Visual C++ Redistributable to be installed")


def with_runtime(binaries: Iterable[Entry]) -> list[Entry]:
    """Replace the runtime that PyInstaller found, if it found one.

    It takes each file from wherever the PATH has one, and onnxruntime crashes with an old copy.
    """
    folder, replaced = _runtime_folder(), (*RUNTIME, *_OF_WINDOWS)
    others = [each for each in binaries if not Path(each[0]).name.lower().startswith(replaced)]
    return others + [(name, str(folder / name), "BINARY") for name in RUNTIME]
