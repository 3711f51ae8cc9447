"""Present a Word file as a text with a paragraph on each line."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, count
from typing import ClassVar

from seigo.errors import SeigoError
from seigo.files.decoding import Decoded
from seigo.files.word.package import LARGEST_XML, Package
from seigo.files.word.reading import RunPiece, StoryReading
from seigo.files.word.terms import Lock, Paragraph, Unread
from seigo.files.word.tracking import Tracker
from seigo.files.word.tree import Element, Part
from seigo.text.edits import Edit, apply_edits
from seigo.text.formats import WORD
from seigo.text.scripts import script_of
from seigo.wording.phrase import Phrase

_NOT_IN_A_RUN = re.compile("[\0-\x1f\ud800-\udfff\ufffe\uffff]")


def _pieces(paragraphs: Sequence[tuple[Paragraph, list[RunPiece]]]) -> list[RunPiece]:
    return [piece for _, pieces in paragraphs for piece in (*pieces, RunPiece("\n"))]


def _plainness(piece: RunPiece) -> int:
    properties = piece.source and piece.source[1].find("w:rPr")
    return -len(properties.children) if properties else 0


@dataclass(frozen=True)
class WordFile(Decoded):
    """Holds a Word file's text. It keeps no tree, so that it passes cheaply between processes."""

    format_name: ClassVar[str] = WORD

    paragraphs: tuple[Paragraph, ...]  # one for each line
    left_out: tuple[Unread, ...]
    xml_size: int
    starts: tuple[int, ...]  # of the pieces, and the end of the last
    locks: tuple[Lock | None, ...]  # of the pieces

    @property
    def size(self) -> int:
        return self.xml_size

    @property
    def unread(self) -> list[Phrase]:
        return [kind.value for kind in self.left_out]

    def paragraph(self, line: int) -> Paragraph:
        return self.paragraphs[line - 1]

    def _touched(self, edit: Edit) -> range:
        """Return the pieces that an edit changes or, for an insertion, those that could take it."""
        if edit.start < edit.end:
            first, last = bisect_right(self.starts, edit.start), bisect_left(self.starts, edit.end)
        else:
            first, last = bisect_left(self.starts, edit.start), bisect_right(self.starts, edit.end)
        return range(max(first - 1, 0), min(last, len(self.locks)))

    def obstacle(self, edit: Edit) -> Phrase | None:
        """Say why the edit cannot be a tracked change, if it cannot."""
        locks = [self.locks[number] for number in self._touched(edit)]
        if _NOT_IN_A_RUN.search(edit.text):
            return Lock.NOT_TEXT.value
        if edit.start == edit.end and None in locks:
            return None
        return next((lock.value for lock in Lock if lock in locks), None)

    def _shares(self, edit: Edit, pieces: list[RunPiece]) -> Iterator[tuple[RunPiece, Edit]]:
        """Divide an edit among the pieces that it touches.

        Between two runs, new text joins the run of its own script, or else the plainer one,
        because a particle after a link or a bold word is no part of it.
        """

        def fit(number: int) -> tuple[bool, int]:
            neighbour = self.text[edit.start - (self.starts[number] < edit.start)]
            return script_of(neighbour) == script_of(edit.text[0]), _plainness(pieces[number])

        numbers = [number for number in self._touched(edit) if not self.locks[number]]
        if edit.start == edit.end:
            numbers = [max(numbers, key=fit)] if edit.text else []
        for number in numbers:
            start, end = self.starts[number : number + 2]
            span = max(edit.start, start) - start, min(edit.end, end) - start
            yield pieces[number], Edit(*span, edit.text if number == numbers[-1] else "")

    def edited(self, edits: Sequence[Edit]) -> bytes:
        """Return the file with the edits as tracked changes. It is read again to confirm them."""
        if not edits:
            return self.body
        if not any(map(self.obstacle, edits)):
            data = self._tracked(sorted(edits))
            if read_word_file(data).text == apply_edits(self.text, edits):
                return data
        raise SeigoError("the fixes cannot be written safely as tracked changes")

    def _tracked(self, edits: list[Edit]) -> bytes:
        package = Package(self.body)
        reading = StoryReading(package)
        pieces = _pieces(reading.paragraphs())
        changes: dict[Part, dict[Element, list[Edit]]] = defaultdict(lambda: defaultdict(list))
        for piece, share in (each for edit in edits for each in self._shares(edit, pieces)):
            assert piece.source
            part, _, text = piece.source
            for element in filter(None, (text, reading.twins.get(text))):
                changes[part][element].append(share)
        used = {e.attributes.get("w:id") for p in reading.parts for e in p.root.descendants()}
        ids = (number for number in count(1) if str(number) not in used)
        return package.with_parts(
            {part.name: Tracker(part, own, ids).content() for part, own in changes.items()}
        )


def read_word_file(data: bytes, largest_xml: int | None = None) -> WordFile:
    package = Package(data, largest_xml or LARGEST_XML)
    reading = StoryReading(package)
    paragraphs = reading.paragraphs()
    pieces = _pieces(paragraphs)
    return WordFile(
        text="".join(piece.text for piece in pieces),
        encoding="utf-8",
        mark=b"",
        body=data,
        paragraphs=tuple(paragraph for paragraph, _ in paragraphs),
        left_out=tuple(kind for kind in Unread if kind in reading.unread),
        xml_size=package.xml_size,
        starts=(0, *accumulate(len(piece.text) for piece in pieces)),
        locks=tuple(piece.lock for piece in pieces),
    )
