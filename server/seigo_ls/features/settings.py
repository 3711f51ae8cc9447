"""Check every document again when the editor's settings or its workspace folders change."""

from lsprotocol import types

from seigo_ls.server import Server


def change_settings(server: Server, params: types.DidChangeConfigurationParams) -> None:
    server.configuration.change(params.settings)
    server.scheduler.reload_all()


def change_folders(server: Server, _params: types.DidChangeWorkspaceFoldersParams) -> None:
    server.configuration.change()
    server.scheduler.reload_all()
