"""The stages that every method is made of: detect, propose, score and rank."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntFlag, StrEnum, auto
from functools import cached_property
from math import exp, prod
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

from seigo.models.lexicon.analyser import Word, analyse, word_starts
from seigo.models.usage import Usage
from seigo.text.edits import Edit
from seigo.text.scripts import kanji_in
from seigo.text.symbols import Symbols, to_symbols

if TYPE_CHECKING:
    from seigo.models.language_model import Reading

RIVAL_DISTANCE = 2  # edits this close explain the same fault
SURE_KANJI = 0.93  # even in a model with a lower bar: a needless change alters the meaning
SURE_LEAD = 2.0  # in log odds, of a sure fix over its rivals


class GrammarKind(StrEnum):
    MISSING = auto()
    WRONG = auto()
    EXTRA = auto()
    CONJUGATION = auto()
    AUXILIARY = auto()  # after one that it cannot follow
    HEADLESS = auto()  # no noun stands before the first particle
    NEGATIVE = auto()  # 決して without one
    UNCLOSED = auto()
    UNOPENED = auto()
    MISMATCHED = auto()  # brackets of two kinds
    SECOND_OBJECT = auto()
    VERBAL_OBJECT = auto()  # a second を, after a verbal noun
    INTRANSITIVE = auto()
    CASE = auto()  # one that the predicate never takes
    MISSING_RA = auto()
    EXTRA_SA = auto()
    EXTRA_RE = auto()
    LONE_TARI = auto()


class GrammarFinding(NamedTuple):
    """A fault in a sentence's structure."""

    start: int
    end: int
    kind: GrammarKind
    about: str  # what belongs there, in the grammar's words, or the word that the message names
    fixes: tuple[Edit, ...]
    confidence: float


class Conversion(NamedTuple):
    """What the word head says of another word for a place."""

    chance: float  # its log probability there
    gain: float  # over what was typed
    slip_cost: float  # 0 if it reads the same


class Sentence:
    """A sentence while it is being checked. `text` is its symbols."""

    def __init__(self, symbols: Symbols) -> None:
        self.symbols = symbols
        self.text = symbols.text
        self.is_ungrammatical = False
        self.hints: list[GrammarFinding] = []
        self.conversion_gains: dict[Edit, float] = {}
        self.conversions: dict[Edit, Conversion] = {}
        self.excused: list[Edit] = []  # edits of places that look odd, but are right
        self.reading: Reading  # set by the stage that runs the network

    @cached_property
    def words(self) -> list[Word]:
        return analyse(self.text)

    @cached_property
    def starts(self) -> list[int]:
        """Where each word begins, and then the length of the text."""
        return word_starts(self.words)

    def word_at(self, place: int) -> int:
        """The number of the word that holds the place; the last word for the end."""
        return min(bisect_right(self.starts, place), len(self.words)) - 1


class SuspectSpan(NamedTuple):
    """A suspicious span. It is empty where something seems to be missing."""

    sentence: Sentence
    start: int
    end: int


class Origin(IntFlag):
    """What suggested an edit."""

    CONTEXT = auto()
    REPEAT = auto()
    HOMOPHONE = auto()
    SWAP = auto()
    ROMAJI = auto()
    GRAMMAR = auto()
    TERM = auto()
    LOOK_ALIKE = auto()
    SLIP = auto()  # a conversion of a reading that is one slip from the typed one
    RECURRING = auto()
    DOUBT = auto()  # nothing did: the edit only marks a place
    LAYOUT = auto()  # a rule about spaces, digits or signs, which needs no words around it


@dataclass(slots=True, eq=False)
class Candidate:
    sentence: Sentence
    edit: Edit
    origin: Origin = Origin.CONTEXT
    log_odds: float = 0.0  # that this is the right fix

    @property
    def removed(self) -> str:
        return self.sentence.text[self.edit.start : self.edit.end]


class ScoredCandidate(NamedTuple):
    """A scored edit, free of its sentence, so that it is small enough to cache."""

    edit: Edit
    origin: Origin
    log_odds: float


Alternatives = tuple[ScoredCandidate, ...]  # the rival fixes of one fault, best first
RunStages = Callable[
    [Sequence[Sentence]], list[list[ScoredCandidate]]
]  # all the stages, on a batch


def are_rivals(first: Edit, second: Edit, distance: int = RIVAL_DISTANCE) -> bool:
    return first.start - distance <= second.end and second.start - distance <= first.end


def rank(
    candidates: Iterable[ScoredCandidate], distance: int = RIVAL_DISTANCE
) -> list[Alternatives]:
    """Group the proposals of one sentence: the best one left takes all its rivals."""
    faults: list[list[ScoredCandidate]] = []
    for candidate in sorted(
        candidates, key=lambda candidate: (-candidate.log_odds, candidate.edit)
    ):
        rivals = next((f for f in faults if are_rivals(f[0].edit, candidate.edit, distance)), None)
        if rivals is None:
            faults.append([candidate])
        elif all(candidate.edit != rival.edit for rival in rivals):
            rivals.append(candidate)
    return sorted(map(tuple, faults), key=lambda fault: fault[0].edit)


