"""Honorifics that are doubled, or that raise or lower the wrong person."""

from collections.abc import Iterator

from seigo.style.facts import LintText
from seigo.style.findings import LintFinding
from seigo.style.linter import SentenceLinter
from seigo.style.usage.phrasebook import open_phrasebook, reported
from seigo.text.data_files import read_data


class HonorificLinter(SentenceLinter):
    code = "honorific"
    severity = "hint"

    @classmethod
    def lint(cls, text: LintText) -> Iterator[LintFinding]:
        for found in reported(text, open_phrasebook("honorifics").findings(text)):
            if not any(word in text.prose for word in read_data("honorifics")["period_speech"]):
                yield found
