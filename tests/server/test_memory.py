"""The server keeps freed blocks during a long check, and hands them back afterwards."""

import platform
import subprocess
import sys

import pytest

PROGRAM = """
from seigo_ls.memory import keep_large_blocks, return_large_blocks

def megabytes():
    return int(open("/proc/self/status").read().split("RssAnon:")[1].split()[0]) // 1024

first = megabytes()
for change in (keep_large_blocks, return_large_blocks):
    change()
    block = b"a" * (20 << 20)
    del block
    print(megabytes() - first > 10)
"""


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="Only glibc is tuned.")
def test_a_freed_block_is_kept_and_then_returned():
    result = subprocess.run([sys.executable, "-c", PROGRAM], capture_output=True, text=True)
    assert result.stdout.split() == ["True", "False"]
