"""Edit a sentence again and again, and keep account of what that does to the original."""

from collections.abc import Iterable, Sequence

from seigo.pipeline.candidates import Origin, ScoredCandidate
from seigo.text.edits import Edit, apply_edits, difference
from seigo.text.symbols import Symbols


def revised(symbols: Symbols, edits: Sequence[Edit]) -> Symbols:
    """Apply edits to symbols without folding again, which might join two numbers.

    The new symbols have no source.
    """
    starts, ends = list(symbols.starts), list(symbols.ends)
    for start, end, text in sorted(edits, reverse=True):
        starts[start:end] = ends[start:end] = [0] * len(text)
    return Symbols(apply_edits(symbols.text, edits), symbols.source, starts, ends)


def placed(candidates: Iterable[ScoredCandidate]) -> list[tuple[int, int]]:
    """Return the span that each edit's text has once all are applied. They must be in order."""
    spans, shift = [], 0
    for (start, end, text), _, _ in candidates:
        spans.append((start + shift, start + shift + len(text)))
        shift += len(text) - (end - start)
    return spans


def _followed_by(
    original: str, earlier: list[ScoredCandidate], later: ScoredCandidate
) -> list[ScoredCandidate]:
    current, spans = apply_edits(original, (each.edit for each in earlier)), placed(earlier)
    start, end, text = later.edit
    first = sum(span[1] < start for span in spans)
    last = sum(span[0] <= end for span in spans)
    left = min([start, *(span[0] for span in spans[first:last])])
    right = max([end, *(span[1] for span in spans[first:last])])

    def shift(count: int) -> int:
        return spans[count - 1][1] - earlier[count - 1].edit.end if count else 0

    offset = left - shift(first)
    net = difference(
        original[offset : right - shift(last)], current[left:start] + text + current[end:right]
    )
    edit = Edit(offset + net.start, offset + net.end, net.text)
    joined = weakest([later, *earlier[first:last]])._replace(edit=edit)
    return earlier[:first] + [joined] * bool(net.text or net.start < net.end) + earlier[last:]


def weakest(candidates: Iterable[ScoredCandidate]) -> ScoredCandidate:
    """Choose the candidate that speaks for joined edits: the least sure, and a model's first."""
    return min(candidates, key=lambda each: (Origin.LAYOUT in each.origin, each.log_odds))


def followed_by(
    original: str, earlier: Iterable[ScoredCandidate], later: Iterable[ScoredCandidate]
) -> list[ScoredCandidate]:
    """Combine two rounds of edits into one round of edits of the original.

    The `later` ones apply to the result of the `earlier` ones. Edits that touch become one.
    """
    candidates = list(earlier)
    for each in sorted(later, reverse=True):
        candidates = _followed_by(original, candidates, each)
    return candidates
