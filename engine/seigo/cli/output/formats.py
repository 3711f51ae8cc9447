"""Print findings as text, JSON, SARIF or GitHub annotations."""

import json
import os
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO
from urllib.parse import quote

from seigo import __version__
from seigo.cli.output.collapsing import collapsed
from seigo.cli.output.excerpt import describe, location_label
from seigo.cli.output.locating import as_entry, location_at
from seigo.cli.running.run import Run
from seigo.cli.running.targets import Target
from seigo.cli.terminal import UNSAFE, is_utf8, safe, wants_colour
from seigo.files.decoding import Decoded
from seigo.files.documents.names import FileKind
from seigo.findings import Finding, Fix
from seigo.text.lines import LineIndex
from seigo.wording.explanations import Explanation, explanations

if TYPE_CHECKING:
    from seigo.cli.output.page.report import Report

_KEYS = (
    *("start", "end", "line", "column", "text"),
    *("code", "severity", "confidence", "sure", "message"),
)
_SARIF_LEVELS = {"warning": "warning", "hint": "note"}


def dump_json(value: Any, stream: TextIO) -> None:
    """Print JSON in which nothing can steer a terminal or a CI runner."""
    text = json.dumps(value, ensure_ascii=not is_utf8(stream), indent=1)
    text = text.replace("##[", "##\\u005b")
    print(UNSAFE.sub(lambda c: c[0] if c[0] == "\n" else f"\\u{ord(c[0]):04x}", text), file=stream)


def as_json(target: Target, content: Decoded, finding: Finding) -> dict[str, Any]:
    fixes = [
        {"start": fix.start, "end": fix.end, "text": fix.text}
        | ({"also": [edit._asdict() for edit in fix.also]} if fix.also else {})
        for fix in finding.fixes
    ]
    entry = {"path": target.name, **{key: getattr(finding, key) for key in _KEYS}, "fixes": fixes}
    location, language = location_at(target, content, finding.start), target.settings.language
    if location and content.kind is FileKind.WORD:
        entry["paragraph"] = location.as_paragraph(language)
    return as_entry(entry | {"location": location}, language)


def _region(lines: LineIndex, start: int, end: int) -> dict[str, int]:
    numbers = (*lines.locate(start), *lines.locate(end))
    keys = ("startLine", "startColumn", "endLine", "endColumn")
    return {key: number + 1 for key, number in zip(keys, numbers, strict=True)}


def _as_sarif(name: str, lines: LineIndex | None, finding: Finding, where: str) -> dict[str, Any]:
    """Make a SARIF result. A file without `lines` gets no region, and no fix to damage it."""
    path = Path(name)
    artifact = {"uri": path.as_uri() if path.is_absolute() else quote(os.fsencode(path.as_posix()))}
    span = {"region": _region(lines, finding.start, finding.end)} if lines else {}

    def fix_entry(lines: LineIndex, fix: Fix) -> dict[str, Any]:
        replacements = [
            {"deletedRegion": _region(lines, start, end), "insertedContent": {"text": text}}
            for start, end, text in sorted([(fix.start, fix.end, fix.text), *fix.also])
        ]
        return {"artifactChanges": [{"artifactLocation": artifact, "replacements": replacements}]}

    return {
        "ruleId": finding.code,
        "level": _SARIF_LEVELS[finding.severity],
        "message": _sarif_text(finding.message + where),
        "locations": [{"physicalLocation": {"artifactLocation": artifact, **span}}],
        "fixes": [fix_entry(lines, fix) for fix in finding.fixes] if lines else [],
        "properties": {"confidence": finding.confidence},
    }


def _sarif_text(message: str) -> dict[str, str]:
    return {"text": message.replace("[", "\\[").replace("]", "\\]")}


def _sarif_rule(about: Explanation) -> dict[str, Any]:
    return {
        "id": about.code,
        "shortDescription": {"text": about.title},
        "fullDescription": {"text": about.description},
        "help": {"text": about.text, "markdown": about.markdown},
        "defaultConfiguration": {"level": _SARIF_LEVELS[about.severity]},
    }


def _sarif_log(results: list[dict[str, Any]], files: Run) -> dict[str, Any]:
    known = explanations(files.language)
    codes = sorted({result["ruleId"] for result in results})
    rules = [_sarif_rule(known[code]) if code in known else {"id": code} for code in codes]
    tool = {"driver": {"name": "seigo", "version": __version__, "rules": rules}}
    run = {"tool": tool, "columnKind": "unicodeCodePoints", "results": results}
    told = [{"level": "error", "message": _sarif_text(each)} for each in files.errors]
    told += [{"level": "warning", "message": _sarif_text(each)} for each in files.gaps.notices]
    if told:
        invocation = {"executionSuccessful": not files.errors, "toolExecutionNotifications": told}
        run["invocations"] = [invocation]
    return {
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [run],
    }


def _for_github(text: str, special: str) -> str:
    return safe("".join(f"%{ord(c):02X}" if c in special else c for c in text))


def _annotation(name: str, finding: Finding, where: str, has_lines: bool) -> str:
    file = _for_github(name.replace(os.sep, "/"), "%\r\n:,")
    last = finding.column + finding.end - finding.start
    span = f",line={finding.line},col={finding.column},endColumn={last}" if has_lines else ""
    level = "warning" if finding.severity == "warning" else "notice"
    message = _for_github(finding.message + where, "%\r\n")
    return f"::{level} file={file}{span},title=seigo {finding.code}::{message}"


class Output:
    """Prints each file's findings as they come, or all at the end if the format is a document."""

    def __init__(self, format_name: str, stream: TextIO, run: Run) -> None:
        self._format, self._stream, self._run = format_name, stream, run
        self._collected: list[dict[str, Any]] = []

    def add(self, target: Target, content: Decoded, findings: list[Finding]) -> None:
        if self._format == "text" and not self._run.shows_all_hints:
            for each in collapsed(target, content, findings, wants_colour(self._stream)):
                print(each, file=self._stream)
            return
        name = target.name
        lines = LineIndex(content.text) if findings and not content.kind else None
        for finding in findings:
            where = location_label(target, content, finding)
            if self._format == "json":
                self._collected.append(as_json(target, content, finding))
            elif self._format == "sarif":
                self._collected.append(_as_sarif(name, lines, finding, where))
            elif self._format == "github":
                print(_annotation(name, finding, where, bool(lines)), file=self._stream)
            else:
                colour = wants_colour(self._stream)
                print(describe(target, content, finding, colour), file=self._stream)

    def close(self) -> None:
        if self._format == "json":
            dump_json(self._collected, self._stream)
        elif self._format == "sarif":
            dump_json(_sarif_log(self._collected, self._run), self._stream)


def open_output(format_name: str, stream: TextIO, run: Run) -> "Output | Report":
    if format_name != "html":
        return Output(format_name, stream, run)
    from seigo.cli.output.page.report import Report  # slow to import

    return Report(run, stream)
