"""Keep the server's copies of documents equal to the editor's."""

from lsprotocol import types

from seigo_ls.documents import Document
from seigo_ls.positions import Text
from seigo_ls.scheduler.open_documents import PAUSE
from seigo_ls.server import Server
from seigo_ls.unfinished import typed
from seigo_ls.uris import file_path


def did_open(server: Server, params: types.DidOpenTextDocumentParams) -> None:
    item = params.text_document
    _forget(server, item.uri)
    language_id = getattr(item.language_id, "value", item.language_id)
    document = Document(item.uri, str(language_id), item.version, Text(item.text, server.encoding))
    server.documents[item.uri] = document
    server.diagnostics.opened(document)
    server.scheduler.projects.read_again(item.uri)
    server.scheduler.schedule(document)


def did_change(server: Server, params: types.DidChangeTextDocumentParams) -> None:
    if document := server.documents.get(params.text_document.uri):
        shown = document.last_shown
        for change in params.content_changes:
            document.text, made = document.text.changed(change)
            document.typing = made and typed(document.typing, made, document.text, shown)
        document.version = params.text_document.version
        server.scheduler.schedule(document, PAUSE)
        for other in server.documents.values():
            if other.typing and other is not document:  # The writer has moved on.
                server.scheduler.release(other)


def will_save(server: Server, params: types.WillSaveTextDocumentParams) -> None:
    if document := server.documents.get(params.text_document.uri):
        document.is_saved_unasked = params.reason != types.TextDocumentSaveReason.Manual


def did_save(server: Server, params: types.DidSaveTextDocumentParams) -> None:
    server.scheduler.projects.read_again(params.text_document.uri)
    if document := server.documents.get(params.text_document.uri):
        if document.typing and not document.is_saved_unasked:
            document.typing = None
            server.scheduler.schedule(document)
        document.is_saved_unasked = False


def did_close(server: Server, params: types.DidCloseTextDocumentParams) -> None:
    uri = params.text_document.uri
    _forget(server, uri)
    server.ignored.close(uri)
    if path := file_path(uri):
        server.closed_files.closed(path)
    server.diagnostics.closed(uri)
    server.faults.update()


def _forget(server: Server, uri: str) -> None:
    if document := server.documents.pop(uri, None):
        document.invalidate()
        document.has_results.set()  # releases the requests that wait for it
        document.is_checked.set()
