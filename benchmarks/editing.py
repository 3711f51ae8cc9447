"""Measure the server's time from an edit to fresh diagnostics, and its memory. Linux only."""

import json
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from random import Random
from typing import Any

import harness
from harness import print_table

from seigo_ls.scheduler.open_documents import PAUSE

URI = "untitled:benchmark"
SIZES = (100_000, 1_000_000)
TIMED_EDITS = 60
SIGNS = ("*", "`", "[", "](", "#", "-", "|", "<", ">", "$", "\\", "\n")
EDITS, BURST = 12_000, 20  # a burst of edits comes before each pause

Position = dict[str, int]


class Editor:
    def __init__(self) -> None:
        pipe = subprocess.PIPE
        self.server = subprocess.Popen([sys.executable, "-m", "seigo_ls"], stdin=pipe, stdout=pipe)
        assert self.server.stdin and self.server.stdout
        self._input, self._output = self.server.stdin, self.server.stdout
        self._random, self._version = Random(0), 0
        self._lines: list[str] = []
        self._paragraph = 0  # the line that is being edited
        capabilities = {"general": {"positionEncodings": ["utf-32"]}}
        self._send("initialize", {"processId": None, "capabilities": capabilities}, id=1)
        self._receive()

    def _send(self, method: str, params: Any, **more: int) -> None:
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self._input.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self._input.flush()

    def _receive(self) -> Any:
        length = int(self._output.readline().split()[1])
        while self._output.readline().strip():
            pass
        return json.loads(self._output.read(length))

    def wait_for_diagnostics(self) -> None:
        while self._receive().get("params", {}).get("version") != self._version:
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
        self._send("textDocument/didOpen", {"textDocument": item})
        self.wait_for_diagnostics()
        first = time.perf_counter() - began
        start = {"line": 0, "character": 0}
        context = {"diagnostics": [], "only": ["source.fixAll"]}  # answered when all is checked
        params = {
            "textDocument": {"uri": URI},
            "range": {"start": start, "end": start},
            "context": context,
        }
        self._send("textDocument/codeAction", params, id=2)
        while self._receive().get("id") != 2:
            pass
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
        self._send("textDocument/didChange", {"textDocument": document, "contentChanges": [change]})

    def megabytes(self, field: str) -> str:
        status = Path(f"/proc/{self.server.pid}/status").read_text()
        return f"{int(status.split(f'{field}:')[1].split()[0]) * 1024 / 1e6:.0f} MB"


def _milliseconds(editor: Editor, edit: Callable[[], None]) -> float:
    began = time.perf_counter()
    edit()
    editor.wait_for_diagnostics()
    return 1000 * (time.perf_counter() - began - PAUSE)


def _speed(editor: Editor, sentences: list[str]) -> list[list[str]]:
    size, first = sum(map(len, sentences)), editor.open(sentences)
    times: dict[str, list[float]] = {"prose": [], "markup": []}
    for _ in range(TIMED_EDITS):
        editor.move()
        times["prose"].append(_milliseconds(editor, editor.edit))
        editor.move()
        times["markup"].append(_milliseconds(editor, editor.type_sign))
        _milliseconds(editor, editor.undo)
    return [
        [f"opening {size:,} characters of Markdown: first results", f"{first:.1f} s"],
        *(
            [
                f"an edit of {kind} there, beyond the pause: median, 90th percentile",
                f"{statistics.median(own):.0f}, {statistics.quantiles(own, n=10)[-1]:.0f} ms",
            ]
            for kind, own in times.items()
        ),
        ["peak memory", editor.megabytes("VmHWM")],
    ]


def _memory(editor: Editor, sentences: list[str]) -> list[list[str]]:
    sizes = []
    editor.open(sentences)
    for done in range(1, EDITS + 1):
        editor.move_on()
        editor.edit()
        if done % BURST == 0:
            editor.wait_for_diagnostics()
        if done % 1000 == 0:
            editor.open(sentences)  # before the text stops being Japanese
        if done % (EDITS // 6) == 0:
            sizes.append(editor.megabytes("VmRSS"))
    return [
        [f"memory after each {EDITS // 6:,} edits", ", ".join(sizes)],
        ["peak memory", editor.megabytes("VmHWM")],
    ]


def measure(data: Path, size: int, rows: Callable[[Editor, list[str]], list[list[str]]]) -> None:
    # Some genres have less than their share of a large size.
    plenty = harness.mixed_sentences(data, size * 3 // 2)
    sentences, editor = harness.first_characters(plenty, size), Editor()
    print_table(["measure", "Seigo"], rows(editor, sentences))
    editor.server.kill()


def main() -> None:
    data = harness.data_folder(__doc__)
    for size in SIZES:
        measure(data, size, _speed)
    measure(data, SIZES[0], _memory)


if __name__ == "__main__":
    main()
