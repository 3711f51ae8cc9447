"""Words that say the same thing twice, such as 各部署ごと."""

from collections.abc import Iterator

from seigo.style.facts import LintText
from seigo.style.findings import LintFinding
from seigo.style.linter import SentenceLinter
from seigo.style.usage.phrasebook import open_phrasebook, reported


class RedundancyLinter(SentenceLinter):
    code = "redundancy"
    severity = "hint"

    @classmethod
    def lint(cls, text: LintText) -> Iterator[LintFinding]:
        return reported(text, open_phrasebook("redundancy").findings(text))
