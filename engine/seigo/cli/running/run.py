"""Check many files, in one process or several, with a progress bar on long runs."""

from __future__ import annotations

import gc
import os
import sys
import time
from argparse import Namespace
from collections.abc import Iterable, Iterator
from contextlib import closing
from functools import cache, cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from seigo.cli import messages
from seigo.cli.running.gaps import Coverage, Topic, coverage_of
from seigo.cli.running.repeats import without_repeats
from seigo.cli.running.summary import Skip
from seigo.cli.running.targets import Target, Targets
from seigo.cli.running.workers import Begun, Found, Workers
from seigo.cli.terminal import complain
from seigo.config.baseline_file import open_baseline
from seigo.errors import SeigoError
from seigo.files.decoding import Decoded
from seigo.files.documents.names import refusal_by_name
from seigo.files.leftovers import clear_leftovers
from seigo.files.reading import naming, read_document
from seigo.files.refusing import UnreadFileError
from seigo.findings import Finding, Fix
from seigo.project import LateProject, Project
from seigo.text.edits import Edit
from seigo.text.formats import is_program
from seigo.wording.phrase import Phrase

# A run that the cache answers imports only what it needs of these.
if TYPE_CHECKING:
    from seigo.check.document import Check
    from seigo.checker import Checker
    from seigo.cli.running.kept_findings import KeptFindings
    from seigo.fixing.guard import Guard
    from seigo.text.prose import Prose

QUIET_SECONDS = 1.5  # before a progress bar appears
ALLOCATIONS = 2_000_000  # between collections, as checking makes many objects and hardly a cycle


class _Checked(NamedTuple):
    target: Target
    content: Decoded | None  # None if it could not be read
    findings: list[Finding]
    error: SeigoError | None = None
    coverage: Coverage = Coverage()
    check: Check | None = None
    baselined: int = 0  # how many more findings it would have without the baseline


def read_target(target: Target) -> tuple[Target, Decoded]:
    """Read a file. A PDF or the like keeps its format, whatever its name or the user says."""
    if not target.is_named and (cause := refusal_by_name(target.name)):
        raise UnreadFileError(target.name, cause)
    source = sys.stdin.buffer if target.is_standard_input else Path(target.name)
    if target.change and target.reads_staged:
        content = target.change.read(target.change.staged, target.name, target.settings.encoding)
    else:
        content = read_document(source, target.name, target.settings.encoding)
    return target._replace(input_format=content.format_name or target.input_format), content


def guard_for(target: Target, text: str) -> Guard:
    from seigo.fixing.guard import Guard

    return Guard(text, **target.read_as, strings=target.settings.strings)


def is_fixable(content: Decoded, finding: Finding) -> bool:
    """Say whether a plain `seigo fix` repairs the finding."""
    is_sure = finding.sure and finding.severity == "warning"
    return is_sure and not obstacle(content, finding.fixes[0])


def obstacle(content: Decoded, fix: Fix) -> Phrase | None:
    return content.obstacle(Edit(fix.start, fix.end, fix.text))


def read_contents(
    targets: Targets, tracked: Iterable[Target] | None = None
) -> Iterator[tuple[Target, Decoded, Prose]]:
    """Yield the files that can be read with their prose, and add the others to the errors."""
    for target in tracked or targets:
        try:
            target, content = read_target(target)
            with naming(target.name):
                document = guard_for(target, content.text).document
        except SeigoError as error:
            if not targets.passes_over(target, error):
                targets.fail(error.phrase)
        else:
            if content.unread:
                notice = messages.not_read(content.unread, target.settings.language)
                targets.gaps.add(Topic.DOCUMENT, target.name, notice)
            yield target, content, document
    targets.gaps.close(targets.language)


def read_prose(
    targets: Targets, tracked: Iterable[Target] | None = None
) -> Iterator[tuple[Target, Prose]]:
    """Yield the prose alone. To show progress, pass the targets behind a bar as `tracked`."""
    return ((target, document) for target, _, document in read_contents(targets, tracked))


