"""What is held back while the writer types, and what ends that."""

import pytest
from lsp_editor import nothing
from lsprotocol import types
from support import TYPO

AUTO_SAVE = types.TextDocumentSaveReason.AfterDelay


def lines_of(found):
    return [each.range.start.line for each in found]


async def test_the_unfinished_end_is_left_alone_until_it_is_finished(editor):
    await editor.start()
    uri = editor.open(f"{TYPO}\n\n")
    editor.type(uri, len(editor.texts[uri]), "明日の朝までに資料をお送りしまs")
    assert lines_of(await editor.diagnostics(uri)) == [0]
    editor.type(uri, len(editor.texts[uri]), "。")
    assert lines_of(await editor.diagnostics(uri)) == [0, 2]


async def test_kana_in_mid_sentence_wait_until_the_writer_rests(editor):
    await editor.start()
    uri = editor.open(f"{TYPO}\n\n明日の朝までに資料をお送りします。")
    await editor.diagnostics(uri)
    place = editor.texts[uri].index("資料を") + 3
    editor.type(uri, place, "を")
    await editor.diagnostics(uri, lambda found: len(found) == 2)
    shown = [lines_of(each.diagnostics) for each in editor.published if each.version == 2]
    assert shown == [[0], [0, 2]]


async def test_a_finding_that_was_shown_stays_while_kana_are_composed_beside_it(editor):
    await editor.start()
    uri = editor.open(TYPO)
    await editor.diagnostics(uri)
    editor.type(uri, TYPO.index("置"), "そっと")
    assert lines_of(await editor.diagnostics(uri)) == [0]


async def test_only_a_save_by_the_writer_ends_the_guard(editor):
    await editor.start()
    uri = editor.open("")
    editor.type(uri, 0, "明日の朝までに資料をお送りしまs")
    editor.save(uri, AUTO_SAVE)
    assert await editor.diagnostics(uri) == []
    assert await editor.hover(uri, len(editor.texts[uri]) - 1) is None
    editor.save(uri)
    await editor.diagnostics(uri, len)


async def test_an_opening_bracket_waits_for_its_partner(editor):
    await editor.start()
    uri = editor.open("")
    editor.type(uri, 0, "係の人は「また来てください。お待ちしています。")
    assert await editor.diagnostics(uri) == []
    editor.save(uri)
    [found] = await editor.diagnostics(uri, len)
    assert found.code == "grammar"


@pytest.mark.parametrize("typed", ["受付で社員証をを", "受付で社員証をを見せて"])
async def test_fix_all_takes_the_typo_just_typed(editor, typed):
    await editor.start()
    rest = "受付で社員証をを見せてください。".removeprefix(typed)
    uri = editor.open(rest)
    editor.type(uri, 0, typed)
    await editor.diagnostics(uri, nothing)
    [action] = await editor.actions(uri, 0, ["source.fixAll"])
    assert list(action.edit.document_changes[0].edits) == [
        types.TextEdit(editor.range(uri, 7, 8), "")
    ]
