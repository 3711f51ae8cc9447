"""Speed and memory of the command, beside textlint. Run it on an idle Linux machine."""

import statistics
import subprocess
import time
from pathlib import Path

import harness
from harness import SEIGO, cost_of, print_table

from seigo import Checker

CHARACTERS = 160_000


def write(name: str, sentences: list[str]) -> str:
    path = harness.CACHE / name
    path.write_text("\n\n".join(sentences) + "\n", encoding="utf-8")
    return str(path)


def start_up(file: str) -> float:
    times = []
    for _ in range(5):
        began = time.perf_counter()
        subprocess.run([*SEIGO, "check", file], capture_output=True)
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
    published = [
        s for name in ("", "-news") for s in harness.read_lines(data / f"typos/dev-clean{name}.txt")
    ]
    sentences = harness.first_characters(
        [*published, *harness.mixed_sentences(data, 60_000)], CHARACTERS
    )
    whole, tenth = write("whole.txt", sentences), write("tenth.txt", sentences[::10])
    (ours, memory), (theirs, their_memory) = (
        cost_of([*SEIGO, "check", whole]),
        cost_of([*harness.textlint(), whole]),
    )
    small = cost_of([*SEIGO, "check", tenth])[0]
    print_table(
        ["measure", "Seigo", "textlint"],
        [
            [
                f"CPU time for {CHARACTERS:,} characters",
                f"{ours:.1f} s ({ours / theirs:.2f} times)",
                f"{theirs:.1f} s",
            ],
            ["peak memory in that run", f"{memory:.0f} MB", f"{their_memory:.0f} MB"],
            ["that time over the time for a tenth of the text", f"{ours / small:.1f}", ""],
            [
                "start to first result (median of 5)",
                f"{start_up(str(harness.ROOT / 'examples/sample.md')):.2f} s",
                "",
            ],
            [
                "a new 50-character sentence, 95th percentile",
                f"{sentence_latency(data):.1f} ms",
                "",
            ],
        ],
    )


if __name__ == "__main__":
    main()
