"""What a linter reports about a sentence or a passage."""

from typing import Literal, NamedTuple

from seigo.text.edits import Edit

# `check/overlaps.py` treats the findings with these two codes specially.
ODD_CHARACTER = "odd-char"
RULE = "rule"
# A rule that rewrites more characters, such as a bracket and all in it, is about no one word.
LONGEST_WORD_RULE = 12

Severity = Literal["warning", "hint"]


class Wording(NamedTuple):
    """A message in Japanese and in English.

    `{before}` stands for the marked words, and `{after}` for those words with the first fix.
    """

    ja: str
    en: str

    def filled(self, **values: object) -> "Wording":
        """Fill in the other blanks. Braces in the values stay text."""
        texts = {k: str(v).replace("{", "{{").replace("}", "}}") for k, v in values.items()}
        return Wording(*(each.format(before="{before}", after="{after}", **texts) for each in self))


class LintFinding(NamedTuple):
    """Offsets count from the start of the sentence or passage, and the span is never empty."""

    start: int
    end: int
    message: Wording
    reason: Wording
    fixes: tuple[tuple[Edit, float], ...] = ()  # best first, each with its confidence
    is_sure: bool = False  # a plain `seigo fix` may apply the first fix
    severity: Severity | None = None  # if it differs from the linter's
    after: str = ""  # fills `{after}` where there is no fix
    is_notice: bool = False  # it is about the check itself, so no dictionary or scope hides it

    @property
    def confidence(self) -> float:
        return sum(confidence for _, confidence in self.fixes) if self.fixes else 1.0
