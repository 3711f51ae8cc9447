"""The `seigo` command."""

import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from seigo.cli.arguments import build_parser
from seigo.cli.terminal import complain
from seigo.errors import SeigoError


def main(argv: Sequence[str] | None = None) -> int:
    """Exit 0: no warning; 1: warnings; 2: an error."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # idle threads would only burn CPU time
    gc.set_threshold(50_000)  # checking makes many small objects, and hardly a cycle
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(
                encoding=None if stream.isatty() else "utf-8", errors="backslashreplace"
            )
    arguments = build_parser().parse_args(argv)
    try:
        status: int = import_module(f"seigo.cli.{arguments.module}").run(arguments)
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
