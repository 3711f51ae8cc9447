"""The findings of the grammar, as the pipeline carries them."""

from enum import StrEnum, auto
from typing import NamedTuple

from seigo.text.edits import Edit


class GrammarKind(StrEnum):
    MISSING = auto()
    WRONG = auto()
    EXTRA = auto()
    CONJUGATION = auto()
    AUXILIARY = auto()  # An auxiliary follows one that it cannot follow.
    HEADLESS = auto()  # No noun stands before the first particle.
    NEGATIVE = auto()  # An adverb such as 決して lacks its negative.
    CONCORD = auto()  # A word such as なぜなら lacks the ending that it calls for.
    TWISTED = auto()  # The topic and the predicate do not go together.
    NO_PREDICATE = auto()
    NO_NOUN = auto()  # No noun follows an attributive form.
    UNCLOSED = auto()
    UNOPENED = auto()
    MISMATCHED = auto()  # A bracket is closed by one of another kind.
    SECOND_OBJECT = auto()
    VERBAL_OBJECT = auto()  # A second を follows a verbal noun.
    INTRANSITIVE = auto()
    CASE = auto()  # The predicate never takes this case.
    MISSING_RA = auto()
    EXTRA_SA = auto()
    EXTRA_RE = auto()
    LONE_TARI = auto()


class GrammarFinding(NamedTuple):
    """A mistake in a sentence's structure.

    `about` is the word that the message names, or the grammar's term for what belongs in the span.
    """

    start: int
    end: int
    kind: GrammarKind
    about: str
    fixes: tuple[Edit, ...]
    confidence: float
