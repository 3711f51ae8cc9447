"""What each sentence shows by itself, and how a method weighs that against the whole document."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, Protocol

from seigo.models.usage import Usage
from seigo.pipeline.candidates import ScoredCandidate
from seigo.pipeline.grammar_findings import GrammarFinding
from seigo.pipeline.sentence import Sentence


class Result(NamedTuple):
    """What the stages found in one sentence. It depends on no other, so it can be cached."""

    text: str  # These are the sentence's symbols.
    candidates: tuple[ScoredCandidate, ...] = ()
    facts: Any = None  # This is what `Evidence.facts_of` returned.
    hints: tuple[GrammarFinding, ...] = ()
    failed: bool = False


# The candidates that remain after weighing, by the prose of their sentence.
Weighed = dict[str, list[ScoredCandidate]]
# This takes a document's results by their prose, and the prose of its sentences in order.
Weigh = Callable[[Mapping[str, Result], Iterable[str]], Weighed]


class Evidence(Protocol):
    """How a method uses the whole document, once its sentences have been examined one by one."""

    def facts_of(self, sentence: Sentence, candidates: Sequence[ScoredCandidate]) -> object:
        """Return what weighing needs to know of a sentence.

        The disk cache reads the facts back as the type that this method is annotated to return.
        """

    def weigher(self, fields: Sequence[Usage]) -> Weigh:
        """Return a function that weighs the candidates of one document.

        `fields` hold the counts of other text in the document's field. The function is called
        again whenever the document changes, so it may keep its work between calls.
        """


class NoEvidence:
    """The evidence of a method that judges each sentence alone."""

    def facts_of(self, sentence: Sentence, candidates: Sequence[ScoredCandidate]) -> None:
        return None

    def weigher(self, fields: Sequence[Usage]) -> Weigh:
        return lambda results, order: {
            prose: list(each.candidates) for prose, each in results.items() if each.candidates
        }
