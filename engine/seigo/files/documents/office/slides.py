"""Read a PowerPoint file: each slide, hidden ones too, with its notes and comments."""

from dataclasses import dataclass
from typing import ClassVar

from seigo.files.documents.locations import Location, Story
from seigo.files.documents.office.drawing import DrawingReading
from seigo.files.documents.office.file import OfficeFile
from seigo.files.documents.office.locks import Lock
from seigo.files.documents.office.package import Package
from seigo.files.documents.office.runs import OfficeReading
from seigo.files.documents.tree import Element, Part

_TEMPLATES = {"slideLayout": Story.LAYOUT, "slideMaster": Story.MASTER}


class _SlideReading(DrawingReading):
    def __init__(self, package: Package, main: Part) -> None:
        super().__init__(package, main)
        listing = main.root.find("sldIdLst")
        for number, entry in enumerate(listing.named("sldId") if listing else (), 1):
            slide = package.linked(main, entry.attributes.get("r:id", ""))
            self._read_slide(slide, Location(slide=number))

    def _read_slide(self, slide: Part, location: Location) -> None:
        self._read_part(slide, location)
        for kind, story in (("notesSlide", Story.NOTES), ("comments", Story.COMMENT)):
            for part in self.package.related(slide, kind):
                self._read_part(part, location._replace(story=story))
        # A layout and its master are located by the first slide that shows them.
        templates = [slide]
        for kind, story in _TEMPLATES.items():
            templates = [each for part in templates for each in self.package.related(part, kind)]
            for part in templates:
                self._read_part(part, location._replace(story=story))

    def _read(self, part: Part, element: Element, at: Location, lock: Lock | None = None) -> None:
        """Skip a template's placeholders, as their text is only a prompt that no slide shows."""
        if not (at.story in _TEMPLATES.values() and element.find("nvSpPr", "nvPr", "ph")):
            super()._read(part, element, at, lock)


@dataclass(frozen=True)
class PowerPointFile(OfficeFile):
    reading_type: ClassVar[type[OfficeReading]] = _SlideReading
