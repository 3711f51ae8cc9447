"""Answer the editors that pull diagnostics. `publishing` pushes them to the others."""

from typing import Any

from lsprotocol import types

from seigo_ls.publishing import diagnostics_of
from seigo_ls.server import Server


def can_pull(capabilities: types.ClientCapabilities) -> bool:
    """Say whether the editor pulls, and can be asked to again when the findings change."""
    workspace = capabilities.workspace and capabilities.workspace.diagnostics
    document = capabilities.text_document and capabilities.text_document.diagnostic
    return bool(document and workspace and workspace.refresh_support)


async def pull(server: Server, params: types.DocumentDiagnosticParams) -> dict[str, Any]:
    document = server.documents.get(params.text_document.uri)
    if document is None:
        return {"kind": "full", "items": []}
    server.awaited.add(document.uri)
    try:
        while not document.has_results.is_set():
            await document.has_results.wait()
    finally:
        server.awaited.discard(document.uri)
    return {"kind": "full", "items": diagnostics_of(document)}
