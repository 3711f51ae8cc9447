"""Apply one error rule near a few words of a sentence that does not parse.

The repairs are those that `earley` would find there with one error. The recogniser's cached steps
find them in a small share of the time, and the work is bounded by places times terminals.
"""

from collections.abc import Iterable, Iterator, Sequence

from seigo.grammar.earley import Repair
from seigo.grammar.recogniser import Classes, ItemSet, Recogniser


def single_repairs(
    recogniser: Recogniser,
    words: Sequence[Classes],
    places: Iterable[int],
    terminals: Iterable[str],
) -> Iterator[Repair]:
    """Yield the repairs, with spans counted in words. Only the given terminals are inserted."""
    start = recogniser.start()
    states = [start, *recogniser.walk(start, words)]
    outcomes: dict[tuple[ItemSet, int], bool] = {}

    def ends_well(state: ItemSet, place: int) -> bool:
        if (state, place) not in outcomes:
            rest = [state, *recogniser.walk(state, words[place:])]
            outcomes[state, place] = len(rest) == len(words) - place + 1 and rest[-1].accepts
        return outcomes[state, place]

    for place in places:
        if not 0 <= place < len(states):
            continue
        is_word = place < len(words)
        if is_word and ends_well(states[place], place + 1):
            yield Repair(place, place + 1, "extra", "")
        for terminal in terminals:
            for state in recogniser.walk(states[place], [frozenset([terminal])]):
                if ends_well(state, place):
                    yield Repair(place, place, "missing", terminal)
                if is_word and terminal not in words[place] and ends_well(state, place + 1):
                    yield Repair(place, place + 1, "wrong", terminal)
