"""`seigo fix`."""

import sys
from argparse import Namespace
from pathlib import Path

from seigo.checker import Checker
from seigo.cli.diff import print_diff
from seigo.cli.interactive import Dialogue
from seigo.cli.output import Output
from seigo.cli.run import Run, guard_for, project_of
from seigo.cli.targets import STANDARD_INPUT, Target
from seigo.cli.terminal import complain
from seigo.errors import SeigoError
from seigo.findings import Finding, Fix
from seigo.text.decoding import Decoded
from seigo.text.edits import Edit, apply_edits
from seigo.text.files import naming
from seigo.text.replacing import write_file

_NO_READER = (
    "not fixed, as it may be data or code, which Seigo has no reader for; "
    "if it is prose, name its format, as in --input-format text"
)


class Fixer:
    """Chooses the fixes to apply."""

    def __init__(self, takes_all: bool, is_interactive: bool) -> None:
        self._takes_all = takes_all
        self._dialogue = Dialogue() if is_interactive else None

    @property
    def is_interrupted(self) -> bool:
        return self._dialogue is not None and self._dialogue.is_interrupted

    def _choose(self, target: Target, text: str, finding: Finding) -> Fix | None:
        if self._dialogue:
            return self._dialogue.choose(target, text, finding)
        return finding.fixes[0] if finding.sure or self._takes_all else None

    def edits(
        self, target: Target, content: Decoded, findings: list[Finding]
    ) -> tuple[list[Edit], int]:
        """The edits to make, and how many typos they fix."""
        warnings = [each for each in findings if each.severity == "warning" and each.fixes]
        if not warnings:
            return [], 0
        guard = guard_for(target, content.text)
        if not guard.has_reader:
            if target.is_named:
                raise SeigoError(_NO_READER)
            complain(f"{target.name}: {_NO_READER}")
            return [], 0
        places: dict[Fix, str] = {}
        settled: set[Edit] = set()  # by an accepted fix to another use of the same name
        for finding in warnings:
            made = (fix for fix in finding.fixes if (fix.start, fix.end, fix.text) in settled)
            fix = next(made, None) or self._choose(target, content.text, finding)
            place = f"{target.name}:{finding.line}:{finding.column}"
            if fix and content.can_hold(fix.text):
                places[fix] = place
                settled.update(fix.also)
            elif fix:
                complain(f"{place}: not fixed, as {content.encoding} cannot hold 「{fix.text}」")
        plan = guard.plan(list(places))
        for refused, reason in plan.refused.items():
            complain(f"{places[refused]}: not fixed, as {reason}")
        return plan.edits, len(plan.applied)


def _fix(target: Target, content: Decoded, findings: list[Finding], fixer: Fixer) -> list[Edit]:
    """A filter passes its text on whatever happens, as the output may replace the only copy."""
    data = original = content.mark + content.body
    try:
        with naming(target.name):
            edits, count = fixer.edits(target, content, findings)
            data = content.edited(edits)
    finally:
        if target.is_standard_input:
            sys.stdout.buffer.write(data)
    if edits and not target.is_standard_input:
        write_file(Path(target.name), data, expected=original)
        complain(f"{target.name}: fixed {count}")
    return edits


def run(arguments: Namespace) -> int:
    """Prints the findings that remain. From standard input, the fixed text is the output."""
    is_filter = STANDARD_INPUT in arguments.paths
    if is_filter and arguments.interactive:
        raise SeigoError("--interactive reads answers from standard input, so it cannot check -")
    files, fixer = Run(arguments), Fixer(arguments.all, arguments.interactive)
    output = Output(arguments.format, sys.stderr if is_filter else sys.stdout)
    has_warnings = False
    for target, content, findings in files:
        text = content.text
        edits: list[Edit] = []
        has_warnings |= arguments.diff and any(each.severity == "warning" for each in findings)
        try:
            if arguments.diff:
                with naming(target.name):
                    edits, _ = fixer.edits(target, content, findings)
                    print_diff(target, content, edits)
            else:
                edits = _fix(target, content, findings, fixer)
        except SeigoError as error:
            files.fail(str(error))
        if fixer.is_interrupted:
            raise KeyboardInterrupt
        if arguments.diff:
            continue
        if edits:
            text = apply_edits(text, edits)
            checker = Checker(target.settings)
            findings = checker.check(text, **target.read_as, project=project_of(target))
        output.add(target.name, text, findings)
    if not arguments.diff:
        output.close()
    return files.status(has_warnings or output.warnings > 0)
