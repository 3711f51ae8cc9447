"""Make a checker from as much of a document's settings as can be used."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from seigo.checker import Checker
from seigo.config.baseline_file import open_baseline
from seigo.config.dictionary import load_dictionary
from seigo.config.settings import Settings
from seigo.config.settings_faults import SettingsFault
from seigo.config.settings_files import FoundSettings, Table, find_settings
from seigo.config.trust import LineError
from seigo.errors import SeigoError


def _with_usable_dictionaries(base: Settings, faults: list[SettingsFault]) -> Settings:
    for field in ("workspace_dictionary", "user_dictionary"):
        path = getattr(base, field)
        try:
            load_dictionary((), [path], ())
        except SeigoError as error:
            faults.append(SettingsFault(error.phrase, path))
            unset: dict[str, Any] = {field: None}
            base = replace(base, **unset)
    return base


def _with_usable_baseline(base: Settings, faults: list[SettingsFault]) -> Settings:
    try:
        if base.baseline:
            open_baseline(base.baseline)
    except SeigoError as error:
        faults.append(_at_own_line(error) or SettingsFault(error.phrase, base.baseline))
        return replace(base, baseline=None)
    return base


def _at_own_line(error: SeigoError) -> SettingsFault | None:
    """Locate an error in the file that holds it, such as a grammar, if it has a line there."""
    if isinstance(error, LineError) and error.path and error.path.is_absolute():
        return SettingsFault(error.phrase, Path(os.path.normpath(error.path)), error.line)
    return None


def _misspelt_keys(settings: Settings) -> list[SettingsFault]:
    if not settings.prh:
        return []
    from seigo.style.prh.rulebook import open_rulebook  # slow to import

    return list(filter(None, map(_at_own_line, open_rulebook(settings.prh).misspelt_keys)))


def _usable(found: FoundSettings, cache: bool) -> FoundSettings:
    """Take one value after another, and keep each with which a checker can still be made."""
    faults = list(found.faults)
    base = _with_usable_baseline(_with_usable_dictionaries(found.base, faults), faults)
    usable = FoundSettings(base, [], faults)
    for table in found.tables:
        kept: dict[str, Any] = {}
        usable.tables.append(Table(kept, table.fault_at))
        # A grammar's extensions, and an overlay, need what they add to.
        for key in sorted(table.values, key=lambda key: key not in ("model", "grammar-file")):
            value = table.values[key]
            has_files = isinstance(value, tuple) and key not in ("words", "exclude", "paths")
            for part in [(each,) for each in value] if has_files else [value]:
                before = dict(kept)
                kept[key] = kept.get(key, ()) + part if has_files else part
                try:
                    Checker(usable.settings(), cache=cache)
                except SeigoError as error:
                    faults.append(_at_own_line(error) or table.fault_at(key, error.phrase))
                    kept.clear()
                    kept.update(before)
    return usable


def lenient_checker(
    path: str | os.PathLike[str],
    *,
    defaults: Mapping[str, Any] | None = None,
    workspace: str | os.PathLike[str] | None = None,
    cache: bool = False,
) -> tuple[Checker, list[SettingsFault]]:
    """Do as `Checker(load_settings(...))` does, but leave out wrong settings and list them."""
    found = find_settings(path, defaults, workspace)
    try:
        checker = Checker(found.settings(), cache=cache)
    except SeigoError:
        found = _usable(found, cache)
        checker = Checker(found.settings(), cache=cache)
    return checker, found.faults + _misspelt_keys(checker.settings)
