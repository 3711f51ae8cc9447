"""`seigo fix` applies fixes to files, shows them as a diff, or filters standard input."""

import sys
from argparse import Namespace
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from seigo.cli import messages
from seigo.cli.commands.interactive import Dialogue
from seigo.cli.output.diff import print_diff
from seigo.cli.output.excerpt import location_label
from seigo.cli.output.formats import open_output
from seigo.cli.running.run import Run, guard_for, obstacle
from seigo.cli.running.targets import STANDARD_INPUT, Target
from seigo.cli.terminal import complain
from seigo.errors import SeigoError
from seigo.files.decoding import Decoded
from seigo.files.documents.names import FileKind
from seigo.files.reading import naming
from seigo.files.refusing import CANNOT_WRITE
from seigo.files.replacing import write_file
from seigo.findings import Finding, Fix
from seigo.fixing.other_uses import LinkingFiles, project_folder
from seigo.text.edits import Edit
from seigo.wording.phrase import Phrase


def _with_fixes(findings: list[Finding]) -> list[Finding]:
    return [each for each in findings if each.severity == "warning" and each.fixes]


class Fixer:
    """Chooses the fixes to apply, and tells the user why it refuses any."""

    def __init__(
        self,
        takes_all: bool,
        dialogue: Dialogue | None = None,
        notify: Callable[[str], None] = complain,
    ) -> None:
        self._takes_all, self._dialogue, self.notify = takes_all, dialogue, notify
        self._linking_files = cache(LinkingFiles)

    @property
    def has_added_words(self) -> bool:
        return bool(self._dialogue and self._dialogue.added)

    def _why_heading_stays(self, target: Target, heading_words: str) -> str:
        if not heading_words or target.is_standard_input:
            return ""
        files = self._linking_files(project_folder(target.name, target.folder))
        return files.objection(heading_words, target.name, target.settings.language)

    def _choose(self, target: Target, content: Decoded, finding: Finding) -> Fix | None:
        if not self._dialogue:
            return finding.fixes[0] if finding.sure or self._takes_all else None
        if all(obstacle(content, fix) for fix in finding.fixes):
            self._dialogue.pass_over(1)
            return finding.fixes[0]  # the caller refuses it, and says why
        return self._dialogue.choose(target, content, finding)

    def _pass_over(self, count: int) -> None:
        if self._dialogue:
            self._dialogue.pass_over(count)

    def _refuse_file(
        self, target: Target, warnings: list[Finding], reason: Phrase
    ) -> tuple[list[Edit], int]:
        """Fix nothing in the file. That is an error only if the user named it."""
        self._pass_over(len(warnings))
        refusal = messages.NOT_FIXED.format(reason)
        if target.is_named:
            raise SeigoError(refusal)
        self.notify(f"{target.name}: {refusal.say(target.settings.language)}")
        return [], 0

    def edits(
        self, target: Target, content: Decoded, findings: list[Finding]
    ) -> tuple[list[Edit], int]:
        """Return the edits to make, and the number of typos that they fix."""
        warnings, language = _with_fixes(findings), target.settings.language
        if not content.is_writable and (warnings or target.is_named):
            return self._refuse_file(target, warnings, CANNOT_WRITE)
        if not warnings:
            return [], 0
        if not (guard := guard_for(target, content.text)).has_reader:
            return self._refuse_file(target, warnings, messages.NO_READER)

        def refuse(finding: Finding, reason: str) -> None:
            position = f"{target.name}:{finding.line}:{finding.column}"
            label = location_label(target, content, finding)
            self.notify(f"{position}: {messages.NOT_FIXED.say(language, reason)}{label}")

        chosen: dict[Fix, Finding] = {}
        settled: set[Edit] = set()  # an accepted fix makes these to other uses of its name
        for finding in warnings:
            made = [fix for fix in finding.fixes if (fix.start, fix.end, fix.text) in settled]
            self._pass_over(bool(made))
            fix = made[0] if made else self._choose(target, content, finding)
            if fix and (reason := obstacle(content, fix)):
                refuse(finding, reason.say(language))
            elif fix and (objection := self._why_heading_stays(target, guard.heading_words(fix))):
                refuse(finding, objection)
            elif fix:
                chosen[fix] = finding
                settled.update(fix.also)
        plan = guard.plan(list(chosen))
        for refused, reason in plan.refused.items():
            refuse(chosen[refused], reason.say(language))
        return plan.edits, len(plan.applied)


