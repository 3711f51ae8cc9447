"""A finding for a person to read: its line, with the place marked at the right width."""

from rich.cells import cell_len

from seigo.cli.running.targets import Target
from seigo.cli.terminal import paint, safe
from seigo.files.decoding import Decoded
from seigo.findings import Finding
from seigo.text.lines import split_lines

REACH = 24  # characters of the line on either side


def place_in_words(target: Target, content: Decoded, finding: Finding) -> str:
    """To follow the message, where a line's number tells the reader nothing."""
    paragraph = content.paragraph(finding.line)
    return f" [{paragraph.label(target.settings.language)}]" if paragraph else ""


def describe(target: Target, content: Decoded, finding: Finding, colour: bool) -> str:
    name, text, where = target.name, content.text, place_in_words(target, content, finding)
    before = text[finding.start - min(finding.column - 1, REACH + 1) : finding.start]
    after = split_lines(text[finding.end : finding.end + REACH + 1])[0]
    before = "…" + before[1:] if len(before) > REACH else before
    after = after[:-1] + "…" if len(after) > REACH else after
    head, marked, line = (
        safe(part.replace("\t", " "))
        for part in (
            before,
            text[finding.start : finding.end],
            before + text[finding.start : finding.end] + after,
        )
    )
    style = "1;33" if finding.severity == "warning" else "36"
    place = paint(safe(f"{name}:{finding.line}:{finding.column}:"), "1", colour)
    label = paint(f"{finding.severity}[{finding.code}]", style, colour)
    gutter = f"{finding.line:>5} | "
    carets = paint("^" * max(cell_len(marked), 1), style, colour)
    return (
        f"{place} {label} {safe(finding.message)} ({finding.confidence:.0%}){where}\n"
        f"{gutter}{line}\n"
        f"{'| ':>{len(gutter)}}{' ' * cell_len(head)}{carets}"
    )
