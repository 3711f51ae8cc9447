"""Turn findings into diagnostics, and send them or tell the editor to ask for them."""

from functools import reduce
from pathlib import Path
from typing import Any

from lsprotocol import types

from seigo import Finding, SettingsFault
from seigo_ls.code_links import code_link
from seigo_ls.documents import Document
from seigo_ls.positions import Text
from seigo_ls.state import State
from seigo_ls.uris import file_path
from seigo_ls.words import underlined

# Diagnostics are plain JSON, since lsprotocol's classes are slow to make and a book has thousands.
Diagnostic = dict[str, Any]
_ERROR, _SEVERITIES = 1, {"warning": 2, "hint": 4}
_WORD_REACH = 40  # characters after a finding on which its underline may depend


def diagnostic(text: Text, finding: Finding, language: str) -> Diagnostic:
    start, end = underlined(text.content, finding)
    return {
        "range": {"start": text.plain_position(start), "end": text.plain_position(end)},
        "message": finding.message,
        "severity": _SEVERITIES[finding.severity],
        "code": finding.code,
        **code_link(finding.code, language),
        "source": "seigo",
    }


def diagnostics_of(document: Document) -> list[Diagnostic]:
    """Return the document's diagnostics, and reuse those that the last edit left unchanged."""
    content, old, found = document.text.content, document.diagnostics, []
    document.diagnostics = {}
    for each in document.shown:
        line = content[each.start - each.column + 1 : each.end + _WORD_REACH]
        key = (each.line, each.column, each.end - each.start, line, each.message, each.severity)
        found.append(old.get(key) or diagnostic(document.text, each, document.language))
        document.diagnostics[key] = found[-1]
    return found


def _of_fault(fault: SettingsFault, language: str) -> Diagnostic:
    places = (f"{fault.path}:{fault.line}: ", f"{fault.path}: ")
    return {
        "range": {
            "start": {"line": fault.line - 1, "character": 0},
            "end": {"line": fault.line, "character": 0},
        },
        "message": reduce(str.removeprefix, places, fault.say(language)),
        "severity": _ERROR,
        "code": "settings",
        "source": "seigo",
    }


class Diagnostics:
    """Owns the diagnostics of every file, open or closed. Nothing else sends any.

    A file shows its faults as a settings file, and either the findings in the editor's text or,
    while it is closed, those in its saved text.
    """

    def __init__(self, server: State) -> None:
        self._server = server
        self._of_faults: dict[Path, list[Diagnostic]] = {}
        self._of_saved: dict[Path, list[Diagnostic]] = {}
        # These went to a file's own URI, apart from any open document. No editor pulls them.
        self._pushed: dict[Path, list[Diagnostic]] = {}

    def set_faults(self, faults: dict[SettingsFault, str]) -> None:
        """Mark these faults, each in its language, and no others."""
        old, self._of_faults = self._of_faults, {}
        for fault, language in faults.items():
            if fault.path:
                self._of_faults.setdefault(fault.path, []).append(_of_fault(fault, language))
        for path in old.keys() | self._of_faults.keys():
            if old.get(path) != self._of_faults.get(path):
                self._update(path)
                if (document := self._pushed_document(path)) and document.has_results.is_set():
                    self.announce(document)

    def set_saved(self, path: Path, diagnostics: list[Diagnostic]) -> None:
        """Take the findings in a file's saved text, which show whenever it is closed."""
        if diagnostics != self._of_saved.get(path, []):
            self._of_saved[path] = diagnostics
            self._update(path)

    def opened(self, document: Document) -> None:
        if path := document.path:
            if document is self._pushed_document(path) and document.uri == path.as_uri():
                self._pushed.pop(path, None)  # They stay until its own replace them.
            self._update(path)

    def closed(self, uri: str) -> None:
        path = file_path(uri)
        if not self._server.is_pulled:
            if not (path and uri == path.as_uri() and self._of_file(path)):
                self._push(uri=uri, diagnostics=[])
            if path:  # The editor may take its own spelling of the URI for the file's.
                self._pushed.pop(path, None)
        if path:
            self._update(path)

    def announce(self, document: Document) -> None:
        """Push the document's diagnostics, or ask an editor that pulls them to do so again."""
        if not self._server.is_pulled:
            of_faults = self._of_faults.get(Path(document.name), [])
            diagnostics = of_faults + diagnostics_of(document)
            self._push(uri=document.uri, diagnostics=diagnostics, version=document.version)
        elif document.uri not in self._server.awaited:
            self._server.workspace_diagnostic_refresh(None)

    def _pushed_document(self, path: Path) -> Document | None:
        """Return the open document whose pushed diagnostics take the place of the file's."""
        documents = () if self._server.is_pulled else self._server.documents_in(path)
        return next((each for each in documents if each.name), None)

    def _of_file(self, path: Path) -> list[Diagnostic]:
        if self._pushed_document(path):
            return []
        of_saved = [] if self._server.documents_in(path) else self._of_saved.get(path, [])
        return self._of_faults.get(path, []) + of_saved

    def _update(self, path: Path) -> None:
        if (diagnostics := self._of_file(path)) != self._pushed.get(path, []):
            self._pushed[path] = diagnostics
            self._push(uri=path.as_uri(), diagnostics=diagnostics)

    def _push(self, **params: Any) -> None:
        self._server.protocol.notify_plainly(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)
