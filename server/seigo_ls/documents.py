"""Hold an open document, with the findings for its present text."""

import asyncio
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from seigo import Check, Checker, Finding, Phrase, SettingsFault
from seigo_ls.positions import Text
from seigo_ls.unfinished import Typing
from seigo_ls.uris import CELL_SCHEME, file_path
from seigo_ls.words import underlined

Status = Literal["checked", "off", "excluded", "failed"]


@dataclass(eq=False)
class Document:
    uri: str
    language_id: str
    version: int
    text: Text
    typing: Typing | None = None  # where the writer has been typing since the last save
    is_saved_unasked: bool = False  # the save that is under way is the editor's own
    checker: Checker | None = None  # None until the settings are loaded
    check: Check | None = None  # the last check that was begun, on which the next one builds
    faults: list[SettingsFault] = field(default_factory=list)  # what is wrong in its settings
    overruled: list[SettingsFault] = field(default_factory=list)  # the editor's settings that lost
    language: str = "ja"  # that of the messages
    status: Status = "checked"
    failure: Phrase | None = None
    encoding: str = ""  # the file's real encoding, if the editor has garbled it
    findings: list[Finding] = field(default_factory=list)  # an edit empties this and `shown`
    shown: list[Finding] = field(default_factory=list)  # without the ignored and held back ones
    last_shown: list[Finding] = field(default_factory=list)  # these outlast an edit
    diagnostics: dict[object, dict[str, Any]] = field(default_factory=dict)  # the last ones sent
    task: asyncio.Task[None] | None = None
    has_results: asyncio.Event = field(default_factory=asyncio.Event)  # they may be partial
    is_checked: asyncio.Event = field(default_factory=asyncio.Event)

    @cached_property
    def path(self) -> Path | None:
        """Return its file, which for a cell is the notebook."""
        return file_path(self.uri)

    @property
    def name(self) -> str:
        """Return the file name that helps to choose its reader. A notebook's cell has none."""
        return "" if self.uri.startswith(CELL_SCHEME) else str(self.path or "")

    def invalidate(self) -> None:
        """Cancel the check that is under way, and forget the findings."""
        if self.task:
            self.task.cancel()
            self.task = None  # Its traceback would keep a closed document and its check in memory.
        self.findings, self.shown = [], []
        self.has_results.clear()
        self.is_checked.clear()

    def touching(self, findings: list[Finding], start: int, end: int) -> list[Finding]:
        """Select the findings whose underlines touch a span, first those that lie in it."""

        def touches(finding: Finding) -> bool:
            first, last = underlined(self.text.content, finding)
            return first <= end and start <= last

        return sorted(filter(touches, findings), key=lambda f: not start < f.end or end < f.start)
