"""Turn the findings of a code off in a project's settings file, which is made if need be."""

import json
import os
import tomllib
from itertools import count
from pathlib import Path
from typing import Any

from seigo.config.settings import SETTINGS_FILE, WORKSPACE_DICTIONARY, matches
from seigo.config.settings_faults import Keys
from seigo.config.settings_files import find_settings
from seigo.config.severities import OFF, parse_severities
from seigo.config.toml_edits import with_value
from seigo.config.trust import leaves_project
from seigo.errors import SeigoError
from seigo.files.reading import read_file
from seigo.files.replacing import write_file
from seigo.text.edits import difference
from seigo.wording.phrase import Phrase

_LINKS_OUT = Phrase(
    "{}: プロジェクトの外へのリンクなので、変更しませんでした。"
    "リンク先のファイルを編集してください",
    "{}: it links out of the project, so it was left alone; edit the file that it links to",
)
_CANNOT_EDIT = Phrase(
    "{}: 安全に書き換えられないため、変更しませんでした。"
    'severity の表に {} = "off" を書いてください',
    '{}: it cannot be changed safely, so it was left alone; put {} = "off" in its severity table',
)


def _tables(text: str, file: Path, path: Path, code: str) -> list[Keys]:
    """List the main table, and the overrides that would turn the code on again for `path`."""
    main: Keys = () if file.name == SETTINGS_FILE else ("tool", "seigo")
    table: Any = tomllib.loads(text)
    for key in main:
        table = table[key]
    return [main] + [
        (*main, "overrides", number)
        for number, each in enumerate(table.get("overrides", ()))
        if code in each.get("severity", ()) and matches(tuple(each["paths"]), path, file.parent)
    ]


def _edit(file: Path, path: Path, code: str) -> None:
    if leaves_project(file, file.parent):
        raise SeigoError(_LINKS_OUT.format(file))
    old = read_file(file)
    try:
        text = old.text
        for table in _tables(text, file, path, code):
            text = with_value(text, (*table, "severity", code), OFF)
    except ValueError:
        raise SeigoError(_CANNOT_EDIT.format(file, code)) from None
    if text != old.text:
        write_file(file, old.edited([difference(old.text, text)]), expected=old.mark + old.body)


def _kept_dictionaries(folder: Path) -> str:
    """Name the workspace dictionaries that a new settings file in the folder would hide."""
    from seigo.files.walking import MOST_FOLDERS, walk  # slow to import

    def listed(path: Path | str) -> str:
        relative = Path(os.path.relpath(path, folder)).as_posix()
        return json.dumps([relative], ensure_ascii=False)

    text, folders = "", count()
    above = find_settings(folder, None, folder).base.workspace_dictionary
    if above and above.parent != folder and above.exists():
        text += f"dictionaries = {listed(above)}\n"
    for path, _ in walk(
        str(folder),
        lambda entry: entry.name == WORKSPACE_DICTIONARY,
        lambda _: next(folders) < MOST_FOLDERS,
    ):
        inner = Path(path).parent
        if inner != folder and not find_settings(path, None, folder).base.file:
            paths = listed(inner).replace('"', '"/', 1)  # The slash anchors the pattern.
            text += f"\n[[overrides]]\npaths = {paths}\ndictionaries = {listed(path)}\n"
    return text.lstrip()


def turn_off(code: str, path: str | os.PathLike[str], *, workspace: str | os.PathLike[str]) -> Path:
    """Set a code to "off" in the settings file of a document, and return that file.

    If the document has no settings file, one is made in the folder `workspace`.
    """
    parse_severities({code: OFF})
    path, folder = Path(os.path.abspath(path)), Path(os.path.abspath(workspace))
    found = find_settings(path, None, folder)
    if found.faults:  # What could not be read may be the very table to change.
        raise SeigoError(found.faults[0].phrase)
    file = found.base.file or folder / SETTINGS_FILE
    if found.base.file:
        _edit(file, path, code)
    elif os.path.lexists(file):  # It is a broken link, or it does not apply to the document.
        raise SeigoError(_CANNOT_EDIT.format(file, code))
    else:
        write_file(file, with_value(_kept_dictionaries(folder), ("severity", code), OFF).encode())
    return file
