"""Each feature of the Language Server Protocol has a module here. This one registers them."""

from typing import Any

from lsprotocol import types

from seigo_ls.features import actions, commands, hover, lifecycle, settings, sync
from seigo_ls.server import Server


def create_server() -> Server:
    server = Server()
    handlers: dict[str, Any] = {
        types.INITIALIZE: lifecycle.initialize,
        types.INITIALIZED: lifecycle.initialized,
        types.SHUTDOWN: lifecycle.shutdown,
        types.WORKSPACE_DID_CHANGE_CONFIGURATION: settings.change_settings,
        types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS: settings.change_folders,
        types.TEXT_DOCUMENT_DID_OPEN: sync.did_open,
        types.TEXT_DOCUMENT_DID_CHANGE: sync.did_change,
        types.TEXT_DOCUMENT_WILL_SAVE: sync.will_save,
        types.TEXT_DOCUMENT_DID_SAVE: sync.did_save,
        types.TEXT_DOCUMENT_DID_CLOSE: sync.did_close,
        types.TEXT_DOCUMENT_HOVER: hover.hover,
    }
    for method, handler in handlers.items():
        server.feature(method)(handler)
    kinds = types.CodeActionOptions(
        code_action_kinds=[actions.QUICK_FIX, actions.FIX_ALL, actions.UNIFY]
    )
    server.feature(types.TEXT_DOCUMENT_CODE_ACTION, kinds)(actions.code_actions)
    for name, handler in commands.HANDLERS.items():
        server.command(name)(handler)
    return server
