"""From the paths on the command line to the files to read."""

import os
from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple, TypedDict

from seigo.cli import messages
from seigo.cli.summary import Skip, Summary
from seigo.cli.terminal import complain
from seigo.errors import SeigoError
from seigo.settings import SETTINGS_FILE, WORKSPACE_DICTIONARY, Settings, load_settings
from seigo.text.decoding import Decoded
from seigo.text.formats import known_format
from seigo.text.word.names import is_fixed_copy, is_owner_file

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
    def is_settings(self) -> bool:
        """Its comments are read, but it does not make its folder one with documents."""
        return not self.is_named and os.path.basename(self.name) in (
            SETTINGS_FILE,
            "pyproject.toml",
        )

    @property
    def read_as(self) -> ReadAs:
        """The keywords that choose its reader. A file's name would overrule plain text."""
        path = "" if self.input_format == "text" else self.name
        return {"path": path, "language_id": self.input_format}


def settings_for(path: str | Path, arguments: Namespace) -> Settings:
    """Flags overrule the settings file."""
    flags = {name: value for name in _FLAGS if (value := getattr(arguments, name, None))}
    if getattr(arguments, "no_hints", False):
        flags["hints"] = False
    return replace(load_settings(path), **flags)


def _language_of_run(arguments: Namespace) -> str:
    """That of the first path. What is wrong with its settings is told when it is read."""
    path = arguments.paths[0]
    with suppress(SeigoError):
        name = (path == STANDARD_INPUT and getattr(arguments, "stdin_name", None)) or path
        return settings_for(name, arguments).language
    return getattr(arguments, "language", None) or Settings().language


class Targets:
    """Iterating reports what cannot be listed in `errors`, and goes on."""

    def __init__(self, arguments: Namespace) -> None:
        self._arguments = arguments
        self.errors: dict[str, None] = {}
        self.summary = Summary()
        self.language = _language_of_run(arguments)
        self.is_quiet: bool = getattr(arguments, "quiet", False)
        self.has_folder = False

    def notify(self, message: str) -> None:
        """Of what is no error."""
        if not self.is_quiet:
            complain(message)

    def tell_unread(self, target: Target, content: Decoded) -> None:
        if content.unread:
            self.summary.read_in_part += 1
            self.notify(f"{target.name}: {messages.not_read(content, target.settings.language)}")

    def _settings(self, path: str) -> Settings | None:
        """None if the path is excluded, or its settings are wrong."""
        try:
            settings = settings_for(path, self._arguments)
        except SeigoError as error:
            self.errors[str(error)] = None
            self.summary.skip(path, Skip.ERROR)
            return None
        if settings.excludes(path):
            self.summary.skip(path, Skip.EXCLUDED)
            return None
        return settings

    def _takes(self, entry: os.DirEntry[str], strings: bool = True) -> bool:
        """In a folder: plain files of a known format, or with no ending at all."""
        if entry.name in (WORKSPACE_DICTIONARY, ".git"):
            return False
        if not entry.is_file(follow_symlinks=False):
            reason = Skip.NOT_PLAIN
        elif "." in entry.name and not known_format(entry.name, strings):
            reason = Skip.UNKNOWN_FORMAT
        elif is_fixed_copy(entry.path):
            reason = Skip.FIXED_COPY
        else:
            return True
        self.summary.skip(entry.path, reason)
        return False

    def _walk(self, top: str) -> Iterator[Target]:
        from seigo.walking import walk  # slow to import

        def enters(folder: str) -> bool:
            return self._settings(folder) is not None

        ignored = partial(self.summary.skip, reason=Skip.IGNORED)
        entries = walk(top, self._takes, enters, self.errors.setdefault, self.notify, ignored)
        for name, entry in entries:
            if (settings := self._settings(name)) and self._takes(entry, settings.strings):
                yield Target(name, settings, folder=top)

    def _all(self, paths: Sequence[str]) -> Iterator[Target]:
        for path in paths:
            if path == STANDARD_INPUT:
                name = getattr(self._arguments, "stdin_name", None) or path
                yield Target(name, settings_for(name, self._arguments), is_standard_input=True)
            elif os.path.isdir(path):
                self.has_folder, found = True, list(self._walk(path))
                if not found and not self.errors:
                    self.notify(f"{path}: {messages.NOTHING_IN_FOLDER.say(self.language)}")
                yield from found
            elif (settings := self._settings(path)) or not os.path.lexists(path):
                yield Target(path, settings or Settings())
            elif not self.errors:
                self.notify(f"{path}: {messages.EXCLUDED.say(self.language)}")

    def __iter__(self) -> Iterator[Target]:
        """Each file once, however many ways lead to it."""
        seen = set()
        input_format = getattr(self._arguments, "input_format", None) or ""
        for target in self._all(self._arguments.paths):
            if is_owner_file(target.name):  # *.docx names it too
                self.summary.skip(target.name, Skip.OWNER_FILE)
                continue
            identity = target.is_standard_input or os.path.realpath(target.name)
            if identity not in seen:
                seen.add(identity)
                yield target._replace(input_format=input_format)