def _shown(target: Target, content: Decoded, found: Found, check: Check | None) -> _Checked:
    """Leave out the findings that the baseline hides, and those outside the changed lines."""

    @cache
    def document() -> Prose:
        from seigo.text.prose import Prose

        if check:
            return check._document
        return Prose(content.text, target.format_name, target.settings.strings, cache=True)

    findings, coverage = found
    hidden: list[Finding] = []
    if findings and (path := target.settings.baseline):
        from seigo.check.baseline.matching import split  # slow to import

        findings, hidden = split(open_baseline(path), target.name, document(), findings)
    findings, hidden = without_repeats(content, findings), without_repeats(content, hidden)
    if target.change and (both := findings + hidden):
        from seigo.cli.running.changed_lines import select  # slow to import

        encoding = target.settings.encoding or content.encoding
        selection = select(target.change, target.name, encoding, document(), both)
        target = target._replace(selection=selection)
    findings, hidden = target.wanted(findings), target.wanted(hidden)
    skipped = check.skipped if check else 0
    problem = SeigoError(messages.UNCHECKED.format(target.name, skipped)) if skipped else None
    return _Checked(target, content, findings, problem, coverage, check, len(hidden))


class _Bar:
    """Shows progress on a terminal. It must be hidden whenever something else is printed."""

    def __init__(self, label: str, total: int, is_quiet: bool) -> None:
        self._label, self._total, self.finished = label, total, 0
        is_shown = sys.stderr.isatty() and not is_quiet
        self._show_at = time.monotonic() + QUIET_SECONDS if is_shown else float("inf")
        self._progress: Any = None

    def update(self, files_ahead: float = 0) -> None:
        if time.monotonic() < self._show_at:
            return
        if self._progress is None:
            from rich.console import Console
            from rich.progress import Progress

            console = Console(stderr=True)
            self._progress = Progress(console=console, transient=True, redirect_stdout=False)
            self._progress.add_task(self._label, total=self._total)
        self._progress.update(0, completed=self.finished + files_ahead)
        self._progress.start()

    def hide(self) -> None:
        if self._progress:
            self._progress.stop()

    close = hide


