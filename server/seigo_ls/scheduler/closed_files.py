"""Check the files of the workspace, and keep their findings true while they are closed."""

import asyncio
import logging
import time
from collections import deque
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import NamedTuple

from seigo import Checker, Finding, Phrase, Project, Settings, SettingsFault, read_text
from seigo_ls.configuration.languages import Languages
from seigo_ls.faults import Faults, failure_of, without_repeated
from seigo_ls.memory import keep_large_blocks, return_large_blocks
from seigo_ls.positions import Text
from seigo_ls.progress import Progress
from seigo_ls.publishing import Diagnostic, Diagnostics, diagnostic
from seigo_ls.scheduler.listing import Listing, list_files, stamp
from seigo_ls.scheduler.open_documents import WATCH, Scheduler
from seigo_ls.state import State

LONGEST_REST = 10.0  # seconds between looks at a workspace that is slow to read
REST = 5  # Otherwise the next look waits this many times as long as the last one took.

_log = logging.getLogger(__name__)


class _Setup(NamedTuple):
    """Holds a checker, which all the files with the same settings share."""

    checker: Checker
    faults: list[SettingsFault]
    languages: Languages
    example: str  # the URI of one of those files


_Setups = dict[tuple[Settings, tuple[SettingsFault, ...], Languages], _Setup]


@dataclass(eq=False)
class _File:
    setup: _Setup
    project: Project
    stamp: object
    is_stale: bool = True
    error: Phrase | None = None
    findings: list[tuple[Finding, Diagnostic]] = field(default_factory=list)
    is_urgent: bool = False  # It has findings or has changed, so the writer may be looking at it.


class WorkspaceSummary(NamedTuple):
    files: int
    warnings: int
    switched_off: int  # files of a language that the editor does not check
    installed: int
    unread: list[Phrase | str]
    faults: list[SettingsFault]


def _named(path: Path, error: Phrase) -> Phrase:
    """Put the file's name before an error that lacks it."""
    return error if path.name in error.en else Phrase(*(f"{path}: {each}" for each in error))


