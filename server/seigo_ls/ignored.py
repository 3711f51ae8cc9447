"""Findings that the user chose to ignore. Only hashes are stored, never text."""

import hashlib
from pathlib import Path

import platformdirs

from seigo import Finding, add_word


def _key(uri: str, fingerprint: str) -> str:
    named = f"{uri} {fingerprint}".encode("utf-8", "replace")
    return hashlib.blake2b(named, digest_size=12).hexdigest()


class Ignored:
    def __init__(self) -> None:
        self._path: Path = platformdirs.user_data_path("seigo", appauthor=False) / "ignored.txt"
        try:
            self._keys = set(self._path.read_text(encoding="utf-8", errors="replace").split())
        except OSError:
            self._keys = set()

    def add(self, uri: str, fingerprint: str) -> None:
        """It holds from now on, even if storing it raises SeigoError."""
        self._keys.add(_key(uri, fingerprint))
        add_word(self._path, _key(uri, fingerprint))

    def without(self, uri: str, findings: list[Finding]) -> list[Finding]:
        return [each for each in findings if _key(uri, each.fingerprint) not in self._keys]
