"""What the checks for characters that look right, and are not, have in common."""

from seigo.style.findings import ODD_CHARACTER
from seigo.style.linter import SentenceLinter


class OddCharacterLinter(SentenceLinter):
    code = ODD_CHARACTER
    setting = "odd_characters"
    reads_passages = True
    is_literal = True
