"""Measure what `--since` costs beside a plain check, on a file of 20,000 lines with 200 edits.

    python benchmarks/changes.py

The sentences are few, so that the check itself is as cheap as it can be. The figures are the CPU
seconds of the command and of Git, the least of three runs.
"""

import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

LINES, EDITS, RUNS = 20_000, 200, 3
TYPO = "鍵をを机の上に置きました。"


def cpu_seconds(folder: str, *arguments: str) -> float:
    start = sum(os.times()[2:4])
    command = [sys.executable, "-m", "seigo", "check", "--no-cache", "--jobs", "1", *arguments]
    assert subprocess.run(command, cwd=folder, capture_output=True).returncode == 1
    return sum(os.times()[2:4]) - start


def measure(distinct: int) -> None:
    lines = [f"{number % distinct}番の箱を棚に戻しました。\n" for number in range(LINES)]
    with TemporaryDirectory() as folder:
        path = Path(folder, "a.txt")
        path.write_text("".join(lines), encoding="utf-8")
        for command in ("init", "add a.txt", "-c user.name=a -c user.email=a@a commit -m a"):
            subprocess.run(["git", *command.split()], cwd=folder, check=True, capture_output=True)
        for number in range(0, LINES, LINES // EDITS):
            lines[number] = f"{TYPO}\n"
        path.write_text("".join(lines), encoding="utf-8")
        plain, since = (
            min(cpu_seconds(folder, *flags, "a.txt") for _ in range(RUNS))
            for flags in ((), ("--since", "HEAD"))
        )
    print(f"{distinct} distinct lines: plain {plain:.2f} s, --since {since:.2f} s")


if __name__ == "__main__":
    for distinct in (5, 150):
        measure(distinct)
