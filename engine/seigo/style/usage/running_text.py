"""Tell a document's running text from its quotations, lists, headings, captions and cells."""

import re
from bisect import bisect_right

from seigo.text.mask import MARKS, passage_around
from seigo.text.prose import Prose
from seigo.text.sentences import ProseSpan

REACH = 1500  # characters; brackets that lie further apart hold no quotation
LONGEST_LEAD = 200  # characters of markup before a paragraph

_BRACKET = re.compile("[「『（(“」』）)”]")
_OPENER_OF = dict(zip("」』）)”", "「『（(“", strict=True))
_FIRST_CHARACTER = re.compile(rf"[^\s{MARKS}]")
# Only an indent, emphasis, a link or a paragraph's tag stands before running text on its line.
_PLAIN_LEAD = re.compile(
    r"(?:[ \u3000]?|(?!.*<(?:blockquote|li|td)\b).*<p\b[^<>]*>\s*)"
    r"(?:[*_\[`]{0,3}|<(?:a|b|em|strong)\b[^<>]*>)"
)
_LABEL = re.compile(
    r"[・･●○◯■□◆◇▼▽▲△★☆※＊*•→⇒―—①-⑳>＞]|[-－+]\s|[(（]?[0-9０-９a-zア-コ]{1,2}[)）]"
    r"|[0-9０-９]{1,2}[.．\s]|(?:図|表|写真|リスト|注|例|問|Fig\.?|Q|A)\s?[0-9０-９:：.．)）]"
    r"|[^\s、。]{1,12}[:：]"
)
_NO_MARKUP = re.compile(r"\s*(?:</p>\s*<p>\s*)?")


def _bracketed(masked: str, start: int, end: int) -> list[int]:
    """Return the starts and ends, in turn, of the outermost brackets' spans."""
    opened: dict[str, list[int]] = {opener: [] for opener in _OPENER_OF.values()}
    borders: list[int] = []
    for bracket in _BRACKET.finditer(masked, max(start - REACH, 0), end + REACH):
        if bracket[0] in opened:
            opened[bracket[0]].append(bracket.start())
        elif stack := opened[_OPENER_OF[bracket[0]]]:
            first = stack.pop()
            if bracket.start() - first < REACH:
                kept = bisect_right(borders, first) // 2 * 2
                borders[kept:] = [min([first, *borders[kept : kept + 1]]), bracket.start()]
    return borders


class RunningText:
    """Answers for the sentences in one span of a document."""

    def __init__(self, prose: Prose, start: int, end: int) -> None:
        self._text, self._masked = prose.text, prose.masked
        self._brackets = _bracketed(prose.masked, start, end)
        self._passage, self._is_running = (0, 0), False

    def _begins_plainly(self, start: int) -> bool:
        first = _FIRST_CHARACTER.search(self._masked, start)
        start = first.start() if first else start
        lead = self._text[max(start - LONGEST_LEAD, 0) : start].rpartition("\n")[2]
        return bool(_PLAIN_LEAD.fullmatch(lead)) and not _LABEL.match(self._masked, start)

    def paragraph_of(self, sentence: ProseSpan) -> int | None:
        """Return where the sentence's paragraph begins, or None if it is not running text."""
        if not self._passage[0] <= sentence.start < self._passage[1]:
            self._passage = passage_around(self._masked, sentence.start, sentence.end)
            self._is_running = self._begins_plainly(self._passage[0])
        is_bracketed = bisect_right(self._brackets, sentence.end - 1) % 2
        is_aside = is_bracketed or _LABEL.match(sentence.prose)
        return self._passage[0] if self._is_running and not is_aside else None

    def has_no_markup(self, start: int, end: int) -> bool:
        """Tell whether nothing but the end of a line or a paragraph lies in this span."""
        return bool(_NO_MARKUP.fullmatch(self._text, start, end))

    def is_apart(self, start: int, end: int) -> bool:
        """Tell whether this span holds more than the end of one line."""
        return self._text[start:end].strip(" \u3000") != "\n"
