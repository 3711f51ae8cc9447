"""From the paths on the command line to the files to read."""

import os
from argparse import Namespace
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, TypedDict

from seigo.cli.terminal import complain
from seigo.errors import SeigoError
from seigo.settings import WORKSPACE_DICTIONARY, Settings, load_settings
from seigo.text.formats import known_format

STANDARD_INPUT = "-"
_FLAGS = ("profile", "method", "model", "overlay", "sensitivity", "language", "encoding")


class ReadAs(TypedDict):
    path: str
    language_id: str


class Target(NamedTuple):
    name: str  # as it is reported
    settings: Settings
    folder: str = ""  # on the command line, in which it was found
    is_standard_input: bool = False
    input_format: str = ""  # if the user named one

    @property
    def is_named(self) -> bool:
        return not self.folder

    @property
    def read_as(self) -> ReadAs:
        """The keywords that choose its reader. A file's name would overrule plain text."""
        path = "" if self.input_format == "text" else self.name
        return {"path": path, "language_id": self.input_format}


def settings_for(path: str | Path, arguments: Namespace) -> Settings:
    """Flags overrule the settings file."""
    flags = {name: value for name in _FLAGS if (value := getattr(arguments, name, None))}
    return replace(load_settings(path), **flags)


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
        from seigo.walking import walk  # slow to import

        def enters(folder: str) -> bool:
            return self._settings(folder) is not None

        for name, entry in walk(top, _is_readable, enters, self.errors.setdefault, complain):
            if (settings := self._settings(name)) and _is_readable(entry, settings.strings):
                yield Target(name, settings, folder=top)

    def _all(self, paths: Sequence[str]) -> Iterator[Target]:
        for path in paths:
            if path == STANDARD_INPUT:
                name = getattr(self._arguments, "stdin_name", None) or path
                yield Target(name, settings_for(name, self._arguments), is_standard_input=True)
            elif os.path.isdir(path):
                found = list(self._walk(path))
                if not found and not self.errors:
                    complain(f"{path}: no file of a known format, or all are ignored or excluded")
                yield from found
            elif (settings := self._settings(path)) or not os.path.lexists(path):
                yield Target(path, settings or Settings())
            elif not self.errors:
                complain(f"{path}: skipped, as the settings exclude it")

    def __iter__(self) -> Iterator[Target]:
        """Each file once, however many ways lead to it."""
        seen = set()
        input_format = getattr(self._arguments, "input_format", None) or ""
        for target in self._all(self._arguments.paths):
            identity = target.is_standard_input or os.path.realpath(target.name)
            if identity not in seen:
                seen.add(identity)
                yield target._replace(input_format=input_format)


def _is_readable(entry: os.DirEntry[str], strings: bool = True) -> bool:
    """In a folder: plain files of a known format, or with no ending at all."""
    is_text = known_format(entry.name, strings) or "." not in entry.name
    return (
        entry.is_file(follow_symlinks=False)
        and bool(is_text)
        and entry.name != WORKSPACE_DICTIONARY
    )
