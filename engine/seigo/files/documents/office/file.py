"""Present an Office file as a text that can take edits."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import ClassVar, Self

from seigo.errors import SeigoError
from seigo.files.documents.archive import Archive
from seigo.files.documents.located import LocatedText, opened
from seigo.files.documents.office.locks import Lock
from seigo.files.documents.office.package import Package
from seigo.files.documents.office.runs import OfficeReading, RunEdit, RunPiece
from seigo.text.edits import Edit, apply_edits
from seigo.text.scripts import script_of
from seigo.wording.phrase import Phrase

NOT_IN_A_RUN = re.compile("[\0-\x1f\ud800-\udfff\ufffe\uffff]")
_UNSAFE = Phrase("修正を安全に書き込めません", "the fixes cannot be written safely")
_CHANGED = Phrase(
    "読んだ後に書き換えられました。もう一度実行してください",
    "it changed after it was read; run again",
)
_PARAGRAPH_END = RunPiece("\n")


def _pieces_of(reading: OfficeReading) -> list[RunPiece]:
    return [piece for _, pieces in reading.paragraphs for piece in (*pieces, _PARAGRAPH_END)]


@dataclass(frozen=True)
class OfficeFile(LocatedText):
    is_writable: ClassVar[bool] = True
    reading_type: ClassVar[type[OfficeReading]]

    piece_starts: tuple[int, ...]  # and the end of the last piece
    locks: tuple[Lock | None, ...]  # of the pieces

    @classmethod
    def _reading(cls, package: Package) -> OfficeReading:
        main = package.archive.part(package.names("", "officeDocument")[0])
        return cls.reading_type(package, main)

    @classmethod
    def read(cls, package: Package) -> Self:
        reading, archive = cls._reading(package), package.archive
        for location, own in reading.paragraphs:
            reading.transcript.add("".join([piece.text for piece in own]), location)
        pieces = _pieces_of(reading)
        return cls(
            **reading.transcript.fields(archive.kind, archive.xml_size),
            piece_starts=(0, *accumulate(len(piece.text) for piece in pieces)),
            locks=tuple(piece.lock for piece in pieces),
        )

    @contextmanager
    def _reopened(self) -> Iterator[tuple[OfficeReading, list[RunPiece]]]:
        with opened(self.path or self.body) as file:
            pieces = _pieces_of(reading := self._reading(Package(Archive(file, self.kind))))
            locks = tuple(piece.lock for piece in pieces)
            if ("".join([piece.text for piece in pieces]), locks) != (self.text, self.locks):
                raise SeigoError(_CHANGED)
            yield reading, pieces

    def _confirmed(self, data: bytes, text: str) -> Self:
        """Read a changed file again, to confirm that it has the intended text."""
        changed = self.read(Package(Archive(opened(data), self.kind)))
        if changed.text != text:
            raise SeigoError(_UNSAFE)
        return replace(changed, body=data)

    def _touched(self, start: int, end: int) -> range:
        """Return the pieces that a span covers or, for an empty one, those that could hold it."""
        starts = self.piece_starts
        if start < end:
            first, last = bisect_right(starts, start), bisect_left(starts, end)
        else:
            first, last = bisect_left(starts, start), bisect_right(starts, end)
        return range(max(first - 1, 0), min(last, len(self.locks)))

    def _paragraph_at(self, offset: int) -> int:
        return bisect_right(self.starts, offset) - 1

    def obstacle(self, edit: Edit) -> Phrase | None:
        locks = [self.locks[number] for number in self._touched(edit.start, edit.end)]
        if NOT_IN_A_RUN.search(edit.text):
            return Lock.NOT_TEXT.value
        if edit.start == edit.end and None in locks:
            return None
        return next((lock.value for lock in Lock if lock in locks), None)

    def _shares(self, edit: Edit, pieces: list[RunPiece]) -> Iterator[RunEdit]:
        """Divide an edit among the pieces that it touches.

        Between two runs, new text joins the run of its own script, or else the plainer one,
        because a particle after a link or a bold word is no part of it.
        """
        touched = (n for n in self._touched(edit.start, edit.end) if not self.locks[n])
        sources = {number: source for number in touched if (source := pieces[number].source)}

        def fit(number: int) -> tuple[bool, int]:
            neighbour = self.text[edit.start - (self.piece_starts[number] < edit.start)]
            return script_of(neighbour) == script_of(edit.text[0]), -sources[number].formats

        numbers = list(sources)
        if edit.start == edit.end:
            numbers = [max(numbers, key=fit)] if edit.text else []
        for number in numbers:
            part, element, offset, _ = sources[number]
            start, end = self.piece_starts[number : number + 2]
            first, last = (n - start + offset for n in (max(edit.start, start), min(edit.end, end)))
            share = Edit(first, last, edit.text if number == numbers[-1] else "")
            yield RunEdit(self._paragraph_at(start), part, element, share)

    def with_edits(self, edits: Sequence[Edit]) -> Self:
        if not edits:
            return self
        if any(map(self.obstacle, edits)):
            raise SeigoError(_UNSAFE)
        return self._confirmed(self._edited(sorted(edits)), apply_edits(self.text, edits))

    def _edited(self, edits: list[Edit]) -> bytes:
        with self._reopened() as (reading, pieces):
            shares = [share for edit in edits for share in self._shares(edit, pieces)]
            return reading.package.archive.with_parts(reading.edited_parts(shares))
