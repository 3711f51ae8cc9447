"""Edit the strings of Excel's cells, which have furigana and may be shared between cells."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from seigo.files.documents.office.drawing import unescaped
from seigo.files.documents.office.runs import ElementEdits
from seigo.files.documents.tree import Element, Part, Splice
from seigo.text.edits import apply_edits


class CellString(NamedTuple):
    """Ties a cell to its string. `pointer` is the cell's `v` element, if the string is shared."""

    sheet: Part
    string: Element
    pointer: Element | None


def _units(text: str) -> int:
    """Count characters as Excel does, in units of UTF-16."""
    return len(unescaped(text).encode("utf-16-le", "surrogatepass")) // 2


def _moved_furigana(part: Part, string: Element, edits: ElementEdits) -> Iterator[Splice]:
    """Keep each reading over its own characters, and drop one whose characters have changed."""
    changes, done = [], 0
    for run in string.children:
        if text := run if run.name == "t" else run.name == "r" and run.find("t"):
            for start, end, new in edits.get(text, ()):
                first, last = (done + _units(text.text[:each]) for each in (start, end))
                changes.append((first, last, _units(new) - last + first))
            done += _units(text.text)
    for reading in string.named("rPh"):
        start, end = reading.number("sb"), reading.number("eb")
        if any(first < end and start < last for first, last, _ in changes):
            yield Splice(reading.start, part.end(reading), b"")
        elif shift := sum(growth for _, last, growth in changes if last <= start):
            yield part.with_attributes(reading, {"sb": start + shift, "eb": end + shift})


def text_splices(part: Part, edits: ElementEdits) -> Iterator[Splice]:
    """Edit the elements of a string. Excel trims a space at either end unless it is told not to."""
    for element, own in edits.items():
        text = apply_edits(element.text, own)
        yield part.with_text(element, text)
        if text != text.strip(" \n") and element.text == element.text.strip(" \n"):
            yield part.with_attributes(element, {"xml:space": "preserve"})


def _string_splices(part: Part, string: Element, edits: ElementEdits) -> list[Splice]:
    return [*text_splices(part, edits), *_moved_furigana(part, string, edits)]


def cell_splices(
    shared: Part | None, cells: Mapping[int, CellString], edits: Mapping[int, ElementEdits]
) -> dict[Part, list[Splice]]:
    """Edit some of the cells, which both mappings give by the numbers of their paragraphs.

    A shared string changes only if all its cells change alike. Otherwise those that change get a
    string of their own.
    """
    splices: dict[Part, list[Splice]] = defaultdict(list)
    versions: dict[tuple[Element, tuple[Splice, ...]], list[CellString]] = defaultdict(list)
    for number, own in edits.items():
        cell = cells[number]
        if shared and cell.pointer:
            versions[cell.string, tuple(_string_splices(shared, cell.string, own))].append(cell)
        else:
            splices[cell.sheet] += _string_splices(cell.sheet, cell.string, own)
    if not shared:
        return splices
    uses, added = Counter(cell.string for cell in cells.values()), list[bytes]()
    total = len(shared.root.named("si"))
    for (string, changes), users in versions.items():
        if len(users) == uses[string]:
            splices[shared] += changes
            continue
        for sheet, _, pointer in users:
            assert pointer
            splices[sheet].append(sheet.with_text(pointer, str(total + len(added))))
        added.append(shared.source(string, changes))
    if added:
        end = shared.end(shared.root.named("si")[-1])
        splices[shared].append(Splice(end, end, b"".join(added)))
        if "uniqueCount" in shared.root.attributes:
            count = {"uniqueCount": total + len(added)}
            splices[shared].append(shared.with_attributes(shared.root, count))
    return splices
