"""`seigo fix` applies fixes to files, shows them as a diff, or filters standard input."""

import sys
from argparse import Namespace
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache
from pathlib import Path

from seigo.cli import messages
from seigo.cli.commands.interactive import Dialogue
from seigo.cli.output.diff import print_diff
from seigo.cli.output.formats import open_output
from seigo.cli.running.run import Run, guard_for, obstacle
from seigo.cli.running.targets import STANDARD_INPUT, Target
from seigo.cli.terminal import complain
from seigo.errors import SeigoError
from seigo.files.decoding import Decoded
from seigo.files.reading import naming
from seigo.files.replacing import write_file
from seigo.findings import Finding, Fix
from seigo.fixing.other_uses import LinkingFiles, project_folder
from seigo.text.edits import Edit, apply_edits
from seigo.text.formats import WORD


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

    def edits(
        self, target: Target, content: Decoded, findings: list[Finding]
    ) -> tuple[list[Edit], int]:
        """Return the edits to make, and the number of typos that they fix."""
        if not (warnings := _with_fixes(findings)):
            return [], 0
        guard, language = guard_for(target, content.text), target.settings.language

        def refuse(location: str, reason: str) -> None:
            self.notify(f"{location}: {messages.NOT_FIXED.say(language, reason)}")

        if not guard.has_reader:
            self._pass_over(len(warnings))
            if target.is_named:
                raise SeigoError(messages.NOT_FIXED.say("en", messages.NO_READER.en))
            refuse(target.name, messages.NO_READER.say(language))
            return [], 0
        locations: dict[Fix, str] = {}
        settled: set[Edit] = set()  # an accepted fix makes these to other uses of its name
        for finding in warnings:
            made = [fix for fix in finding.fixes if (fix.start, fix.end, fix.text) in settled]
            self._pass_over(bool(made))
            fix = made[0] if made else self._choose(target, content, finding)
            location = f"{target.name}:{finding.line}:{finding.column}"
            if fix and (reason := obstacle(content, fix)):
                refuse(location, reason.say(language))
            elif fix and (objection := self._why_heading_stays(target, guard.heading_words(fix))):
                refuse(location, objection)
            elif fix:
                locations[fix] = location
                settled.update(fix.also)
        plan = guard.plan(list(locations))
        for refused, reason in plan.refused.items():
            refuse(locations[refused], reason.say(language))
        return plan.edits, len(plan.applied)


def _show(target: Target, content: Decoded, findings: list[Finding], fixer: Fixer) -> int:
    with naming(target.name):
        edits, count = fixer.edits(target, content, findings)
        print_diff(target, content, edits)
    return count


def _save_word_file(
    target: Target, data: bytes, count: int, fixer: Fixer
) -> tuple[Target, Decoded]:
    from seigo.files.word.copies import write_copy  # slow to import
    from seigo.files.word.file import read_word_file

    if not target.is_standard_input:
        copy, language = str(write_copy(Path(target.name), data)), target.settings.language
        fixer.notify(f"{target.name}: {messages.FIXED_IN_COPY.say(language, count, copy)}")
        target = target._replace(name=copy)
    return target, read_word_file(data)


def _fix(
    target: Target, content: Decoded, findings: list[Finding], fixer: Fixer
) -> tuple[Target, Decoded, int]:
    """Write the fixes, and return the file that has them, its content, and their number.

    Standard input is passed on whatever happens, as the output may replace the only copy.
    """
    data = original = content.mark + content.body
    try:
        with naming(target.name):
            edits, count = fixer.edits(target, content, findings)
            data = content.edited(edits)
    finally:
        if target.is_standard_input:
            sys.stdout.buffer.write(data)
    if edits and content.format_name == WORD:
        return *_save_word_file(target, data, count, fixer), count
    if edits and not target.is_standard_input:
        write_file(Path(target.name), data, expected=original)
        fixer.notify(f"{target.name}: {messages.FIXED.say(target.settings.language, count)}")
    return target, replace(content, text=apply_edits(content.text, edits)), count


def run(arguments: Namespace) -> int:
    """Fix the files, and print the findings that remain. Standard input is printed as fixed."""
    is_filter = STANDARD_INPUT in arguments.paths
    if is_filter and arguments.interactive:
        raise SeigoError("--interactive reads answers from standard input, so it cannot check -")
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
                saved, content, count = _fix(target, content, findings, fixer)
        except SeigoError as error:
            files.fail(str(error))
        if dialogue and dialogue.is_interrupted:
            raise KeyboardInterrupt
        if not arguments.diff:
            if count or (findings and dialogue and dialogue.added):
                findings = files.check_again(target, content.text)
            output.add(saved, content, findings)
        files.summary.fixed += count
        files.count(content, findings)
    if not arguments.diff:
        output.close()
        if arguments.staged and files.summary.fixed:
            files.notify(messages.NOT_STAGED.say(files.language))
    return files.finish()
