"""Findings as diagnostics, pushed to the editor or pulled by it."""

from lsprotocol import types

from seigo import Finding
from seigo_ls.documents import Document
from seigo_ls.state import State

_SEVERITIES = {"warning": types.DiagnosticSeverity.Warning, "hint": types.DiagnosticSeverity.Hint}


def diagnostic(document: Document, finding: Finding) -> types.Diagnostic:
    return types.Diagnostic(
        range=document.text.range(finding.start, finding.end),
        message=finding.message,
        severity=_SEVERITIES[finding.severity],
        code=finding.code,
        source="seigo",
    )


def _all(document: Document) -> list[types.Diagnostic]:
    return [diagnostic(document, finding) for finding in document.findings]


def can_pull(capabilities: types.ClientCapabilities) -> bool:
    """Without refresh requests, a new dictionary or a long check could not update the editor."""
    workspace = capabilities.workspace and capabilities.workspace.diagnostics
    document = capabilities.text_document and capabilities.text_document.diagnostic
    return bool(document and workspace and workspace.refresh_support)


def announce(server: State, document: Document) -> None:
    if not server.is_pulled:
        params = types.PublishDiagnosticsParams(document.uri, _all(document), document.version)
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
