"""Write a model bundle or an overlay. `seigo.models.bundle` reads them."""

import json
import time
import zlib
from contextlib import suppress
from pathlib import Path
from typing import Any

import marisa_trie
from numpy.typing import NDArray

from seigo.errors import ModelError
from seigo.models.bundle import (
    FORMAT_VERSIONS,
    MANIFEST,
    Bundle,
    array_bytes,
    json_bytes,
    read_manifest,
)

# Windows cannot replace a file while another program reads it, so we retry after these pauses.
_PAUSES = (0.05, 0.2, 1.0)  # seconds


def write_atomically(path: Path, content: bytes) -> None:
    """Write a file so that a reader sees either the old content or all of the new."""
    path.parent.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_name(f"{path.name}.part")
    unfinished.unlink(missing_ok=True)  # a link of that name must not be written through
    unfinished.write_bytes(content)
    for pause in _PAUSES:
        with suppress(PermissionError):
            unfinished.replace(path)
            return
        time.sleep(pause)
    unfinished.replace(path)


def require_room(folder: Path, kind: str) -> None:
    """Refuse to write a bundle over anything but an earlier one of its kind."""
    if not folder.exists() or (folder.is_dir() and not any(folder.iterdir())):
        return
    try:
        is_earlier = read_manifest(folder)["kind"] == kind
    except (ValueError, KeyError, TypeError):
        is_earlier = False
    if not is_earlier:
        raise ModelError(f"{folder}: it exists and is no Seigo {kind}; choose another --output")


class BundleWriter:
    """Adds files to a bundle. Each file is replaced whole, so a running reader is safe."""

    def __init__(self, folder: Path, kind: str = "model") -> None:
        self.folder = folder
        self._kind = kind
        self._checksums: dict[str, int] = {}
        if (folder / MANIFEST).exists():
            self._checksums = read_manifest(folder)["files"]

    def has(self, name: str) -> bool:
        return name in self._checksums

    def open(self) -> Bundle:
        return Bundle(self.folder, self._kind)

    def file(self, name: str, content: bytes) -> None:
        write_atomically(self.folder / name, content)
        self._checksums[name] = zlib.crc32(content)
        version = FORMAT_VERSIONS[self._kind]
        manifest = {"format_version": version, "kind": self._kind, "files": self._checksums}
        write_atomically(
            self.folder / MANIFEST, json.dumps(manifest, indent=1, sort_keys=True).encode() + b"\n"
        )

    def publish(self, folder: Path) -> None:
        """Copy the bundle to its place, over any earlier one."""
        for name in self._checksums:
            write_atomically(folder / name, (self.folder / name).read_bytes())
        write_atomically(folder / MANIFEST, (self.folder / MANIFEST).read_bytes())

    def array(self, name: str, array: NDArray[Any]) -> None:
        self.file(f"{name}.npy", array_bytes(array))

    def trie(self, name: str, trie: marisa_trie.Trie) -> None:
        self.file(f"{name}.marisa", trie.tobytes())

    def json(self, name: str, value: Any) -> None:
        self.file(f"{name}.json", json_bytes(value))
