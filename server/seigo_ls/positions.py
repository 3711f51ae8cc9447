"""Convert between offsets in a document's text and LSP positions. No other module does."""

import re
from bisect import bisect_right
from functools import cached_property
from typing import NamedTuple

from lsprotocol import types

_LINE_END = re.compile(r"\r\n|\r|\n")
_LINE_FEED, _LONE_RETURN = re.compile("\n"), re.compile("\r(?!\n)")  # far quicker to seek
_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


class TextChange(NamedTuple):
    start: int
    end: int
    text: str


class Text:
    """Holds one version of a text. Offsets count code points, and positions units of `encoding`."""

    def __init__(self, content: str, encoding: str) -> None:
        self.content, self.encoding = content, encoding

    @cached_property
    def _starts(self) -> list[int]:
        line_end = _LINE_END if _LONE_RETURN.search(self.content) else _LINE_FEED
        return [0, *map(re.Match.end, line_end.finditer(self.content))]

    def _units(self, text: str) -> int:
        codec, size = _CODECS[self.encoding]
        return len(text.encode(codec, "surrogatepass")) // size

    def line_around(self, offset: int) -> tuple[int, int]:
        """Return the span of the line that holds the offset, without its line end."""
        start = self._starts[bisect_right(self._starts, offset) - 1]
        line_end = _LINE_END.search(self.content, start)
        return start, line_end.start() if line_end else len(self.content)

    def plain_position(self, offset: int) -> dict[str, int]:
        line = bisect_right(self._starts, offset) - 1
        return {"line": line, "character": self._units(self.content[self._starts[line] : offset])}

    def position(self, offset: int) -> types.Position:
        return types.Position(**self.plain_position(offset))

    def range(self, start: int, end: int) -> types.Range:
        return types.Range(self.position(start), self.position(end))

    def offset(self, position: types.Position) -> int:
        """Convert a position. Past its line it means the end, and in a character the start."""
        if position.line >= len(self._starts):
            return len(self.content)
        start, end = self.line_around(self._starts[position.line])
        lengths = range(min(position.character, end - start) + 1)
        fitting = bisect_right(
            lengths, position.character, key=lambda n: self._units(self.content[start : start + n])
        )
        return start + fitting - 1

    def changed(
        self, change: types.TextDocumentContentChangeEvent
    ) -> tuple["Text", TextChange | None]:
        """Return the text after a change, and that change unless it replaced the whole text."""
        if isinstance(change, types.TextDocumentContentChangeWholeDocument):
            return Text(change.text, self.encoding), None
        start, end = sorted((self.offset(change.range.start), self.offset(change.range.end)))
        content = self.content[:start] + change.text + self.content[end:]
        return Text(content, self.encoding), TextChange(start, end, change.text)
