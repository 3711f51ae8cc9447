"""What is held back while the writer types, and what ends that."""

import pytest
from lsp_editor import nothing
from lsprotocol import types
from support import TYPO

from seigo_ls.positions import Text
from seigo_ls.unfinished import Typing, settled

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


async def test_a_save_by_the_writer_ends_the_guard_and_the_editors_own_does_not(editor):
    await editor.start()
    uri = editor.open("")
    editor.type(uri, 0, "明日の朝までに資料をお送りしまs")
    editor.save(uri, AUTO_SAVE)
    assert await editor.diagnostics(uri) == []
    assert await editor.hover(uri, len(editor.texts[uri]) - 1) is None
    editor.save(uri)
    await editor.diagnostics(uri, len)


@pytest.mark.parametrize("start", ["- ", "1. ", "・", "## ", ""])
async def test_a_typo_at_the_end_of_a_line_is_marked_after_a_pause(editor, start):
    await editor.start()
    uri = editor.open(start, "a.md", "markdown")
    editor.type(uri, len(start), "傘は各自で用意してくだい")
    [found] = await editor.diagnostics(uri, len)
    assert found.code == "missing-char"
    shown = [len(e.diagnostics) for e in editor.published if e.version == editor.versions[uri]]
    assert shown == [0, 1]


@pytest.mark.parametrize(("start", "is_marked"), [("- ", True), ("", False)])
def test_a_pause_in_a_paragraph_leaves_what_the_next_keys_may_mend(checker, start, is_marked):
    content = f"{start}明日の朝までに資料をお送りしまs"
    [finding] = checker.check(content)
    resting = Typing(0, len(content), False, frozenset(), is_resting=True)
    assert settled([finding], Text(content, "utf-16"), resting) == [finding] * is_marked


async def test_moving_the_cursor_to_another_line_ends_the_guard(editor):
    await editor.start()
    uri = editor.open("お知らせです。\n\n")
    editor.type(uri, len(editor.texts[uri]), "明日の朝までに資料をお送りしまs")
    await editor.actions(uri, len(editor.texts[uri]) - 3)
    assert await editor.diagnostics(uri) == []
    await editor.actions(uri, 0)
    assert lines_of(await editor.diagnostics(uri, len)) == [2]


async def test_typing_in_another_document_ends_the_guard(editor):
    await editor.start()
    first, second = editor.open("", "a.txt"), editor.open("", "b.txt")
    editor.type(first, 0, "明日の朝までに資料をお送りしまs")
    assert await editor.diagnostics(first) == []
    editor.type(second, 0, "本")
    await editor.diagnostics(first, len)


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
