"""Which handler serves which message."""

import asyncio
from typing import Any

from lsprotocol import types

from seigo_ls.features import actions, commands, diagnostics, hover, sync
from seigo_ls.parent import watch_editor
from seigo_ls.server import Server


async def _pull(server: Server, params: types.DocumentDiagnosticParams) -> Any:
    return await diagnostics.pull(server, params)


def _initialize(server: Server, params: types.InitializeParams) -> None:
    server.configuration.initialise(params.initialization_options)
    server.editor_name = params.client_info.name if params.client_info else ""
    server.is_pulled = diagnostics.can_pull(params.capabilities)
    if server.is_pulled:  # registering it advertises it
        options = types.DiagnosticOptions(False, False, identifier="seigo")
        server.feature(types.TEXT_DOCUMENT_DIAGNOSTIC, options)(_pull)
    watchers = (watch_editor(params.process_id), server.scheduler.watch_files())
    server.background += map(asyncio.create_task, watchers)


def _initialized(server: Server, _params: types.InitializedParams) -> None:
    workspace = server.client_capabilities.workspace
    changes = workspace.did_change_configuration if workspace else None
    if changes and changes.dynamic_registration:
        wanted = types.Registration("settings", types.WORKSPACE_DID_CHANGE_CONFIGURATION)
        server.client_register_capability(types.RegistrationParams([wanted]))


def _change_settings(server: Server, params: types.DidChangeConfigurationParams) -> None:
    server.configuration.change(params.settings)
    server.scheduler.reload_all()


def _change_folders(server: Server, _params: types.DidChangeWorkspaceFoldersParams) -> None:
    server.configuration.change()
    server.scheduler.reload_all()


def _shutdown(server: Server, _params: None) -> None:
    server.exit_code = 0
    for document in server.documents.values():
        document.invalidate()


def create_server() -> Server:
    server = Server()
    handlers: dict[str, Any] = {
        types.INITIALIZE: _initialize,
        types.INITIALIZED: _initialized,
        types.SHUTDOWN: _shutdown,
        types.WORKSPACE_DID_CHANGE_CONFIGURATION: _change_settings,
        types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS: _change_folders,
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
