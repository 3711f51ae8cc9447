"""Commands that run in the server, so that an editor needs no code of its own for them."""

import asyncio
from collections.abc import Callable
from functools import partial

from seigo import SeigoError, add_word
from seigo_ls.server import Server

ADD_TO_WORKSPACE = "seigo.addToWorkspaceDictionary"
ADD_TO_USER = "seigo.addToUserDictionary"
IGNORE = "seigo.ignoreFinding"


async def _store(server: Server, write: Callable[[], None]) -> None:
    try:
        await asyncio.to_thread(write)
    except SeigoError as error:
        server.warn(str(error))
    server.scheduler.reload_all()


async def _add(server: Server, uri: str, word: str, to_workspace: bool) -> None:
    try:
        settings = (await server.scheduler.checker(uri)).settings
    except SeigoError as error:
        server.warn(str(error))
        return
    if path := settings.workspace_dictionary if to_workspace else settings.user_dictionary:
        await _store(server, partial(add_word, path, word))


async def add_to_workspace(server: Server, uri: str, word: str) -> None:
    await _add(server, uri, word, True)


async def add_to_user(server: Server, uri: str, word: str) -> None:
    await _add(server, uri, word, False)


async def ignore(server: Server, uri: str, fingerprint: str) -> None:
    await _store(server, partial(server.ignored.add, uri, fingerprint))
