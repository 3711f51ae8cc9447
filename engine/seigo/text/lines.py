"""Count lines as editors do: only CRLF, CR and LF end one."""

import re
from bisect import bisect_right
from collections.abc import Iterator

LINE_END = re.compile(r"\r\n|\r|\n")


def split_lines(text: str) -> list[str]:
    return LINE_END.split(text)


def line_spans(text: str, start: int = 0, end: int | None = None) -> Iterator[tuple[int, int]]:
    """Yield the span of each line of `text[start:end]`, without its line end."""
    end = len(text) if end is None else end
    for line_end in LINE_END.finditer(text, start, end):
        yield start, line_end.start()
        start = line_end.end()
    yield start, end


class LineIndex:
    def __init__(self, text: str) -> None:
        # A plain LF is quicker to seek than the three alternatives.
        line_ends = LINE_END.finditer(text) if "\r" in text else re.finditer("\n", text)
        self.starts = [0, *map(re.Match.end, line_ends)]

    def locate(self, offset: int) -> tuple[int, int]:
        """Return the line and the column of an offset, both counted from 0."""
        line = bisect_right(self.starts, offset) - 1
        return line, offset - self.starts[line]
