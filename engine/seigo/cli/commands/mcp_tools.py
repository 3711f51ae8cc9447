"""The tools that `seigo mcp` serves. They check and fix as the command does, but write nothing.

The docstrings of the public methods are the descriptions that an assistant reads.
"""

from argparse import Namespace
from dataclasses import replace
from pathlib import Path
from typing import Any

from seigo.checker import Checker
from seigo.cli import messages
from seigo.cli.arguments import NO_SUCH_FORMAT, input_format
from seigo.cli.commands.fix import Fixer
from seigo.cli.output.formats import as_json
from seigo.cli.running.gaps import coverage_of
from seigo.cli.running.repeats import without_repeats
from seigo.cli.running.run import read_target
from seigo.cli.running.targets import STANDARD_INPUT, Target, settings_for
from seigo.errors import SeigoError
from seigo.files.decoding import Decoded
from seigo.files.reading import naming, refuse_stream
from seigo.findings import Finding
from seigo.text.edits import apply_edits
from seigo.text.lines import split_lines
from seigo.wording.phrase import AT, Phrase

Answer = dict[str, Any]

_NO_TEXT_FILE = Phrase(
    "テキストファイルではないため、修正を返せません。check_file か seigo fix を使ってください",
    "not a text file, so no edit can be applied to it; use check_file, or seigo fix",
)


def _checked(target: Target, content: Decoded) -> tuple[list[Finding], Answer]:
    settings = target.settings
    checker = Checker(settings)
    with naming(target.name):
        check = checker.begin(content.text, **target.read_as, saved_in=target.name)
    findings = without_repeats(content, check._completed().findings())
    notices = [coverage_of(content, check._document, target.format_name, settings).notice]
    if check.skipped:
        notices.append(messages.UNCHECKED.say(settings.language, target.name, check.skipped))
    return findings, {
        "findings": [as_json(target, content, each) for each in findings],
        "baselined": len(without_repeats(content, check.baselined)),
        "notices": list(filter(None, notices)),
    }


def _fixed(target: Target, content: Decoded) -> Answer:
    findings, answer = _checked(target, content)
    refusals: list[str] = []
    with naming(target.name):
        edits, _ = Fixer(takes_all=False, notify=refusals.append).edits(target, content, findings)
    text = apply_edits(content.text, edits)
    if edits:
        _, answer = _checked(target, replace(content, text=text))
    pairs = enumerate(zip(split_lines(content.text), split_lines(text), strict=True), 1)
    return answer | {
        "notices": answer["notices"] + refusals,
        "edits": [edit._asdict() for edit in edits],
        "lines": [{"line": n, "old": old, "new": new} for n, (old, new) in pairs if old != new],
        "text": text,
    }


class Tools:
    def __init__(self, arguments: Namespace) -> None:
        """`arguments` has the flags that overrule the settings."""
        self._arguments = arguments

    def _target(self, path: str, format_name: str) -> Target:
        if (chosen := format_name and input_format(format_name)) is None:
            raise SeigoError(NO_SUCH_FORMAT.format(format_name))
        return Target(path, settings_for(path, self._arguments), input_format=chosen)

    def _text(self, text: str, path: str, format_name: str) -> tuple[Target, Decoded]:
        target = self._target(path or STANDARD_INPUT, format_name)
        return target._replace(is_standard_input=True), Decoded(text, "utf-8", b"", b"")

    def _file(self, path: str, format_name: str) -> tuple[Target, Decoded]:
        target = self._target(path, format_name)
        refuse_stream(Path(path))
        if target.settings.excludes(path):
            raise SeigoError(AT.format(path, messages.EXCLUDED))
        return read_target(target)

    def check_text(self, text: str, path: str = "", format: str = "") -> Answer:
        """Find typos and other mistakes in a Japanese text.

        `path` is the name that the text has or will have. It chooses the format and the project's
        settings, and is not opened. `format`, such as markdown, rst or py, overrules the name.
        Offsets count code points. A finding that is not `sure` may be wrong, so judge it.
        """
        return _checked(*self._text(text, path, format))[1]

    def check_file(self, path: str, format: str = "") -> Answer:
        """Find typos and other mistakes in the Japanese of a file, by its project's settings.

        It reads text, markup, source code, Office documents, PDF, EPUB and mail. Give an absolute
        `path`. `format`, such as markdown, rst or py, overrules the file's name.
        Offsets count code points. A finding that is not `sure` may be wrong, so judge it.
        """
        return _checked(*self._file(path, format))[1]

    def fix_text(self, text: str, path: str = "", format: str = "") -> Answer:
        """Make the sure fixes in a Japanese text, without harming its markup.

        It returns the fixed `text`, the `edits` and the changed `lines`, and the `findings` that
        remain in the fixed text. The arguments are as for check_text.
        """
        return _fixed(*self._text(text, path, format))

    def fix_file(self, path: str, format: str = "") -> Answer:
        """Work out the sure fixes for the Japanese of a text file. The file is NOT changed.

        Apply the `edits`, or replace the changed `lines`, yourself. The `findings` are those that
        will then remain. The arguments are as for check_file.
        """
        target, content = self._file(path, format)
        if content.kind:
            raise SeigoError(AT.format(path, _NO_TEXT_FILE))
        return {key: value for key, value in _fixed(target, content).items() if key != "text"}
