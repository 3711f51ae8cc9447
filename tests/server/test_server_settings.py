"""Settings that are wrong, late or another server's do not stop the checking."""

from lsp_editor import nothing
from lsprotocol import types
from support import TYPO, write


def is_english(found):
    return found and found[0].message.startswith("Possibly")


async def test_a_wrong_key_is_marked_and_the_others_hold(editor):
    settings = write(editor.folder / "seigo.toml", 'language = "en"\n\nsensitivty = "low"\n')
    await editor.start()
    uri = editor.open(TYPO)
    assert is_english(await editor.diagnostics(uri))
    [[mark]] = await editor.until(lambda: editor.of_file(settings))
    assert (mark.range.start.line, mark.code) == (2, "settings")
    assert mark.message.startswith("unknown key 'sensitivty'")
    [fault] = editor.statuses[-1].faults
    assert (editor.statuses[-1].state, fault.uri, fault.line) == ("checked", settings.as_uri(), 2)

    write(settings, 'language = "en"\n')
    await editor.until(lambda: editor.of_file(settings) == [[]] and not editor.statuses[-1].faults)
    write(settings, 'language = "en"\n\nsensitivty = "low"\n')
    await editor.until(lambda: len(editor.client.messages) == 2)
    assert editor.client.messages[0] == editor.client.messages[1]


async def test_saving_fixes_nothing_while_a_setting_is_left_out(editor):
    write(editor.folder / "seigo.toml", 'wrods = ["をを"]')
    await editor.start()
    uri = editor.open(TYPO)
    context = types.CodeActionContext([], ["source.fixAll"], types.CodeActionTriggerKind.Automatic)
    params = types.CodeActionParams(
        types.TextDocumentIdentifier(uri), editor.range(uri, 0, 0), context
    )
    assert not await editor.client.text_document_code_action_async(params)
    assert await editor.actions(uri, 0, ["source.fixAll"])


async def test_the_section_of_another_server_is_passed_over(editor):
    await editor.start(options={"language": "en"})
    uri = editor.open(TYPO)
    await editor.diagnostics(uri)
    theirs = {"pylsp": {"plugins": {"jedi": {"enabled": True}}}, "enable": False}
    editor.client.workspace_did_change_configuration(types.DidChangeConfigurationParams(theirs))
    editor.edit(uri, 0, 0, "\n")
    assert is_english(await editor.diagnostics(uri))
    assert not editor.client.messages


async def test_settings_that_come_late_are_applied(editor):
    editor.settings[editor.folder.as_uri()] = {"language": "en"}
    editor.answers.clear()
    await editor.start()
    uri = editor.open(TYPO)
    assert not is_english(await editor.diagnostics(uri, len))
    editor.answers.set()
    await editor.diagnostics(uri, is_english)


async def test_each_folder_has_its_settings_and_they_reload(editor):
    folders = [editor.folder / "一", editor.folder / "二"]
    editor.settings[folders[1].as_uri()] = {"language": "en", "serverPath": "", "overlay": ""}
    await editor.start(folders=folders)
    first, second = (editor.open(TYPO, f"{each.name}/a.txt") for each in folders)
    assert (await editor.diagnostics(first))[0].message.startswith("余分")
    assert is_english(await editor.diagnostics(second))

    write(folders[0] / "seigo.toml", 'language = "en"')
    await editor.diagnostics(first, is_english)

    editor.settings[folders[1].as_uri()] = {"exclude": ["*.txt"]}
    editor.client.workspace_did_change_configuration(types.DidChangeConfigurationParams(None))
    await editor.diagnostics(second, nothing)
    assert (editor.statuses[-1].uri, editor.statuses[-1].state) == (second, "excluded")
