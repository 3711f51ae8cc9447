"""Start and end the session with the editor."""

import asyncio

from lsprotocol import types

from seigo_ls.features import diagnostics
from seigo_ls.parent import watch_editor
from seigo_ls.server import Server


def initialize(server: Server, params: types.InitializeParams) -> None:
    server.configuration.initialise(params.initialization_options)
    server.editor_name = params.client_info.name if params.client_info else ""
    server.is_pulled = diagnostics.can_pull(params.capabilities)
    if server.is_pulled:  # registering it advertises it
        options = types.DiagnosticOptions(False, False, identifier="seigo")
        server.feature(types.TEXT_DOCUMENT_DIAGNOSTIC, options)(diagnostics.pull)
    watchers = (watch_editor(params.process_id), server.scheduler.watch_files())
    server.background += map(asyncio.create_task, watchers)


def initialized(server: Server, _params: types.InitializedParams) -> None:
    workspace = server.client_capabilities.workspace
    changes = workspace.did_change_configuration if workspace else None
    if changes and changes.dynamic_registration:
        wanted = types.Registration("settings", types.WORKSPACE_DID_CHANGE_CONFIGURATION)
        server.client_register_capability(types.RegistrationParams([wanted]))


def shutdown(server: Server, _params: None) -> None:
    server.exit_code = 0
    for document in server.documents.values():
        document.invalidate()
