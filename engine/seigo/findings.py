"""What a check reports. Offsets count code points, and ends are exclusive."""

from dataclasses import dataclass

from seigo.text.edits import Edit


@dataclass(frozen=True, slots=True, kw_only=True)
class Fix:
    """Put `text` in place of `start:end`."""

    start: int
    end: int
    text: str
    confidence: float  # the probability that this very fix is right
    before: str  # the words at the fix, as they stand
    after: str  # the same words with the fix
    also: tuple[Edit, ...] = ()  # edits that go with it, as to a name's other uses or a table


@dataclass(frozen=True, slots=True, kw_only=True)
class Finding:
    start: int
    end: int
    line: int  # from 1
    column: int  # from 1
    text: str = ""  # what stands at `start:end`
    code: str
    severity: str  # "warning" or "hint"
    confidence: float  # the probability that something is wrong here
    message: str
    fixes: tuple[Fix, ...]  # best first
    sure: bool  # the first fix may be applied unseen
    reason: str  # why it was marked
    word: str  # what to add to a dictionary to accept the text; may be empty
    fingerprint: str  # the same for the same finding in the same sentence, wherever that stands
    is_notice: bool = False  # it says that a check could not be made, so no baseline hides it
