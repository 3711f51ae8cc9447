"""Measure the server's time from an edit to fresh diagnostics, and its memory. Linux only."""

import statistics
import time
from collections.abc import Callable
from pathlib import Path
from random import Random

import harness
from harness import LanguageServer, print_table

from seigo_ls.scheduler.open_documents import PAUSE

URI = "untitled:benchmark"
SIZES = (100_000, 1_000_000)
TIMED_EDITS = 60
SIGNS = ("*", "`", "[", "](", "#", "-", "|", "<", ">", "$", "\\", "\n")
EDITS, BURST = 12_000, 20  # a burst of edits comes before each pause

Position = dict[str, int]


class Editor(LanguageServer):
    def __init__(self) -> None:
        super().__init__()
        self._random, self._version = Random(0), 0
        self._lines: list[str] = []
        self._paragraph = 0  # the line that is being edited

    def wait_for_diagnostics(self) -> None:
        while self.receive().get("params", {}).get("version") != self._version:
            pass

    def open(self, sentences: list[str]) -> float:
        """Open a document and wait for its check. Return the seconds until the first results."""
        paragraphs = [
            "".join(sentences[first : first + 3]) for first in range(0, len(sentences), 3)
        ]
        text = "\n\n".join(paragraphs)
        self._lines, self._version = text.split("\n"), self._version + 1
        began = time.perf_counter()
        item = {"uri": URI, "languageId": "markdown", "version": self._version, "text": text}
        self.send("textDocument/didOpen", {"textDocument": item})
        self.wait_for_diagnostics()
        first = time.perf_counter() - began
        self.execute("seigo.countUnsure", URI)  # It is answered when all is checked.
        return first

    def move(self) -> None:
        self._paragraph = self._random.randrange(0, len(self._lines), 2)

    def move_on(self) -> None:
        self._paragraph = (self._paragraph + 2) % (len(self._lines) + 1)

    def edit(self) -> None:
        """Make a sentence new, by inserting or overwriting a character with one from its line."""
        number = self._paragraph
        line = self._lines[number]
        column, typed = self._random.randrange(len(line)), self._random.choice(line)
        replaced = self._version % 2
        self._lines[number] = line[:column] + typed + line[column + replaced :]
        start, end = ({"line": number, "character": column + n} for n in (0, replaced))
        self._change(start, end, typed)

    def type_sign(self) -> None:
        """Insert a sign of markup, which `undo` must take back before the next edit."""
        number, sign = self._paragraph, self._random.choice(SIGNS)
        column = self._random.randrange(len(self._lines[number]))
        start = {"line": number, "character": column}
        end = {"line": number, "character": column + len(sign)}
        self._sign = start, {"line": number + 1, "character": 0} if sign == "\n" else end
        self._change(start, start, sign)

    def undo(self) -> None:
        self._change(*self._sign, "")

    def _change(self, start: Position, end: Position, typed: str) -> None:
        self._version += 1
        change = {"range": {"start": start, "end": end}, "text": typed}
        document = {"uri": URI, "version": self._version}
        self.send("textDocument/didChange", {"textDocument": document, "contentChanges": [change]})

    def megabytes(self, field: str) -> int:
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return round(int(status.split(f"{field}:")[1].split()[0]) * 1024 / 1e6)


def _milliseconds(editor: Editor, edit: Callable[[], None]) -> tuple[float, float]:
    """Return the wait for diagnostics beyond the pause, and the server's CPU time."""
    began, spent = time.perf_counter(), editor.cpu_seconds()
    edit()
    editor.wait_for_diagnostics()
    return 1000 * (time.perf_counter() - began - PAUSE), 1000 * (editor.cpu_seconds() - spent)


def _speed(sentences: list[str]) -> dict[str, str]:
    editor = Editor()
    figures = {"first results": f"{editor.open(sentences):.1f} s"}
    times: dict[str, list[tuple[float, float]]] = {"prose": [], "markup": []}
    for _ in range(TIMED_EDITS):
        editor.move()
        times["prose"].append(_milliseconds(editor, editor.edit))
        editor.move()
        times["markup"].append(_milliseconds(editor, editor.type_sign))
        _milliseconds(editor, editor.undo)
    for column, measure in enumerate(("wait beyond the pause", "CPU time")):
        for kind, pairs in times.items():
            own = [pair[column] for pair in pairs]
            median, slow = statistics.median(own), statistics.quantiles(own, n=10)[-1]
            figures[f"an edit of {kind}: {measure}"] = f"{median:.0f} ({slow:.0f}) ms"
    figures["peak memory"] = f"{editor.megabytes('VmHWM')} MB"
    editor.process.kill()
    return figures


def print_speed(data: Path) -> None:
    columns = [_speed(_sentences(data, size)) for size in SIZES]
    rows = ([measure, *(column[measure] for column in columns)] for measure in columns[0])
    print_table(["measure", *(f"{size:,} characters" for size in SIZES)], rows)


def print_memory(data: Path) -> None:
    sentences, editor = _sentences(data, SIZES[0]), Editor()
    editor.open(sentences)
    sizes = {"0": editor.megabytes("VmRSS")}
    for done in range(1, EDITS + 1):
        editor.move_on()
        editor.edit()
        if done % BURST == 0:
            editor.wait_for_diagnostics()
        if done % 1000 == 0:
            editor.open(sentences)  # before the text stops being Japanese
        if done % (EDITS // 6) == 0:
            sizes[f"{done:,}"] = editor.megabytes("VmRSS")
    sizes["peak"] = editor.megabytes("VmHWM")
    editor.process.kill()
    print_table(["edits", *sizes], [["MB", *sizes.values()]])


def _sentences(data: Path, size: int) -> list[str]:
    # Some genres have less than their share of a large size.
    return harness.first_characters(harness.mixed_sentences(data, size * 3 // 2), size)


if __name__ == "__main__":
    folder = harness.data_folder(__doc__)
    print_speed(folder)
    print_memory(folder)
