"""Hold a document as a text with a paragraph on each line, and the location of each span."""

import io
import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, BinaryIO, ClassVar, Self

from seigo.errors import SeigoError
from seigo.files.decoding import Decoded
from seigo.files.documents.causes import Unread
from seigo.files.documents.locations import Location, Story
from seigo.files.documents.names import FileKind
from seigo.files.refusing import CANNOT_WRITE
from seigo.text.edits import Edit
from seigo.text.formats import PARAGRAPHS
from seigo.text.formats.paragraphs import LINE_BREAK
from seigo.text.prose import LONGEST_TEXT, TOO_LONG
from seigo.wording.phrase import Phrase

LONGEST_RUBY_BASE, LONGEST_READING = 40, 60  # characters, as in the reader of plain text

_LINE_END = re.compile("\r\n?|[\n\v\f]")
# Office writes such alt text by itself, for its icons and for any picture that is pasted.
_GENERATED_ALT_TEXT = re.compile(
    r"自動的に生成された説明|AI (?:によって生成された|生成)コンテンツは| (?:枠線|単色塗りつぶし)$"
)
_RUBY_FIELD = re.compile(r"\\s\\up ?\d{1,3}\((?P<reading>[^()]{1,60})\)[,;](?P<base>[^()]{1,40})\)")


def with_ruby(base: str, reading: str) -> str:
    """Write a word with its ruby as Aozora Bunko does."""
    fits = 0 < len(base) <= LONGEST_RUBY_BASE and 0 < len(reading) <= LONGEST_READING
    return f"｜{base}《{reading}》" if fits else base


def ruby_of_field(instruction: str) -> str:
    """Return the word with its ruby that one of Word's EQ fields draws, if it draws one."""
    ruby = _RUBY_FIELD.search(instruction)
    return with_ruby(ruby["base"], ruby["reading"]) if ruby else ""


def joined_surrogates(text: str) -> str:
    """Join the halves of characters that a file gave one by one in UTF-16."""
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def on_one_line(text: str) -> str:
    return _LINE_END.sub(LINE_BREAK, text)


def opened(content: bytes | Path) -> BinaryIO:
    return content.open("rb") if isinstance(content, Path) else io.BytesIO(content)


@dataclass(frozen=True)
class LocatedText(Decoded):
    """Holds a document's text. It keeps no tree, so that it passes cheaply between processes."""

    format_name: ClassVar[str] = PARAGRAPHS
    is_writable: ClassVar[bool] = False

    kind: FileKind = field(kw_only=True)
    path: Path | None = field(default=None, kw_only=True)  # if the bytes are there, not in `body`
    starts: tuple[int, ...]  # of the spans that have a location
    locations: tuple[Location, ...]
    left_out: tuple[Phrase, ...]
    unpacked_size: int

    @property
    def size(self) -> int:
        return self.unpacked_size or len(self.body)

    @property
    def unread(self) -> list[Phrase]:
        return list(self.left_out)

    def location(self, offset: int) -> Location:
        return self.locations[bisect_right(self.starts, offset) - 1]

    def obstacle(self, edit: Edit) -> Phrase | None:
        return CANNOT_WRITE

    def with_edits(self, edits: Sequence[Edit]) -> Self:
        raise SeigoError(CANNOT_WRITE)


class Transcript:
    """Collects the text of a document as its reader finds it."""

    def __init__(self) -> None:
        self._texts: list[str] = []
        self._starts: list[int] = []
        self._locations: list[Location] = []
        self._length = 0
        self._unread: set[Unread] = set()
        self.notices: list[Phrase] = []  # of unread text that `Unread` has no name for

    def add(self, text: str, location: Location, end: str = "\n") -> None:
        """Add a paragraph. With another `end`, the next text continues it."""
        self._starts.append(self._length)
        self._locations.append(location)
        self._texts.append(on_one_line(text) + end)
        self._length += len(self._texts[-1])
        if self._length > LONGEST_TEXT:
            raise SeigoError(TOO_LONG)

    def leave_unread(self, kind: Unread, text: str | None = None) -> None:
        """Note a part that is not read, unless its `text` has no Japanese by the writer."""
        is_generated = kind is Unread.ALT_TEXT and _GENERATED_ALT_TEXT.search(text or "")
        if text is None or not (text.isascii() or is_generated):
            self._unread.add(kind)

    def fields(self, kind: FileKind, unpacked_size: int = 0) -> dict[str, Any]:
        return {
            "text": "".join(self._texts),
            "encoding": "utf-8",
            "mark": b"",
            "body": b"",
            "kind": kind,
            "starts": tuple(self._starts),
            "locations": tuple(self._locations),
            "left_out": (*self.notices, *(each.value for each in Unread if each in self._unread)),
            "unpacked_size": unpacked_size,
        }

    def finish(self, kind: FileKind, unpacked_size: int = 0) -> LocatedText:
        return LocatedText(**self.fields(kind, unpacked_size))


class Stories:
    """Numbers the paragraphs of a word processor's file, in which notes interrupt the body."""

    def __init__(self) -> None:
        self._counts: Counter[Story] = Counter()
        self._paragraphs: dict[Location, list[tuple[str, Location]]] = {}

    def begin(self, story: Story, instead_of: Story | None = None) -> Location:
        """Begin a story, perhaps in place of the one that was begun last."""
        self._counts.subtract([instead_of] if instead_of else [])
        self._counts[story] += 1
        return Location(story=story, story_number=self._counts[story])

    def add(self, text: str, location: Location) -> None:
        own = self._paragraphs.setdefault(location._replace(table=None), [])
        own.append((text, location._replace(paragraph=len(own) + 1)))

    def write(self, transcript: Transcript) -> None:
        """Add all paragraphs to the transcript, those of the body first."""
        for story in sorted(self._paragraphs, key=story_order):
            for text, location in self._paragraphs[story]:
                transcript.add(text, location)


def story_order(location: Location) -> tuple[int, int]:
    return list(Story).index(location.story), location.story_number
