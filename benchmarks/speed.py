"""Measure the command's speed and memory beside textlint. Run this on an idle Linux machine."""

import compileall
import os
import re
import statistics
import sys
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


def wall_time(command: list[str]) -> float:
    began = time.perf_counter()
    cost_of(command)
    return time.perf_counter() - began


def median_time(command: list[str]) -> float:
    return statistics.median(wall_time(command) for _ in range(5))


def folder_rows(sentences: list[str]) -> list[tuple[str, str, str]]:
    """Check the text as a folder with an empty cache, and then again with what that run kept."""
    (book := harness.CACHE / "book").mkdir(exist_ok=True)
    for number in range(CHAPTERS):
        write(f"book/{number}.md", sentences[number::CHAPTERS])
    check = [*SEIGO, "check", str(book)]
    with tempfile.TemporaryDirectory() as cache:
        os.environ["XDG_CACHE_HOME"] = f"{cache}/1"
        alone = wall_time([*check, "--jobs", "1"])
        os.environ["XDG_CACHE_HOME"] = f"{cache}/2"
        began = time.perf_counter()
        first, _ = cost_of([*check, "--jobs", "2"])
        wall = time.perf_counter() - began
        write("book/0.md", ["この文は後から書き足したものです。", *sentences[::CHAPTERS]])
        second, _ = cost_of(check)
        cost_of(chapter := [*SEIGO, "check", str(book / "1.md")])
        kept, numpy = map(median_time, (chapter, [sys.executable, "-c", "import numpy"]))
    rows = {
        f"the text as a folder of {CHAPTERS} files, on two cores, with an empty cache": (
            f"{first:.1f} s of CPU in {wall:.1f} s"
        ),
        "that wall time, divided by the wall time on one core": f"{wall / alone:.2f}",
        "that folder again, after one edit": f"{second:.1f} s of CPU ({second / first:.0%})",
        "one unchanged file of it from the cache, in wall time (median of 5)": (
            f'{kept:.2f} s ({kept / numpy:.1f} times `python -c "import numpy"`)'
        ),
    }
    return [(measure, figure, "") for measure, figure in rows.items()]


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
    start = median_time([*ONE_CORE, str(harness.ROOT / "examples/sample.md")])
    rows = [
        (
            f"CPU time for {CHARACTERS:,} characters, on one core",
            f"{ours:.1f} s ({ours / theirs:.2f} times textlint's)",
            f"{theirs:.1f} s",
        ),
        ("peak memory in that run", f"{memory:.0f} MB", f"{their_memory:.0f} MB"),
        ("that time, divided by the time for a tenth of the text", f"{ours / small:.1f}", ""),
        (
            "the time for that tenth as table cells of a phrase each, divided by its time as prose",
            f"{cells / small:.1f}",
            "",
        ),
        *folder_rows(sentences),
        ("from the start to the first result (median of 5)", f"{start:.2f} s", ""),
        (
            "a new sentence of 50 characters, 95th percentile",
            f"{sentence_latency(data):.1f} ms",
            "",
        ),
    ]
    print_table(["measure", "Seigo", "textlint"], rows)


if __name__ == "__main__":
    main()