def chance_of(candidate: ScoredCandidate) -> float:
    return 1 / (1 + exp(-max(candidate.log_odds, -50)))


def confidence_of(fault: Alternatives) -> float:
    """The probability that something is wrong here: that one of the rivals is right."""
    return 1 - prod(1 - chance_of(candidate) for candidate in fault)


def code_of(text: str, candidate: ScoredCandidate) -> str:
    """The finding code for an edit."""
    start, end, inserted = candidate.edit
    removed = text[start:end]
    if not removed:
        return "missing-char"
    if not inserted:
        return "extra-char"
    if removed != inserted and sorted(removed) == sorted(inserted):
        return "swapped-chars"
    if candidate.origin & (Origin.HOMOPHONE | Origin.SLIP) and kanji_in(removed + inserted):
        return "wrong-kanji"
    return "wrong-char"


class Thresholds(NamedTuple):
    """The confidence from which a finding is a warning, by sensitivity, and a fix may be sure."""

    low: float = 0.5
    normal: float = 0.5
    high: float = 0.5
    sure: float = 0.9


class Result(NamedTuple):
    """What a sentence shows by itself."""

    text: str  # its symbols
    candidates: tuple[ScoredCandidate, ...] = ()
    notes: Any = None  # for the method's evidence, if it has any
    hints: tuple[GrammarFinding, ...] = ()
    failed: bool = False


class Evidence(Protocol):
    """How a method uses the whole document, once its sentences have been examined one by one."""

    def note(self, sentence: Sentence, candidates: Sequence[ScoredCandidate]) -> object:
        """What to remember of a sentence."""

    def weigh(
        self, results: Mapping[str, Result], fields: Sequence[Usage]
    ) -> dict[str, list[ScoredCandidate]]:
        """The sentences' proposals in the light of each other, and of other text in their field."""


@dataclass(frozen=True)
class Pipeline:
    """Each stage works on a batch. A sentence's result never depends on its batch."""

    detect: Callable[[Sequence[Sentence]], list[SuspectSpan]]
    propose: Callable[[Sequence[SuspectSpan]], list[Candidate]]
    score: Callable[[Sequence[Candidate]], list[Candidate]]  # sets log_odds; may drop some
    thresholds: Thresholds = field(default_factory=Thresholds)
    rival_distance: int = RIVAL_DISTANCE
    evidence: Evidence | None = None
    hint_severity: str = "hint"
    to_symbols: Callable[[str], Symbols] = to_symbols
    reads_kanji_lines: bool = False
    # What runs the stages, if they are not simply run once.
    driver: Callable[[RunStages, Sequence[Sentence]], list[list[ScoredCandidate]]] | None = None
    # Whether an edit of a sentence may be offered at all.
    allows: Callable[[Symbols, Edit], bool] = lambda symbols, edit: True
    # Whether a fault whose best fix is confident leaves no doubt.
    is_certain: Callable[[str, Alternatives], bool] = lambda text, fault: True

    def is_sure(self, text: str, fault: Alternatives) -> bool:
        """Whether the best fix may be applied unasked."""
        best, *rivals = fault
        bar = max(self.thresholds.sure, SURE_KANJI * (code_of(text, best) == "wrong-kanji"))
        return (
            chance_of(best) >= bar
            and all(best.log_odds - rival.log_odds > SURE_LEAD for rival in rivals)
            and self.is_certain(text, fault)
        )

    def run(self, sentences: Sequence[Sentence]) -> list[list[ScoredCandidate]]:
        return self.driver(self._run_once, sentences) if self.driver else self._run_once(sentences)

    def _run_once(self, sentences: Sequence[Sentence]) -> list[list[ScoredCandidate]]:
        sites = self.detect(sentences)
        candidates = self.propose(sites) if sites else []
        return by_sentence(sentences, self.score(candidates) if candidates else [])


def by_sentence(
    sentences: Sequence[Sentence], candidates: Iterable[Candidate]
) -> list[list[ScoredCandidate]]:
    scored_candidates: dict[Sentence, list[ScoredCandidate]] = {
        sentence: [] for sentence in sentences
    }
    for each in candidates:
        scored_candidates[each.sentence].append(
            ScoredCandidate(each.edit, each.origin, each.log_odds)
        )
    return [scored_candidates[sentence] for sentence in sentences]


def distinct(
    suggestions: Iterable[tuple[Sentence, Edit, Origin]], earlier: Iterable[Candidate] = ()
) -> list[Candidate]:
    """One candidate for each different result, with all the origins that led to it. Those that
    are `earlier` are distinct already."""
    candidates = {(each.sentence, each.edit): each for each in earlier}
    for sentence, edit, origin in suggestions:
        if edit.start < 0 or edit.end > len(sentence.text):
            continue
        edit = edit.trimmed(sentence.text)
        if known := candidates.get((sentence, edit)):
            if known.origin is not origin:  # joining flags is slow
                known.origin |= origin
        elif edit.text or edit.start < edit.end:
            candidates[sentence, edit] = Candidate(sentence, edit, origin)
    return list(candidates.values())
