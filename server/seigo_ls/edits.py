"""Turn fixes into edits for the editor to make."""

from collections.abc import Iterable

from lsprotocol import types

from seigo import Fix
from seigo_ls.documents import Document
from seigo_ls.state import State

Changes = list[tuple[int, int, str]]


def changes_of(fixes: Iterable[Fix]) -> Changes:
    return sorted(each for fix in fixes for each in ((fix.start, fix.end, fix.text), *fix.also))


def sure_fixes(server: State, document: Document) -> list[Fix]:
    """List the sure fixes, also those of findings that are held back while the writer types."""
    findings = server.ignored.without(document.uri, document.findings)
    return [finding.fixes[0] for finding in findings if finding.sure]


def unsure_count(server: State, document: Document) -> int:
    return sum(not each.sure for each in server.ignored.without(document.uri, document.findings))


def workspace_edit(server: State, document: Document, changes: Changes) -> types.WorkspaceEdit:
    """Make an edit. It has the document's version if possible, so that a stale one is refused."""
    edits = [types.TextEdit(document.text.range(start, end), text) for start, end, text in changes]
    workspace = server.client_capabilities.workspace
    can = workspace.workspace_edit if workspace else None
    if not (can and (can.document_changes or can.resource_operations)):
        return types.WorkspaceEdit(changes={document.uri: edits})
    identifier = types.OptionalVersionedTextDocumentIdentifier(document.uri, document.version)
    return types.WorkspaceEdit(document_changes=[types.TextDocumentEdit(identifier, edits)])
