"""Run commands in the server, so that an editor needs no code of its own for them."""

import asyncio
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcContentModified

from seigo import SeigoError, add_word
from seigo_ls.documents import Document
from seigo_ls.edits import Changes, changes_of, sure_fixes, workspace_edit
from seigo_ls.features.workspace import check_workspace
from seigo_ls.publishing import diagnostic
from seigo_ls.server import Server

ADD_TO_WORKSPACE = "seigo.addToWorkspaceDictionary"
ADD_TO_USER = "seigo.addToUserDictionary"
IGNORE = "seigo.ignoreFinding"
RESTORE = "seigo.restoreFinding"
SWITCH = "seigo.switchDocument"
APPLY = "seigo.applyChanges"


async def _store(server: Server, write: Callable[[], None]) -> None:
    try:
        await asyncio.to_thread(write)
    except SeigoError as error:
        server.warn(str(error))
    server.scheduler.reload_all()


async def _dictionaries(server: Server, uri: str) -> dict[str, Path]:
    settings = (await server.scheduler.checker(uri))[0].settings
    paths = {"workspace": settings.workspace_dictionary, "user": settings.user_dictionary}
    return {name: path for name, path in paths.items() if path}


async def list_dictionaries(server: Server, uri: str) -> dict[str, str]:
    return {name: path.as_uri() for name, path in (await _dictionaries(server, uri)).items()}


async def _add(server: Server, uri: str, word: str, name: str) -> None:
    if path := (await _dictionaries(server, uri)).get(name):
        await _store(server, partial(add_word, path, word))
    else:
        server.warn(f"the {name} dictionary cannot be read, so the word was not added")


async def add_to_workspace(server: Server, uri: str, word: str) -> None:
    await _add(server, uri, word, "workspace")


async def add_to_user(server: Server, uri: str, word: str) -> None:
    await _add(server, uri, word, "user")


async def ignore(server: Server, uri: str, fingerprint: str) -> None:
    await _store(server, partial(server.ignored.add, uri, fingerprint))


async def restore(server: Server, uri: str, fingerprint: str) -> None:
    await _store(server, partial(server.ignored.remove, uri, fingerprint))


async def switch(server: Server, uri: str, is_on: bool) -> None:
    await _store(server, partial(server.ignored.switch, uri, is_on))


async def _checked(server: Server, uri: str) -> Document | None:
    while (document := server.documents.get(uri)) and not document.is_checked.is_set():
        await document.is_checked.wait()
    return document


async def list_ignored(server: Server, uri: str) -> list[dict[str, Any]]:
    if not (document := await _checked(server, uri)):
        return []
    return [
        {"diagnostic": diagnostic(document.text, each), "fingerprint": each.fingerprint}
        for each in server.ignored.among(uri, document.findings)
    ]


async def _apply(server: Server, document: Document, changes: Changes) -> bool:
    params = types.ApplyWorkspaceEditParams(workspace_edit(server, document, changes), "Seigo")
    return (await server.workspace_apply_edit_async(params)).applied


async def apply(server: Server, uri: str, version: int, changes: Changes) -> None:
    document = server.documents.get(uri)
    if not document or document.version != version:
        raise JsonRpcContentModified("The text has changed since this fix was offered")
    await _apply(server, document, changes)


async def fix_all(server: Server, uri: str) -> int:
    """Apply the sure fixes, and return how many were made."""
    document = await _checked(server, uri)
    if not (document and (fixes := sure_fixes(server, document))):
        return 0
    return len(fixes) if await _apply(server, document, changes_of(fixes)) else 0


HANDLERS: dict[str, Callable[..., Any]] = {
    ADD_TO_WORKSPACE: add_to_workspace,
    ADD_TO_USER: add_to_user,
    IGNORE: ignore,
    RESTORE: restore,
    SWITCH: switch,
    APPLY: apply,
    "seigo.listDictionaries": list_dictionaries,
    "seigo.listIgnored": list_ignored,
    "seigo.applySureFixes": fix_all,
    "seigo.checkWorkspace": check_workspace,
}