class ClosedFiles:
    """Does nothing until the first `check_all`. From then on it follows the files and settings."""

    def __init__(
        self, server: State, scheduler: Scheduler, diagnostics: Diagnostics, faults: Faults
    ) -> None:
        self._server, self._scheduler = server, scheduler
        self._diagnostics, self._faults = diagnostics, faults
        self._listing: Listing | None = None
        self._files: dict[Path, _File] = {}
        self._setups: _Setups = {}
        self._ignored = server.ignored.snapshot()
        self._switched_off = 0
        self._wants_listing = False
        self._queue: deque[Path] = deque()
        self._follower: asyncio.Task[None] | None = None
        self._worker: asyncio.Task[None] | None = None
        self._progress: Progress | None = None  # It is set while the user waits for `check_all`.
        self._lock = asyncio.Lock()

    async def check_all(self, is_told: bool) -> WorkspaceSummary:
        """Check every file afresh. With `is_told`, the caller tells the user of the faults."""
        async with self._lock:
            self._follower = self._follower or asyncio.create_task(self._follow())
            self._progress = progress = Progress(self._server)
            progress.report(0)
            try:
                listing = await self._list(is_reloaded=True)
                self._faults.update(is_told)
                for file in self._files.values():
                    file.is_stale = True
                await asyncio.shield(self._work())
                return await self._summary(listing)
            finally:
                self._progress = None
                progress.end()

    def closed(self, path: Path) -> None:
        """Catch up with a file that was open until now."""
        if file := self._files.get(path):
            self._restamp(path, file, stamp(path))
            self._work()
        elif self._listing:
            self._wants_listing = True  # It may be new, in a folder that was empty.

    async def _summary(self, listing: Listing) -> WorkspaceSummary:
        files = warnings = 0
        unread: list[Phrase | str] = list(listing.errors)
        for path, file in list(self._files.items()):
            findings, error = self._heeded(path, file), file.error
            if documents := self._server.documents_in(path):
                for document in documents:
                    await document.is_checked.wait()
                findings = [finding for each in documents for finding in each.shown]
                error = next((each.failure for each in documents if each.failure), None)
            if error:
                unread.append(_named(path, error))
            elif not self._server.ignored.is_off(path.as_uri()):
                files += 1
                warnings += sum(finding.severity == "warning" for finding in findings)
        faults = list(self._faults.of_closed_files)
        return WorkspaceSummary(
            files, warnings, self._switched_off, len(listing.installed), unread, faults
        )

    async def _follow(self) -> None:
        rest = WATCH
        while True:
            await asyncio.sleep(rest)
            async with self._lock:
                began = time.monotonic()
                try:
                    await self._catch_up()
                except Exception as error:  # The next round tries again.
                    _log.error("the workspace could not be read (%s)", type(error).__name__)
                rest = min(max(WATCH, REST * (time.monotonic() - began)), LONGEST_REST)

    async def _catch_up(self) -> None:
        files = dict(self._files)
        stamps = await asyncio.to_thread(lambda: list(map(stamp, files)))
        for (path, file), now in zip(files.items(), stamps, strict=True):
            self._restamp(path, file, now)
        if self._ignored != (ignored := self._server.ignored.snapshot()):
            self._ignored = ignored
            for path, file in files.items():
                self._publish(path, file)
        listing, is_reloaded = self._listing, await self._have_settings_changed()
        if is_reloaded or self._wants_listing or not listing or await listing.has_changed():
            await self._list(is_reloaded)
            self._faults.update()
        self._work()

    async def _have_settings_changed(self) -> bool:
        if not self._listing or self._listing.settings != await self._server.configuration.all():
            return True
        setups = list(self._setups.values())
        if await asyncio.to_thread(lambda: any(each.checker.is_outdated() for each in setups)):
            return True
        # A checker does not watch a file that it could not use.
        for setup in (each for each in setups if each.faults):
            if (await self._scheduler.checker(setup.example))[1] != setup.faults:
                return True
        return False

    async def _setup(self, path: Path, old: _Setups) -> _Setup:
        """Make a file's setup. An old one is kept if it still holds, and so are its findings."""
        uri, configuration = path.as_uri(), self._server.configuration
        checker, faults = await self._scheduler.checker(uri)
        languages = await configuration.languages(configuration.folder_of(uri))
        key = (checker.settings, tuple(faults), languages)
        if key not in self._setups:
            kept = old.get(key)
            if not kept or kept.checker.is_outdated():
                kept = _Setup(checker, faults, languages, uri)
            self._setups[key] = kept._replace(example=uri)
        return self._setups[key]

    async def _list(self, is_reloaded: bool) -> Listing:
        """List the files again. If the settings `is_reloaded`, they are read for every file."""
        self._wants_listing = False
        listing = await list_files(self._server.configuration, self._listing)
        old: _Setups = {}
        if is_reloaded:
            old, self._setups = self._setups, {}
        for folder in self._server.configuration.folders().values():
            await self._setup(folder, old)  # Its faults count even if no file is listed.
        files = {}
        self._switched_off = 0
        for path, project in listing.files.items():
            known = self._files.get(path)
            setup = known.setup if known and not is_reloaded else await self._setup(path, old)
            if not setup.languages.has(path):
                self._switched_off += 1
            elif not setup.checker.settings.excludes(path):  # An inner folder may exclude it.
                file = files[path] = known or _File(setup, project, stamp(path))
                file.is_stale |= file.setup.checker is not setup.checker
                file.setup, file.project = setup, project
        for path in self._files.keys() - files.keys():
            self._diagnostics.set_saved(path, [])
        self._files, self._listing = files, listing
        self._faults.of_closed_files = {
            fault: setup.checker.settings.language
            for setup in self._setups.values()
            for fault in setup.faults
        }
        return listing

    def _restamp(self, path: Path, file: _File, now: object) -> None:
        if now != file.stamp:
            file.stamp, file.is_stale, file.is_urgent = now, True, True
            file.findings = []  # Their positions no longer hold.
            self._publish(path, file)

    def _heeded(self, path: Path, file: _File) -> list[Finding]:
        uri, ignored = path.as_uri(), self._server.ignored
        return [] if ignored.is_off(uri) else ignored.without(uri, [f for f, _ in file.findings])

    def _publish(self, path: Path, file: _File) -> None:
        heeded = set(map(id, self._heeded(path, file))) if file.findings else set()
        self._diagnostics.set_saved(path, [d for f, d in file.findings if id(f) in heeded])

    def _work(self) -> asyncio.Task[None]:
        """Queue the stale files, and return the task that checks them."""
        stale = [path for path, file in self._files.items() if file.is_stale and file.stamp]
        self._queue = deque(sorted(stale, key=lambda path: not self._files[path].is_urgent))
        if not self._worker or self._worker.done():
            self._worker = asyncio.create_task(self._drain())
        return self._worker

    async def _drain(self) -> None:
        has_checked = False
        while self._queue:
            file = self._files.get(path := self._queue.popleft())
            if not file or self._server.documents_in(path):
                continue
            if self._server.ignored.is_off(path.as_uri()):
                continue
            if self._progress:
                self._progress.report(1 - (len(self._queue) + 1) / len(self._files))
            keep_large_blocks()
            await self._refresh(path, file)
            has_checked = True
        if has_checked:
            return_large_blocks()

    async def _refresh(self, path: Path, file: _File) -> None:
        file.is_stale, old, checked = False, file.error, file.stamp
        try:
            findings, file.error = await self._check(path, file), None
        except Exception as error:
            findings, file.error = [], failure_of(error)
        if self._files.get(path) is file and file.stamp == checked:
            file.findings, file.is_urgent = findings, bool(findings)
            self._publish(path, file)
        if file.error and file.error != old and not self._progress and stamp(path):
            self._server.warn(_named(path, file.error).say(file.setup.checker.settings.language))

    async def _check(self, path: Path, file: _File) -> list[tuple[Finding, Diagnostic]]:
        off_loop, (checker, faults, languages, _) = self._scheduler.off_loop, file.setup
        content = (await asyncio.to_thread(read_text, path, checker.settings.encoding)).text
        begin = partial(checker.begin, path=path, project=file.project)
        check = await off_loop(lambda: begin(languages.enabled_part(path, content)))
        while not check.done:
            await off_loop(check.step)
        language = checker.settings.language
        findings = without_repeated(await off_loop(check.findings), faults, language)
        text = Text(content, self._server.encoding)
        return [(finding, diagnostic(text, finding, language)) for finding in findings]
