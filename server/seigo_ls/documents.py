"""An open document, with the findings for its present text."""

import asyncio
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import urlsplit

from pygls.uris import to_fs_path

from seigo import Checker, Finding
from seigo_ls.positions import Text

_CELL_SCHEME = "vscode-notebook-cell"


def file_path(uri: str) -> Path | None:
    """For a notebook's cell, that of the notebook."""
    parts = urlsplit(uri)
    if parts.scheme == _CELL_SCHEME and parts.path.startswith("/"):
        parts = parts._replace(scheme="file", fragment="")
    path = to_fs_path(parts.geturl()) if parts.scheme == "file" else None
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
    def name(self) -> str:
        """The file name that helps to choose its reader. A cell has only its language."""
        return "" if self.uri.startswith(_CELL_SCHEME) else str(file_path(self.uri) or "")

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
