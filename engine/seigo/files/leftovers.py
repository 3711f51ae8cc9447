"""Finish or clear what a killed run left of its spare copies.

A copy is deleted only where a file beside it is known to be whole.
"""

import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from rapidfuzz.distance import Prefix

from seigo.errors import SeigoError
from seigo.files.reading import read_bytes, read_or_empty
from seigo.files.spares import NAME, NEW, OLD, PREFIX, is_in_use, store, tag_of


class Cleared(NamedTuple):
    finished: list[Path]  # files that were half written, and are now whole
    kept: list[Path]  # copies that may hold text which is nowhere else


def _files_in(folder: Path, prefix: str = "") -> list[Path]:
    with suppress(OSError), os.scandir(folder) as entries:
        named = (entry for entry in entries if entry.name.startswith(prefix))
        return sorted(Path(each.path) for each in named if each.is_file(follow_symlinks=False))
    return []


def _leftovers_in(folder: Path) -> list[Path]:
    return [p for p in _files_in(folder, PREFIX) if NAME.fullmatch(p.name) and not is_in_use(p)]


def _documents_beside(copy: Path) -> Iterator[Path]:
    return (path for path in _files_in(copy.parent) if not NAME.fullmatch(path.name))


def _is_half_written(content: bytes, old: bytes, new: bytes) -> bool:
    """Say whether the content is the old one, except for one span that holds the new one."""
    start = Prefix.similarity(content, old)
    end = start + Prefix.similarity(content[start:], new[start:])
    return start < len(content) and content[end:] == old[end:]


def _finish(target: Path, inode: int, old_copy: Path, finished: list[Path]) -> bool:
    """Finish the interrupted write if that is safe, and say whether the file is now whole."""
    content, old = read_bytes(target), read_bytes(old_copy)
    if not os.path.lexists(new_copy := old_copy.with_suffix(NEW)):
        return content == old
    new, status = read_bytes(new_copy), target.stat()
    if content in (old, new):
        return True
    if not _is_half_written(content, old, new):
        return content.startswith(old)  # as where the old copy was cut short before the write began
    # Copies that came with a clone, or from another user, must not change a file.
    users = (status.st_uid, os.geteuid()) if hasattr(os, "geteuid") else (status.st_uid,)
    if status.st_ino != inode or any(c.stat().st_uid not in users for c in (old_copy, new_copy)):
        return False
    with target.open("r+b", buffering=0) as stream:
        store(stream, new)
    finished.append(target)
    return True


def _is_redundant(copy: Path, documents: Iterable[Path]) -> bool:
    """Say whether an earlier release's copy, whose name does not tell its file, can go."""
    content = read_bytes(copy)
    return not content or content in map(read_or_empty, documents)


def _is_dispensable(copy: Path, about: Path | None, finished: list[Path]) -> bool:
    name = NAME.fullmatch(copy.name)
    if not (name and name["kind"]):
        return _is_redundant(copy, [about] if about else _documents_beside(copy))
    if not name["tag"]:
        return True  # it was to become a new file, so nothing was overwritten
    target = next((p for p in _documents_beside(copy) if tag_of(p.name) == name["tag"]), None)
    if target is None:
        return False
    if name["kind"] == OLD:
        return _finish(target, int(name["inode"], 16), copy, finished)
    # A file is overwritten only while it has both copies.
    return not os.path.lexists(copy.with_suffix(OLD)) and target.stat().st_size > 0


def clear_leftovers(folder: Path, about: Path | None = None) -> Cleared:
    """Finish the folder's half-written files, and delete the copies that are no longer needed.

    To save time, an earlier release's copies can be compared with one file only: `about`.
    """
    cleared = Cleared([], [])
    for copy in reversed(_leftovers_in(folder)):  # an old copy before its new one
        with suppress(OSError, SeigoError):
            if _is_dispensable(copy, about, cleared.finished):
                copy.unlink(missing_ok=True)
        if os.path.lexists(copy):
            cleared.kept.append(copy)
    return cleared
