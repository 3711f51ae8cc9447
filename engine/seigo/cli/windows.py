"""Do on Windows what the shell and the terminal do for a command on other systems."""

import glob
import os
import stat
import sys
from collections.abc import Iterator, Sequence
from typing import Any, TextIO, TypeVar

IS_WINDOWS = sys.platform == "win32"
MOST_JOBS = 61  # a pool cannot wait for more processes there

_JAPANESE_CODE_PAGE = 932
_VIRTUAL_TERMINAL = 4  # ENABLE_VIRTUAL_TERMINAL_PROCESSING
_STANDARD_HANDLES = {1: -11, 2: -12}  # by file descriptor
# A user who set one of these wants what it says. Git Bash (MSYSTEM) and pre-commit read a pipe
# as UTF-8, whatever the console's code page is.
_OWN_ENCODING = ("PYTHONIOENCODING", "PYTHONUTF8", "MSYSTEM", "PRE_COMMIT")

_Path = TypeVar("_Path")


def _kernel() -> Any:
    import ctypes

    kernel = vars(ctypes)["WinDLL"]("kernel32")
    kernel.GetStdHandle.restype = ctypes.c_void_p
    return kernel


def pipe_encoding(stream: TextIO) -> str:
    """Choose the encoding of redirected output, which is UTF-8 except in one case.

    PowerShell, `more` and `findstr` read a pipe in the console's code page, so a pipe gets that
    code page if it is 932, the only one that holds Japanese.
    """
    if not IS_WINDOWS or any(map(os.environ.get, _OWN_ENCODING)):
        return "utf-8"
    try:
        is_pipe = stat.S_ISFIFO(os.fstat(stream.fileno()).st_mode)
    except OSError:
        return "utf-8"
    return "cp932" if is_pipe and _kernel().GetConsoleOutputCP() == _JAPANESE_CODE_PAGE else "utf-8"


def enable_colour(stream: TextIO) -> bool:
    """Switch on escape sequences, and say whether that worked. An old console prints them."""
    if not IS_WINDOWS:
        return True
    import ctypes

    kernel, mode = _kernel(), ctypes.c_ulong()
    handle = ctypes.c_void_p(kernel.GetStdHandle(_STANDARD_HANDLES.get(stream.fileno(), 0)))
    return bool(
        kernel.GetConsoleMode(handle, ctypes.pointer(mode))
        and kernel.SetConsoleMode(handle, mode.value | _VIRTUAL_TERMINAL)
    )


def limit_jobs(jobs: int) -> int:
    return min(jobs, MOST_JOBS) if IS_WINDOWS else jobs


def expand_wildcards(paths: Sequence[_Path]) -> Iterator[_Path]:
    """Expand `*` and `?`, which no name on Windows can hold. Brackets stand for themselves."""
    for path in paths:
        is_pattern = IS_WINDOWS and not {"*", "?"}.isdisjoint(str(path))
        matches = glob.glob(str(path).replace("[", "[[]"), recursive=True) if is_pattern else []
        kind: Any = type(path)
        yield from map(kind, sorted(matches)) if matches else [path]
