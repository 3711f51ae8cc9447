"""The checks of dates, numbers and conventions, as an editor sees them."""

from lsprotocol import types
from support import write

DRAFT = "総会は2021年6月18日（木）です。\n\n1. 受付\n2. 議事\n4. 閉会\n"


async def test_a_wrong_weekday_has_a_quick_fix_that_is_not_applied_unasked(editor):
    await editor.start()
    uri = editor.open(DRAFT)
    assert [each.code for each in await editor.diagnostics(uri)] == ["date", "number"]
    actions = await editor.actions(uri, DRAFT.index("木"))
    assert [each.new_text for each in actions[0].edit.document_changes[0].edits] == ["金"]
    assert not [each for each in actions if "辞書" in each.title]
    assert not await editor.actions(uri, 0, ["source.fixAll"])


async def test_the_severity_table_applies(editor):
    write(editor.folder / "seigo.toml", '[severity]\ndate = "off"\nnumber = "hint"\n')
    await editor.start()
    [found] = await editor.diagnostics(editor.open(DRAFT))
    assert found.code == "number" and found.severity > types.DiagnosticSeverity.Warning


async def test_unifying_takes_in_the_conventions(editor):
    await editor.start()
    uri = editor.open("机が12台、棚が4台、椅子が30脚、鏡が２枚あります。\n")
    assert [each.code for each in await editor.diagnostics(uri)] == ["consistency"]
    [action] = await editor.actions(uri, 0, ["source.unifySpelling"])
    assert [each.new_text for each in action.edit.document_changes[0].edits] == ["2"]
