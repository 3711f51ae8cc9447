"""Repairs that the models cannot see, as folding hides them: spaces, digits and narrow signs."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator

from seigo.methods.ocr.numbers import misread_digits
from seigo.methods.ocr.revision import revised
from seigo.methods.ocr.spaces import INNER_SPACE, WIDE, around_numbers, stray_spaces, sure_spaces
from seigo.text.edits import Edit, apply_edits
from seigo.text.prose import is_japanese_prose
from seigo.text.scripts import JAPANESE, is_japanese
from seigo.text.symbols import CODE, SPACE, Symbols, fold, to_symbols

_LATIN = f"[A-Za-z{CODE}]"
_SPACED_LATIN = re.compile(f"{_LATIN} [{JAPANESE}]|[{JAPANESE}] {_LATIN}")
# Tesseract has no full-width brackets. It prints narrow ones, and a space for the room they took.
_BRACKETS = re.compile(r"(?:(?<=\S)( ))?(\()[^()]+(\))(?:( )(?=\S))?")
_SIGNS = {
    re.compile(rf"(?<=[{JAPANESE}])\.$"): "。",
    re.compile(rf"(?<=[{JAPANESE}]), ?(?={WIDE})|(?<=[ぁ-ゖ])\.(?={WIDE})"): "、",
    re.compile(rf"(?<=[{JAPANESE}]) ?\?(?=$|{WIDE})"): "？",
    re.compile(rf"(?<=[{JAPANESE}]) ?!(?=$|{WIDE})"): "！",
    re.compile(r"(?<=[、。「」『』【】]) (?=\S)|(?<=\S) (?=[、。「」『』【】])"): "",
}


def _narrowed_signs(source: str) -> Iterator[Edit]:
    """Yield edits of narrow signs and their spaces, all of which some writers type on purpose."""
    if not is_japanese_prose(source):
        return
    for form, sign in _SIGNS.items():
        yield from (Edit(*found.span(), sign) for found in form.finditer(source))
    has_habit = _SPACED_LATIN.search(source)  # Then the spaces may be the writer's.
    if not has_habit:
        yield from around_numbers(source)
    for pair in _BRACKETS.finditer(source):
        is_plain = pair[1] and pair[4] and is_japanese(source[pair.start() - 1])
        if is_plain or (not has_habit and (pair[1] or pair[4])):
            signs = enumerate(("", "（", "）", ""), 1)
            yield from (Edit(*pair.span(n), sign) for n, sign in signs if pair[n])


def _by_offset(edits: Iterable[Edit]) -> dict[int, str]:
    """Map the offset of each edited character to what it becomes."""
    return {p: e.text * (p == e.start) for e in edits for p in range(e.start, e.end)}


class Surface:
    """A line's symbols, and the edits that rules would make to them.

    `symbols` are those of `to_symbols`, with room for every space that may go. Between Japanese
    characters such a space is a symbol of its own, and elsewhere it is part of the sign or number
    beside it.
    """

    def __init__(self, source: str) -> None:
        digits = list(misread_digits(source))
        with_digits = apply_edits(source, digits)
        self._sure = _by_offset(digits + sure_spaces(with_digits))
        self._tidying = _by_offset(digits + stray_spaces(with_digits))
        self._likely = _by_offset(_narrowed_signs(with_digits)) | self._tidying
        plain = to_symbols(source)
        cells = dict(zip(plain.starts, zip(plain.ends, plain.text, strict=True), strict=True))
        cells |= {space.start(): (space.end(), SPACE) for space in INNER_SPACE.finditer(source)}
        starts = sorted(cells)
        ends, text = [cells[s][0] for s in starts], "".join(cells[s][1] for s in starts)
        for offset in sorted(self._likely):
            before = bisect_right(starts, offset) - 1
            if before < 0 or offset < ends[before]:
                continue
            if offset == ends[before] and not is_japanese(text[before]):
                ends[before] += 1
            elif starts[before + 1 : before + 2] == [offset + 1]:
                starts[before + 1] -= 1
        self.symbols = Symbols(text, source, starts, ends)

    def _edits(self, replacements: dict[int, str]) -> list[Edit]:
        source, starts, ends = self.symbols.source, self.symbols.starts, self.symbols.ends
        return [
            Edit(number, number + 1, "".join(replacements.get(n, source[n]) for n in offsets))
            for number, offsets in enumerate(map(range, starts, ends))
            if not replacements.keys().isdisjoint(offsets)
        ]

    def sure_edits(self) -> list[Edit]:
        """Return the edits that suit any text. Each gives what the source of a symbol should be."""
        return self._edits(self._sure)

    def tidying_edits(self) -> list[Edit]:
        """Return the sure edits, and those of every space that may be stray, for the models."""
        return self._edits(self._tidying)

    def likely_edits(self) -> list[Edit]:
        """Return the edits that suit text which has proved to be a scan."""
        return self._edits(self._likely)

    def tidied(self) -> Symbols:
        """Return the symbols without stray spaces, and with each mended number as a number."""
        folded = (edit._replace(text=fold(edit.text)) for edit in self.tidying_edits())
        return revised(self.symbols, [edit for edit in folded if len(edit.text) < 2])
