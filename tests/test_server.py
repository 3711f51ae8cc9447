"""The server as a process, through the protocol."""

import asyncio
import json
import os
import random
import subprocess
import sys

import pytest
from lsprotocol import types
from pytest_lsp import make_test_lsp_client
from support import FIXED, GLOSSARY, SLIP, TYPO, write

import seigo
from seigo.checker import _examiner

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
        self.settings = {}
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
        on(
            types.WORKSPACE_CONFIGURATION,
            lambda p: [self.settings.get(i.scope_uri) for i in p.items],
        )

    async def start(self, encoding="utf-16", pull=False, folders=None, options=None):
        self.encoding = encoding
        capabilities = types.ClientCapabilities(
            general=types.GeneralClientCapabilities(position_encodings=[encoding]),
            window=types.WindowClientCapabilities(work_done_progress=True),
            workspace=types.WorkspaceClientCapabilities(
                configuration=True,
                workspace_edit=types.WorkspaceEditClientCapabilities(document_changes=True),
                diagnostics=types.DiagnosticWorkspaceClientCapabilities(refresh_support=pull),
            ),
            text_document=types.TextDocumentClientCapabilities(
                diagnostic=types.DiagnosticClientCapabilities(),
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

    def save(self, uri):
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
        await self.client.workspace_execute_command_async(
            types.ExecuteCommandParams(command.command, command.arguments)
        )

    async def hover(self, uri, offset):
        params = types.HoverParams(
            types.TextDocumentIdentifier(uri), self.range(uri, offset, offset).start
        )
        return await self.client.text_document_hover_async(params)


@pytest.fixture
async def editor(tmp_path):
    editor = Editor(tmp_path)
    yield editor
    await editor.client.shutdown_session()
    await editor.client.stop()


def nothing(found):
    return not found


@pytest.mark.parametrize(("encoding", "column"), [("utf-8", 14), ("utf-16", 6), ("utf-32", 4)])
async def test_diagnostic_and_fix_after_an_emoji(editor, encoding, column):
    capabilities = await editor.start(encoding)
    assert (capabilities.position_encoding, capabilities.diagnostic_provider) == (encoding, None)
    uri = editor.open(f"お知らせです。\u2028\r\n🔑🔑{TYPO}")
    [found] = await editor.diagnostics(uri)
    assert (found.range.start, found.code) == (types.Position(1, column), "extra-char")
    best, *others = await editor.actions(uri, 14)
    assert best.title.startswith("「を」を削除する")
    assert best.is_preferred and not any(each.is_preferred for each in others)
    [change] = best.edit.document_changes
    assert (change.text_document.version, list(change.edits)) == (
        1,
        [types.TextEdit(found.range, "")],
    )


@pytest.mark.parametrize("encoding", CODECS)
async def test_random_edits_leave_the_findings_of_a_fresh_check(editor, encoding):
    await editor.start(encoding)
    chance = random.Random(encoding)
    pieces = [
        "\r\n",
        "\n",
        "\r",
        "\u2028",
        "😀",
        "𠮷",
        "を",
        "。",
        "",
        "",
        TYPO,
        "早めに連絡してくだい。",
    ]
    uri = editor.open(f"{TYPO}\r\n\r\n明日は雨が降るそうです。\r\n")
    for _ in range(8):
        for _ in range(12):
            text = editor.texts[uri]
            places = [n for n in range(len(text) + 1) if text[max(n - 1, 0) : n + 1] != "\r\n"]
            first = chance.randrange(len(places))
            last = min(first + chance.choice((0, 0, 1, 3)), len(places) - 1)
            editor.edit(uri, places[first], places[last], chance.choice(pieces))
        editor.save(uri)
        _examiner.cache_clear()  # so that the check remembers no sentence
        expected = [
            (editor.range(uri, f.start, f.end), f.message)
            for f in seigo.Checker().check(editor.texts[uri])
        ]
        await editor.diagnostics(
            uri, lambda found, wanted=expected: [(d.range, d.message) for d in found] == wanted
        )
    assert len(expected) > 2
    versions = [each.version for each in editor.published]
    assert versions == sorted(versions)


async def test_an_action_asked_for_right_after_an_edit_fits_the_new_text(editor):
    await editor.start()
    uri = editor.open(TYPO)
    await editor.diagnostics(uri)
    editor.edit(uri, 0, 0, "おはようございます。")
    [change] = (await editor.actions(uri, 12))[0].edit.document_changes
    assert (change.text_document.version, change.edits[0].range) == (2, editor.range(uri, 12, 13))


async def test_fix_all_applies_only_sure_fixes(editor):
    await editor.start()
    text = f"{TYPO}\n\n彼は「また明日と言った。\n"
    uri = editor.open(text)
    [action] = await editor.actions(uri, 0, ["source.fixAll"])
    assert action.kind == "source.fixAll.seigo"
    assert list(action.edit.document_changes[0].edits) == [
        types.TextEdit(editor.range(uri, 2, 3), "")
    ]


async def test_hover_shows_the_phrase_and_keeps_text_as_text(editor):
    await editor.start()
    uri = editor.open(f"[a](b){TYPO}")
    shown = (await editor.hover(uri, 8)).contents.value
    assert f"→ \\[a\\]\\(b\\){FIXED[:-1]}" in shown
    assert "確信度" in shown and "同じ文字や語句が続いています" in shown
    assert await editor.hover(uri, 15) is None


async def test_the_unfinished_end_is_left_alone_until_it_is_finished(editor):
    await editor.start()
    uri = editor.open(f"{TYPO}\n\n")
    end = len(editor.texts[uri])
    editor.edit(uri, end, end, "明日の朝までに資料をお送りしまs")
    assert [each.range.start.line for each in await editor.diagnostics(uri)] == [0]
    end = len(editor.texts[uri])
    editor.edit(uri, end, end, "。")
    assert [each.range.start.line for each in await editor.diagnostics(uri)] == [0, 2]


@pytest.mark.parametrize("title", ["ワークスペースの辞書", "ユーザー辞書", "無視"])
async def test_accepting_a_word_in_an_untitled_document(editor, title):
    await editor.start()
    uri = editor.open("来月のスケジュルを決めます。", "untitled:Untitled-1")
    [found] = await editor.diagnostics(uri)
    await editor.run(uri, found.range.start.character, title)
    await editor.diagnostics(uri, nothing)
    settings = seigo.load_settings(editor.folder)
    stored = [
        path.read_text(encoding="utf-8") if path.exists() else ""
        for path in (settings.workspace_dictionary, settings.user_dictionary)
    ]
    assert stored == ["スケジュル\n" * (name in title) for name in ("ワークスペース", "ユーザー")]


async def test_each_folder_has_its_settings_and_they_reload(editor):
    folders = [editor.folder / "一", editor.folder / "二"]
    editor.settings[folders[1].as_uri()] = {"language": "en", "serverPath": "", "overlay": ""}
    await editor.start(folders=folders)
    first, second = (editor.open(TYPO, f"{each.name}/a.txt") for each in folders)
    assert (await editor.diagnostics(first))[0].message.startswith("余分")
    assert (await editor.diagnostics(second))[0].message.startswith("Possibly")

    write(folders[0] / "seigo.toml", 'language = "fr"')
    await editor.diagnostics(first, nothing)
    assert "language is 'fr'; allowed: ja, en" in editor.client.messages[0].message
    write(folders[0] / "seigo.toml", 'language = "en"')
    await editor.diagnostics(first, lambda found: found and found[0].message.startswith("Possibly"))

    editor.settings[folders[1].as_uri()] = {"exclude": ["*.txt"]}
    editor.client.workspace_did_change_configuration(types.DidChangeConfigurationParams(None))
    await editor.diagnostics(second, nothing)


async def test_pull_diagnostics(editor):
    assert (await editor.start(pull=True)).diagnostic_provider
    uri = editor.open(TYPO)
    params = types.DocumentDiagnosticParams(types.TextDocumentIdentifier(uri))
    [found] = (await editor.client.text_document_diagnostic_async(params)).items
    assert found.range == editor.range(uri, 2, 3)
    before = editor.refreshes
    await editor.run(uri, 2, "無視")
    await editor.until(lambda: editor.refreshes > before)
    assert not (await editor.client.text_document_diagnostic_async(params)).items
    assert not editor.published


async def test_a_large_file_shows_first_results_and_answers_meanwhile(editor):
    await editor.start()
    filler = "".join(
        f"第{n}回の会議は、本社の会議室で予定どおりに開かれました。\n\n" for n in range(700)
    )
    uri = editor.open(f"{TYPO}\n\n{filler}早めに連絡してくだい。\n")
    assert len(await editor.diagnostics(uri)) == 1
    assert await editor.hover(uri, 2)
    assert "end" not in editor.progress
    await editor.diagnostics(uri, lambda found: len(found) == 2)
    await editor.until(lambda: "end" in editor.progress)
    assert (editor.progress[0], editor.progress[-1]) == ("begin", "end")


async def test_a_refused_document_leaves_the_others_working(editor):
    await editor.start()
    refused, other = editor.open(">" * 5000 + TYPO, "a.md", "markdown"), editor.open(TYPO)
    assert await editor.diagnostics(refused) == []
    assert len(await editor.diagnostics(other)) == 1
    assert "nest deeper than the limit" in editor.client.messages[0].message


def test_the_server_exits_when_its_editor_dies_and_logs_no_text():
    editor = subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE)
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([sys.executable, "-m", "seigo_ls"], **pipes) as server:
        for message in (
            {
                "id": 1,
                "method": "initialize",
                "params": {"processId": editor.pid, "capabilities": {}},
            },
            {"method": "textDocument/didOpen", "params": {"textDocument": {"text": "secret"}}},
            {
                "id": 2,
                "method": "textDocument/hover",
                "params": {
                    "textDocument": {"uri": "untitled:a"},
                    "position": {"line": 0, "character": 0},
                },
            },
        ):
            body = json.dumps({"jsonrpc": "2.0", **message}).encode()
            server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        server.stdin.flush()
        answers = b""
        while b'"id": 2' not in answers:
            answers += os.read(server.stdout.fileno(), 4096) or pytest.fail("the server stopped")
        editor.communicate(b"\n")
        assert server.wait(PATIENCE) == 1
        assert b"secret" not in server.stderr.read()


async def test_a_saved_document_is_evidence_for_the_others(editor):
    await editor.start()
    uri = editor.open(SLIP)
    await editor.diagnostics(uri, nothing)
    editor.save(write(editor.folder / "用語.md", GLOSSARY).as_uri())
    [found] = await editor.diagnostics(uri, len)
    assert "ポルタミオン" in found.message


async def test_one_action_unifies_the_spellings(editor):
    await editor.start()
    usual = "プリンターで打ち合わせの資料を刷ります。\n" * 3
    uri = editor.open(f"{usual}😀プリンタの打合せをします。\n")
    assert [each.code for each in await editor.diagnostics(uri)] == ["variant"] * 2
    [offered] = [each for each in await editor.actions(uri, len(usual) + 2) if "統一" in each.title]
    [asked] = await editor.actions(uri, 0, ["source.unifySpelling"])
    assert offered.edit == asked.edit
    edits = [(each.range.start, each.new_text) for each in asked.edit.document_changes[0].edits]
    assert edits == [(types.Position(3, 6), "ー"), (types.Position(3, 8), "ち合わ")]
    assert not await editor.actions(uri, 0, ["source.fixAll"])


async def test_a_faulty_rule_file_is_reported_and_its_mending_seen(editor):
    write(editor.folder / "seigo.toml", 'prh = ["prh.yml"]')
    write(editor.folder / "prh.yml", "rules:\n  - pattern: 頁")
    await editor.start()
    uri = editor.open("この頁を配\u200b布します。")
    [message] = await editor.until(lambda: editor.client.messages)
    assert "prh.yml:2: expected is missing" in message.message
    write(editor.folder / "prh.yml", "rules:\n  - {pattern: 頁, expected: '[ページ](x)'}")
    assert [each.code for each in await editor.diagnostics(uri, bool)] == ["rule", "odd-char"]
    assert "\\[ページ\\]\\(x\\)" in (await editor.hover(uri, 2)).contents.value
    assert "U+200B" in (await editor.actions(uri, 5))[0].title
