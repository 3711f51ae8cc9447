"""What the server offers and tells a writer, beside the findings themselves."""

import json
import re

import pytest
from lsp_editor import nothing
from lsprotocol import types
from support import ROOT, TYPO, write

from seigo_ls.scheduler.garbled import GarbledError, refuse_garbled

LETTER = f"いつもお世話になっております。\r\n{TYPO}\r\n"


@pytest.mark.parametrize("only", [None, ["quickfix"]])
async def test_fix_all_is_a_quick_fix_that_says_what_it_leaves(editor, only):
    await editor.start()
    uri = editor.open(f"{TYPO}\n\n会議の資料配りました。\n\n傘をを差しました。\n")
    await editor.diagnostics(uri)
    [action] = [each for each in await editor.actions(uri, 2, only) if "すべて直す" in each.title]
    assert action.kind == "quickfix"
    assert action.title == "確実な誤字をすべて直す（2件。ほかの1件は残ります）"
    assert len(action.edit.document_changes[0].edits) == 2
    assert await editor.execute("seigo.countUnsure", uri) == 1


async def test_a_quick_fix_turns_a_kind_of_check_off(editor):
    settings = write(editor.folder / "seigo.toml", "# 共通の設定\r\nhints = true\r\n")
    await editor.start()
    uri = editor.open(f"総会は2021年6月18日（木）です。\n\n{TYPO}\n")
    assert [each.code for each in await editor.diagnostics(uri)] == ["date", "extra-char"]
    await editor.run(uri, editor.texts[uri].index("木"), "このプロジェクトでは")
    [left] = await editor.diagnostics(uri, lambda found: len(found) == 1)
    assert left.code == "extra-char"
    assert editor.client.messages[0].message.startswith('Seigo: seigo.toml に date = "off" と')
    saved = '# 共通の設定\r\nhints = true\r\n\r\n[severity]\r\ndate = "off"\r\n'
    assert settings.read_bytes() == saved.encode()


@pytest.mark.parametrize(
    ("usual", "rare", "is_offered"),
    [
        ("プリンターを置きます。", "プリンタを買います。", True),
        ("点検を行います。", "点検をおこないます。", False),
    ],
)
async def test_a_variant_is_offered_to_the_dictionary_only_as_a_whole_word(
    editor, usual, rare, is_offered
):
    await editor.start()
    uri = editor.open(f"{usual}\n" * 4 + rare)
    [found] = await editor.diagnostics(uri)
    actions = await editor.actions(uri, len(usual) * 4 + 4 + found.range.start.character)
    assert any("辞書" in each.title for each in actions) == is_offered


async def test_a_garbled_file_fails_until_it_is_reopened(editor):
    path = write(editor.folder / "手紙.txt", LETTER.encode("cp932"))
    await editor.start()
    uri = editor.open(path.read_bytes().decode("utf-8", "replace"), path.name)
    await editor.diagnostics(uri, nothing)
    [status] = editor.statuses
    assert (status.state, status.encoding) == ("failed", "Shift_JIS")
    assert "Shift_JIS で開き直してください" in editor.client.messages[0].message
    editor.edit(uri, 0, len(editor.texts[uri]), LETTER)
    await editor.diagnostics(uri, len)
    assert (editor.statuses[-1].state, editor.statuses[-1].encoding) == ("checked", "")


@pytest.mark.parametrize(
    ("saved", "read", "name"),
    [
        ("cp932", "latin-1", "Shift_JIS"),
        ("euc_jp", "utf-8", "EUC-JP"),
        ("euc_jp", "cp932", "EUC-JP"),
        ("utf-8", "cp932", "UTF-8"),
        ("iso2022_jp", "utf-8", "ISO-2022-JP"),
    ],
)
def test_the_real_encoding_is_named(tmp_path, saved, read, name):
    path = write(tmp_path / "a.txt", LETTER.encode(saved))
    with pytest.raises(GarbledError) as raised:
        refuse_garbled(path, path.read_bytes().decode(read, "replace").replace("\r", ""))
    assert raised.value.encoding == name


@pytest.mark.parametrize("shown", [LETTER, f"{LETTER}\ufffd", "会議資料一覧", "Café", ""])
def test_a_text_that_was_only_edited_is_not_garbled(tmp_path, shown):
    assert refuse_garbled(write(tmp_path / "a.txt", LETTER.encode("cp932")), shown) is None


async def test_a_misspelt_prh_key_is_marked_once_and_the_rules_hold(editor):
    write(editor.folder / "seigo.toml", 'prh = ["prh.yml"]')
    text = "rules:\n  - {expected: ページ, pattern: 頁}\n  - expected: 冊子\n    patern: 本\n"
    rules = write(editor.folder / "prh.yml", text)
    await editor.start()
    [found] = await editor.diagnostics(editor.open("この頁を開きます。"))
    [[mark]] = editor.of_file(rules)
    assert "ページ" in found.message and mark.range.start.line == 3
    assert re.search("'patern'.*pattern の誤り", mark.message)


async def test_an_overruled_setting_is_told_once_if_the_user_chose_it(editor):
    write(editor.folder / "seigo.toml", 'sensitivity = "low"\nhints = false')
    await editor.start(options={"sensitivity": "high", "hints": True})
    for name in ("a.txt", "b.txt"):
        await editor.diagnostics(editor.open(TYPO, name))
    [message] = editor.client.messages
    assert message.message.endswith(
        'seigo.toml の sensitivity = "low" が優先されるため、エディターの設定（"high"）は使われません'
    )
    assert (editor.statuses[-1].faults, len(editor.statuses[-1].overruled)) == ([], 1)


@pytest.mark.parametrize(("language", "words"), [("ja", "は使えません"), ("en", "; allowed: ")])
async def test_several_faults_make_one_message_in_the_writers_language(editor, language, words):
    write(editor.folder / "seigo.toml", f'language = "{language}"\nhints = 1\ngrammar = 2')
    await editor.start()
    await editor.diagnostics(editor.open(TYPO))
    [message] = editor.client.messages
    assert message.type == types.MessageType.Warning and message.message.count(words) == 2


async def test_a_word_that_cannot_be_added_is_refused_in_japanese(editor):
    await editor.start()
    await editor.execute("seigo.addToUserDictionary", editor.open(TYPO), "# 見出し")
    assert "1 行の語です" in editor.client.messages[0].message


def test_every_text_of_the_manifest_is_in_both_languages():
    def texts(value, key=""):
        if isinstance(value, dict):
            return [text for name, each in value.items() for text in texts(each, name)]
        if isinstance(value, list):
            return [text for each in value for text in texts(each, key)]
        return [value] if re.search("(?i)title|description|altText", key) else []

    manifest = json.loads((ROOT / "clients/vscode/package.json").read_text(encoding="utf-8"))
    shown = set(texts(manifest)) - {"Seigo"}
    both = re.compile(r"(?s)[ぁ-鿿].*(?: / |。\s+)[^ぁ-鿿]*[a-z]{3}")
    assert len(shown) > 40 and [text for text in shown if not both.search(text)] == []
