"""Present a Word file as a text that takes edits as tracked changes, and comments too."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple, Self

from seigo.files.documents.locations import Story
from seigo.files.documents.office.file import OfficeFile
from seigo.files.documents.office.runs import OfficeReading
from seigo.files.documents.office.word.comments import CommentWriter
from seigo.files.documents.office.word.reading import StoryReading
from seigo.text.edits import Edit
from seigo.wording.phrase import AT


class WordComment(NamedTuple):
    start: int
    end: int
    lines: tuple[str, ...]


@dataclass(frozen=True)
class WordFile(OfficeFile):
    reading_type: ClassVar[type[OfficeReading]] = StoryReading

    def with_comments(self, comments: Sequence[WordComment], language: str) -> Self:
        """Add the comments that the file does not have yet.

        Word allows none in headers, text boxes or text that it fills in. So only the body's own
        text gets a comment on its span. The others go on a paragraph, and name their location.
        """
        if not comments:
            return self
        with self._reopened() as (reading, pieces):
            assert isinstance(reading, StoryReading)
            writer = CommentWriter(reading)
            for start, end, lines in comments:
                location, edit = self.location(start), Edit(start, end, "")
                if location.story is Story.BODY and start < end and not self.obstacle(edit):
                    writer.on_span(list(self._shares(edit, pieces)), lines)
                else:
                    located = AT.say(language, location.label(language), lines[0])
                    writer.on_paragraph(self._paragraph_at(start), (located, *lines[1:]))
            if not (parts := writer.parts()):
                return self
            return self._confirmed(reading.package.archive.with_parts(parts), self.text)
