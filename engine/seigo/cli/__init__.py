"""The `seigo` command.

`arguments` reads the command line, and a module in `commands` does the work. It gets the checked
files from `running`, and prints them with `output`.
"""

import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import TextIO

from seigo.cli.arguments import parse_arguments
from seigo.cli.terminal import complain
from seigo.cli.windows import pipe_encoding
from seigo.errors import SeigoError


def _set_encoding(stream: TextIO, encoding: str) -> None:
    """Set the encoding of a file or a pipe. A terminal keeps its own."""
    if isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(
            encoding=None if stream.isatty() else encoding, errors="backslashreplace"
        )


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command, and return 0 if there is no warning, 1 for warnings, and 2 for an error."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # idle threads would only burn CPU time
    gc.set_threshold(50_000)  # checking makes many small objects, and hardly a cycle
    for stream in (sys.stdout, sys.stderr):
        _set_encoding(stream, pipe_encoding(stream))
    arguments = parse_arguments(argv)
    if getattr(arguments, "format", "") == "github":
        _set_encoding(sys.stdout, "utf-8")  # which GitHub's runners expect on every system
    try:
        status: int = import_module(f"seigo.cli.commands.{arguments.module}").run(arguments)
        sys.stdout.flush()
    except SeigoError as error:
        complain(str(error))
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        complain(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except MemoryError:
        complain("out of memory; split the largest file, or use fewer --jobs")
    except KeyboardInterrupt:
        return 130
    else:
        return status
    return 2
