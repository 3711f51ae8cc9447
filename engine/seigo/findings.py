"""What a check reports. Offsets count code points, and ends are exclusive."""

from dataclasses import dataclass

from seigo.text.edits import Edit


@dataclass(frozen=True, slots=True, kw_only=True)
class Fix:
    """Put `text` in place of `start:end`."""

    start: int
    end: int
    text: str
    confidence: float  # that this very fix is right
    before: str  # the words at the fix, as they stand
    after: str  # and as they would be
    also: tuple[Edit, ...] = ()  # to make with it: to a name's other uses, a table, an underline


@dataclass(frozen=True, slots=True, kw_only=True)
class Finding:
    start: int
    end: int
    line: int  # from 1
    column: int  # from 1
    code: str
    severity: str  # "warning" or "hint"
    confidence: float  # that something is wrong here
    message: str
    fixes: tuple[Fix, ...]  # best first
    sure: bool  # the first fix may be applied unseen
    reason: str  # why it was marked
    word: str  # what to add to a dictionary to accept the text; may be empty
    fingerprint: str  # the same for the same finding in the same sentence, wherever that stands