class Run:
    """Checks the files, and yields them in order with their findings. A bad file stops no other."""

    def __init__(self, arguments: Namespace) -> None:
        gc.set_threshold(ALLOCATIONS)
        targets = Targets(arguments)
        self.targets = list(targets)
        self.summary, self.language, self.notify = targets.summary, targets.language, targets.notify
        self._is_quiet, self._passes_over = targets.is_quiet, targets.passes_over
        self.gaps, self._is_fixing = targets.gaps, arguments.command == "fix"
        # A folder without any document is an error, unless only changes or old entries matter.
        may_be_empty = self.summary.is_of_changes or getattr(arguments, "prune", False)
        self._lacks_document = targets.has_folder and not may_be_empty
        self._jobs, self._cache = arguments.jobs, not arguments.no_cache
        self._encoding: str | None = arguments.encoding
        self.shows_all_hints: bool = getattr(arguments, "all_hints", False)
        self._projects: dict[str, Project] = {}  # by the folder on the command line
        self._leftovers: list[Path] = []  # copies that killed runs left, and that had to be kept
        self.errors: dict[str, None] = {}
        for error in targets.errors:
            self.fail(error)

    def fail(self, error: str) -> None:
        if error not in self.errors:
            self.errors[error] = None
            complain(error)

    def clear_leftovers(self) -> None:
        """Clear up after killed runs. Call this first, as a file may be half written."""
        names = (each.name for each in self.targets if not each.is_standard_input)
        for folder in sorted({Path(os.path.realpath(name)).parent for name in names}):
            finished, kept = clear_leftovers(folder)
            for path in finished:
                self.notify(f"{path}: {messages.WRITE_FINISHED.say(self.language)}")
            self._leftovers += kept
        for name in [name for name in self.summary.skipped if not os.path.lexists(name)]:
            del self.summary.skipped[name]

    def count(self, content: Decoded, findings: list[Finding]) -> None:
        """Add the findings that were reported to the summary."""
        warnings = [each for each in findings if each.severity == "warning"]
        self.summary.warnings += len(warnings)
        self.summary.hints += len(findings) - len(warnings)
        self.summary.fixable += sum(is_fixable(content, each) for each in warnings)

    def finish(self) -> int:
        """Print the closing line, unless errors have said it all, and return the exit status."""
        sys.stdout.flush()  # so that it comes last where the streams are joined
        for path in filter(os.path.lexists, self._leftovers):  # a fix may have cleared one since
            complain(f"{path}: {messages.LEFTOVER_KEPT.say(self.language)}")
        self.gaps.close(self.language)
        if self.errors and not self.summary.checked:
            return 2
        if self._lacks_document and not self.errors:
            self.fail(messages.NO_DOCUMENT.say(self.language))
        self.notify(self.summary.line(self.language))
        return 2 if self.errors else int(self.summary.warnings > 0)

    def _note(self, checked: _Checked) -> None:
        target, content, _, error, coverage, _, baselined = checked
        if error and self._passes_over(target, error):
            return
        if error:
            self.fail(error.say(target.settings.language))
        if not content:
            is_unread = isinstance(error, UnreadFileError)
            self.summary.skip(target.name, Skip.NOT_READ if is_unread else Skip.ERROR)
            return
        # A file that its folder's walk skipped may also have been named.
        self.summary.skipped.pop(os.path.abspath(target.name), None)
        self.summary.extents[coverage.extent] += 1
        self.summary.baselined += baselined
        if coverage.notice:
            topic = Topic.PROGRAM if is_program(target.format_name) else Topic.DOCUMENT
            self.gaps.add(topic, target.name, coverage.notice)
        if target.selection and target.selection.is_guess:
            self.notify(f"{target.name}: {messages.EVERY_LINE.say(target.settings.language)}")
        self._lacks_document &= target.is_settings

    def _begin(
        self, target: Target, text: str, previous: Check | None = None
    ) -> tuple[Check, Checker]:
        """Begin a check with the folder's project. A file that was named is judged alone."""
        from seigo.checker import Checker

        checker, project = Checker(target.settings, cache=self._cache), self._project(target)
        with naming(target.name):
            check = checker.begin(
                text, **target.read_as, project=project, previous=previous, saved_in=target.name
            )
        return check, checker

    def finished(self, target: Target, text: str, previous: Check | None = None) -> Check:
        return self._begin(target, text, previous)[0]._completed()

    def check_again(self, target: Target, text: str) -> list[Finding]:
        return target.wanted(self.finished(target, text).findings())

    @cached_property
    def _kept(self) -> KeptFindings:
        from seigo.cli.running.kept_findings import KeptFindings

        return KeptFindings()

    def _keeps(self, target: Target) -> bool:
        return self._cache and target.settings.cache

    def _open(self, target: Target, needs_check: bool) -> Begun:
        target, content = read_target(target)
        may_be_kept = self._keeps(target) and not needs_check
        if may_be_kept and (found := self._kept.get(target, content, self._project(target))):
            return Begun(target, content, kept=found)
        return Begun(target, content, *self._begin(target, content.text))

    def _begun(self, needs_checks: bool) -> Iterator[Begun]:
        for target in self.targets:
            try:
                begun = self._open(target, needs_checks)
            except SeigoError as error:
                is_filter = self._is_fixing and target.is_standard_input
                if is_filter and isinstance(error, UnreadFileError):
                    sys.stdout.buffer.write(error.data)  # the output may replace the only copy
                begun = Begun(target, error=error)
            yield begun

    def _project(self, target: Target) -> Project | None:
        if target.folder and target.folder not in self._projects:
            defaults = {"encoding": self._encoding} if self._encoding else None
            project = LateProject(target.folder, defaults=defaults, cache=self._cache)
            self._projects[target.folder] = project
        return self._projects.get(target.folder)

    def _read_projects(self) -> None:
        """Read the projects. That must be done before `fix` changes any file."""
        for project in self._projects.values():
            project._finish_reading()

    def _completed(self, begun: Begun) -> _Checked:
        target, content, check, checker, found, error = begun
        if content and check and checker:
            coverage = coverage_of(content, check._document, target.format_name, target.settings)
            found = Found(check._with_baselined(), coverage)
            if self._keeps(target) and not check.skipped:
                self._kept.put(target, content, self._project(target), checker, found)
        try:
            if content and found:
                return _shown(target, content, found, check)
        except SeigoError as unreadable:
            error = unreadable
        return _Checked(target, None, [], error)

    def _checked(self, needs_checks: bool = False) -> Iterator[_Checked]:
        bar = _Bar(messages.CHECKING.say(self.language), len(self.targets), self._is_quiet)
        for target in self.targets:
            self._project(target)
        workers = Workers(self._jobs, self._cache)
        with closing(workers), closing(bar):
            begun = workers.completed(self._begun(needs_checks), self._read_projects, bar.update)
            for checked in map(self._completed, begun):
                bar.finished += 1
                if checked.findings or checked.error or checked.coverage.notice:
                    bar.hide()
                self._note(checked)
                yield checked
                bar.update()

    def checks(self) -> Iterator[tuple[Target, Check]]:
        """Yield the finished check of each file that had no error."""
        checked = self._checked(needs_checks=True)
        return ((e.target, e.check) for e in checked if e.check and not e.error)

    def __iter__(self) -> Iterator[tuple[Target, Decoded, list[Finding]]]:
        return ((e.target, e.content, e.findings) for e in self._checked() if e.content)
