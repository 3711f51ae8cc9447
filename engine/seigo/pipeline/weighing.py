"""A method's way to weigh the candidates of one document, again and again as that changes."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Protocol, runtime_checkable

from seigo.models.usage import Usage
from seigo.pipeline.stages import Evidence, Result, ScoredCandidate

Weighed = dict[str, list[ScoredCandidate]]


class Weigh(Protocol):
    def __call__(
        self, results: Mapping[str, Result], order: Iterable[str] | None = None
    ) -> Weighed:
        """`order` has the sentences as they follow each other in the document, if that is known."""


@runtime_checkable
class _Revising(Protocol):
    def weighing(self, fields: Sequence[Usage]) -> Callable[[Mapping[str, Result]], Weighed]:
        """As `Evidence.weigh`, but it keeps its work for the next call."""


@runtime_checkable
class _Local(Protocol):
    def weigh_passages(
        self,
        results: Mapping[str, Result],
        fields: Sequence[Usage],
        passages: Iterable[Sequence[str]],
    ) -> Weighed:
        """As `Evidence.weigh`, but a passage counts for more the nearer it is."""


def weighing(evidence: Evidence | None, fields: Sequence[Usage]) -> Weigh:
    revise = evidence.weighing(fields) if isinstance(evidence, _Revising) else None

    def weigh(results: Mapping[str, Result], order: Iterable[str] | None = None) -> Weighed:
        if revise:
            return revise(results)
        if order is not None and isinstance(evidence, _Local):
            return evidence.weigh_passages(results, fields, ([p] for p in dict.fromkeys(order)))
        if evidence:
            return evidence.weigh(results, fields)
        return {prose: list(each.candidates) for prose, each in results.items() if each.candidates}

    return weigh
