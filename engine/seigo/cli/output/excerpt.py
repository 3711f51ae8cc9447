"""Show a finding to a person: its message, its line, and carets under its span."""

from rich.cells import cell_len

from seigo.cli.output.locating import label_after, location_at
from seigo.cli.running.targets import Target
from seigo.cli.terminal import paint, safe
from seigo.files.decoding import Decoded
from seigo.findings import Finding
from seigo.text.lines import split_lines

REACH = 24  # characters of the line on either side


def location_label(target: Target, content: Decoded, finding: Finding) -> str:
    return label_after(location_at(target, content, finding.start), target.settings.language)


def _style(finding: Finding) -> str:
    return "1;33" if finding.severity == "warning" else "36"


def headline(target: Target, finding: Finding, message: str, colour: bool) -> str:
    """Put the finding's location, severity and code before a message."""
    location = paint(safe(f"{target.name}:{finding.line}:{finding.column}:"), "1", colour)
    label = paint(f"{finding.severity}[{finding.code}]", _style(finding), colour)
    return f"{location} {label} {safe(message)}"


def describe(target: Target, content: Decoded, finding: Finding, colour: bool) -> str:
    text, where = content.text, safe(location_label(target, content, finding))
    before = text[finding.start - min(finding.column - 1, REACH + 1) : finding.start]
    after = split_lines(text[finding.end : finding.end + REACH + 1])[0]
    before = "…" + before[1:] if len(before) > REACH else before
    after = after[:-1] + "…" if len(after) > REACH else after
    own = text[finding.start : finding.end]
    parts = before, own, before + own + after
    head, marked, line = (safe(part.replace("\t", " ")) for part in parts)
    gutter = f"{finding.line:>5} | "
    carets = paint("^" * max(cell_len(marked), 1), _style(finding), colour)
    return (
        f"{headline(target, finding, finding.message, colour)} ({finding.confidence:.0%}){where}\n"
        f"{gutter}{line}\n"
        f"{'| ':>{len(gutter)}}{' ' * cell_len(head)}{carets}"
    )
