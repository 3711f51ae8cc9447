"""Run commands in the server, so that an editor needs no code of its own for them."""

import asyncio
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcContentModified

from seigo import Phrase, SeigoError, Settings, add_word, turn_off
from seigo_ls.documents import Document
from seigo_ls.edits import Changes, changes_of, sure_fixes, unsure_count, workspace_edit
from seigo_ls.features.workspace import check_workspace, follow_workspace
from seigo_ls.publishing import diagnostic
from seigo_ls.server import Server
from seigo_ls.uris import file_path

Stored = TypeVar("Stored")

ADD_TO_WORKSPACE = "seigo.addToWorkspaceDictionary"
ADD_TO_USER = "seigo.addToUserDictionary"
IGNORE = "seigo.ignoreFinding"
RESTORE = "seigo.restoreFinding"
SWITCH = "seigo.switchDocument"
TURN_OFF = "seigo.turnOffCode"
APPLY = "seigo.applyChanges"

_UNREADABLE = {
    "workspace": Phrase(
        "ワークスペースの辞書を読めないため、語を追加しませんでした",
        "the workspace dictionary cannot be read, so the word was not added",
    ),
    "user": Phrase(
        "ユーザー辞書を読めないため、語を追加しませんでした",
        "the user dictionary cannot be read, so the word was not added",
    ),
}
_TURNED_OFF = Phrase(
    '{1} に {0} = "off" と書きました。元に戻すには、これを消してください',
    'wrote {0} = "off" in {1}; remove that to turn it on again',
)
_NO_PROJECT = Phrase("先にフォルダーを開いてください", "open a folder first")
_CHANGED = Phrase(
    "この修正を出した後に、文章が変わりました", "The text has changed since this fix was offered"
)


async def _said(server: Server, uri: str, message: Phrase) -> str:
    """Word a message in the language of a document, which need not be open."""
    if document := server.documents.get(uri):
        return message.say(document.language)
    return message.say((await server.scheduler.checker(uri))[0].settings.language)


async def _store(server: Server, uri: str, write: Callable[[], Stored]) -> Stored | None:
    try:
        return await asyncio.to_thread(write)
    except SeigoError as error:
        server.warn(await _said(server, uri, error.phrase))
        return None
    finally:
        server.scheduler.reload_all()


async def _dictionaries(server: Server, uri: str) -> dict[str, Path]:
    settings = (await server.scheduler.checker(uri))[0].settings
    paths = {"workspace": settings.workspace_dictionary, "user": settings.user_dictionary}
    return {name: path for name, path in paths.items() if path}


async def list_dictionaries(server: Server, uri: str) -> dict[str, str]:
    return {name: path.as_uri() for name, path in (await _dictionaries(server, uri)).items()}


async def _add(server: Server, uri: str, word: str, name: str) -> None:
    if path := (await _dictionaries(server, uri)).get(name):
        await _store(server, uri, partial(add_word, path, word))
    else:
        server.warn(await _said(server, uri, _UNREADABLE[name]))


async def add_to_workspace(server: Server, uri: str, word: str) -> None:
    await _add(server, uri, word, "workspace")


async def add_to_user(server: Server, uri: str, word: str) -> None:
    await _add(server, uri, word, "user")


async def ignore(server: Server, uri: str, fingerprint: str) -> None:
    await _store(server, uri, partial(server.ignored.add, uri, fingerprint))


async def restore(server: Server, uri: str, fingerprint: str) -> None:
    await _store(server, uri, partial(server.ignored.remove, uri, fingerprint))


async def switch(server: Server, uri: str, is_on: bool) -> None:
    await _store(server, uri, partial(server.ignored.switch, uri, is_on))


def project_folder(server: Server, uri: str, settings: Settings) -> Path | None:
    """Return the folder whose settings a document follows, if it belongs to a project."""
    folder = server.configuration.folder_of(uri)
    return file_path(folder) if folder else settings.file and settings.file.parent


async def turn_off_code(server: Server, uri: str, code: str) -> None:
    checker, _ = await server.scheduler.checker(uri)
    if not (folder := project_folder(server, uri, checker.settings)):
        return server.warn(await _said(server, uri, _NO_PROJECT))
    write = partial(turn_off, code, file_path(uri) or folder, workspace=folder)
    if file := await _store(server, uri, write):
        server.inform(await _said(server, uri, _TURNED_OFF.format(code, file)))


async def _checked(server: Server, uri: str) -> Document | None:
    while (document := server.documents.get(uri)) and not document.is_checked.is_set():
        await document.is_checked.wait()
    return document


async def list_ignored(server: Server, uri: str) -> list[dict[str, Any]]:
    if not (document := await _checked(server, uri)):
        return []
    return [
        {
            "diagnostic": diagnostic(document.text, each, document.language),
            "fingerprint": each.fingerprint,
        }
        for each in server.ignored.among(uri, document.findings)
    ]


async def _apply(server: Server, document: Document, changes: Changes) -> bool:
    params = types.ApplyWorkspaceEditParams(workspace_edit(server, document, changes), "Seigo")
    return (await server.workspace_apply_edit_async(params)).applied


async def apply(server: Server, uri: str, version: int, changes: Changes) -> None:
    document = server.documents.get(uri)
    if not document or document.version != version:
        raise JsonRpcContentModified(await _said(server, uri, _CHANGED))
    await _apply(server, document, changes)


async def fix_all(server: Server, uri: str) -> int:
    """Apply the sure fixes, and return how many were made."""
    document = await _checked(server, uri)
    if not (document and (fixes := sure_fixes(server, document))):
        return 0
    return len(fixes) if await _apply(server, document, changes_of(fixes)) else 0


async def count_unsure(server: Server, uri: str) -> int:
    """Return how many findings the sure fixes leave to the writer."""
    document = await _checked(server, uri)
    return unsure_count(server, document) if document else 0


HANDLERS: dict[str, Callable[..., Any]] = {
    ADD_TO_WORKSPACE: add_to_workspace,
    ADD_TO_USER: add_to_user,
    IGNORE: ignore,
    RESTORE: restore,
    SWITCH: switch,
    TURN_OFF: turn_off_code,
    APPLY: apply,
    "seigo.listDictionaries": list_dictionaries,
    "seigo.listIgnored": list_ignored,
    "seigo.applySureFixes": fix_all,
    "seigo.countUnsure": count_unsure,
    "seigo.checkWorkspace": check_workspace,
    "seigo.followWorkspace": follow_workspace,
}
