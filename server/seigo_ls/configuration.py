"""The editor's settings for each workspace folder, and the checker that follows from them."""

import asyncio
import re
from pathlib import Path
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer

from seigo import Checker, load_settings
from seigo_ls.documents import file_path

SECTION = "seigo"
ANSWER_SECONDS = 3
_CLIENT_KEYS = ("enable", "languages", "server-path", "python-path", "trace")


def _plain(values: Any) -> dict[str, Any]:
    """Editors spell keys in camelCase or snake_case, and send empty values for unset ones."""
    if not isinstance(values, dict):
        return {}
    if SECTION in values:
        return _plain(values[SECTION])
    table = {re.sub("_|(?=[A-Z])", "-", key).lower(): value for key, value in values.items()}
    return {k: v for k, v in table.items() if k not in _CLIENT_KEYS and v not in (None, "", {})}


class Configuration:
    def __init__(self, server: LanguageServer) -> None:
        self._server = server
        self._initial: dict[str, Any] = {}
        self._pushed: dict[str, Any] = {}
        self._pulled: dict[str | None, asyncio.Task[dict[str, Any]]] = {}

    def initialise(self, options: Any) -> None:
        self._initial = _plain(options)

    def change(self, pushed: Any = None) -> None:
        if pushed is not None:
            self._pushed = _plain(pushed)
        self._pulled.clear()

    def folder_of(self, uri: str) -> str | None:
        """The innermost workspace folder that holds a file; the first one for an untitled text."""
        workspace, path = self._server.workspace, file_path(uri)
        folders = [folder.uri for folder in workspace.folders.values()] or [workspace.root_uri]
        roots = {folder: root for folder in folders if folder and (root := file_path(folder))}
        if path is None:
            return next(iter(roots), None)
        return max(
            (f for f, root in roots.items() if path.is_relative_to(root)), key=len, default=None
        )

    async def _pull(self, folder: str | None) -> dict[str, Any]:
        workspace = self._server.client_capabilities.workspace
        if not (workspace and workspace.configuration):
            return {}
        params = types.ConfigurationParams([types.ConfigurationItem(folder, SECTION)])
        request = asyncio.shield(
            self._server.protocol.send_request_async(types.WORKSPACE_CONFIGURATION, params)
        )
        try:
            answers = await asyncio.wait_for(request, ANSWER_SECONDS)
        except (TimeoutError, JsonRpcException):
            return {}
        return _plain(answers[0]) if answers else {}

    async def editor_settings(self, folder: str | None) -> dict[str, Any]:
        if folder not in self._pulled:
            self._pulled[folder] = asyncio.create_task(self._pull(folder))
        pulled = await asyncio.shield(self._pulled[folder])
        return self._initial | self._pushed | pulled


def make_checker(uri: str, folder: str | None, editor_settings: dict[str, Any]) -> Checker:
    workspace = file_path(folder) if folder else None
    path = file_path(uri) or workspace or Path.home()
    return Checker(load_settings(path, defaults=editor_settings, workspace=workspace))
