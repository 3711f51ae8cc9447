"""Tell a line that was wrapped from one that merely lacks a full stop."""

import re
from collections import Counter

from seigo.text.mask import BREAK, OPEN, SEAM, STOPS, without_inline_marks
from seigo.text.scripts import HIRAGANA

SHORTEST_WRAP = 30  # columns
_LINE_END = re.compile(rf"(?<![ \t])([ \t]*+)\n([ \t{OPEN}]*+)")
_LINE = re.compile(f"[^\n{STOPS}]+")
_FINISHED = re.compile(r"[。．！？!?：:]+[」』）)]*$|[」』]$|^$")
LOOKS_FINISHED = re.compile("(?:ます|です|ません|ださい|[ただるねよ]|ない|こと)$")
_NEW_ITEM = re.compile(r"$|[\u3000・●○■□◆◇★☆※【「『＜#]|[-*+•]\s|[(（]?[0-9０-９]+[.)．）]|[①-⑳]")
_GOES_ON = re.compile("[、，,「（(を]$")
_MAY_GO_ON = re.compile("[がのにはとでもてしへや]$")
_CARRIES_ON = re.compile(
    "[、。，．」）)をんっゃゅょッャュョァィゥェォンー]|ま[すせし]|です|でし|され|させ|します|ください|[るれ]"
)
_STARTS_WITH_HIRAGANA = re.compile(f"[{HIRAGANA}]")


def _width(line: str) -> int:
    """Estimate the width in columns: one for an ASCII character, and two for any other."""
    return 2 * len(line) - len(line.encode("ascii", "ignore"))


def wrap_width(masked: str) -> int | None:
    """Return the width at which the text is wrapped, if several unfinished lines end close to
    it."""
    lines = [line.rstrip() for line in _LINE.findall(masked[:200_000])]
    widths = Counter(_width(line) for line in lines if not _FINISHED.search(line[-4:]))
    widest = max(widths, default=0)
    near = sum(widths[width] for width in range(widest - 4, widest + 1))
    return widest if widest >= SHORTEST_WRAP and near >= max(2, 0.4 * widths.total()) else None


def _junction(line: str, following: str, is_wrapped: bool) -> str:
    """Return OPEN to join two lines, BREAK to part them, or SEAM if it cannot be told."""
    tail = line[-8:]
    if _FINISHED.search(tail) or (_NEW_ITEM.match(following) and not _GOES_ON.search(tail)):
        return BREAK
    if _GOES_ON.search(tail) or _CARRIES_ON.match(following):
        return OPEN
    if LOOKS_FINISHED.search(tail) and not _STARTS_WITH_HIRAGANA.match(following):
        return SEAM
    if is_wrapped:
        return OPEN
    if _MAY_GO_ON.search(tail):
        return OPEN if _width(line) >= SHORTEST_WRAP else SEAM
    return (
        SEAM if _width(line) >= SHORTEST_WRAP or _STARTS_WITH_HIRAGANA.match(following) else BREAK
    )


def join_lines(masked: str, joins_by_default: bool) -> str:
    """Replace each line end by a mark that says whether the sentence goes on.

    Markup languages join the lines of a paragraph by default. Plain text has to show by its widths
    that it was wrapped.
    """
    return join_lines_at(masked, None if joins_by_default else wrap_width(masked), joins_by_default)


def join_lines_at(masked: str, wrap: int | None, joins_by_default: bool = False) -> str:
    """Do as `join_lines` does, for a text whose `wrap_width` is known already."""

    def mark(line_end: re.Match[str]) -> str:
        start, end = line_end.span()
        before = masked[max(start - 400, 0) : start]
        before = before[max(map(before.rfind, "\n" + STOPS)) + 1 :]
        following = _LINE.match(masked, end, end + 60)
        line = without_inline_marks(before)
        rest = without_inline_marks(following[0]) if following else ""
        if joins_by_default:
            is_wrapped = _width(before) >= SHORTEST_WRAP or bool(_STARTS_WITH_HIRAGANA.match(rest))
        else:
            is_wrapped = wrap is not None and _width(before) >= wrap - 8
        return _junction(line, rest, is_wrapped) * (end - start)

    return _LINE_END.sub(mark, masked)
