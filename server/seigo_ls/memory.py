"""Keep a long-running server small."""

import ctypes
import sys

BOOK = 300_000  # characters

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3
_LARGE, _HUGE = 128 * 1024, 32 * 1024 * 1024  # bytes


def _set(option: int, value: int) -> None:
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(option, value)


def return_large_blocks() -> None:
    """Have glibc hand large arrays back as they are freed. Left alone, it keeps some 50 MB."""
    _set(_M_MMAP_THRESHOLD, _LARGE)


def keep_large_blocks() -> None:
    """Have glibc keep large blocks. Each edit copies a book, and fresh pages would cost 30 ms."""
    _set(_M_MMAP_THRESHOLD, _HUGE)
    _set(_M_TRIM_THRESHOLD, 2 * _HUGE)
