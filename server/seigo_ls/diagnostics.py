"""Findings as diagnostics, pushed to the editor or pulled by it."""

from pathlib import Path

from lsprotocol import types

from seigo import Finding
from seigo_ls.documents import Document
from seigo_ls.positions import Text
from seigo_ls.state import State
from seigo_ls.uris import file_path
from seigo_ls.words import underlined

_SEVERITIES = {"warning": types.DiagnosticSeverity.Warning, "hint": types.DiagnosticSeverity.Hint}


def diagnostic(text: Text, finding: Finding) -> types.Diagnostic:
    return types.Diagnostic(
        range=text.range(*underlined(text.content, finding)),
        message=finding.message,
        severity=_SEVERITIES[finding.severity],
        code=finding.code,
        source="seigo",
    )


def _all(document: Document) -> list[types.Diagnostic]:
    return [diagnostic(document.text, finding) for finding in document.findings]


def _of_settings(server: State, path: Path | None) -> list[types.Diagnostic]:
    return [
        types.Diagnostic(
            range=types.Range(types.Position(fault.line - 1, 0), types.Position(fault.line, 0)),
            message=fault.message.removeprefix(f"{path}: "),
            severity=types.DiagnosticSeverity.Error,
            code="settings",
            source="seigo",
        )
        for fault in server.settings_faults
        if path and fault.path == path
    ]


def publish_file(server: State, path: Path, uri: str = "") -> None:
    """What a file has whether it is open or not. No editor would pull that."""
    document = server.document_at(path)
    if document and not server.is_pulled:
        if document.has_results.is_set():
            announce(server, document)
    else:
        diagnostics = _of_settings(server, path) + server.of_closed_files.get(path, [])
        params = types.PublishDiagnosticsParams(uri or path.as_uri(), diagnostics)
        server.text_document_publish_diagnostics(params)


def can_pull(capabilities: types.ClientCapabilities) -> bool:
    """Without refresh requests, a new dictionary or a long check could not update the editor."""
    workspace = capabilities.workspace and capabilities.workspace.diagnostics
    document = capabilities.text_document and capabilities.text_document.diagnostic
    return bool(document and workspace and workspace.refresh_support)


def announce(server: State, document: Document) -> None:
    if not server.is_pulled:
        diagnostics = _of_settings(server, file_path(document.uri)) + _all(document)
        params = types.PublishDiagnosticsParams(document.uri, diagnostics, document.version)
        server.text_document_publish_diagnostics(params)
    elif document.uri not in server.awaited:
        server.workspace_diagnostic_refresh(None)


async def pull(
    server: State, params: types.DocumentDiagnosticParams
) -> types.RelatedFullDocumentDiagnosticReport:
    document = server.documents.get(params.text_document.uri)
    if document is None:
        return types.RelatedFullDocumentDiagnosticReport(items=[])
    server.awaited.add(document.uri)
    try:
        while not document.has_results.is_set():
            await document.has_results.wait()
    finally:
        server.awaited.discard(document.uri)
    return types.RelatedFullDocumentDiagnosticReport(items=_all(document))