def _show(target: Target, content: Decoded, findings: list[Finding], fixer: Fixer) -> int:
    with naming(target.name):
        edits, count = fixer.edits(target, content, findings)
        print_diff(target, content, edits)
    return count


class _Fixed(NamedTuple):
    target: Target  # the file that has the fixes
    content: Decoded
    findings: list[Finding]  # those that remain
    typos: int  # how many were fixed


def _with_comments(content: Decoded, findings: list[Finding], language: str) -> Decoded:
    from seigo.files.documents.office.word.file import WordComment, WordFile  # slow to import

    assert isinstance(content, WordFile)
    comments = [
        WordComment(f.start, f.end, (f.message, *filter(None, [f.reason]))) for f in findings
    ]
    return content.with_comments(comments, language)


def _save(original: Decoded, fixed: _Fixed, notify: Callable[[str], None]) -> Target:
    """Write the file or, for an Office file, a copy. Return the one that was written."""
    target, content, findings, count = fixed
    path, language = Path(target.name), target.settings.language
    if not content.kind:
        write_file(path, content.mark + content.body, expected=original.mark + original.body)
        notify(f"{target.name}: {messages.FIXED.say(language, count)}")
        return target
    from seigo.files.documents.office.copies import write_copy  # slow to import

    copy = str(write_copy(path, content.body))
    message = messages.TRACKED_IN_COPY if content.kind is FileKind.WORD else messages.FIXED_IN_COPY
    notify(f"{target.name}: {message.say(language, count, copy, len(findings))}")
    return target._replace(name=copy)


def _fix(
    files: Run, fixer: Fixer, target: Target, content: Decoded, findings: list[Finding]
) -> _Fixed:
    """Write the fixes, and in a Word file a comment on each finding that remains.

    Standard input is passed on whatever happens, as the output may replace the only copy.
    """
    changed = content
    try:
        with naming(target.name):
            edits, count = fixer.edits(target, content, findings)
            changed = content.with_edits(edits) if edits else content
        if count or (findings and fixer.has_added_words):
            findings = files.check_again(target, changed.text)
        if content.kind is FileKind.WORD:
            with naming(target.name):
                changed = _with_comments(changed, findings, target.settings.language)
    finally:
        if target.is_standard_input:
            sys.stdout.buffer.write(changed.mark + changed.body)
    fixed = _Fixed(target, changed, findings, count)
    if changed is content or target.is_standard_input:
        return fixed
    return fixed._replace(target=_save(content, fixed, fixer.notify))


def run(arguments: Namespace) -> int:
    """Fix the files, and print the findings that remain. Standard input is printed as fixed."""
    is_filter = STANDARD_INPUT in arguments.paths
    if is_filter and arguments.interactive:
        raise SeigoError(messages.QUESTIONS_ON_INPUT)
    files, dialogue = Run(arguments), None
    if not arguments.diff:
        files.clear_leftovers()
    results: Iterable[tuple[Target, Decoded, list[Finding]]] = files
    if arguments.interactive:
        results = list(files)
        dialogue = Dialogue(sum(len(_with_fixes(findings)) for _, _, findings in results))
    fixer = Fixer(arguments.all, dialogue, files.notify)
    output = open_output(arguments.format, sys.stderr if is_filter else sys.stdout, files)
    files.summary.fixed, files.summary.is_diff = 0, arguments.diff
    for target, content, findings in results:
        count, saved = 0, target
        try:
            if arguments.diff:
                count = _show(target, content, findings, fixer)
            else:
                saved, content, findings, count = _fix(files, fixer, target, content, findings)
        except SeigoError as error:
            files.fail(error.say(target.settings.language))
        if dialogue and dialogue.is_interrupted:
            raise KeyboardInterrupt
        if not arguments.diff:
            output.add(saved, content, findings)
        files.summary.fixed += count
        files.count(content, findings)
    if not arguments.diff:
        output.close()
        if arguments.staged and files.summary.fixed:
            files.notify(messages.NOT_STAGED.say(files.language))
    return files.finish()
