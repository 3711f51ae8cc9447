"""The words that a lattice of kana could have meant, each scored in its context."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seigo.methods.typing.decoder.readings import ReadingLattice
from seigo.models.language_model import Reading
from seigo.models.model import Model
from seigo.text.edits import Span

# A word's log probability anywhere, less its costs, must pass this for its context to be asked.
RAREST = -21.0
# A word, or a path of words, is given up when it is this much less likely than the typed text.
HOPELESS = -9.0
# These costs were fitted to the ranks of the right fixes among all paths.
SYMBOL_COST = 1.2  # Each symbol that is replaced costs this much.
KANA_COST = 2.0  # So does each kana that is left unconverted.
# A word's neighbours may be wrong too, so they can make it only so much less likely.
WORST_FIT = -4.0
MOST_PER_SPAN = 6  # So many words are kept between two nodes.
FURTHEST_SLIP = 8  # A slip is tried in so many of a word's first kana.


class Arc(NamedTuple):
    """A word between two nodes of a reading lattice."""

    end: int
    surface: str
    chance: float  # This is its log probability there.
    cost: float  # This includes the slip's.
    slip_cost: float


def typed_chances(reading: Reading, lattice: ReadingLattice) -> NDArray[np.float64]:
    """Return the typed text's log probability up to each boundary of the lattice."""
    chances = reading.words[lattice.start : lattice.start + lattice.size, 0]
    return np.append(0, chances.cumsum(dtype=np.float64))


def _readings(
    model: Model, lattice: ReadingLattice, suspect: Span, slips: int
) -> Iterator[tuple[int, int, int, float, float]]:
    """Yield the two nodes, the number and the two costs of each known reading near the span."""
    floors, ceilings = lattice.floors, lattice.ceilings
    first, last = suspect[0] - lattice.start, suspect[1] - lattice.start
    for start, ways in lattice.onward.items():
        for _, kana, nodes, costs in ways if floors[start] <= last + 1 else ():
            slippery = nodes[:FURTHEST_SLIP] if slips else ()
            places = [
                place
                for place, node in enumerate(slippery)
                if first - 1 <= floors[node] and ceilings[node] <= last + 1
            ]
            tried = (places[0], places[-1] + 1) if places and floors[start] <= last else (0, 0)
            for length, number, slip_cost in model.spellings.near.prefixes(kana, *tried, slips):
                if ceilings[nodes[length]] >= first:
                    yield start, nodes[length], number, costs[length] + slip_cost, slip_cost


def _kana(model: Model, lattice: ReadingLattice, start: int) -> Iterator[Arc]:
    """Yield the kana that leave a node unconverted. Words of one kana are in no table."""
    characters = model.characters
    firsts = {(way.nodes[1], way.kana[0], way.costs[1]) for way in lattice.onward[start] if way[1]}
    for end, kana, cost in sorted(firsts):
        chance = characters.log_frequencies[characters.alphabet.encode(kana)[0]]
        yield Arc(end, kana, float(chance), cost + KANA_COST, 0)


def arcs_of(
    model: Model, reading: Reading, lattice: ReadingLattice, suspect: Span, slips: int
) -> dict[int, list[Arc]]:
    """Return the likely words that begin at each node, in or beside the suspect span.

    At each kana of that span, so many of the commonest `slips` are tried.
    """
    arcs = {start: list(_kana(model, lattice, start)) for start in lattice.order}
    if not (known := list(dict.fromkeys(_readings(model, lattice, suspect, slips)))):
        return arcs
    spellings, language_model = model.spellings, model.language_model
    columns = np.array(known).T
    starts, ends, numbers = columns[:3].astype(np.intp)
    rows, owners = spellings.rows_of(numbers)
    is_likely = spellings.table["prior"][rows] - columns[3, owners] > RAREST
    rows, owners = rows[is_likely], owners[is_likely]
    if not len(rows):
        return arcs

    # A word's context is the text outside the symbols that it touches.
    size, words = len(lattice.floors), spellings.table[rows]
    floors, ceilings = np.take(lattice.floors, starts), np.take(lattice.ceilings, ends)
    spans, span_numbers = np.unique(floors * size + ceilings, return_inverse=True)
    contexts = language_model.word_contexts(
        [(reading, lattice.start + n // size, lattice.start + n % size) for n in spans.tolist()]
    )
    fits = language_model.word_fits(contexts[span_numbers[owners]], words["parts"])
    chances = np.minimum(np.maximum(fits, WORST_FIT) + words["prior"], 0)

    typed = typed_chances(reading, lattice)
    gains = chances - (columns[3] + typed[ceilings] - typed[floors])[owners]
    hopeful = np.flatnonzero(gains > HOPELESS)
    between = (starts * size + ends)[owners]
    order = hopeful[np.lexsort((-gains[hopeful], between[hopeful]))]
    ranks = np.arange(len(order)) - np.searchsorted(between[order], between[order])
    for best in order[ranks < MOST_PER_SPAN].tolist():
        start, end, _, cost, slip_cost = known[owners[best]]
        surface = spellings.surface(rows[best])
        arcs[start].append(Arc(end, surface, float(chances[best]), cost, slip_cost))
    return arcs
