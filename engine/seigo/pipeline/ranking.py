"""Group a sentence's candidates by the mistake that they would fix, best first."""

from collections.abc import Iterable
from itertools import filterfalse
from math import prod

from seigo.pipeline.candidates import Origin, ScoredCandidate, chance_of, is_mark, log_odds_of
from seigo.text.edits import Edit

GROUPING_DISTANCE = 2  # Edits this many symbols apart, or fewer, would fix the same mistake.
LATER_FIXES = 0.2  # A fix after the first needs only this part of the chance that the first does.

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


def without_poor_fixes(alternatives: Alternatives, poor: float) -> Alternatives:
    """Keep the likely fixes, or none if the best has less than the share `poor` of the confidence.

    One last mark takes the place of all else, so the confidence stays the same.
    """
    bar, fixes = poor * confidence_of(alternatives), tuple(filterfalse(is_mark, alternatives))
    is_good = bool(fixes) and chance_of(fixes[0]) >= bar
    fixes = tuple(each for each in fixes if is_good and chance_of(each) >= bar * LATER_FIXES)
    if not (rest := tuple(each for each in alternatives if each not in fixes)):
        return fixes
    edit = fixes[0].edit if fixes else next(filter(is_mark, rest), rest[0]).edit
    return (*fixes, ScoredCandidate(edit, Origin.NO_FIX, log_odds_of(confidence_of(rest))))
