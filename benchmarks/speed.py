"""Measure the command's speed and memory beside textlint. Run this on an idle Linux machine."""

import compileall
import os
import re
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import harness
from harness import SEIGO, cost_of, print_table

from seigo import Checker

CHARACTERS = 160_000
CHAPTERS = 20
COLUMNS = 4
ONE_CORE = [*SEIGO, "check", "--no-cache", "--jobs", "1"]
_PHRASE = re.compile("[^ぁ-ん、。|]+[ぁ-ん]*|[ぁ-ん]+")


def write(name: str, sentences: list[str]) -> str:
    path = harness.CACHE / name
    path.write_text("\n\n".join(sentences) + "\n", encoding="utf-8")
    return str(path)


def as_table(sentences: list[str]) -> str:
    cells = [phrase for sentence in sentences for phrase in _PHRASE.findall(sentence)]
    rows = [cells[first : first + COLUMNS] for first in range(0, len(cells), COLUMNS)]
    return "\n".join(f"| {' | '.join(row)} |" for row in [rows[0], ["-"] * COLUMNS, *rows[1:]])


def two_runs(sentences: list[str]) -> tuple[float, float, float]:
    """Return the CPU time and wall time of a first run, and the CPU time after one edit."""
    (book := harness.CACHE / "book").mkdir(exist_ok=True)
    for number in range(CHAPTERS):
        write(f"book/{number}.md", sentences[number::CHAPTERS])
    with tempfile.TemporaryDirectory() as cache:
        os.environ["XDG_CACHE_HOME"] = cache
        began = time.perf_counter()
        first, _ = cost_of([*SEIGO, "check", str(book)])
        wall = time.perf_counter() - began
        write("book/0.md", ["この文は後から書き足したものです。", *sentences[::CHAPTERS]])
        return first, wall, cost_of([*SEIGO, "check", str(book)])[0]


def start_up(file: str) -> float:
    times = []
    for _ in range(5):
        began = time.perf_counter()
        subprocess.run([*ONE_CORE, file], capture_output=True)
        times.append(time.perf_counter() - began)
    return statistics.median(times)


def sentence_latency(data: Path) -> float:
    sentences = dict.fromkeys(
        s for s in harness.mixed_sentences(data, 300_000) if 45 <= len(s) <= 55
    )
    checker, times = Checker(), []
    checker.check("鍵をを机の上に置いた。")
    for sentence in list(sentences)[:500]:
        began = time.perf_counter()
        checker.check(sentence)
        times.append(1000 * (time.perf_counter() - began))
    return statistics.quantiles(times, n=20)[-1]


def main() -> None:
    data = harness.data_folder(__doc__)
    compileall.compile_dir(harness.ROOT / "engine", quiet=1)  # as an installed package is
    published = [
        s for name in ("", "-news") for s in harness.read_lines(data / f"typos/dev-clean{name}.txt")
    ]
    sentences = harness.first_characters(
        [*published, *harness.mixed_sentences(data, 60_000)], CHARACTERS
    )
    whole, tenth = write("whole.txt", sentences), write("tenth.txt", sentences[::10])
    ours, memory = cost_of([*ONE_CORE, whole])
    theirs, their_memory = cost_of([*harness.textlint(), whole])
    small = cost_of([*ONE_CORE, tenth])[0]
    cells = cost_of([*ONE_CORE, write("cells.md", [as_table(sentences[::10])])])[0]
    first, wall, second = two_runs(sentences)
    start = start_up(str(harness.ROOT / "examples/sample.md"))
    rows = [
        (
            f"CPU time for {CHARACTERS:,} characters, on one core",
            f"{ours:.1f} s ({ours / theirs:.2f} times)",
            f"{theirs:.1f} s",
        ),
        ("peak memory in that run", f"{memory:.0f} MB", f"{their_memory:.0f} MB"),
        ("that time over the time for a tenth of the text", f"{ours / small:.1f}", ""),
        ("that tenth in table cells of a phrase each, over prose", f"{cells / small:.1f}", ""),
        (
            f"the text as a folder of {CHAPTERS} files, on all cores, with an empty cache",
            f"{first:.1f} s of CPU in {wall:.1f} s",
            "",
        ),
        ("that folder again, after one edit", f"{second:.1f} s of CPU ({second / first:.0%})", ""),
        ("start to first result (median of 5)", f"{start:.2f} s", ""),
        ("a new 50-character sentence, 95th percentile", f"{sentence_latency(data):.1f} ms", ""),
    ]
    print_table(["measure", "Seigo", "textlint"], rows)


if __name__ == "__main__":
    main()
