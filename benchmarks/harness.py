"""What the benchmarks share: their arguments, their texts, and how they print."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path
from random import Random
from typing import Any

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from seigo_train.corpus import Split, corpus_files, source_name
from seigo_train.recipe import Recipe

ROOT = Path(__file__).resolve().parent.parent
SEIGO = [sys.executable, "-m", "seigo"]
RECIPE = Recipe.read(ROOT / "model/recipe.toml")
JUDGEMENTS = ROOT / "model/judgements.tsv"
CACHE = ROOT / "build" / "benchmarks"


def data_folder(description: str | None) -> Path:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("data", type=Path, help="the folder that holds corpus/ and typos/")
    folder: Path = parser.parse_args().data.resolve()
    if not (folder / "typos").is_dir():
        parser.error(f"{folder} has no typos/ folder")
    CACHE.mkdir(parents=True, exist_ok=True)
    return folder


def read_lines(path: Path) -> list[str]:
    return [line for line in path.read_text(encoding="utf-8").split("\n") if line]


def test_documents(data: Path) -> dict[str, list[list[str]]]:
    """Return the documents that no part of the default model has seen, shuffled, by genre."""
    cached = CACHE / "test-documents.json"
    if not cached.exists():
        by_genre: dict[str, list[list[str]]] = defaultdict(list)
        for path in corpus_files([data / "corpus"]):
            documents = [each[:100] for part, each in RECIPE.documents(path) if part is Split.TEST]
            by_genre[RECIPE.genre(source_name(path))] += documents
        for documents in by_genre.values():
            Random(0).shuffle(documents)
        cached.write_text(json.dumps(by_genre, sort_keys=True), encoding="utf-8")
    return dict(json.loads(cached.read_text(encoding="utf-8")))


def first_characters(sentences: Iterable[str], count: int) -> list[str]:
    taken = []
    for sentence in sentences:
        if count <= 0:
            break
        taken.append(sentence)
        count -= len(sentence)
    return taken


def mixed_sentences(data: Path, characters: int) -> list[str]:
    """Draw held-out sentences evenly from the genres."""
    documents = test_documents(data)
    sentences = [
        sentence
        for genre in documents
        for sentence in first_characters(
            (s for document in documents[genre] for s in document if len(s) >= 12),
            characters // len(documents),
        )
    ]
    Random(0).shuffle(sentences)
    return sentences


def textlint() -> list[str]:
    """Return the command that runs textlint, which is installed from npm on first use."""
    program = CACHE / "node_modules" / ".bin" / "textlint"
    if not program.exists():
        packages = ["textlint@15", "textlint-rule-preset-ja-technical-writing"]
        subprocess.run(
            ["npm", "install", "--silent", "--prefix", str(CACHE), *packages], check=True
        )
    return [str(program), "--no-textlintrc", "--preset", "ja-technical-writing", "--format", "json"]


def cost_of(command: Sequence[str]) -> tuple[float, float]:
    """Run a command, and return its CPU seconds and its peak memory in MB (on Linux)."""
    with tempfile.TemporaryFile() as output:
        process = subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode and (process.returncode != 1 or not output.tell()):
            sys.exit(f"{command[0]} failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6


class LanguageServer:
    """Starts Seigo's server, and talks to it as an editor does."""

    def __init__(self) -> None:
        pipe = subprocess.PIPE
        self.process = subprocess.Popen([sys.executable, "-m", "seigo_ls"], stdin=pipe, stdout=pipe)
        assert self.process.stdin and self.process.stdout
        self._input, self._output = self.process.stdin, self.process.stdout
        capabilities = {"general": {"positionEncodings": ["utf-32"]}}
        self.ask("initialize", {"processId": None, "capabilities": capabilities})

    def send(self, method: str, params: Any, **more: int) -> None:
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self._input.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self._input.flush()

    def receive(self) -> Any:
        length = int(self._output.readline().split()[1])
        while self._output.readline().strip():
            pass
        return json.loads(self._output.read(length))

    def ask(self, method: str, params: Any) -> Any:
        self.send(method, params, id=1)
        while "method" in (message := self.receive()):
            pass
        return message["result"]

    def execute(self, command: str, *arguments: object) -> Any:
        return self.ask("workspace/executeCommand", {"command": command, "arguments": arguments})

    def cpu_seconds(self) -> float:
        return time.clock_gettime(~self.process.pid << 3 | 2)  # Linux's clock of that process


def percent(share: float | None) -> str:
    return "-" if share is None else f"{100 * share:.1f}"


def print_table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n| {' | '.join(headings)} |\n|{'---|' * len(headings)}")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
