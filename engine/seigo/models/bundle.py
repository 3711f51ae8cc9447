"""The model bundle: a folder of arrays, tries and JSON, listed with checksums in a manifest."""

import io
import json
import zlib
from pathlib import Path
from typing import Any, Literal

import marisa_trie
import numpy as np
from numpy.typing import NDArray

from seigo.config.trust import quotation, reached
from seigo.errors import ModelError, SeigoError
from seigo.files.reading import read_bytes
from seigo.wording.phrase import Phrase

FORMAT_VERSIONS = {"model": 2, "overlay": 1}  # the newest version of each kind of bundle
MANIFEST = "manifest.json"
LARGEST_PART = 8 * 10**9  # bytes; far more than training can make

_KINDS = {"model": Phrase("モデル", "model"), "overlay": Phrase("オーバーレイ", "overlay")}
_NO_MANIFEST = Phrase(
    "{}: Seigo の{}ではありません（{} がありません）", "{}: not a Seigo {} (it has no {})"
)
_OTHER_KIND = Phrase(
    "{}: Seigo の{}ではありません（種類が {} です）", "{}: not a Seigo {} (it is of the kind {})"
)
_TOO_NEW = Phrase(
    "{}: この{}の形式は {} ですが、この版で読めるのは {} までです。Seigo を更新してください",
    "{}: the {} has format {}, and this release reads up to {}; upgrade Seigo",
)
_DAMAGED = Phrase(
    "{}: モデルが壊れています（{} がないか、変更されています）",
    "{}: the model is damaged ({} is missing or changed)",
)


def _is_intact(part: Path, expected: int) -> bool:
    """Whether the file has the expected checksum.

    A pipe or a device is never opened. Nor is a link to a stream in /proc, which has no size.
    """
    checksum = 0
    try:
        size = part.stat().st_size
        if not part.is_file() or size > LARGEST_PART or (not size and part.is_symlink()):
            return False
        with part.open("rb") as file:
            while block := file.read(1 << 20):
                checksum = zlib.crc32(block, checksum)
    except (OSError, ValueError):
        return False
    return checksum == expected


def read_manifest(folder: Path) -> Any:
    """Parse the folder's manifest, or raise ValueError if it cannot be read."""
    try:
        return json.loads(read_bytes(folder / MANIFEST))
    except (SeigoError, RecursionError):
        raise ValueError from None


class Bundle:
    """A bundle opened for reading. Opening checks every file, so damage shows at once."""

    def __init__(self, folder: Path, kind: str = "model") -> None:
        self.folder = folder
        self._supplied: dict[str, Path | bytes] = {}
        # Windows cannot replace a mapped file, and an editor has the overlay open during `adapt`.
        self._mapping: Literal["r"] | None = "r" if kind == "model" else None
        if not (folder / MANIFEST).is_file():
            raise ModelError(_NO_MANIFEST.format(folder, _KINDS[kind], MANIFEST))
        source = reached(folder / MANIFEST, folder)
        try:
            manifest = read_manifest(folder)
            if manifest["kind"] == kind and manifest["format_version"] > FORMAT_VERSIONS[kind]:
                versions = manifest["format_version"], FORMAT_VERSIONS[kind]
                raise ModelError(_TOO_NEW.format(folder, _KINDS[kind], *versions))
            actual_kind = manifest["kind"]
            self._checksums = dict(manifest["files"])
        except (ValueError, KeyError, TypeError):
            raise self.damaged(MANIFEST) from None
        if actual_kind != kind:
            shown = quotation(source, repr(actual_kind))
            raise ModelError(_OTHER_KIND.format(folder, _KINDS[kind], shown))
        for name, checksum in self._checksums.items():
            if not (Path(str(name)).name == name and _is_intact(folder / name, checksum)):
                raise self.damaged(quotation(source, name))

    def damaged(self, name: Phrase | str) -> ModelError:
        return ModelError(_DAMAGED.format(self.folder, name))

    def has(self, name: str) -> bool:
        return name in self._checksums

    def names(self) -> list[str]:
        return list(self._checksums)

    def checksums(self) -> list[tuple[str, int]]:
        return sorted(self._checksums.items())

    def supply(self, name: str, source: Path | bytes) -> None:
        """Add or replace a part in memory, from another file or from bytes."""
        self._supplied[name] = source
        self._checksums[name] = zlib.crc32(
            source if isinstance(source, bytes) else source.read_bytes()
        )

    def source(self, name: str) -> Path | bytes:
        if not self.has(name):
            raise self.damaged(name)
        return self._supplied.get(name, self.folder / name)

    def content(self, name: str) -> bytes:
        source = self.source(name)
        return source if isinstance(source, bytes) else source.read_bytes()

    def array(self, name: str) -> NDArray[Any]:
        source = self.source(f"{name}.npy")
        try:
            if isinstance(source, bytes):
                return np.asarray(np.load(io.BytesIO(source), allow_pickle=False))
            return np.asarray(np.load(source, mmap_mode=self._mapping, allow_pickle=False))
        except (ValueError, EOFError):
            raise self.damaged(f"{name}.npy") from None

    def trie(self, name: str) -> marisa_trie.Trie:
        # It is read whole, as marisa cannot map a file whose path is not ASCII on Windows.
        return marisa_trie.Trie().frombytes(self.content(f"{name}.marisa"))

    def json(self, name: str) -> Any:
        try:
            return json.loads(self.content(f"{name}.json"))
        except (ValueError, RecursionError):
            raise self.damaged(f"{name}.json") from None


def array_bytes(array: NDArray[Any]) -> bytes:
    buffer = io.BytesIO()
    np.save(buffer, np.ascontiguousarray(array), allow_pickle=False)
    return buffer.getvalue()


def json_bytes(value: Any) -> bytes:
    return json.dumps(value, ensure_ascii=False).encode() + b"\n"
