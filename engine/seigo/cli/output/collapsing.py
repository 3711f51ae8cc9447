"""Collapse a document's many hints of one kind into one line, so that they bury no warning."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from seigo.cli.messages import COMMA
from seigo.cli.output.excerpt import describe, headline, location_label
from seigo.cli.running.targets import Target
from seigo.files.decoding import Decoded
from seigo.findings import Finding
from seigo.wording.phrase import Phrase

MOST_HINTS = 5  # More hints of one code than this are collapsed.
MOST_EXAMPLES = 5

_COLLAPSED = Phrase(
    "{} 件のヒント: {}（すべて表示するには --all-hints）", "{} hints: {} (--all-hints shows each)"
)


def _gist(hint: Finding) -> str:
    return f"「{hint.fixes[0].before}」→「{hint.fixes[0].after}」" if hint.fixes else hint.message


def _summary(hints: list[Finding], language: str) -> str:
    counts = Counter(map(_gist, hints))
    examples = [f"{gist} ×{n}" if n > 1 else gist for gist, n in counts.most_common(MOST_EXAMPLES)]
    examples += ["…"] * (len(counts) > MOST_EXAMPLES)
    return _COLLAPSED.say(language, len(hints), COMMA.say(language).join(examples))


def collapsed(
    target: Target, content: Decoded, findings: list[Finding], colour: bool
) -> Iterator[str]:
    """Describe each finding. A collapsed line stands in the place of its first hint."""
    hints: dict[str, list[Finding]] = defaultdict(list)
    for finding in findings:
        if finding.severity == "hint":
            hints[finding.code].append(finding)
    for finding in findings:
        alike = hints[finding.code] if finding.severity == "hint" else []
        if len(alike) <= MOST_HINTS:
            yield describe(target, content, finding, colour)
        elif finding is alike[0]:
            summary = _summary(alike, target.settings.language)
            yield headline(
                target, finding, summary + location_label(target, content, finding), colour
            )
