"""Turn findings into diagnostics, and send them or tell the editor to ask for them."""

from pathlib import Path
from typing import Any

from lsprotocol import types

from seigo import Finding
from seigo_ls.documents import Document
from seigo_ls.positions import Text
from seigo_ls.state import State
from seigo_ls.uris import file_path
from seigo_ls.words import underlined

# Diagnostics are plain JSON, since lsprotocol's classes are slow to make and a book has thousands.
Diagnostic = dict[str, Any]
_ERROR, _SEVERITIES = 1, {"warning": 2, "hint": 4}
_WORD_REACH = 40  # characters after a finding on which its underline may depend


def diagnostic(text: Text, finding: Finding) -> Diagnostic:
    start, end = underlined(text.content, finding)
    return {
        "range": {"start": text.plain_position(start), "end": text.plain_position(end)},
        "message": finding.message,
        "severity": _SEVERITIES[finding.severity],
        "code": finding.code,
        "source": "seigo",
    }


def diagnostics_of(document: Document) -> list[Diagnostic]:
    """Return the document's diagnostics, and reuse those that the last edit left unchanged."""
    content, old, found = document.text.content, document.diagnostics, []
    document.diagnostics = {}
    for each in document.shown:
        line = content[each.start - each.column + 1 : each.end + _WORD_REACH]
        key = (each.line, each.column, each.end - each.start, line, each.message, each.severity)
        found.append(old.get(key) or diagnostic(document.text, each))
        document.diagnostics[key] = found[-1]
    return found


def _of_settings(server: State, path: Path | None) -> list[Diagnostic]:
    return [
        {
            "range": {
                "start": {"line": fault.line - 1, "character": 0},
                "end": {"line": fault.line, "character": 0},
            },
            "message": fault.message.removeprefix(f"{path}: "),
            "severity": _ERROR,
            "code": "settings",
            "source": "seigo",
        }
        for fault in server.settings_faults
        if path and fault.path == path
    ]


def _publish(server: State, **params: Any) -> None:
    server.protocol.notify_plainly(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)


def publish_file(server: State, path: Path, uri: str = "") -> None:
    """Push the diagnostics that a file has even when it is closed, as no editor pulls those."""
    document = server.document_at(path)
    if document and not server.is_pulled:
        if document.has_results.is_set():
            announce(server, document)
    else:
        diagnostics = _of_settings(server, path) + server.closed_files.get(path, [])
        _publish(server, uri=uri or path.as_uri(), diagnostics=diagnostics)


def announce(server: State, document: Document) -> None:
    """Push the document's diagnostics, or ask an editor that pulls them to do so again."""
    if not server.is_pulled:
        diagnostics = _of_settings(server, file_path(document.uri)) + diagnostics_of(document)
        _publish(server, uri=document.uri, diagnostics=diagnostics, version=document.version)
    elif document.uri not in server.awaited:
        server.workspace_diagnostic_refresh(None)
