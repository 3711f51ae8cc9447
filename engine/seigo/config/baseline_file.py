"""Find, read and write a baseline, the file of the findings that a team has chosen not to see.

It is laid out for Git to merge. Each entry is a line that stands by itself. Git reports a conflict
where two branches change lines that touch, so the documents are spread between fixed dividers.
docs/reference/baseline.md describes the format.
"""

import hashlib
import os
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from seigo.config.trust import error_at, is_obeyed, leaves_project, repositories
from seigo.errors import SeigoError
from seigo.files.decoding import decode
from seigo.files.reading import Stamp, naming, read_bytes, stamp
from seigo.files.replacing import write_file
from seigo.text.lines import split_lines
from seigo.wording.phrase import Phrase

BASELINE_FILE = "seigo.baseline"
VERSION = 1
DIVIDERS = [f"{number:02x}" for number in range(256)]

_HEADER = (
    "# Seigo does not report these findings. Update the file with `seigo baseline`.",
    "# The numbered dividers let Git merge the changes of two branches.",
    f"version {VERSION}",
)
_VERSION = re.compile("version ([0-9]{1,9})")
_ENTRY = re.compile(
    r"(.*\S)\s+(\S+)\s+([0-9]{1,9})-([0-9]{1,9})\s+"
    + r"([0-9a-f]+)\." * 5
    + r"((?:[0-9a-f]{2})*)(?:\s+x([0-9]+))?"
)
# Of a merge that was left in conflict, the entries of both sides count.
_NO_ENTRY = ("#", "<<<<<<<", "|||||||", "=======", ">>>>>>>")
_ESCAPED = re.compile(r"[%\x00-\x1f\x7f-\x9f\ud800-\udfff]|^[#<|=>\s]|\s$")

_NEWER = Phrase(
    "{}: 新しい Seigo が書いた形式（バージョン {}）です。Seigo を更新してください",
    "{}: a newer Seigo wrote it, in format {}; upgrade Seigo",
)
_BAD_LINE = Phrase(
    "ベースラインの行として読めません。この行を削除するか、ファイルを元に戻してください",
    "not a line of a baseline; delete the line, or restore the file",
)
_LINKS_OUT = Phrase(
    "{}: プロジェクトの外へのリンクのため、書き込みませんでした",
    "{}: it links out of the project, so it was left alone",
)


class BaselineEntry(NamedTuple):
    """One recorded finding. The fields after `end` are short hashes, which hold no text."""

    document: str  # as `Baseline.name_of` gives it
    code: str
    start: int  # in its sentence
    end: int
    sentence: str
    previous: str  # the sentence before
    following: str  # the sentence after
    marked: str
    near: str  # the marked text with a few characters on either side
    sample: str  # some pairs of characters from further around it, in two digits each


def short_hash(text: str, digits: int) -> str:
    return hashlib.blake2b(text.encode("utf-8", "replace"), digest_size=8).hexdigest()[:digits]


def stored_name(name: str) -> str:
    """Spell a file's name as every system does, and so that it cannot break its line."""
    composed = unicodedata.normalize("NFC", name)
    return _ESCAPED.sub(lambda odd: quote(odd[0], safe="", errors="surrogatepass"), composed)


def _entries(path: Path, text: str) -> Iterator[BaselineEntry]:
    # A line that a merge has left twice counts once, as real repeats are numbered.
    seen: set[tuple[str, ...]] = set()
    for number, line in enumerate(map(str.strip, split_lines(text)), 1):
        if not line or line.startswith(_NO_ENTRY):
            continue
        if version := _VERSION.fullmatch(line):
            if int(version[1]) > VERSION:
                raise SeigoError(_NEWER.format(path, version[1]))
        elif not (found := _ENTRY.fullmatch(line)):
            raise error_at(path, number, _BAD_LINE)
        elif (fields := found.groups("")) not in seen:
            seen.add(fields)
            name, code, start, end, *hashes, _ = fields
            yield BaselineEntry(
                unicodedata.normalize("NFC", name), code, int(start), int(end), *hashes
            )


def _lines(entries: Iterable[BaselineEntry]) -> Iterator[str]:
    sections: dict[str, list[str]] = defaultdict(list)
    for (name, code, start, end, *hashes), count in sorted(Counter(entries).items()):
        line = f"{name} {code} {start}-{end} {'.'.join(map(str, hashes))}"
        sections[short_hash(name, 2)] += [line, *(f"{line} x{n + 1}" for n in range(1, count))]
    yield from _HEADER
    for divider in DIVIDERS:
        yield from (f"# {divider}", *sections[divider])


class Baseline:
    """The entries that a baseline's file had when this was made. A missing file has none."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._data = read_bytes(path) if stamp(path) else None
        with naming(path):
            text = decode(self._data).text if self._data else ""
        self._line_end = "\r\n" if "\r\n" in text else "\n"
        self.entries = list(_entries(path, text))

    def name_of(self, path: str | os.PathLike[str]) -> str | None:
        """Return the name under which a path is recorded, or None if it lies outside the folder."""
        whole = Path(os.path.abspath(path))
        if not whole.is_relative_to(self.path.parent):
            return None
        return "/".join(map(stored_name, whole.relative_to(self.path.parent).parts))

    @cached_property
    def by_document(self) -> dict[str, list[BaselineEntry]]:
        documents = defaultdict(list)
        for entry in self.entries:
            documents[entry.document].append(entry)
        return dict(documents)

    @cached_property
    def _documents_by_hash(self) -> dict[str, set[str]]:
        documents = defaultdict(set)
        for entry in self.entries:
            for key in (entry.sentence, entry.marked + entry.near):
                documents[key].add(entry.document)
        return documents

    def documents_with(self, entries: Iterable[BaselineEntry]) -> set[str]:
        """Name the documents that have an entry in the same words as one of these."""
        keys = {key for each in entries for key in (each.sentence, each.marked + each.near)}
        return {name for key in keys for name in self._documents_by_hash.get(key, ())}

    def write(self, entries: Iterable[BaselineEntry]) -> None:
        """Replace the file's entries, unless it has changed since it was read."""
        if leaves_project(self.path, self.path.parent):
            raise SeigoError(_LINKS_OUT.format(self.path))
        data = "".join(line + self._line_end for line in _lines(entries)).encode()
        if data != self._data:
            write_file(self.path, data, expected=self._data)


@lru_cache(maxsize=8)
def _open(path: Path, _stamp: Stamp) -> Baseline:
    return Baseline(path)


def open_baseline(path: Path) -> Baseline:
    return _open(path, stamp(path))


def baseline_places(folder: Path) -> list[Path]:
    """List where the baseline of a folder may lie, nearest first. Each repository has its own."""
    top = next(repositories(folder), None)
    above = (each for each in (folder, *folder.parents) if not top or each.is_relative_to(top))
    return [each / BASELINE_FILE for each in above]


def nearest_baseline(places: list[Path]) -> Path | None:
    return next(
        (each for each in places if stamp(each) and is_obeyed(each, places[0].parent)), None
    )
