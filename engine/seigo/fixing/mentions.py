"""Tell words that are quoted, or shown as a mistake, from words that the writer means."""

import re

from seigo.text.edits import Edit
from seigo.text.mask import BREAK, INSIDE, STOPS
from seigo.text.prose import Prose
from seigo.text.scripts import JAPANESE
from seigo.text.sentences import FARTHEST_PARTNER

LONGEST_LEAD_IN = 100  # characters of a paragraph that announces the next
COPY_CONTEXT = 8  # letters on either side by which a corrected copy is known
COPY_REACH = 300  # characters on either side in which it is sought

_PAIRS = ("「」", "『』", "｢｣", "“”", "‘’", "〝〟", "〝〞", "«»")
_STRAIGHT_QUOTES = re.compile(r"[\"＂][^\"＂]*+[\"＂]?|(?<![A-Za-z0-9])'[^']*+'?")
_STOP = re.compile(f"[{STOPS}]+")
_MARKUP = re.compile(f"[{INSIDE}]+")
# Words that say that the text nearby has mistakes on purpose.
_OF_MISTAKES = re.compile(
    "誤(?:[りっ字記植用例文表変入]|った)|正誤|脱字|衍字|間違[いっえ]|まちが[いっえ]|正しくは|タイポ"
    "|(?:悪い|駄目な|ダメな|だめな|よくない|良くない|不適切な)[例文]|(?:変換|入力|タイプ|表記)ミス"
    "|原文の?(?:まま|ママ)|(?i:typo|errat)|NG ?[例文]"
)
# Words and signs that say so only as a label, at the start of a line or a cell.
_LABEL = re.compile(
    rf"(?:^|(?<=[{STOPS}。]))[\s（(【\[〔<＜・*-]*+"
    r"(?:[×✕✖✗✘❌☓❎🚫👎]|(?:誤|ＮＧ|原文|引用|旧|[修訂校]正前|変更前|改正前|添削前|入力例?|元の文"
    rf"|(?i:ng|bad|wrong|before|incorrect))(?:例|文)?(?![{JAPANESE}A-Za-z]))"
)
_ARROW = re.compile("[→⇒⇨➡]|[-=]>")
_HEADING = re.compile(r"\n(?:#{1,6} |=++[ {\[]|\*++ |\\\w*(?:section|chapter)|\s*+<h[1-6]).*+")
_LETTERS = re.compile(f"[{JAPANESE}]{{0,{COPY_CONTEXT}}}")


def _is_between(masked: str, offset: int, paragraph: int, opener: str, closer: str) -> bool:
    """An opener in an earlier paragraph counts only if something closes it."""
    first, last = max(offset - FARTHEST_PARTNER, 0), offset + FARTHEST_PARTNER
    place, depth = offset, 0
    while (opened := masked.rfind(opener, first, place)) >= 0:
        depth += 1 - masked.count(closer, opened, place)
        if depth > 0:
            is_closed = masked.count(closer, offset, last) > masked.count(opener, offset, last)
            return opened >= paragraph or is_closed
        place = opened
    return False


def is_quoted(document: Prose, offset: int) -> bool:
    masked = document.masked
    first = max(offset - FARTHEST_PARTNER, 0)
    paragraph = max(document.text.rfind("\n\n", first, offset), first)
    return any(_is_between(masked, offset, paragraph, *pair) for pair in _PAIRS) or any(
        quoted.end() == offset and (len(quoted[0]) == 1 or quoted[0][-1] not in "\"＂'")
        for quoted in _STRAIGHT_QUOTES.finditer(masked, paragraph, offset)
    )


def _has_corrected_copy(masked: str, edit: Edit) -> bool:
    """A list of errata has the right words beside the wrong ones, whatever it calls them."""
    before = _LETTERS.match(masked[max(edit.start - COPY_CONTEXT, 0) : edit.start][::-1])
    after = _LETTERS.match(masked, edit.end)
    assert before and after  # both may be empty
    start, end = edit.start - before.end(), after.end()
    copy = before[0][::-1] + edit.text + after[0]
    sides = masked[max(start - COPY_REACH, 0) : start], masked[end : end + COPY_REACH]
    return any(copy in side for side in sides)


def _calls_wrong(masked: str) -> bool:
    words = _MARKUP.sub("", masked)
    return bool(_OF_MISTAKES.search(words) or _LABEL.search(words))


def is_shown_as_mistake(document: Prose, edit: Edit) -> bool:
    """Whether its line, the labels above it, its lead-in or its heading call the text wrong."""
    text, masked, offset = document.text, document.masked, edit.start
    first = max(offset - FARTHEST_PARTNER, 0)
    block = max(text.rfind("\n\n", first, offset), first)
    line = max(text.rfind("\n", first, offset), first)
    line_end = offset + len(text[offset : offset + FARTHEST_PARTNER].partition("\n")[0])
    if _calls_wrong(masked[line:line_end]) or _ARROW.search(masked, offset, line_end):
        return True
    above = set(_STOP.split(masked[block:line]))
    lead_in = masked[max(text.rfind("\n\n", first, block), first) : block]
    announcing = [each for each in (*above, lead_in) if len(each) <= LONGEST_LEAD_IN]
    headings = list(_HEADING.finditer("\n" + text[first:offset]))[-1:]
    announcing += [masked[first + each.start() : first + each.end()] for each in headings]
    return _calls_wrong(BREAK.join(announcing)) or _has_corrected_copy(masked, edit)
