"""Search a lattice of conversions, by beam, for the best replacements of a suspicious span."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from heapq import nlargest
from typing import NamedTuple

from seigo.methods.typing.decoder.conversions import HOPELESS, SYMBOL_COST, Arc, typed_chances
from seigo.methods.typing.decoder.readings import ReadingLattice
from seigo.pipeline.sentence import Conversion, Sentence
from seigo.text.edits import Edit, Span

BEAM = 3
MOST_SLIPS = 2
MOST_WORDS = 3
WORD_COST = 2.0  # Each word after the first costs this much.


class _Path(NamedTuple):
    """Words that replace the typed text from `start` on."""

    worth: float  # This is `chance` less all costs, with the typed text's chance up to `start`.
    start: int
    text: str = ""
    chance: float = 0.0
    slip_cost: float = 0.0
    slips: int = 0
    words: int = 0


def search(
    sentence: Sentence, lattice: ReadingLattice, arcs: Mapping[int, Sequence[Arc]], suspect: Span
) -> Iterator[tuple[float, Edit, Conversion]]:
    """Yield edits that touch the suspect span, each with its gain after all costs.

    A path begins and ends at boundaries between symbols, with a word that differs from the text.
    """
    offset, size = lattice.start, lattice.size
    typed = sentence.text[offset : offset + size]
    chances = typed_chances(sentence.reading, lattice).tolist()
    bars = [chance + SYMBOL_COST * number for number, chance in enumerate(chances)]
    first, last = suspect[0] - offset, suspect[1] - offset
    paths: dict[int, list[_Path]] = defaultdict(list)
    for node in lattice.order:
        going_on = nlargest(BEAM, paths.pop(node, ()))
        fresh = [_Path(bars[node], node)] if node <= min(last, size) else []
        for end, surface, chance, cost, slip_cost in arcs[node]:
            reached = lattice.ceilings[end]
            is_typed = end <= size and node <= size and surface == typed[node:end]
            for old in going_on if is_typed or reached < first else going_on + fresh:
                worth, slips = old.worth + chance - cost, old.slips + (slip_cost > 0)
                if worth - bars[reached] < HOPELESS or slips > MOST_SLIPS:
                    continue
                path = _Path(
                    *(worth - WORD_COST, old.start, old.text + surface, old.chance + chance),
                    *(old.slip_cost + slip_cost, slips, old.words + 1),
                )
                if path.words < MOST_WORDS:
                    paths[end].append(path)
                if end <= size and not is_typed:
                    gain = path.chance - (chances[end] - chances[path.start])
                    edit = Edit(offset + path.start, offset + end, path.text)
                    yield worth - bars[end], edit, Conversion(path.chance, gain, path.slip_cost)
