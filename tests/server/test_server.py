"""The server as a process, through the protocol."""

import json
import os
import random
import subprocess
import sys

import pytest
from lsp_editor import CODECS, PATIENCE, nothing
from lsprotocol import types
from support import DRAFT, FIXED, HABIT, LAPSE, TYPO, write

import seigo
from seigo.checker import _runner
from seigo_ls.words import underlined


@pytest.mark.parametrize(("encoding", "column"), [("utf-8", 11), ("utf-16", 5), ("utf-32", 3)])
async def test_diagnostic_and_fix_after_an_emoji(editor, encoding, column):
    capabilities = await editor.start(encoding)
    assert (capabilities.position_encoding, capabilities.diagnostic_provider) == (encoding, None)
    uri = editor.open(f"お知らせです。\u2028\r\n🔑🔑{TYPO}")
    [found] = await editor.diagnostics(uri)
    assert (found.range.start, found.code) == (types.Position(1, column), "extra-char")
    best, *others = await editor.actions(uri, 14)
    assert best.title == "鍵をを机の → 鍵を机の（「を」を削除する）"
    assert best.is_preferred and not any(each.is_preferred for each in others)
    [change] = best.edit.document_changes
    assert (change.text_document.version, list(change.edits)) == (
        1,
        [types.TextEdit(editor.range(uri, 14, 15), "")],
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
        _runner.cache_clear()  # so that the check remembers no sentence
        expected = [
            (editor.range(uri, *underlined(editor.texts[uri], f)), f.message)
            for f in seigo.Checker().check(editor.texts[uri])
        ]
        await editor.diagnostics(
            uri, lambda found, wanted=expected: [(d.range, d.message) for d in found] == wanted
        )
    assert len(expected) > 2
    versions = [each.version for each in editor.published]
    assert versions == sorted(versions)


async def test_each_fix_has_an_action_and_the_best_is_preferred(editor):
    await editor.start()
    uri = editor.open("地図がを見て歩く。")
    fixes = [each for each in await editor.actions(uri, 2) if each.edit]
    offered = [(e.edit.document_changes[0].edits[0].range, bool(e.is_preferred)) for e in fixes]
    assert offered == [(editor.range(uri, 2, 3), True), (editor.range(uri, 3, 4), False)]


@pytest.mark.real_model
async def test_the_real_model_marks_a_draft(editor):
    await editor.start()
    uri = editor.open(DRAFT, "a.md", "markdown")
    found = await editor.diagnostics(uri)
    codes = ["wrong-kanji", "missing-char", "extra-char", "missing-char", "grammar"]
    assert [each.code for each in found] == codes


async def test_an_action_asked_for_right_after_an_edit_fits_the_new_text(editor):
    await editor.start()
    uri = editor.open(TYPO)
    await editor.diagnostics(uri)
    editor.edit(uri, 0, 0, "おはようございます。")
    [change] = (await editor.actions(uri, 12))[0].edit.document_changes
    assert (change.text_document.version, change.edits[0].range) == (2, editor.range(uri, 12, 13))


async def test_fix_all_applies_only_sure_fixes(editor):
    await editor.start()
    text = f"{TYPO}\n\n会議の資料配りました。\n\n彼は「また明日と言った。\n"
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
    assert shown.startswith(f"→ `[a](b){FIXED[:-1]}`")
    assert "確信度 99%" in shown and "同じ文字や語句が続いています" in shown
    assert await editor.hover(uri, 15) is None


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


async def test_pull_diagnostics(editor):
    assert (await editor.start(pull=True)).diagnostic_provider
    uri = editor.open(TYPO)
    params = types.DocumentDiagnosticParams(types.TextDocumentIdentifier(uri))
    [found] = (await editor.client.text_document_diagnostic_async(params)).items
    assert found.range == editor.range(uri, 1, 3)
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
    await editor.start(options={"language": "en"})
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
    uri = editor.open(LAPSE)
    await editor.diagnostics(uri, nothing)
    editor.save(write(editor.folder / "用語.md", HABIT).as_uri())
    [found] = await editor.diagnostics(uri, len)
    assert "プリンター" in found.message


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
    settings = write(editor.folder / "seigo.toml", 'prh = ["prh.yml"]')
    rules = write(editor.folder / "prh.yml", "rules:\n  - pattern: 頁")
    await editor.start()
    uri = editor.open("この頁を配\u200b布します。")
    [message] = await editor.until(lambda: editor.client.messages)
    assert "prh.yml:2: expected がありません" in message.message
    [[mark]] = await editor.until(lambda: editor.of_file(rules))
    assert (mark.range.start.line, mark.message) == (1, "expected がありません")
    assert not editor.of_file(settings)
    write(editor.folder / "prh.yml", "rules:\n  - {pattern: 頁, expected: '[ページ](x)'}")
    found = await editor.diagnostics(uri, lambda found: len(found) > 1)
    assert [each.code for each in found] == ["rule", "odd-char"]
    assert "`[ページ](x)`" in (await editor.hover(uri, 2)).contents.value
    assert "U+200B" in (await editor.actions(uri, 5))[0].title
