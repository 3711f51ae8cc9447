"""The editor obeys the baseline, and links each code to its explanation."""

import json

import pytest
from lsp_editor import nothing
from support import TYPO, write

import seigo
from seigo_ls.uris import CELL_SCHEME, file_path

NEW = "庭の花がが咲きました。"


def lines(found):
    return [each.range.start.line for each in found]


async def test_an_open_file_follows_the_baseline_as_it_comes_and_goes(editor, cli, folder):
    path = write(folder / "案内.txt", TYPO)
    await editor.start()
    uri = editor.open(TYPO, path.name)
    assert lines(await editor.diagnostics(uri)) == [0]
    cli("baseline", ".")
    await editor.diagnostics(uri, nothing)
    editor.edit(uri, 0, 0, f"{NEW}\n\n玄関の")
    assert lines(await editor.diagnostics(uri)) == [0]
    [fix_all] = await editor.actions(uri, 0, ["source.fixAll"])
    assert lines(fix_all.edit.document_changes[0].edits) == [0]
    (folder / "seigo.baseline").unlink()
    await editor.diagnostics(uri, lambda found: lines(found) == [0, 2])


async def test_closed_files_and_a_notebooks_cells(editor, cli, folder):
    cells = [{"cell_type": "markdown", "source": TYPO}]
    notebook = write(folder / "a.ipynb", json.dumps({"cells": cells, "nbformat": 4}))
    path = write(folder / "b.md", TYPO)
    cli("baseline", ".")
    write(path, f"{TYPO}\n\n{NEW}")
    await editor.start()
    await editor.execute("seigo.checkWorkspace")
    assert (list(map(lines, editor.of_file(path))), editor.of_file(notebook)) == ([[2]], [])
    cell = notebook.as_uri().replace("file", CELL_SCHEME, 1) + "#1"
    assert lines(await editor.diagnostics(editor.open(f"{TYPO}\n\n{NEW}", cell, "markdown"))) == [2]


async def test_a_damaged_baseline_is_marked_and_checking_goes_on(editor):
    baseline = write(editor.folder / "seigo.baseline", "version 1\n?\n")
    await editor.start()
    assert len(await editor.diagnostics(editor.open(TYPO))) == 1
    assert list(map(lines, await editor.until(lambda: editor.of_file(baseline)))) == [[1]]


@pytest.mark.parametrize("language", ["ja", "en"])
async def test_a_code_links_to_a_local_page(editor, language):
    write(editor.folder / "seigo.toml", f'language = "{language}"')
    await editor.start()
    [found] = await editor.diagnostics(editor.open(TYPO))
    page = file_path(found.code_description.href).read_text(encoding="utf-8")
    assert page == seigo.explanations(language)["extra-char"].markdown
    uri = editor.open(page, found.code_description.href, "markdown")
    assert await editor.diagnostics(uri) == []
