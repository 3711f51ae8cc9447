"""An open document, with the findings for its present text."""

import asyncio
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import urlsplit

from pygls.uris import to_fs_path

from seigo import Checker, Finding
from seigo_ls.positions import Text


def file_path(uri: str) -> Path | None:
    path = to_fs_path(uri) if urlsplit(uri).scheme == "file" else None
    return Path(path) if path else None


@dataclass(eq=False)
class Document:
    uri: str
    language_id: str
    version: int
    text: Text
    cursor: int | None = None  # where the last edit ended, until the document is saved
    checker: Checker | None = None  # None until the settings are loaded, or if they are wrong
    findings: list[Finding] = field(default_factory=list)  # always of the present text
    task: asyncio.Task[None] | None = None
    has_results: asyncio.Event = field(default_factory=asyncio.Event)  # perhaps only the first
    is_checked: asyncio.Event = field(default_factory=asyncio.Event)

    @property
    def language(self) -> str:
        """Of the messages."""
        return self.checker.settings.language if self.checker else "ja"

    def invalidate(self) -> None:
        if self.task:
            self.task.cancel()
        self.findings = []
        self.has_results.clear()
        self.is_checked.clear()

    def findings_at(self, start: int, end: int) -> list[Finding]:
        """Those that touch the span, the ones that begin in it or hold its start first."""
        touching = [each for each in self.findings if each.start <= end and start <= each.end]
        return sorted(touching, key=lambda each: each.end == start)
