"""Remember the findings and files that the user ignores. Only hashes are stored, never text."""

import hashlib
from pathlib import Path

import platformdirs

from seigo import Finding, add_word, remove_word
from seigo_ls.uris import file_path, normalised

_WHOLE_FILE = "*"  # in place of a fingerprint


def _key(uri: str, fingerprint: str) -> str:
    named = f"{uri} {fingerprint}".encode("utf-8", "replace")
    return hashlib.blake2b(named, digest_size=12).hexdigest()


def _whole(uri: str) -> str:
    """Return the URI of the whole file, as the cells of a notebook are switched off together."""
    return path.as_uri() if (path := file_path(uri)) and path.is_absolute() else uri


class Ignored:
    """Keeps the list. A change holds for this session even if storing it raises SeigoError."""

    def __init__(self) -> None:
        self._path: Path = platformdirs.user_data_path("seigo", appauthor=False) / "ignored.txt"
        self._stamp: tuple[int, int] | None = None
        self._keys: set[str] = set()
        self._unsaved_off: set[str] = set()  # the next untitled text may get the same URI
        self.reload()

    def reload(self) -> bool:
        """Read the list again if its file has changed, and say whether its content has."""
        try:
            status = self._path.stat()
            if (status.st_mtime_ns, status.st_size) == self._stamp:
                return False
            keys = set(self._path.read_text(encoding="utf-8", errors="replace").split())
            self._stamp = status.st_mtime_ns, status.st_size
        except FileNotFoundError:
            keys, self._stamp = set() if self._stamp else self._keys, None
        except OSError:
            return False
        old, self._keys = self._keys, keys
        return old != keys

    def snapshot(self) -> frozenset[str]:
        """Return a value that changes whenever the list does."""
        return frozenset(self._keys)

    def add(self, uri: str, fingerprint: str) -> None:
        key = _key(normalised(uri), fingerprint)
        self._keys.add(key)
        add_word(self._path, key)

    def remove(self, uri: str, fingerprint: str) -> None:
        for key in self._keys & {_key(each, fingerprint) for each in (uri, normalised(uri))}:
            self._keys.discard(key)
            remove_word(self._path, key)

    def without(self, uri: str, findings: list[Finding]) -> list[Finding]:
        """Select the findings that are not ignored."""
        if not self._keys:
            return findings
        spellings = {uri, normalised(uri)}  # format 1 hashed the URI as the editor spelt it
        return [
            finding
            for finding in findings
            if all(_key(each, finding.fingerprint) not in self._keys for each in spellings)
        ]

    def among(self, uri: str, findings: list[Finding]) -> list[Finding]:
        """Select the findings that are ignored."""
        heeded = set(map(id, self.without(uri, findings)))
        return [finding for finding in findings if id(finding) not in heeded]

    def is_off(self, uri: str) -> bool:
        return uri in self._unsaved_off or _key(normalised(_whole(uri)), _WHOLE_FILE) in self._keys

    def switch(self, uri: str, is_on: bool) -> None:
        if file_path(uri):
            (self.remove if is_on else self.add)(_whole(uri), _WHOLE_FILE)
        else:
            (self._unsaved_off.discard if is_on else self._unsaved_off.add)(uri)

    def close(self, uri: str) -> None:
        self._unsaved_off.discard(uri)
