"""Turn the paths on the command line into the files to read, each with its settings."""

import os
from argparse import Namespace
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypedDict

from seigo.cli import messages
from seigo.cli.language import language_of_run
from seigo.cli.running.gaps import Gaps, Topic
from seigo.cli.running.summary import Skip, Summary
from seigo.cli.terminal import complain
from seigo.config.baseline_file import BASELINE_FILE
from seigo.config.settings import SETTINGS_FILE, WORKSPACE_DICTIONARY, Settings
from seigo.config.settings_files import load_settings
from seigo.errors import SeigoError
from seigo.files.decoding import BinaryFileError
from seigo.files.documents.names import is_fixed_copy, is_owner_file, refusal_by_name
from seigo.files.reading import has_format
from seigo.files.refusing import NOT_READ, UnreadFileError
from seigo.findings import Finding
from seigo.text.formats import choose_format
from seigo.wording.phrase import Phrase

if TYPE_CHECKING:
    from seigo.cli.running.changed_lines import Selection
    from seigo.cli.running.changes import FileChange, FileChanges

STANDARD_INPUT = "-"
_FLAGS = ("profile", "method", "model", "overlay", "sensitivity", "language", "encoding")


class ReadAs(TypedDict):
    path: str
    language_id: str


class Target(NamedTuple):
    """Describes one file to check."""

    name: str  # as it is reported
    settings: Settings
    folder: str = ""  # the folder on the command line in which it was found
    is_standard_input: bool = False
    input_format: str = ""  # if the user named one
    change: "FileChange | None" = None  # with --since or --staged
    reads_staged: bool = False  # the staged version is read in place of the file
    selection: "Selection | None" = None  # what the change accounts for, once the file is checked

    def wanted(self, findings: list[Finding]) -> list[Finding]:
        return [each for each in findings if not self.selection or self.selection.holds(each)]

    @property
    def is_named(self) -> bool:
        return not self.folder

    @property
    def is_settings(self) -> bool:
        """Say whether it is a settings file. A folder with nothing else has no documents."""
        name = os.path.basename(self.name)
        return not self.is_named and name in (SETTINGS_FILE, "pyproject.toml")

    @property
    def read_as(self) -> ReadAs:
        """Return the keywords that choose its reader. A name would overrule `text`, so it goes."""
        path = "" if self.input_format == "text" else self.name
        return {"path": path, "language_id": self.input_format}

    @property
    def format_name(self) -> str:
        return choose_format(self.read_as["path"], self.input_format, self.settings.strings)


def settings_for(path: str | Path, arguments: Namespace) -> Settings:
    """Load the settings for a path. Flags overrule the settings file."""
    flags = {name: value for name in _FLAGS if (value := getattr(arguments, name, None))}
    if getattr(arguments, "no_hints", False):
        flags["hints"] = False
    if getattr(arguments, "no_baseline", False):
        flags["baseline"] = None
    return replace(load_settings(path), **flags)


class Targets:
    """Lists the files to read. What cannot be listed goes into `errors`, and stops nothing."""

    def __init__(self, arguments: Namespace) -> None:
        self._arguments = arguments
        self.errors: dict[str, None] = {}
        self._since: str | None = getattr(arguments, "since", None)
        self._changes: dict[Path, FileChanges] = {}  # by repository
        is_of_changes = self._since is not None or getattr(arguments, "staged", False)
        self.summary = Summary(is_of_changes=is_of_changes)
        self.language = language_of_run(arguments)
        self.is_quiet: bool = getattr(arguments, "quiet", False)
        self.has_folder = False
        self.gaps = Gaps(self.notify)
        self._named = set(map(os.path.abspath, arguments.paths))

    def notify(self, message: str) -> None:
        """Print a message that is no error, unless the run is quiet."""
        if not self.is_quiet:
            complain(message)

    def fail(self, error: Phrase) -> None:
        self.errors[error.say(self.language)] = None

    def report_errors(self) -> int:
        """Print the errors, and return the exit status."""
        for message in self.errors:
            complain(message)
        return 2 if self.errors else 0

    def passes_over(self, target: Target, error: SeigoError) -> bool:
        """Say whether an unreadable file is merely skipped, and note why. A named one is not."""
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
        """Load a path's settings, or skip it if they exclude it or have an error."""
        try:
            settings = settings_for(path, self._arguments)
        except SeigoError as error:
            self.fail(error.phrase)
            self.summary.skip(path, Skip.ERROR)
            return None
        if settings.excludes(path):
            self.summary.skip(path, Skip.EXCLUDED)
            return None
        return settings

    def _takes(self, entry: os.DirEntry[str], strings: bool = True) -> bool:
        """Say whether a file in a folder is read, and note the reason if it is not."""
        if entry.name in (WORKSPACE_DICTIONARY, BASELINE_FILE, ".git"):
            return False
        if not entry.is_file(follow_symlinks=False):
            reason = Skip.NOT_PLAIN
        elif not (has_format(entry.name, strings) or refusal_by_name(entry.path)):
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

        def notify(notice: Phrase) -> None:
            self.notify(notice.say(self.language))

        ignored = partial(self.summary.skip, reason=Skip.IGNORED)
        installed = partial(self.summary.skip, reason=Skip.INSTALLED)
        entries = walk(top, self._takes, enters, self.fail, notify, ignored, on_installed=installed)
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
            raise SeigoError(messages.CHANGES_OF_INPUT)
        if (top := top_of(path)) not in self._changes:
            self._changes[top] = FileChanges(top, self._since)
        changes, is_check = self._changes[top], self._arguments.command == "check"
        earlier, targets = set(self.summary.skipped), list(self._at(path))
        # A file of unknown format is worth naming only if it has changed.
        for name in self.summary.skipped.keys() - earlier:
            if self.summary.skipped[name] is Skip.UNKNOWN_FORMAT and not changes.of(name):
                self.summary.skip(name, Skip.UNCHANGED)
        for name in changes.staged_but_gone(path) if is_check and os.path.isdir(path) else ():
            if (settings := self._settings(name)) and has_format(name, settings.strings):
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
        """Yield each file once, however many paths lead to it."""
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
