"""Keep the server's copies of documents equal to the editor's."""

from lsprotocol import types

from seigo_ls.documents import Document
from seigo_ls.positions import Text
from seigo_ls.scheduler import PAUSE
from seigo_ls.server import Server


def did_open(server: Server, params: types.DidOpenTextDocumentParams) -> None:
    item = params.text_document
    _forget(server, item.uri)
    language_id = getattr(item.language_id, "value", item.language_id)
    document = Document(item.uri, str(language_id), item.version, Text(item.text, server.encoding))
    server.documents[item.uri] = document
    server.scheduler.projects.read_again(item.uri)
    server.scheduler.schedule(document)


def did_change(server: Server, params: types.DidChangeTextDocumentParams) -> None:
    if document := server.documents.get(params.text_document.uri):
        for change in params.content_changes:
            document.text, document.cursor = document.text.changed(change)
        document.version = params.text_document.version
        server.scheduler.schedule(document, PAUSE)


def did_save(server: Server, params: types.DidSaveTextDocumentParams) -> None:
    server.scheduler.projects.read_again(params.text_document.uri)
    document = server.documents.get(params.text_document.uri)
    if document and document.cursor is not None:
        document.cursor = None
        server.scheduler.schedule(document)


def did_close(server: Server, params: types.DidCloseTextDocumentParams) -> None:
    uri = params.text_document.uri
    _forget(server, uri)
    if not server.is_pulled:
        server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, []))


def _forget(server: Server, uri: str) -> None:
    if document := server.documents.pop(uri, None):
        document.invalidate()
        document.has_results.set()  # releases the requests that wait for it
        document.is_checked.set()
