"""After the workspace is checked, the findings of closed files stay true."""

import json

import pytest
from lsprotocol import types
from support import FIXED, ROOT, TYPO, write

from seigo.text import formats
from seigo_ls.configuration.languages import Languages

TERM = "来月のスケジュルを決めます。"


def count(editor, path):
    return sum(map(len, editor.of_file(path)))


async def shows(editor, counts):
    await editor.until(lambda: all(count(editor, path) == n for path, n in counts.items()))


def close(editor, uri):
    params = types.DidCloseTextDocumentParams(types.TextDocumentIdentifier(uri))
    editor.client.text_document_did_close(params)


def configure(editor, **settings):
    editor.settings[editor.folder.as_uri()] = settings
    editor.client.workspace_did_change_configuration(types.DidChangeConfigurationParams(None))


async def pulled(editor, uri):
    params = types.DocumentDiagnosticParams(types.TextDocumentIdentifier(uri))
    return (await editor.client.text_document_diagnostic_async(params)).items


def notebook(markdown, code):
    cells = [{"cell_type": "markdown", "source": markdown}, {"cell_type": "code", "source": code}]
    return json.dumps({"cells": cells, "metadata": {}, "nbformat": 4}, indent=1)


@pytest.mark.parametrize("pull", [False, True])
async def test_findings_survive_opening_and_closing_and_are_never_doubled(editor, pull):
    path = write(editor.folder / "案内.txt", TYPO)
    await editor.start(pull=pull)
    await editor.execute("seigo.checkWorkspace")
    assert count(editor, path) == 1
    uri = editor.open(TYPO, path.name)
    if pull:
        assert (len(await pulled(editor, uri)), count(editor, path)) == (1, 0)
    else:
        assert len(await editor.diagnostics(uri)) == 1
    editor.edit(uri, 0, len(TYPO), FIXED)  # This edit is never saved.
    await shows(editor, {path: 0})
    close(editor, uri)
    await shows(editor, {path: 1})

    editor.open(TYPO, path.name)
    write(path, f"{FIXED}\n\n{TYPO}\n\n{TYPO}")
    close(editor, uri)
    await shows(editor, {path: 2})
    assert [each.range.start.line for each in editor.of_file(path)[0]] == [2, 4]


async def test_a_file_that_was_open_during_the_check_is_listed_once_it_closes(editor):
    path = write(editor.folder / "案内.txt", f"{TYPO}\n\n{TYPO}")
    await editor.start()
    uri = editor.open(TYPO, path.name)
    assert (await editor.execute("seigo.checkWorkspace"))["warnings"] == 1
    close(editor, uri)
    await shows(editor, {path: 2})


@pytest.mark.parametrize("pull", [False, True])
async def test_findings_follow_the_files_the_dictionary_and_the_settings(editor, pull):
    gone, old, changed = (write(editor.folder / f"章/{n}.txt", TYPO) for n in "一二三")
    term, new = write(editor.folder / "用語.txt", TERM), editor.folder / "付録/二.txt"
    await editor.start(pull=pull)
    assert (await editor.execute("seigo.checkWorkspace"))["warnings"] == 4
    gone.unlink()
    new.parent.mkdir()
    old.rename(new)
    write(changed, FIXED)
    await shows(editor, {gone: 0, old: 0, new: 1, changed: 0, term: 1})
    write(editor.folder / "seigo-dictionary.txt", "スケジュル\n")
    await shows(editor, {term: 0, new: 1})
    settings = write(editor.folder / "seigo.toml", 'exclude = ["付録/"]')
    await shows(editor, {new: 0})
    settings.unlink()
    await shows(editor, {new: 1})
    configure(editor, language="en")
    await editor.until(lambda: "Possibly" in str(editor.of_file(new)))
    await editor.execute("seigo.switchDocument", new.as_uri(), False)
    await shows(editor, {new: 0})


