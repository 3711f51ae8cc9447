"""Group a sentence's candidates by the mistake that they would fix, best first."""

from collections.abc import Iterable
from math import prod

from seigo.pipeline.candidates import ScoredCandidate, chance_of
from seigo.text.edits import Edit

GROUPING_DISTANCE = 2  # Edits this many symbols apart, or fewer, would fix the same mistake.

# The candidates for one mistake, best first. They become the fixes of one finding.
Alternatives = tuple[ScoredCandidate, ...]


def are_near(first: Edit, second: Edit, distance: int = GROUPING_DISTANCE) -> bool:
    """Tell whether two edits are at most so far apart. At 0 they touch, and at -1 they overlap."""
    return first.start - distance <= second.end and second.start - distance <= first.end


def rank(
    candidates: Iterable[ScoredCandidate], distance: int = GROUPING_DISTANCE
) -> list[Alternatives]:
    """Group the candidates of one sentence, and return the groups in the order of the text.

    The best candidate that is in no group yet starts one, and takes all that are near it.
    """
    groups: list[list[ScoredCandidate]] = []
    for candidate in sorted(candidates, key=lambda each: (-each.log_odds, each.edit)):
        group = next((g for g in groups if are_near(g[0].edit, candidate.edit, distance)), None)
        if group is None:
            groups.append([candidate])
        elif all(candidate.edit != other.edit for other in group):
            group.append(candidate)
    return sorted(map(tuple, groups), key=lambda group: group[0].edit)


def confidence_of(alternatives: Alternatives) -> float:
    """Return the probability that there is a mistake: that one of the alternatives is right."""
    return 1 - prod(1 - chance_of(candidate) for candidate in alternatives)
