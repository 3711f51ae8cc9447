"""Find the settings of a document, and read them."""

import os
import tomllib
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from seigo.config.baseline_file import baseline_places, nearest_baseline
from seigo.config.settings import (
    KEYS,
    PATH_KEYS,
    SETTINGS_FILE,
    WORKSPACE_DICTIONARY,
    Settings,
    checked,
    matches,
    user_dictionary,
)
from seigo.config.settings_faults import Keys, SettingsFault, line_of, salvaged
from seigo.config.trust import OutsidePath, is_above_project, is_obeyed, quotation, reached
from seigo.errors import SeigoError
from seigo.files.reading import Stamp, read_file, refuse_stream, stamp
from seigo.wording.phrase import Phrase

_EDITOR = Phrase("エディターの設定", "editor settings")
_NO_TABLE = Phrase(
    "{}: 設定は、キーと値の表にしてください", "{}: the settings must be a table of keys and values"
)
_UNKNOWN_KEY = Phrase(
    "{}: {} というキーはありません。使えるキー: {}", "{}: unknown key {}; allowed: {}"
)
_NOT_TOML = Phrase("{}: TOML の書き方に誤りがあります: {}", "{}: not valid TOML: {}")
_BAD_OVERRIDES = Phrase(
    "{}: overrides は、paths のある [[overrides]] の表にしてください",
    "{}: overrides must be [[overrides]] tables, each with paths",
)
_NO_SUCH_FILE = Phrase("{}: {}: ファイルが見つかりません: {}", "{}: {}: no such file: {}")


class Table(NamedTuple):
    """The valid settings of one table, and a function that locates a fault in one of them."""

    values: dict[str, Any]
    fault_at: Callable[[str, Phrase], SettingsFault]  # It takes the key and the message.


class FoundSettings(NamedTuple):
    """The tables that apply to a document, and the faults that were found in them."""

    base: Settings  # It sets only the fields that are not keys of a settings file.
    tables: list[Table]  # A later table overrules an earlier one.
    faults: list[SettingsFault]

    def settings(self) -> Settings:
        """Merge the tables. A later value replaces an earlier one, but lists add up."""
        values: dict[str, Any] = {}
        for key, value in (item for table in self.tables for item in table.values.items()):
            name = key.replace("-", "_")
            if key != "paths":
                values[name] = values.get(name, ()) + value if isinstance(value, tuple) else value
        return replace(self.base, **values)


class _Source:
    """Reads a settings file or an editor's settings, and collects their faults."""

    def __init__(self, folder: Path, path: Path | None = None) -> None:
        self.folder, self.path, self.text = folder, path, ""
        self.faults: list[SettingsFault] = []

    def fault(self, message: Phrase, keys: Keys) -> SettingsFault:
        return SettingsFault(message, self.path, line_of(self.text, keys) if keys else 1)

    def table(self, given: Any, name: Phrase | str, keys: Keys = (), also: str = "") -> Table:
        """Check the table that `keys` lead to. It may hold the key `also` besides the settings."""
        table = Table({}, lambda key, message: self.fault(message, (*keys, key)))
        if not isinstance(given, Mapping):
            self.faults.append(self.fault(_NO_TABLE.format(name), keys))
            return table
        allowed = (*KEYS, also) if also else KEYS
        for key in sorted(given, key=lambda key: key in allowed):
            try:
                if key not in allowed:
                    shown = quotation(self.path, repr(key))
                    raise SeigoError(_UNKNOWN_KEY.format(name, shown, ", ".join(allowed)))
                table.values[key] = checked(key, given[key], self.folder, name, self.path)
            except SeigoError as error:
                self.faults.append(table.fault_at(key, error.phrase))
        return table

    def _report_syntax(self, error: Exception, line: int) -> None:
        message = _NOT_TOML.format(self.path, quotation(self.path, error))
        self.faults.append(SettingsFault(message, self.path, line))

    def tables(self, path: Path) -> Iterator[Table]:
        """Yield the main table and then the overrides. A pyproject.toml may have none for Seigo."""
        text, is_own = read_file(path).text, path.name == SETTINGS_FILE
        if not is_own and "seigo" not in text:
            return
        self.text = salvaged(text, self._report_syntax)
        given: Any = tomllib.loads(self.text)
        keys = () if is_own else ("tool", "seigo")
        for key in keys:
            if not (isinstance(given, dict) and (given := given.get(key)) is not None):
                return
        main = self.table(given, str(path), keys, "overrides")
        overrides, keys_of_overrides = main.values.pop("overrides", []), (*keys, "overrides")
        yield main
        for number, each in enumerate(overrides if isinstance(overrides, list) else [None]):
            if not (isinstance(each, dict) and "paths" in each):
                self.faults.append(self.fault(_BAD_OVERRIDES.format(path), keys_of_overrides))
                continue
            table = self.table(each, f"{path}: overrides", (*keys_of_overrides, number), "paths")
            if "paths" in table.values:
                yield table


