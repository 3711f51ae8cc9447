"""Keep the editor's settings for each workspace folder, and make checkers from them."""

import asyncio
import json
import re
from collections.abc import Callable
from dataclasses import fields
from pathlib import Path
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer

from seigo import Checker, Phrase, Settings, SettingsFault, lenient_checker
from seigo_ls.configuration.languages import Languages
from seigo_ls.uris import file_path

SECTION = "seigo"
ANSWER_SECONDS = 3
_CLIENT_KEYS = ("enable", "server-path", "python-path", "trace")
_LANGUAGE_KEYS = ("languages", "disabled-languages", "associations")  # The engine has none of them.
_KEYS = {*(field.name.replace("_", "-") for field in fields(Settings)), *_LANGUAGE_KEYS}
_OVERRULED = Phrase(
    "{0} の {1} = {2} が優先されるため、エディターの設定（{3}）は使われません",
    "{1} = {2} in {0} overrules the editor's setting, {3}",
)


def _plain(values: Any) -> dict[str, Any]:
    """Spell the editor's keys as seigo.toml does, and drop the empty values of unset ones."""
    if not isinstance(values, dict):
        return {}
    if SECTION in values:
        return _plain(values[SECTION])
    table = {re.sub("_|(?=[A-Z])", "-", key).lower(): value for key, value in values.items()}
    return {
        key: value
        for key, value in table.items()
        if key not in _CLIENT_KEYS and value not in (None, "")
        if not isinstance(value, dict) or (value and key in _KEYS)  # not another server's section
    }


class Configuration:
    """Merges the settings that the editor gave at the start, has pushed, and gives when asked."""

    def __init__(self, server: LanguageServer) -> None:
        self._server = server
        self.on_late_answer: Callable[[], None] = lambda: None
        self._initial: dict[str, Any] = {}
        self._pushed: dict[str, Any] = {}
        self._chosen: set[str] = set()  # the keys that have had other values than their defaults
        self._pulled: dict[str | None, tuple[asyncio.Task[dict[str, Any]], float]] = {}

    def initialise(self, options: Any) -> None:
        self._initial = _plain(options)

    def change(self, pushed: Any = None) -> None:
        """Take pushed settings, which may be those of all servers, or one changed section."""
        if isinstance(pushed, dict):
            own = {k: v for k, v in _plain(pushed).items() if SECTION in pushed or k in _KEYS}
            if own or SECTION in pushed or not pushed or self._can_pull:
                self._pushed = own
        self._pulled.clear()

    @property
    def _can_pull(self) -> bool:
        workspace = self._server.client_capabilities.workspace
        return bool(workspace and workspace.configuration)

    def folders(self) -> dict[str, Path]:
        workspace = self._server.workspace
        folders = [folder.uri for folder in workspace.folders.values()] or [workspace.root_uri]
        return {folder: root for folder in folders if folder and (root := file_path(folder))}

    def folder_of(self, uri: str) -> str | None:
        """Find the innermost workspace folder of a file. An untitled text gets the first one."""
        roots, path = self.folders(), file_path(uri)
        if path is None:
            return next(iter(roots), None)
        return max(
            (f for f, root in roots.items() if path.is_relative_to(root)), key=len, default=None
        )

    async def _pull(self, folder: str | None, deadline: float) -> dict[str, Any]:
        if not self._can_pull:
            return {}
        params = types.ConfigurationParams([types.ConfigurationItem(folder, SECTION)])
        try:
            answers = await self._server.workspace_configuration_async(params)
        except JsonRpcException:
            return {}
        settings = _plain(answers[0]) if answers else {}
        if settings and asyncio.get_running_loop().time() >= deadline:
            asyncio.get_running_loop().call_soon(self.on_late_answer)
        return settings

    async def all(self) -> dict[str, dict[str, Any]]:
        """Return the settings of every workspace folder."""
        return {folder: await self._merged(folder) for folder in self.folders()}

    async def language(self, uri: str) -> str:
        """Return the language of messages for a document that has no checker to say it."""
        return str((await self._merged(self.folder_of(uri))).get("language", Settings.language))

    async def languages(self, folder: str | None) -> Languages:
        return Languages.of(await self._merged(folder))

    async def editor_settings(self, folder: str | None) -> dict[str, Any]:
        """Return those of a folder's settings that the engine takes."""
        merged = await self._merged(folder)
        return {key: value for key, value in merged.items() if key not in _LANGUAGE_KEYS}

    async def overruled(self, folder: str | None, settings: Settings) -> list[SettingsFault]:
        """List the editor's settings that the user has chosen, and the settings file overrules.

        An editor sends its defaults too. So a default counts only after another value was seen.
        """
        notices = []
        for key, value in (await self.editor_settings(folder)).items():
            name = key.replace("-", "_")
            default, used = getattr(Settings, name, None), getattr(settings, name, None)
            if value != default:
                self._chosen.add(key)
            if key in self._chosen and isinstance(used, bool | str) and used != value:
                message = _OVERRULED.format(settings.file, key, json.dumps(used), json.dumps(value))
                notices.append(SettingsFault(message))
        return notices if settings.file else []

    async def _merged(self, folder: str | None) -> dict[str, Any]:
        """Return a folder's settings, without the editor's answer if that is slow to come."""
        now = asyncio.get_running_loop().time()
        if folder not in self._pulled:
            deadline = now + ANSWER_SECONDS
            self._pulled[folder] = asyncio.create_task(self._pull(folder, deadline)), deadline
        answer, deadline = self._pulled[folder]
        await asyncio.wait([answer], timeout=max(deadline - now, 0))
        return self._initial | self._pushed | (answer.result() if answer.done() else {})


def make_checker(
    uri: str, folder: str | None, editor_settings: dict[str, Any]
) -> tuple[Checker, list[SettingsFault]]:
    workspace = file_path(folder) if folder else None
    path = file_path(uri) or workspace or Path.home()
    return lenient_checker(path, defaults=editor_settings, workspace=workspace)
