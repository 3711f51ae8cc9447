"""Select the findings that a change accounts for.

Git compares the decoded texts, as its own lines are not those of a file in UTF-16, of one whose
lines end in CR, or of a document such as a Word file.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import groupby, islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from rapidfuzz.distance import Postfix, Prefix

from seigo.cli.running.changes import FileChange, decode_version
from seigo.errors import SeigoError
from seigo.files.git import Git
from seigo.findings import Finding
from seigo.text.lines import split_lines
from seigo.text.mask import INSIDE
from seigo.text.prose import Prose

REACH = 3  # characters of prose on either side of a finding that belong to what it is about

_DIFF = ("diff", "--no-index", "--no-ext-diff", "--no-textconv", "--no-color", "--text", "-U3")
_HUNK = re.compile(r"@@ -([0-9]+)(?:,[0-9]+)? \+([0-9]+)")

Position = tuple[int, int]  # a line and a column, both from 0


class _Hunk(NamedTuple):
    """Pairs the lines that were replaced with those that replace them, counted from 0."""

    old: range
    new: range


class Selection(NamedTuple):
    """Tells which findings to report. It fits the fixed text too, as fixes keep the lines."""

    lines: frozenset[int]  # the lines that were added or edited, counted from 1
    beside: frozenset[tuple[int, str]]  # the line and code of each finding that reaches into one
    is_guess: bool  # the old version is no text that Seigo reads, so every line counts

    def holds(self, finding: Finding) -> bool:
        return finding.line in self.lines or (finding.line, finding.code) in self.beside


def _patch(git: Git, old: list[str], new: list[str]) -> list[str]:
    """Have Git compare two lists of lines, and return the lines of its patch.

    Each line goes to Git as a number, so that no text is written to a temporary file. It keeps
    its indentation, by which Git chooses between equally short diffs.
    """
    numbers: dict[str, int] = {}

    def stand_in(line: str) -> str:
        words = line.lstrip(" \t")
        number = numbers.setdefault(words, len(numbers)) if words else ""
        return f"{line[: len(line) - len(words)]}{number}\n"

    with TemporaryDirectory() as folder:
        paths = Path(folder, "old"), Path(folder, "new")
        for path, lines in zip(paths, (old, new), strict=True):
            path.write_bytes("".join(map(stand_in, lines)).encode())
        return git.line(*_DIFF, "--", *map(str, paths)).split("\n")


def _hunks(git: Git, old: list[str], new: list[str]) -> Iterator[_Hunk]:
    if not (old and new):
        yield _Hunk(range(len(old)), range(len(new)))
        return
    before = after = 0
    body = _patch(git, old, new)[4:]  # after the names of the files
    for is_change, lines in groupby(body, lambda line: line.startswith(("-", "+"))):
        if is_change:
            signs = [line[0] for line in lines]
            ends = before + signs.count("-"), after + signs.count("+")
            yield _Hunk(range(before, ends[0]), range(after, ends[1]))
            before, after = ends
            continue
        for line in lines:
            header = _HUNK.match(line)
            before, after = (
                (int(n) - 1 for n in header.groups()) if header else (before + 1, after + 1)
            )


def _lines(text: str) -> list[str]:
    lines = split_lines(text)
    return lines if lines[-1] else lines[:-1]


def _edit(old: list[str], new: list[str], hunk: _Hunk) -> tuple[Position, Position]:
    """Return the span of the hunk, less the beginning and the end that both versions share."""
    first, end = hunk.new.start, hunk.new.stop
    if not (hunk.old and hunk.new):
        return (first, 0), (end, 0)
    head = Prefix.similarity(old[hunk.old[0]], new[first])
    tail = Postfix.similarity(old[hunk.old[-1]], new[end - 1])
    return (first, head), (end - 1, len(new[end - 1]) - tail)


def _kept(hunks: list[_Hunk], count: int) -> dict[int, int]:
    """Map each of `count` old lines that is still there, and the text's end, to its new number."""
    kept: dict[int, int] = {}
    before = after = 0
    for old, new in (*hunks, (range(count + 1, count + 1), range(0))):
        kept |= {line: line + after - before for line in range(before, old.start)}
        before, after = old.stop, new.stop
    return kept


def _subject(document: Prose, finding: Finding) -> tuple[Position, Position]:
    """Widen the finding by the characters next to it in its sentence, across wrapped lines."""
    start = document.lines.starts[finding.line - 1] + finding.column - 1
    end = start + finding.end - finding.start
    if number := bisect_left(document.sentences, (start + 1,)):
        sentence, masked = document.sentences[number - 1], document.masked
        if start < sentence.end:
            sides = range(start - 1, sentence.start - 1, -1), range(end, sentence.end)
            left, right = (islice((n for n in s if masked[n] not in INSIDE), REACH) for s in sides)
            start, end = min(left, default=start), max(right, default=end - 1) + 1
    return document.lines.locate(start), document.lines.locate(end)


def select(
    change: FileChange, name: str, encoding: str | None, document: Prose, findings: list[Finding]
) -> Selection:
    """Work out which findings in `document`, which may be newer than what is staged, to report."""
    git, old, is_guess = change.changes.git, [], False
    if change.old:
        data = change.changes.content(change.old, name)
        try:
            old = _lines(decode_version(data, name, encoding).text)
        except SeigoError:
            is_guess = True
    now = _lines(document.source)
    new = _lines(change.read(change.staged, name, encoding).text) if change.staged else now
    hunks = list(_hunks(git, old, new))
    kept = _kept([] if new == now else list(_hunks(git, new, now)), len(new))
    lines = frozenset(kept[line] + 1 for hunk in hunks for line in hunk.new if line in kept)
    edits = [
        ((kept[first], head), (kept[last], tail))
        for (first, head), (last, tail) in (_edit(old, new, hunk) for hunk in hunks)
        if first in kept and last in kept
    ]

    def touches_edit(finding: Finding) -> bool:
        start, end = _subject(document, finding)
        number = bisect_left(edits, (end,))  # of the edits that begin before its end
        return number > 0 and start < edits[number - 1][1]

    beside = (each for each in findings if each.line not in lines and touches_edit(each))
    return Selection(lines, frozenset((each.line, each.code) for each in beside), is_guess)
