"""Search ahead for what closes a construct, without searching any span twice."""

import re

from seigo.text.mask import STOPS

PARAGRAPH_END = rf"\n[ \t\u3000]*+(?=\n)|[{STOPS}]"


class Lookahead:
    """Remembers the last answer for each pattern, so that reading takes linear time.

    Otherwise, thousands of openers that nothing closes would each search to the end of the text.
    """

    def __init__(self, text: str) -> None:
        self._text = text
        self._answers: dict[str, tuple[int, re.Match[str] | None]] = {}

    def next(self, pattern: str, start: int) -> re.Match[str] | None:
        """Return the first match at or after `start`. `^` and `$` match at every line."""
        since, found = self._answers.get(pattern, (start + 1, None))
        if start < since or (found and found.start() < start):
            found = re.compile(pattern, re.MULTILINE).search(self._text, start)
            self._answers[pattern] = start, found
        return found

    def place(self, pattern: str, start: int) -> int:
        """Return the offset of the next match, or the end of the text if there is none."""
        found = self.next(pattern, start)
        return found.start() if found else len(self._text)

    def paragraph_end(self, start: int) -> int:
        return self.place(PARAGRAPH_END, start)

    def line_end(self, start: int) -> int:
        return self.place("\n", start)
