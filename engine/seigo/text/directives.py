"""Find the ignore comments of a text, such as `seigo-disable`."""

import re
from bisect import bisect_right
from typing import NamedTuple

from seigo.text.lookahead import Lookahead
from seigo.text.mask import BLOCK, BREAK, CLOSE, MARKS, has_kana

DIRECTIVES = (
    "seigo-disable",
    "seigo-enable",
    "seigo-disable-line",
    "seigo-disable-next-line",
    "seigo-disable-file",
)
_OWN_NAMES = ("seigo-ls", "seigo-fix", "seigo-dictionary")
_WORD = re.compile(r"seigo-[A-Za-z][A-Za-z0-9_-]*+(?![\w./])")
_COMMENT_OPENER = re.compile(
    r"(?P<sign>^|<!--|[/(]\*+|//|[#%;*]|\.\.|--|\"\"\"|\{-|^NOTE|\{)[ \t]*$"
)
_TALKED_ABOUT = re.compile(r"[ \t]*+(?:[をはがのでとにも]|って)")
_ENDS_ITS_LINE = re.compile(r"seigo-disable-line[ \t]*+(?:-->|\*/|\n|\Z)")
_MEANT_AS_ONE = re.compile("seigo-(?:d[is]{2}|en?ab|ignore|skip|off|on$|no)")
_FARTHEST_OPENER = 40


class Directive(NamedTuple):
    start: int
    end: int
    name: str


def _is_comment(text: str, masked: str, start: int, end: int) -> bool:
    """Tell whether the word opens a comment or a line, or ends the line that it disables."""
    before = text[max(start - _FARTHEST_OPENER, 0) : start].rpartition("\n")[2]
    opener = _COMMENT_OPENER.search(before)
    if masked[start] in (BLOCK, CLOSE):
        return False
    if not opener:
        return before[-1:].isspace() and bool(_ENDS_ITS_LINE.match(text, start))
    if masked[start] in MARKS:
        return True
    sign_place = start - len(opener[0])
    is_heading_or_item = opener["sign"] in ("#", "*") and masked[sign_place] == BREAK
    return not (is_heading_or_item or opener["sign"] == "{" or _TALKED_ABOUT.match(text, end))


class Directives:
    """Knows which spans of a text its ignore comments switch off."""

    def __init__(self, text: str, masked: str) -> None:
        self._text, self._ahead = text, Lookahead(text)
        words = [
            Directive(*word.span(), word[0])
            for word in _WORD.finditer(text)
            if _is_comment(text, masked, *word.span())
        ]
        self.known = [word for word in words if word.name in DIRECTIVES]
        self.unknown = [word for word in words if self._is_unknown(word, masked[word.start])]
        self.bounds: list[int] = []  # The starts and ends of the disabled spans alternate.
        for start, end in sorted(self._disabled_spans()):
            if self.bounds and start <= self.bounds[-1]:
                self.bounds[-1] = max(end, self.bounds[-1])
            else:
                self.bounds += (start, end)

    def _is_unknown(self, word: Directive, mark: str) -> bool:
        """Tell whether the word was meant as a directive, but is none.

        Other names begin with `seigo-` too, so one that a comment goes on to talk about is left
        alone.
        """
        if word.name in DIRECTIVES or word.name in _OWN_NAMES:
            return False
        rest = self._text[word.end : word.end + _FARTHEST_OPENER].partition("\n")[0]
        is_commented = mark in MARKS or self._text[word.start - 1 : word.start] not in "\n"
        return bool(_MEANT_AS_ONE.match(word.name)) or (is_commented and not has_kana(rest))

    def _disabled_spans(self) -> list[tuple[int, int]]:
        spans: list[tuple[int, int]] = []
        disabled_from = None
        line_start = searched = 0
        for start, end, name in self.known:
            match name.removeprefix("seigo-"):
                case "disable-file":
                    return [(0, len(self._text))]
                case "disable" if disabled_from is None:
                    disabled_from = start
                case "enable" if disabled_from is not None:
                    spans.append((disabled_from, start))
                    disabled_from = None
                case "disable-line":
                    line_start = self._text.rfind("\n", searched, start) + 1 or line_start
                    searched = start
                    spans.append((line_start, self._ahead.line_end(end)))
                case "disable-next-line":
                    first = self._ahead.place(r"\S", self._ahead.line_end(end))
                    spans.append((first, self._ahead.place("$", first)))
        if disabled_from is not None:
            spans.append((disabled_from, len(self._text)))
        return spans

    def disables(self, offset: int) -> bool:
        return bisect_right(self.bounds, offset) % 2 == 1