async def test_a_language_that_is_off_is_skipped_and_the_summary_says_so(editor):
    text, page = (write(editor.folder / name, TYPO) for name in ("a.txt", "b.md"))
    cells = write(editor.folder / "c.ipynb", notebook(TYPO, f"# {TYPO}"))
    editor.settings[editor.folder.as_uri()] = {"disabledLanguages": ["markdown"]}
    await editor.start()
    assert (await editor.execute("seigo.checkWorkspace"))["files"] == 2
    assert [count(editor, each) for each in (text, page, cells)] == [1, 0, 1]
    [message] = editor.client.messages
    assert "言語のファイル 1 個はスキップ" in message.message
    configure(editor, disabledLanguages=["plaintext"])
    await shows(editor, {text: 0, page: 1, cells: 2})


@pytest.mark.parametrize(
    ("settings", "skipped"),
    [
        ({"disabled-languages": ["vue"]}, ["a.vue"]),
        ({"disabled-languages": ["html", "latex"]}, ["a.html", "a.tex"]),
        ({"languages": ["html", "vue", "latex"]}, ["a.txt"]),
        ({"disabled-languages": ["markdown"], "associations": {"*.txt": "markdown"}}, ["a.txt"]),
    ],
)
def test_a_file_has_the_language_that_the_editor_would_give_it(tmp_path, settings, skipped):
    names = ["a.html", "a.tex", "a.txt", "a.vue"]
    assert [name for name in names if not Languages.of(settings).has(tmp_path / name)] == skipped


def test_every_ending_has_a_language_that_vs_code_checks(tmp_path):
    manifest = json.loads((ROOT / "clients/vscode/package.json").read_text(encoding="utf-8"))
    listed = manifest["contributes"]["configuration"]["properties"]["seigo.languages"]["default"]
    endings = [ending for ending, name in formats._BY_ENDING.items() if name != formats.PARAGRAPHS]
    languages = Languages.of({"languages": listed})
    assert [each for each in endings if not languages.has(tmp_path / f"a{each}")] == [".xml"]


async def test_an_open_notebook_is_listed_by_its_cells_alone(editor):
    path = write(editor.folder / "計算.ipynb", notebook(TYPO, f"# {TYPO}"))
    await editor.start()
    cell = path.as_uri().replace("file://", "vscode-notebook-cell:")
    cells = [
        editor.open(TYPO, f"{cell}#0", "markdown"),
        editor.open(f"# {TYPO}", f"{cell}#1", "python"),
    ]
    assert (await editor.execute("seigo.checkWorkspace"))["warnings"] == 2
    assert count(editor, path) == 0
    for uri in cells:
        close(editor, uri)
    await shows(editor, {path: 2})
    editor.open(TYPO, cells[0], "markdown")
    await shows(editor, {path: 0})


@pytest.mark.parametrize(
    ("name", "broken", "mended", "cause"),
    [
        ("prh.yml", "\nrules: a", "rules: [{expected: 頁}]", "rules はリストにしてください"),
        ("seigo.toml", 'prh = ["prh.yml"]\nhint = 1', "", "'hint' というキーはありません"),
    ],
)
async def test_a_broken_file_is_shown_as_the_cause(editor, name, broken, mended, cause):
    write(editor.folder / "seigo.toml", 'prh = ["prh.yml"]')
    write(editor.folder / "prh.yml", "rules: []")
    write(editor.folder / "a.txt", FIXED)
    path = write(editor.folder / name, broken)
    await editor.start()
    for _ in range(2):
        assert (await editor.execute("seigo.checkWorkspace"))["faults"] == 1
    first, second = editor.client.messages
    assert first == second and first.type == types.MessageType.Warning and cause in first.message
    [[mark]] = editor.of_file(path)
    assert mark.range.start.line == 1 and mark.message.startswith(cause)
    write(path, mended)
    await shows(editor, {path: 0})


async def test_a_file_that_cannot_be_read_is_told_and_checked_once_it_is_mended(editor):
    path = write(editor.folder / "a.txt", bytes(100))
    await editor.start()
    assert (await editor.execute("seigo.checkWorkspace"))["unread"] == 1
    assert "読めなかったファイルが 1 個あります: a.txt: " in editor.client.messages[0].message
    write(path, TYPO)
    await shows(editor, {path: 1})


async def test_a_restarted_server_takes_up_the_workspace_without_a_summary(editor):
    path = write(editor.folder / "a.txt", TYPO)
    await editor.start()
    await editor.execute("seigo.followWorkspace")
    assert (count(editor, path), editor.client.messages) == (1, [])
