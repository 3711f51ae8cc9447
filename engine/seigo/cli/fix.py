"""`seigo fix`."""

import difflib
import re
import sys
from argparse import Namespace
from pathlib import Path

from seigo.checker import Checker
from seigo.cli.interactive import Dialogue
from seigo.cli.output import Output
from seigo.cli.run import Run
from seigo.cli.targets import STANDARD_INPUT, Target
from seigo.cli.terminal import complain, paint, safe, wants_colour
from seigo.errors import SeigoError
from seigo.findings import Finding
from seigo.text.decoding import Decoded
from seigo.text.edits import Edit, apply_edits
from seigo.text.replacing import write_file

_LINE = re.compile(r"[^\n]*\n|[^\n]+")


def _print_diff(name: str, before: str, after: str) -> None:
    colour = wants_colour(sys.stdout)
    old, new = _LINE.findall(before), _LINE.findall(after)
    for line in difflib.unified_diff(old, new, safe(name), safe(name), n=0):
        body = line.removesuffix("\n").removesuffix("\r")
        shown = "\t".join(map(safe, body.split("\t")))
        ending = line[len(body) :] if line.endswith("\n") else "\n\\ No newline at end of file\n"
        print(paint(shown, {"+": "32", "-": "31"}.get(line[0], "36"), colour), end=ending)


class Fixer:
    """Chooses the fixes to apply."""

    def __init__(self, takes_all: bool, is_interactive: bool) -> None:
        self._takes_all = takes_all
        self._dialogue = Dialogue() if is_interactive else None

    def edits(self, target: Target, content: Decoded, findings: list[Finding]) -> list[Edit]:
        edits: list[Edit] = []
        for finding in findings:
            if finding.severity != "warning" or not finding.fixes:
                continue
            if self._dialogue:
                fix = self._dialogue.choose(target, content.text, finding)
            else:
                fix = finding.fixes[0] if finding.sure or self._takes_all else None
            if fix is None or (edits and fix.start < edits[-1].end):
                continue
            if content.can_hold(fix.text):
                edits.append(Edit(fix.start, fix.end, fix.text))
            else:
                place = f"{target.name}:{finding.line}:{finding.column}"
                complain(f"{place}: not fixed, as {content.encoding} cannot hold 「{fix.text}」")
        return edits


def _write(target: Target, content: Decoded, edits: list[Edit]) -> None:
    try:
        data = content.edited(edits)
    except SeigoError as error:
        raise SeigoError(f"{target.name}: {error}") from None
    if target.is_standard_input:
        sys.stdout.buffer.write(data)
    elif edits:
        write_file(Path(target.name), data, expected=content.mark + content.body)
        complain(f"{target.name}: fixed {len(edits)}")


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
        try:
            edits = fixer.edits(target, content, findings)
            if arguments.diff:
                _print_diff(target.name, text, apply_edits(text, edits))
                has_warnings |= any(finding.severity == "warning" for finding in findings)
                continue
            _write(target, content, edits)
            if edits:
                text = apply_edits(text, edits)
                findings = Checker(target.settings).check(text, path=target.name)
        except SeigoError as error:
            files.fail(str(error))
        output.add(target.name, text, findings)
    if not arguments.diff:
        output.close()
    return files.status(has_warnings or output.warnings > 0)
