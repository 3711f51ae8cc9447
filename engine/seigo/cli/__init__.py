"""The `seigo` command.

`arguments` reads the command line, and a module in `commands` does the work. It gets the checked
files from `running`, and prints them with `output`.
"""

import atexit
import gc
import io
import os
import sys
from argparse import Namespace
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from typing import TextIO

# These need only the standard library, so that `main` can report a library that fails to load.
from seigo.cli.failures import failure
from seigo.cli.language import language_of_flags, language_of_run
from seigo.cli.terminal import complain
from seigo.cli.windows import pipe_encoding


def _set_encoding(stream: TextIO, encoding: str) -> None:
    """Set the encoding of a file or a pipe. A terminal keeps its own."""
    if isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(
            encoding=None if stream.isatty() else encoding, errors="backslashreplace"
        )


def _run(argv: Sequence[str], arguments: Namespace) -> int:
    """Parse into `arguments`, so that the caller can word a failure by them, and run."""
    gc.set_threshold(50_000)  # every command makes many small objects, and few cycles
    atexit.register(gc.freeze)  # Collecting everything at the exit would take a tenth of a second.
    for stream in (sys.stdout, sys.stderr):
        _set_encoding(stream, pipe_encoding(stream))
    from seigo.cli.arguments import parse_arguments

    vars(arguments).update(vars(parse_arguments(argv)))
    if getattr(arguments, "format", "") == "github":
        _set_encoding(sys.stdout, "utf-8")  # which GitHub's runners expect on every system
    status: int = import_module(f"seigo.cli.commands.{arguments.module}").run(arguments)
    sys.stdout.flush()
    return status


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command, and return 0 if there is no warning, 1 for warnings, and 2 for any failure."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # idle threads would only burn CPU time
    argv = sys.argv[1:] if argv is None else argv
    arguments = Namespace(language=language_of_flags(argv))
    try:
        return _run(argv, arguments)
    except SystemExit:
        raise
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except BaseException as error:  # A library in Rust fails with a panic, which is no Exception.
        with suppress(OSError):
            complain(failure(error).say(language_of_run(arguments)))
    return 2
