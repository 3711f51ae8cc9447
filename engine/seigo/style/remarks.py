"""What the checks of this package say about a stretch of prose."""

from typing import NamedTuple

from seigo.text.edits import Edit

MISSPELLING = "misspelling"
ODD_CHARACTER = "odd-char"
VARIANT = "variant"
RULE = "rule"


class Wording(NamedTuple):
    """In Japanese and in English. `{before}` and `{after}` stand for the words at the place."""

    ja: str
    en: str

    def filled(self, **values: object) -> "Wording":
        """With the other blanks filled. Braces in the values stay text."""
        texts = {k: str(v).replace("{", "{{").replace("}", "}}") for k, v in values.items()}
        return Wording(*(each.format(before="{before}", after="{after}", **texts) for each in self))


class LintFinding(NamedTuple):
    """Offsets are into the prose."""

    start: int
    end: int
    code: str
    fixes: tuple[tuple[Edit, float], ...]  # best first, each with its confidence
    message: Wording
    reason: Wording
    is_hint: bool = False
    is_sure: bool = False
    after: str = ""  # what it should read, where no fix can say so

    @property
    def confidence(self) -> float:
        return sum(confidence for _, confidence in self.fixes) if self.fixes else 1.0
