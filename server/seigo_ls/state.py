"""Hold the server's connection, its open documents and its settings."""

import asyncio
import json
import logging
import os
from pathlib import Path
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcParseError
from pygls.lsp.server import LanguageServer

import seigo
from seigo_ls.configuration import Configuration
from seigo_ls.documents import Document
from seigo_ls.ignored import Ignored
from seigo_ls.protocol import Protocol, tolerant_converter

_SYNC = (
    types.TEXT_DOCUMENT_DID_OPEN,
    types.TEXT_DOCUMENT_DID_CHANGE,
    types.TEXT_DOCUMENT_DID_CLOSE,
)
_log = logging.getLogger(__name__)


class State(LanguageServer):
    protocol: Protocol

    def __init__(self) -> None:
        super().__init__(
            "seigo", seigo.__version__, protocol_cls=Protocol, converter_factory=tolerant_converter
        )
        # pygls's own copies of documents go wrong at U+2028, and its handlers leak a future each.
        for method in _SYNC:
            del self.protocol.fm.builtin_features[method]
        self.documents: dict[str, Document] = {}
        self.configuration = Configuration(self)
        self.ignored = Ignored()
        self.editor_name = ""
        self.is_pulled = False  # whether the editor asks for diagnostics, or is sent them
        self.awaited: set[str] = set()  # documents for which it is asking now
        self.background: list[asyncio.Task[None]] = []  # asyncio holds tasks only weakly
        self.exit_code = 1

    @property
    def encoding(self) -> str:
        encoding = self.workspace.position_encoding or "utf-16"
        return encoding.value if isinstance(encoding, types.PositionEncodingKind) else encoding

    def documents_in(self, path: Path) -> list[Document]:
        """List the open documents of a file. A notebook has one for each cell."""
        return [document for document in self.documents.values() if document.path == path]

    def declares(self, capability: str) -> bool:
        """Tell whether the editor has one of Seigo's own, experimental capabilities."""
        experimental = self.client_capabilities.experimental
        return isinstance(experimental, dict) and bool(experimental.get(capability))

    def inform(self, message: str, kind: types.MessageType = types.MessageType.Info) -> None:
        # A notification shows only its first line, which a whole path would fill.
        roots = sorted(self.configuration.folders().values())
        for root in (each for each in roots if each.name):
            message = message.replace(f"{root}{os.sep}", f"{root.name}{os.sep}" * (len(roots) > 1))
        # An editor's notification would take [text](target) in a setting or a path for a link.
        text = f"Seigo: {message}".replace("](", "] (")
        self.window_show_message(types.ShowMessageParams(kind, text))

    def warn(self, message: str) -> None:
        self.inform(message, types.MessageType.Warning)

    def report_server_error(self, error: Exception, source: Any) -> None:
        _log.error("a message could not be handled (%s)", type(error).__name__)
        if isinstance(error, json.JSONDecodeError | UnicodeDecodeError):
            self.protocol.refuse(None, JsonRpcParseError())
