"""The server's state."""

import asyncio
import logging
from typing import Any

from lsprotocol import types
from pygls.lsp.server import LanguageServer

import seigo
from seigo_ls.configuration import Configuration
from seigo_ls.documents import Document
from seigo_ls.ignored import Ignored

_SYNC = (
    types.TEXT_DOCUMENT_DID_OPEN,
    types.TEXT_DOCUMENT_DID_CHANGE,
    types.TEXT_DOCUMENT_DID_CLOSE,
)
_log = logging.getLogger(__name__)


class State(LanguageServer):
    def __init__(self) -> None:
        super().__init__("seigo", seigo.__version__)
        # pygls's own copies of documents go wrong at U+2028, and its handlers leak a future each.
        for method in _SYNC:
            del self.protocol.fm.builtin_features[method]
        self.documents: dict[str, Document] = {}
        self.configuration = Configuration(self)
        self.ignored = Ignored()
        self.is_pulled = False  # whether the editor asks for diagnostics, or is sent them
        self.awaited: set[str] = set()  # documents for which it is asking now
        self.background: list[asyncio.Task[None]] = []
        self.exit_code = 1
        self._warned: set[str] = set()

    @property
    def encoding(self) -> str:
        encoding = self.workspace.position_encoding or "utf-16"
        return encoding.value if isinstance(encoding, types.PositionEncodingKind) else encoding

    def warn(self, message: str) -> None:
        # An editor's notification would take [text](target) in a setting or a path for a link.
        text = f"Seigo: {message}".replace("](", "] (")
        self.window_show_message(types.ShowMessageParams(types.MessageType.Warning, text))

    def warn_once(self, message: str) -> None:
        if message not in self._warned:
            self._warned.add(message)
            self.warn(message)

    def report_server_error(self, error: Exception, source: Any) -> None:
        _log.error("a message could not be handled (%s)", type(error).__name__)
