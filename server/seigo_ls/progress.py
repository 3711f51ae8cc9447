"""Show the progress of a long check, where the editor can."""

import uuid
from concurrent.futures import Future
from typing import Any

from lsprotocol import types
from pygls.lsp.server import LanguageServer


class Progress:
    """Shows a progress bar from the first report on, without waiting for the editor's answer."""

    def __init__(self, server: LanguageServer) -> None:
        self._server = server
        self._token: str | None = None
        self._is_shown = self._is_over = False

    def _send(self, value: Any) -> None:
        self._server.protocol.notify(types.PROGRESS, types.ProgressParams(self._token or "", value))

    def _begin(self, answer: Future[Any]) -> None:
        if not answer.cancelled() and answer.exception() is None:
            self._send(types.WorkDoneProgressBegin("Seigo", percentage=0))
            self._is_shown = True
            if self._is_over:
                self.end()

    def report(self, share: float) -> None:
        window = self._server.client_capabilities.window
        if self._is_shown:
            self._send(types.WorkDoneProgressReport(percentage=int(100 * share)))
        elif self._token is None and window and window.work_done_progress:
            self._token = str(uuid.uuid4())
            params = types.WorkDoneProgressCreateParams(self._token)
            self._server.window_work_done_progress_create(params).add_done_callback(self._begin)

    def end(self) -> None:
        self._is_over = True
        if self._is_shown:
            self._send(types.WorkDoneProgressEnd())
