"""Hold what the readers of Word, PowerPoint and Excel share: paragraphs made of runs."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from seigo.files.documents.located import Transcript
from seigo.files.documents.locations import Location
from seigo.files.documents.office.locks import Lock
from seigo.files.documents.office.package import Package
from seigo.files.documents.tree import Element, Part
from seigo.text.edits import Edit


class TextSource(NamedTuple):
    """Points into the text of an element, such as `w:t`."""

    part: Part
    element: Element
    offset: int = 0
    formats: int = 0  # how many properties its run has


class RunPiece(NamedTuple):
    """Holds a span of a paragraph, with no line end. Unless it is locked, it has a source."""

    text: str
    lock: Lock | None = Lock.NOT_TEXT
    source: TextSource | None = None


class RunEdit(NamedTuple):
    """Holds the share of an edit that falls to one element, with offsets into its text."""

    paragraph: int  # counted from 0 through the whole file
    part: Part
    element: Element
    edit: Edit


ElementEdits = dict[Element, list[Edit]]


class OfficeReading(ABC):
    """Reads the paragraphs of a package when it is made, and can then rewrite their runs."""

    def __init__(self, package: Package, main: Part) -> None:
        self.package, self.main = package, main
        self.paragraphs: list[tuple[Location, Sequence[RunPiece]]] = []
        self.transcript = Transcript()
        self._twins: dict[Element, Element] = {}  # some text is stored twice, for older programs

    @abstractmethod
    def edited_parts(self, edits: Sequence[RunEdit]) -> dict[str, bytes]:
        """Return the new content of each part that the edits change. They come in order."""

    def _by_part(self, edits: Iterable[RunEdit]) -> dict[Part, ElementEdits]:
        grouped: dict[Part, ElementEdits] = defaultdict(lambda: defaultdict(list))
        for _, part, element, edit in edits:
            for each in filter(None, (element, self._twins.get(element))):
                grouped[part][each].append(edit)
        return grouped

    def _note_twins(self, chosen: Element, alternatives: Element, text_name: str) -> None:
        """Pair the texts of the alternative that is read with those of any that says the same."""
        texts = chosen.all(text_name)
        for other in alternatives.children:
            twins = other.all(text_name)
            if other is not chosen and [e.text for e in twins] == [e.text for e in texts]:
                self._twins |= zip(texts, twins, strict=True)
