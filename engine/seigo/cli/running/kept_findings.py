"""Keep each file's findings in the cache, so that an unchanged file needs no model."""

import os
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from seigo.cache.disk import DiskCache
from seigo.cache.identity import bundle_stamps, digest, identity
from seigo.cache.upkeep import tidy
from seigo.cli.running.gaps import Coverage
from seigo.cli.running.summary import Extent
from seigo.cli.running.targets import Target
from seigo.cli.running.workers import Found
from seigo.config.settings import Settings
from seigo.errors import SeigoError
from seigo.files.decoding import Decoded
from seigo.files.reading import Stamp, read_bytes, stamp
from seigo.findings import Finding
from seigo.project import Project

if TYPE_CHECKING:
    from seigo.checker import Checker


class _Entry(NamedTuple):
    findings: list[Finding]
    extent: str
    notice: str
    sources: dict[bytes, bytes]  # a digest of each file that the checker read, by its path
    spellings: bytes  # a digest of the project's


def _open(settings: Settings) -> DiskCache[_Entry]:
    tidy()
    stamps = bundle_stamps(settings.model, settings.overlay)
    return DiskCache(identity(("findings", settings, stamps)), _Entry)


def _digest_of(path: Path, _stamp: Stamp) -> bytes:
    try:
        return digest([read_bytes(path)])
    except SeigoError as error:  # A dictionary need not exist.
        return digest([b"", ascii(error.phrase).encode()])


def _key(target: Target, content: Decoded) -> str:
    return repr((target.name, target.read_as, target.is_named, content.unread)) + content.text


def _spellings(target: Target, project: Project | None) -> bytes:
    return project._digest_beside(target.read_as["path"]) if project else b""


class KeptFindings:
    """Serves one run. An entry holds until the settings, their files or the project change."""

    def __init__(self) -> None:
        self._disk_cache, self._digest_of = cache(_open), cache(_digest_of)

    def _now(self, path: Path) -> bytes:
        return self._digest_of(path, stamp(path))

    def get(self, target: Target, content: Decoded, project: Project | None) -> Found | None:
        key = _key(target, content)
        if not (entry := self._disk_cache(target.settings).get([key]).get(key)):
            return None
        if any(self._now(Path(os.fsdecode(path))) != old for path, old in entry.sources.items()):
            return None
        if entry.spellings != _spellings(target, project):
            return None
        return Found(entry.findings, Coverage(Extent[entry.extent], entry.notice))

    def put(
        self,
        target: Target,
        content: Decoded,
        project: Project | None,
        checker: "Checker",
        found: Found,
    ) -> None:
        sources = {os.fsencode(path): self._now(path) for path in checker._stamps}
        rulebook = checker._proofreader.rulebook
        # A pattern that ran out of time may finish in the next run.
        if not (checker.is_outdated() or (rulebook and rulebook.notices())):
            extent, notice = found.coverage
            entry = _Entry(
                found.findings, extent.name, notice, sources, _spellings(target, project)
            )
            self._disk_cache(target.settings).put({_key(target, content): entry})
