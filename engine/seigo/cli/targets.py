"""From the paths on the command line to the files to read."""

import os
from argparse import Namespace
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import pathspec

from seigo.cli.terminal import complain
from seigo.errors import SeigoError
from seigo.settings import WORKSPACE_DICTIONARY, Settings, load_settings
from seigo.text.formats import known_format

STANDARD_INPUT = "-"
_NEVER_ENTERED = (".git", ".hg", ".svn", "node_modules")
_FLAGS = ("profile", "method", "model", "overlay", "sensitivity", "language", "encoding")

Ignores = tuple[tuple[Path, pathspec.GitIgnoreSpec], ...]  # outermost first


class Target(NamedTuple):
    name: str  # as it is reported
    settings: Settings
    is_named: bool = True  # on the command line, not found in a folder
    is_standard_input: bool = False


def settings_for(path: str | Path, arguments: Namespace) -> Settings:
    """Flags overrule the settings file."""
    flags = {name: value for name in _FLAGS if (value := getattr(arguments, name, None))}
    return replace(load_settings(path), **flags)


def _read_ignores(folder: Path, name: str = ".gitignore") -> Ignores:
    try:
        lines = (folder / name).read_text(encoding="utf-8-sig", errors="replace").split("\n")
    except OSError:
        return ()
    patterns: list[Any] = []
    for line in lines:
        try:
            patterns += pathspec.GitIgnoreSpec.from_lines([line]).patterns
        except ValueError:
            continue  # Git passes over a faulty pattern too
    return ((folder, pathspec.GitIgnoreSpec(patterns)),)


def _inherited_ignores(folder: Path) -> Ignores:
    top = next((each for each in (folder, *folder.parents) if (each / ".git").exists()), None)
    if top is None:
        return ()
    above = [each for each in reversed(folder.parents) if each.is_relative_to(top)]
    return sum(map(_read_ignores, above), _read_ignores(top, ".git/info/exclude"))


def _is_ignored(path: Path, is_folder: bool, ignores: Ignores) -> bool:
    for folder, patterns in reversed(ignores):
        verdict = patterns.check_file(path.relative_to(folder).as_posix() + "/" * is_folder).include
        if verdict is not None:
            return verdict
    return False


class Targets:
    """Iterating reports what cannot be listed in `errors`, and goes on."""

    def __init__(self, arguments: Namespace) -> None:
        self._arguments = arguments
        self.errors: dict[str, None] = {}

    def _settings(self, path: str) -> Settings | None:
        """None if the path is excluded, or its settings are wrong."""
        try:
            settings = settings_for(path, self._arguments)
        except SeigoError as error:
            self.errors[str(error)] = None
            return None
        return None if settings.excludes(path) else settings

    def _walk(self, top: str) -> Iterator[Target]:
        pending = [(top, _inherited_ignores(Path(os.path.abspath(top))))]
        while pending:
            folder, ignores = pending.pop()
            absolute = Path(os.path.abspath(folder))
            ignores += _read_ignores(absolute)
            try:
                entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
            except OSError as error:
                self.errors[f"{folder}: {error.strerror}"] = None
                continue
            inner = []
            for entry in entries:
                is_folder = entry.is_dir(follow_symlinks=False)
                name = entry.name if folder == "." else entry.path
                if not (entry.name not in _NEVER_ENTERED if is_folder else _is_readable(entry)):
                    continue
                if _is_ignored(absolute / entry.name, is_folder, ignores):
                    continue
                if (settings := self._settings(name)) and is_folder:
                    inner.append((name, ignores))
                elif settings:
                    yield Target(name, settings, is_named=False)
            pending += reversed(inner)

    def _all(self, paths: Sequence[str]) -> Iterator[Target]:
        for path in paths:
            if path == STANDARD_INPUT:
                name = getattr(self._arguments, "stdin_name", None) or path
                yield Target(name, settings_for(name, self._arguments), is_standard_input=True)
            elif os.path.isdir(path):
                yield from self._walk(path)
            elif (settings := self._settings(path)) or not os.path.lexists(path):
                yield Target(path, settings or Settings())
            elif not self.errors:
                complain(f"{path}: skipped, as the settings exclude it")

    def __iter__(self) -> Iterator[Target]:
        """Each file once, however many ways lead to it."""
        seen = set()
        for target in self._all(self._arguments.paths):
            identity = target.is_standard_input or os.path.realpath(target.name)
            if identity not in seen:
                seen.add(identity)
                yield target


def _is_readable(entry: os.DirEntry[str]) -> bool:
    """In a folder: plain files of a known format, or with no ending at all."""
    is_text = known_format(entry.name) or "." not in entry.name
    return (
        entry.is_file(follow_symlinks=False)
        and bool(is_text)
        and entry.name != WORKSPACE_DICTIONARY
    )
