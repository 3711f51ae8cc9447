"""Tell a line that was wrapped from one that merely lacks a full stop."""

import re
from collections import Counter

from seigo.text.mask import BREAK, INSIDE, OPEN, SEAM, STOPS
from seigo.text.scripts import HIRAGANA

SHORTEST_WRAP = 30  # columns
_LINE_END = re.compile(rf"(?<![ \t])([ \t]*+)\n([ \t{OPEN}]*+)")
_LINE = re.compile(f"[^\n{STOPS}]+")
_WITHOUT_MARKS = re.compile(f"[{INSIDE}]+")
_FINISHED = re.compile(r"[。．！？!?：:]+[」』）)]*$|[」』]$|^$")
_LOOKS_FINISHED = re.compile("(?:ます|です|ません|ださい|[ただるねよ]|ない|こと)$")
_NEW_ITEM = re.compile(r"$|[\u3000・●○■□◆◇★☆※【「『＜#]|[-*+•]\s|[(（]?[0-9０-９]+[.)．）]|[①-⑳]")
_GOES_ON = re.compile("[、，,「（(を]$")
_MAY_GO_ON = re.compile("[がのにはとでもてしへや]$")
_CARRIES_ON = re.compile(
    "[、。，．」）)をんっゃゅょッャュョァィゥェォンー]|ま[すせし]|です|でし|され|させ|します|ください|[るれ]"
)
_STARTS_WITH_HIRAGANA = re.compile(f"[{HIRAGANA}]")


def _width(line: str) -> int:
    """Columns, near enough: one for ASCII, two for the rest."""
    return 2 * len(line) - len(line.encode("ascii", "ignore"))


def wrap_width(masked: str) -> int | None:
    """The width at which the text is wrapped, if several unfinished lines end close to it."""
    lines = [line.rstrip() for line in _LINE.findall(masked[:200_000])]
    widths = Counter(_width(line) for line in lines if not _FINISHED.search(line[-4:]))
    widest = max(widths, default=0)
    near = sum(widths[width] for width in range(widest - 4, widest + 1))
    return widest if widest >= SHORTEST_WRAP and near >= max(2, 0.4 * widths.total()) else None


def _junction(line: str, following: str, is_wrapped: bool) -> str:
    """OPEN to join two lines, BREAK to part them, or SEAM where it cannot be told."""
    tail = line[-8:]
    if _FINISHED.search(tail) or (_NEW_ITEM.match(following) and not _GOES_ON.search(tail)):
        return BREAK
    if _GOES_ON.search(tail) or _CARRIES_ON.match(following):
        return OPEN
    if _LOOKS_FINISHED.search(tail) and not _STARTS_WITH_HIRAGANA.match(following):
        return SEAM
    if is_wrapped:
        return OPEN
    if _MAY_GO_ON.search(tail):
        return OPEN if _width(line) >= SHORTEST_WRAP else SEAM
    return (
        SEAM if _width(line) >= SHORTEST_WRAP or _STARTS_WITH_HIRAGANA.match(following) else BREAK
    )


def join_lines(masked: str, joins_by_default: bool) -> str:
    """Replace each line break by a mark. Markup languages join the lines of a paragraph; plain text
    has to show by its widths that it was wrapped."""
    return _joined(masked, joins_by_default, None if joins_by_default else wrap_width(masked))


def join_plain_lines(masked: str, wrap: int | None) -> str:
    return _joined(masked, False, wrap)


def _joined(masked: str, joins_by_default: bool, wrap: int | None) -> str:
    def mark(line_end: re.Match[str]) -> str:
        start, end = line_end.span()
        before = masked[max(start - 400, 0) : start]
        before = before[max(map(before.rfind, "\n" + STOPS)) + 1 :]
        following = _LINE.match(masked, end, end + 60)
        line, rest = (
            _WITHOUT_MARKS.sub("", text) for text in (before, following[0] if following else "")
        )
        if joins_by_default:
            is_wrapped = _width(before) >= SHORTEST_WRAP or bool(_STARTS_WITH_HIRAGANA.match(rest))
        else:
            is_wrapped = wrap is not None and _width(before) >= wrap - 8
        return _junction(line, rest, is_wrapped) * (end - start)

    return _LINE_END.sub(mark, masked)
