"""From the paths on the command line to the files to read."""

import os
from argparse import Namespace
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypedDict

from seigo.cli import messages
from seigo.cli.running.gaps import Gaps, Topic
from seigo.cli.running.summary import Skip, Summary
from seigo.cli.terminal import complain
from seigo.config.settings import SETTINGS_FILE, WORKSPACE_DICTIONARY, Settings
from seigo.config.settings_files import load_settings
from seigo.errors import SeigoError
from seigo.files.decoding import BinaryFileError
from seigo.files.refusing import NOT_READ, UNREAD_ENDINGS, UnreadFileError
from seigo.files.word.names import is_fixed_copy, is_owner_file
from seigo.findings import Finding
from seigo.text.formats import choose_format, known_format
from seigo.text.phrase import Phrase

if TYPE_CHECKING:
    from seigo.cli.running.changed_lines import Selection
    from seigo.cli.running.changes import FileChange, FileChanges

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
    change: "FileChange | None" = None  # with --since or --staged
    reads_staged: bool = False  # the version that would be committed, and not the file
    selection: "Selection | None" = None  # what the change accounts for, once the file is checked

    def wanted(self, findings: list[Finding]) -> list[Finding]:
        return [each for each in findings if not self.selection or self.selection.holds(each)]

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

    @property
    def format_name(self) -> str:
        return choose_format(self.read_as["path"], self.input_format, self.settings.strings)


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


def _has_format(path: str, strings: bool) -> bool:
    """A name with no ending at all is taken for plain text."""
    return "." not in os.path.basename(path) or known_format(path, strings) is not None


def refusal_by_name(path: str) -> Phrase | None:
    """Of a document in a folder that is named as not read. An empty one hides nothing."""
    with suppress(KeyError, OSError):
        cause = UNREAD_ENDINGS[os.path.splitext(path)[1].lower()]
        return cause if os.path.getsize(path) else None
    return None


class Targets:
    """Iterating reports what cannot be listed in `errors`, and goes on."""

    def __init__(self, arguments: Namespace) -> None:
        self._arguments = arguments
        self.errors: dict[str, None] = {}
        self._since: str | None = getattr(arguments, "since", None)
        self._changes: dict[Path, FileChanges] = {}  # by repository
        is_of_changes = self._since is not None or getattr(arguments, "staged", False)
        self.summary = Summary(is_of_changes=is_of_changes)
        self.language = _language_of_run(arguments)
        self.is_quiet: bool = getattr(arguments, "quiet", False)
        self.has_folder = False
        self.gaps = Gaps(self.notify)
        self._named = set(map(os.path.abspath, arguments.paths))

    def notify(self, message: str) -> None:
        """Of what is no error."""
        if not self.is_quiet:
            complain(message)

    def passes_over(self, target: Target, error: SeigoError) -> bool:
        """Whether it is no error that the file cannot be read. If so, the reason is noted."""
        if target.is_named or os.path.abspath(target.name) in self._named:
            return False
        if isinstance(error, UnreadFileError):
            language = target.settings.language
            self.gaps.add(
                Topic.FILE, target.name, NOT_READ.say(language, error.cause.say(language))
            )
            self.summary.skip(target.name, Skip.NOT_READ)
            return True
        if isinstance(error, BinaryFileError):
            self.summary.skip(target.name, Skip.BINARY)
            return True
        return False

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
        """Whether a file in a folder is read. If not, the reason is noted."""
        if entry.name in (WORKSPACE_DICTIONARY, ".git"):
            return False
        if not entry.is_file(follow_symlinks=False):
            reason = Skip.NOT_PLAIN
        elif not (_has_format(entry.name, strings) or refusal_by_name(entry.path)):
            reason = Skip.UNKNOWN_FORMAT
        elif is_fixed_copy(entry.path):
            reason = Skip.FIXED_COPY
        else:
            return True
        self.summary.skip(entry.path, reason)
        return False

    def _walk(self, top: str) -> Iterator[Target]:
        from seigo.files.walking import walk  # slow to import

        def enters(folder: str) -> bool:
            return self._settings(folder) is not None

        ignored = partial(self.summary.skip, reason=Skip.IGNORED)
        installed = partial(self.summary.skip, reason=Skip.INSTALLED)
        on_error = self.errors.setdefault
        entries = walk(
            top, self._takes, enters, on_error, self.notify, ignored, on_installed=installed
        )
        for name, entry in entries:
            if (settings := self._settings(name)) and self._takes(entry, settings.strings):
                yield Target(name, settings, folder=top)

    def _at(self, path: str) -> Iterator[Target]:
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

    def _changed(self, path: str) -> Iterator[Target]:
        from seigo.cli.running.changes import FileChanges, top_of  # slow to import

        if path == STANDARD_INPUT:
            raise SeigoError("--since and --staged compare files, so they cannot check -")
        if (top := top_of(path)) not in self._changes:
            self._changes[top] = FileChanges(top, self._since)
        changes, is_check = self._changes[top], self._arguments.command == "check"
        targets = list(self._at(path))
        for name in changes.staged_but_gone(path) if is_check and os.path.isdir(path) else ():
            if (settings := self._settings(name)) and _has_format(name, settings.strings):
                targets.append(Target(name, settings, folder=path))
        for target in targets:
            if top_of(target.name) != top:
                self.summary.skip(target.name, Skip.OTHER_REPOSITORY)
            elif change := changes.of(target.name):
                yield target._replace(change=change, reads_staged=is_check and bool(change.staged))
            elif os.path.lexists(target.name):
                self.summary.skip(target.name, Skip.UNCHANGED)
            else:
                yield target  # to be reported as missing

    def __iter__(self) -> Iterator[Target]:
        """Each file once, however many ways lead to it."""
        seen = set()
        input_format = getattr(self._arguments, "input_format", None) or ""
        find = self._changed if self.summary.is_of_changes else self._at
        for target in chain.from_iterable(map(find, self._arguments.paths)):
            if is_owner_file(target.name):  # *.docx names it too
                self.summary.skip(target.name, Skip.OWNER_FILE)
                continue
            identity = target.is_standard_input or os.path.realpath(target.name)
            if identity not in seen:
                seen.add(identity)
                yield target._replace(input_format=input_format)
