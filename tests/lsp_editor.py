"""An editor that speaks the protocol to the server, which runs as a process."""

import asyncio
import sys

from lsprotocol import types
from pytest_lsp import make_test_lsp_client

CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
PATIENCE = 60


def position(text, offset, encoding):
    """Written apart from the server's own conversion, so that the two check each other."""
    lines = text[:offset].replace("\r\n", "\n").replace("\r", "\n").split("\n")
    codec, size = CODECS[encoding]
    return types.Position(len(lines) - 1, len(lines[-1].encode(codec)) // size)


class Editor:
    def __init__(self, folder):
        self.folder = folder
        self.client = client = make_test_lsp_client()
        self.texts, self.versions, self.published, self.refreshes, self.progress = {}, {}, [], 0, []
        self.settings, self.applied, self.statuses = {}, [], []
        self.answers = asyncio.Event()  # cleared, it keeps its settings back
        self.answers.set()
        # lsprotocol would read an action that has a command as a bare command.
        converter = client.protocol._converter
        converter.register_structure_hook(
            types.Command | types.CodeAction,
            lambda value, _: converter.structure(value, types.CodeAction),
        )
        self._changed = asyncio.Event()

        def on(method, handler):
            client.protocol.fm.features.pop(method, None)

            @client.feature(method)
            def handle(params):
                self._changed.set()
                return handler(params)

        on(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, self.published.append)
        on(types.WINDOW_SHOW_MESSAGE, client.messages.append)
        on(types.WINDOW_WORK_DONE_PROGRESS_CREATE, lambda _: None)
        on(types.PROGRESS, lambda params: self.progress.append(params.value["kind"]))
        on(
            types.WORKSPACE_DIAGNOSTIC_REFRESH,
            lambda _: setattr(self, "refreshes", self.refreshes + 1),
        )
        on("seigo/status", self.statuses.append)
        on(
            types.WORKSPACE_APPLY_EDIT,
            lambda p: self.applied.append(p.edit) or types.ApplyWorkspaceEditResult(True),
        )
        client.protocol.fm.features.pop(types.WORKSPACE_CONFIGURATION, None)

        @client.feature(types.WORKSPACE_CONFIGURATION)
        async def configure(params):
            await self.answers.wait()
            return [self.settings.get(item.scope_uri) for item in params.items]

    async def start(self, encoding="utf-16", pull=False, folders=None, options=None):
        self.encoding = encoding
        capabilities = types.ClientCapabilities(
            general=types.GeneralClientCapabilities(position_encodings=[encoding]),
            experimental={"seigoStatus": True},
            window=types.WindowClientCapabilities(work_done_progress=True),
            workspace=types.WorkspaceClientCapabilities(
                configuration=True,
                workspace_edit=types.WorkspaceEditClientCapabilities(document_changes=True),
                diagnostics=types.DiagnosticWorkspaceClientCapabilities(refresh_support=pull),
            ),
            text_document=types.TextDocumentClientCapabilities(
                diagnostic=types.DiagnosticClientCapabilities(),
                code_action=types.CodeActionClientCapabilities(
                    code_action_literal_support=types.ClientCodeActionLiteralOptions(
                        types.ClientCodeActionKindOptions(["quickfix", "source"])
                    )
                ),
                hover=types.HoverClientCapabilities(content_format=[types.MarkupKind.Markdown]),
            ),
        )
        roots = [
            types.WorkspaceFolder(each.as_uri(), each.name) for each in folders or [self.folder]
        ]
        await self.client.start_io(sys.executable, "-m", "seigo_ls", "--stdio")
        params = types.InitializeParams(
            capabilities, workspace_folders=roots, initialization_options=options
        )
        return (await self.client.initialize_session(params)).capabilities

    async def until(self, condition):
        async with asyncio.timeout(PATIENCE):
            while not (result := condition()):
                self._changed.clear()
                await self._changed.wait()
        return result

    def open(self, text, name="下書き 1.txt", language="plaintext"):
        uri = name if ":" in name else (self.folder / name).as_uri()
        self.texts[uri], self.versions[uri] = text, 1
        item = types.TextDocumentItem(uri, language, 1, text)
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        return uri

    def range(self, uri, start, end):
        return types.Range(
            *(position(self.texts[uri], each, self.encoding) for each in (start, end))
        )

    def edit(self, uri, start, end, inserted):
        change = types.TextDocumentContentChangePartial(self.range(uri, start, end), inserted)
        self.texts[uri] = self.texts[uri][:start] + inserted + self.texts[uri][end:]
        self.versions[uri] += 1
        identifier = types.VersionedTextDocumentIdentifier(self.versions[uri], uri)
        self.client.text_document_did_change(
            types.DidChangeTextDocumentParams(identifier, [change])
        )

    def type(self, uri, offset, keys):
        for place, key in enumerate(keys, offset):
            self.edit(uri, place, place, key)

    def save(self, uri, reason=types.TextDocumentSaveReason.Manual):
        self.client.text_document_will_save(
            types.WillSaveTextDocumentParams(types.TextDocumentIdentifier(uri), reason)
        )
        self.client.text_document_did_save(
            types.DidSaveTextDocumentParams(types.TextDocumentIdentifier(uri))
        )

    async def diagnostics(self, uri, wanted=lambda found: True):
        """The latest for the present version, once they are as wanted."""

        def latest():
            last = [each for each in self.published if each.uri == uri][-1:]
            return [
                each
                for each in last
                if each.version == self.versions[uri] and wanted(each.diagnostics)
            ]

        return list((await self.until(latest))[0].diagnostics)

    async def actions(self, uri, offset, only=None):
        context = types.CodeActionContext([], only)
        params = types.CodeActionParams(
            types.TextDocumentIdentifier(uri), self.range(uri, offset, offset), context
        )
        return await self.client.text_document_code_action_async(params)

    async def run(self, uri, offset, title):
        [command] = [
            each.command for each in await self.actions(uri, offset) if title in each.title
        ]
        await self.execute(command.command, *command.arguments)

    async def execute(self, command, *arguments):
        params = types.ExecuteCommandParams(command, arguments)
        return await self.client.workspace_execute_command_async(params)

    def of_file(self, path):
        """The diagnostics last published for a file, open or not."""
        return [list(e.diagnostics) for e in self.published if e.uri == path.as_uri()][-1:]

    async def hover(self, uri, offset):
        params = types.HoverParams(
            types.TextDocumentIdentifier(uri), self.range(uri, offset, offset).start
        )
        return await self.client.text_document_hover_async(params)


def nothing(found):
    return not found
