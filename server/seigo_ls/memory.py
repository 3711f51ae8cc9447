"""Keep a long-running server small."""

import ctypes
import sys

_M_MMAP_THRESHOLD = -3
_LARGE = 128 * 1024  # bytes


def return_large_blocks() -> None:
    """Have glibc hand large arrays back as they are freed. Left alone, it keeps some 50 MB."""
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_M_MMAP_THRESHOLD, _LARGE)