@lru_cache(maxsize=64, typed=True)
def _read(path: Path, _stamp: Stamp) -> tuple[list[Table], list[SettingsFault]]:
    source = _Source(Path(path.parent), path)
    return list(source.tables(path)), source.faults


def _vetted(
    table: Table, folder: Path, faults: list[SettingsFault], file: Path | None = None
) -> Table:
    """Return the table without pipes and devices, and mark the paths that leave the project.

    `folder` lies in the project, and `file` is the settings file that holds the table.
    """
    values = dict(table.values)
    for key in (key for key in PATH_KEYS if key in values):
        given, kept = values.pop(key), []
        for path in given if isinstance(given, tuple) else [given]:
            try:
                refuse_stream(path)
                # A later error would show the path, which is part of the outside file's content.
                if isinstance(file, OutsidePath) and not stamp(path):
                    raise SeigoError(_NO_SUCH_FILE.format(file, key, quotation(file, path)))
                kept.append(reached(path, folder))
            except SeigoError as error:
                faults.append(table.fault_at(key, error.phrase))
        if kept:
            values[key] = tuple(kept) if isinstance(given, tuple) else kept[0]
    return Table(values, table.fault_at)


def _workspace_dictionary(root: Path, start: Path) -> Path | None:
    path = root / WORKSPACE_DICTIONARY
    if not is_obeyed(path, start):
        return None
    is_own_link = os.path.islink(path) and is_above_project(root, start)
    return Path(os.path.realpath(path)) if is_own_link else path


def find_settings(
    path: str | os.PathLike[str],
    defaults: Mapping[str, Any] | None,
    workspace: str | os.PathLike[str] | None,
) -> FoundSettings:
    """Search as `load_settings` does, but list what is wrong and leave it out."""
    path = Path(os.path.abspath(path))
    folders = [path, *path.parents] if path.is_dir() else list(path.parents)
    editor = _Source(Path(os.path.abspath(workspace)) if workspace else folders[0])
    start, faults = folders[0], editor.faults
    # An editor does not tell the user's settings from those that came with the workspace.
    tables = [_vetted(editor.table(defaults or {}, _EDITOR), editor.folder, faults)]
    searched: list[Path] = []
    used: Path | None = None
    for file in (folder / name for folder in folders for name in (SETTINGS_FILE, "pyproject.toml")):
        searched.append(file)
        if not ((now := stamp(file)) and is_obeyed(file, start)):
            continue
        source = reached(file, file.parent)
        try:
            own, own_faults = _read(source, now)
        except SeigoError as error:
            own, own_faults = [], [SettingsFault(error.phrase, file)]
        faults += own_faults
        if own:
            root, used = file.parent, file
            fitting = [own[0], *(t for t in own[1:] if matches(t.values["paths"], path, root))]
            tables += [_vetted(table, root, faults, source) for table in fitting]
            break
    else:
        dictionaries = [folder / WORKSPACE_DICTIONARY for folder in folders]
        searched += dictionaries
        marked = (file.parent for file in dictionaries if stamp(file) and is_obeyed(file, start))
        root = next(marked, editor.folder)
    baselines = baseline_places(start)
    base = Settings(
        root=root,
        file=used,
        workspace_dictionary=_workspace_dictionary(root, start),
        user_dictionary=user_dictionary(),
        baseline=nearest_baseline(baselines),
        searched=(*searched, *baselines),
    )
    return FoundSettings(base, tables, faults)


def load_settings(
    path: str | os.PathLike[str],
    *,
    defaults: Mapping[str, Any] | None = None,
    workspace: str | os.PathLike[str] | None = None,
) -> Settings:
    """Load the settings for a file or folder, from the nearest settings file at or above it.

    `defaults` are an editor's settings, under the same keys; the file overrules them. `workspace`
    is the project's root where no settings file or dictionary marks one.
    """
    found = find_settings(path, defaults, workspace)
    if found.faults:
        raise SeigoError(found.faults[0].phrase)
    return found.settings()
