"""Keep a long-running server small, and let it reuse freed memory while it has much to do."""

import ctypes
import sys
from functools import cache
from typing import Any

BOOK = 300_000  # characters; each edit copies such a text, and fresh pages would cost 30 ms

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8
_LARGE, _HUGE = 128 * 1024, 32 * 1024 * 1024  # bytes


@cache
def _function(name: str) -> Any:
    """Return a function of glibc, or None where there is no such function."""
    return getattr(ctypes.CDLL(None), name, None) if sys.platform == "linux" else None


def _set(option: int, value: int) -> None:
    if mallopt := _function("mallopt"):
        mallopt(option, value)


def return_large_blocks() -> None:
    """Have glibc hand back what is free now, and from now on each large array as it is freed."""
    _set(_M_ARENA_MAX, 1)  # Only the main heap can be trimmed to its end.
    _set(_M_MMAP_THRESHOLD, _LARGE)
    _set(_M_TRIM_THRESHOLD, _LARGE)
    if trim := _function("malloc_trim"):
        trim(ctypes.c_size_t(0))


def keep_large_blocks() -> None:
    """Have glibc keep large blocks. Fresh pages would take a third of a long check's time."""
    _set(_M_MMAP_THRESHOLD, _HUGE)
    _set(_M_TRIM_THRESHOLD, 2 * _HUGE)
