"""Read the headings, list items and captions of a document from the starts of its lines.

Masking hides the markers of lists and headings, so this reads the source as well.
"""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from seigo.text.mask import BLOCK, MARKS
from seigo.text.numerals import NUMERAL, narrow, value_of, written_like
from seigo.text.prose import Prose
from seigo.text.sentences import ProseSpan

FIGURE = "(?:図表|図|表|写真|グラフ)"
PREFIX = r"(?:\d{1,2}[.．\-－‐])"  # the number of a chapter, before that of its section or figure

_CIRCLED = "①②③④⑤⑥⑦⑧⑨⑩⑪⑫⑬⑭⑮⑯⑰⑱⑲⑳"
_LINE = (
    r"^(?P<indent>[ \t\u3000]*+)"
    r"(?P<heading>#{1,6}+ ++|={1,6}+ ++|<h[1-6][^>\n]{0,80}+>|[■◆](?= ?[\d第]))?"
    r"(?P<bullet>[-*+] ++|[・●○•□◇■◆] ?)?"
    rf"(?:(?:\*{{1,2}}|!\[(?={FIGURE})|<(?:figcaption|caption|b|p|strong)>|[▲▼])? ?"
    rf"(?P<marker>(?P<before>第 ?|[(（\[【]|[(（\[【]?{FIGURE} ?"
    r"|手順 ?|ステップ ?|(?i:step) ?|[Q問])?"
    rf"(?P<prefix>{PREFIX}{{0,3}})(?P<numeral>{NUMERAL}|[{_CIRCLED}])(?!\d)"
    r"(?P<after> ?[章節条部編](?=[\s(（:：.．「【*]|$)|[.．、:：](?!\d)|[)）\]】]|(?=[\s*]|$)"
    rf"|(?<=[{_CIRCLED}])))"
    r")?(?P<title>.*)"
)
_IS_PROSE = re.compile(rf"[^\s{MARKS}]")
# After these a number is part of a sentence, as in ②の場合.
_GOES_ON = re.compile(
    " ?(?:[はがをにのとでもや](?![ぁ-ん])|[を、，〜～]|から|[でに][はも]|について)"
)
_IS_SENTENCE = re.compile(" ?[はがをにのとでも].*[。．]")


class Item(NamedTuple):
    """A line that begins with a number, a bullet or the sign of a heading."""

    indent: int
    heading: str  # its markup
    shape: str  # the marker without its numbers, as in 第#章, or else the bullet
    prefix: str  # 2. in 2.3
    number: int | None
    numeral: tuple[int, int]  # the span of the number within the marker
    title: str

    @property
    def is_caption(self) -> bool:
        return re.search(FIGURE, self.shape) is not None

    def marker_with(self, marker: str, number: int) -> str:
        start, end = self.numeral
        if marker[start] in _CIRCLED:
            return marker[:start] + _CIRCLED[min(number, len(_CIRCLED)) - 1] + marker[end:]
        return marker[:start] + written_like(marker[start:end], number) + marker[end:]


@cache
def _line() -> re.Pattern[str]:
    return re.compile(_LINE, re.MULTILINE)


def _shape(line: re.Match[str]) -> str:
    """Return an empty string if the number is part of the line's words."""
    if not line["marker"]:
        return ""
    before, numeral, after = (narrow(line[part] or "") for part in ("before", "numeral", "after"))
    # A number such as 6.5 with no title after it is a value.
    is_signed = before or after or (line["prefix"] and line["title"].strip()) or numeral in _CIRCLED
    is_closed = after or before.strip() not in ("(", "[", "【", "第")
    if not ((is_signed or line["heading"]) and is_closed) or _GOES_ON.match(line["title"]):
        return ""
    if re.search(FIGURE, before) and not after and _IS_SENTENCE.match(line["title"]):
        return ""
    kind = "①" if numeral in _CIRCLED else "#" if numeral.isdigit() else "一"
    return f"{before.strip().lower()}{kind}{after.strip(' .:')}"


def outline(document: Prose, start: int, end: int) -> Iterator[tuple[ProseSpan, Item]]:
    """Yield the items in a span of whole lines. The span of each is that of its marker."""
    for line in _line().finditer(document.text, start, end):
        if not (line["marker"] or line["bullet"] or line["heading"]):
            continue
        masked, shape = document.masked[line.start() : line.end()], _shape(line)
        if BLOCK in masked or not _IS_PROSE.search(masked):
            continue
        indent, heading = len(line["indent"].expandtabs(4)), (line["heading"] or "")[:6].strip()
        if shape:
            first, last = line.span("marker")
            numeral = line.start("numeral") - first, line.end("numeral") - first
            number = _CIRCLED.find(line["numeral"]) + 1 or value_of(line["numeral"])
            prefix = narrow(line["prefix"])
            item = Item(indent, heading, shape, prefix, number, numeral, line["title"].strip())
        elif line["bullet"] or heading:
            first, last = line.span("heading" if heading else "bullet")
            title = document.text[last : line.end()]
            item = Item(indent, heading, (line["bullet"] or "").strip(), "", None, (0, 0), title)
        else:
            continue
        yield ProseSpan(first, last, document.text[first:last], False, False), item
