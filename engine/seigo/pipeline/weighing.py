"""A method's way to weigh the proposals of one document, again and again as that changes."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Protocol, runtime_checkable

from seigo.models.usage import Usage
from seigo.pipeline.stages import Evidence, Result, ScoredCandidate

Weigh = Callable[[Mapping[str, Result]], dict[str, list[ScoredCandidate]]]


@runtime_checkable
class _Revising(Protocol):
    def weighing(self, fields: Sequence[Usage]) -> Weigh:
        """As `Evidence.weigh`, but it keeps its work for the next call."""


def _as_they_are(results: Mapping[str, Result]) -> dict[str, list[ScoredCandidate]]:
    return {prose: list(each.candidates) for prose, each in results.items() if each.candidates}


def weighing(evidence: Evidence | None, fields: Sequence[Usage]) -> Weigh:
    if isinstance(evidence, _Revising):
        return evidence.weighing(fields)
    return partial(evidence.weigh, fields=fields) if evidence else _as_they_are
