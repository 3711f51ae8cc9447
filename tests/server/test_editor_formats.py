"""The languages that the clients list reach their readers, and so does the setting `strings`."""

import json
import re

from support import ROOT, TYPO, write

from seigo.text import formats

CUE = f"1\n00:00:01,000 --> 00:00:02,000\n{TYPO}\n"
# The editor's language, a file, and a text that has the typo once in its prose.
DOCUMENTS = [
    ("typst", "a", f'#let a = "{TYPO}"\n\n{TYPO}'),
    ("org", "b", f": {TYPO}\n\n{TYPO}"),
    ("gettext", "c", f'msgid "{TYPO}"\nmsgstr "{TYPO}"'),
    ("srt", "d", CUE),
    ("typescriptreact", "e", f'f(<a b="{TYPO}">{TYPO}</a>)'),
    (
        "json",
        "f.ipynb",
        json.dumps({"a": TYPO, "cells": [{"cell_type": "markdown", "source": TYPO}]}),
    ),
]


def test_the_clients_list_every_reader_and_only_those():
    manifest = json.loads((ROOT / "clients/vscode/package.json").read_text(encoding="utf-8"))
    vscode = manifest["contributes"]["configuration"]["properties"]["seigo.languages"]["default"]
    lua = (ROOT / "clients/neovim/lsp/seigo.lua").read_text(encoding="utf-8")
    neovim = re.findall(
        r"'([^']+)'", re.search(r"filetypes = \{([^}]+)\}", re.sub("-- .*", "", lua))[1]
    )
    for languages in (vscode, neovim):
        assert {formats._BY_ID[each] for each in languages} == formats._NAMES.keys() - {
            "notebook",
            formats.PARAGRAPHS,
        }


async def test_each_language_gets_its_reader(editor):
    await editor.start()
    for language, name, text in DOCUMENTS:
        assert len(await editor.diagnostics(editor.open(text, name, language))) == 1, language


async def test_strings_are_read_when_the_editor_asks(editor):
    off, on = editor.folder / "off", editor.folder / "on"
    editor.settings[on.as_uri()] = {"strings": True}
    await editor.start(folders=[off, on])
    text = f'{{"{TYPO}": "{TYPO}"}}'
    assert await editor.diagnostics(editor.open(text, "off/a.json", "json")) == []
    [found] = await editor.diagnostics(editor.open(text, "on/a.json", "json"))
    assert found.range.start.character == text.rindex("をを")


async def test_a_cell_has_the_settings_of_its_notebook(editor):
    write(editor.folder / "資料/seigo.toml", 'language = "en"\nexclude = ["old.ipynb"]')
    await editor.start()

    def cell(notebook):
        uri = (editor.folder / "資料" / notebook).as_uri()
        return editor.open(TYPO, uri.replace("file://", "vscode-notebook-cell:") + "#W0s%3D")

    [found] = await editor.diagnostics(cell("a.ipynb"))
    assert found.message.startswith("Possibly")
    assert await editor.diagnostics(cell("old.ipynb")) == []
