"""The commands that editors put in their palettes."""

import hashlib
import sys
from urllib.parse import unquote

import pytest
from lsp_editor import Editor, nothing
from lsprotocol import types
from support import TYPO, write

from seigo_ls.uris import normalised


async def test_an_ignored_finding_is_listed_and_restored(editor):
    await editor.start()
    uri = editor.open(TYPO)
    [found] = await editor.diagnostics(uri)
    await editor.run(uri, 2, "無視")
    await editor.diagnostics(uri, nothing)
    [listed] = await editor.execute("seigo.listIgnored", uri)
    assert listed["diagnostic"]["message"] == found.message
    await editor.run(uri, 2, "元に戻す")
    await editor.diagnostics(uri, len)
    assert await editor.execute("seigo.listIgnored", uri) == []


async def test_what_one_editor_ignores_or_switches_off_holds_in_another(editor):
    await editor.start()
    ignored, off, kept = (editor.open(TYPO, f"下書き{n}.txt") for n in range(3))
    await editor.run(ignored, 2, "無視")
    await editor.run(off, 2, "このファイルをチェックしない")
    other = Editor(editor.folder)
    await other.start()
    ignored, off, kept = (other.open(TYPO, unquote(uri)) for uri in (ignored, off, kept))
    try:
        assert [len(await other.diagnostics(uri)) for uri in (ignored, off, kept)] == [0, 0, 1]
        await other.run(off, 0, "再開する")
        await other.diagnostics(off, len)
    finally:
        await other.client.shutdown_session()
        await other.client.stop()


async def test_a_finding_ignored_under_the_editors_own_spelling_stays_ignored(
    editor, checker, private_folders
):
    uri = f"{editor.folder.as_uri()}/%e4%b8%8b.txt"
    named = f"{uri} {checker.check(TYPO)[0].fingerprint}".encode()
    stored = hashlib.blake2b(named, digest_size=12).hexdigest()
    write(private_folders / "data/seigo/ignored.txt", f"{stored}\n")
    await editor.start()
    assert await editor.diagnostics(editor.open(TYPO, uri)) == []


@pytest.mark.parametrize(
    "uri",
    [
        "file:///C:/下 書.md",
        "file:///c%3a/%e4%b8%8b%20%e6%9b%b8.md",
        "file://localhost/c:/下%20書.md",
    ],
)
def test_a_file_has_one_spelling(uri):
    assert normalised(uri) == "file:///c%3A/%E4%B8%8B%20%E6%9B%B8.md"


async def test_the_sure_fixes_are_applied(editor):
    await editor.start()
    uri = editor.open(f"{TYPO}\n\n彼は「また明日と言った。\n")
    assert await editor.execute("seigo.applySureFixes", uri) == 1
    [change] = editor.applied[0].document_changes
    assert list(change.edits) == [types.TextEdit(editor.range(uri, 2, 3), "")]


async def test_the_workspace_is_checked_and_what_cannot_be_read_is_told(editor):
    closed = write(editor.folder / "章/一.md", f"# 一\n\n{TYPO}")
    write(editor.folder / "古い/二.md", TYPO)
    write(editor.folder / "seigo.toml", 'exclude = ["古い"]')
    write(editor.folder / "深い.md", ">" * 5000 + TYPO)
    await editor.start()
    counts = await editor.execute("seigo.checkWorkspace")
    assert (counts["warnings"], counts["unread"]) == (1, 1)
    [[found]] = editor.of_file(closed)
    assert found.range.start == types.Position(2, 1)
    await editor.until(lambda: any("深い.md" in each.message for each in editor.client.messages))
    assert await editor.diagnostics(editor.open("# 一", "章/一.md", "markdown")) == []


async def test_the_dictionaries_are_listed(editor, private_folders):
    settings = "data" if sys.platform == "win32" else "config"
    await editor.start()
    assert await editor.execute("seigo.listDictionaries", editor.open(TYPO)) == {
        "workspace": (editor.folder / "seigo-dictionary.txt").as_uri(),
        "user": (private_folders / settings / "seigo/dictionary.txt").as_uri(),
    }
