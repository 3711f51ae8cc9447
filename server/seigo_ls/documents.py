"""An open document, with the findings for its present text."""

import asyncio
from dataclasses import dataclass, field
from typing import Any, Literal

from seigo import Check, Checker, Finding, SettingsFault
from seigo_ls.positions import Text
from seigo_ls.unfinished import Typing
from seigo_ls.uris import CELL_SCHEME, file_path
from seigo_ls.words import underlined

Standing = Literal["checked", "off", "excluded", "failed"]


@dataclass(eq=False)
class Document:
    uri: str
    language_id: str
    version: int
    text: Text
    typing: Typing | None = None  # until the writer saves
    is_saved_unasked: bool = False  # the save that is under way is the editor's own
    checker: Checker | None = None  # None until the settings are loaded
    check: Check | None = None  # the last that was begun, on which the next one builds
    faults: list[SettingsFault] = field(default_factory=list)  # of those settings
    standing: Standing = "checked"
    failure: str = ""
    found: list[Finding] = field(default_factory=list)  # always of the present text
    findings: list[Finding] = field(default_factory=list)  # those of them that are shown
    last_shown: list[Finding] = field(default_factory=list)  # perhaps of an earlier text
    diagnostics: dict[object, dict[str, Any]] = field(default_factory=dict)  # the last ones sent
    task: asyncio.Task[None] | None = None
    has_results: asyncio.Event = field(default_factory=asyncio.Event)  # perhaps only the first
    is_checked: asyncio.Event = field(default_factory=asyncio.Event)

    @property
    def name(self) -> str:
        """The file name that helps to choose its reader. A cell has only its language."""
        return "" if self.uri.startswith(CELL_SCHEME) else str(file_path(self.uri) or "")

    @property
    def language(self) -> str:
        """Of the messages."""
        return self.checker.settings.language if self.checker else "ja"

    def invalidate(self) -> None:
        if self.task:
            self.task.cancel()
        self.found, self.findings = [], []
        self.has_results.clear()
        self.is_checked.clear()

    def touching(self, findings: list[Finding], start: int, end: int) -> list[Finding]:
        """Those whose underlines touch the span, first the ones whose own place meets it."""

        def touches(finding: Finding) -> bool:
            first, last = underlined(self.text.content, finding)
            return first <= end and start <= last

        return sorted(filter(touches, findings), key=lambda f: not start < f.end or end < f.start)
