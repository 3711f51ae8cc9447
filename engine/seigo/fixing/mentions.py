"""Tell words that are quoted, or shown as a mistake, from words that the writer means.

Each function takes a document's text, with the lines that its writer sees, and its masked text.
"""

import re
from collections.abc import Iterator

from seigo.text.edits import Edit, Span
from seigo.text.mask import BLOCK, BREAK, INSIDE, STOPS, passage_around, without_inline_marks
from seigo.text.scripts import JAPANESE
from seigo.text.sentences import FARTHEST_PARTNER

LONGEST_LEAD_IN = 100  # characters; a longer paragraph does not merely announce the next
COPY_CONTEXT = 8  # letters on either side of a fix that a corrected copy must share
COPY_REACH = 300  # characters on either side of a fix in which a corrected copy is sought
LONGEST_HEADER = 2000  # characters from the start of an HTML table to the end of its first row
LOWEST_LEVEL = 9  # No heading has a greater level. A title without markup ranks below it.

_PAIRS = (
    *("「」", "『』", "｢｣", "﹁﹂", "“”", "„“", "‘’", "〝〟", "〝〞"),
    *("«»", "≪≫", "《》", "〈〉", "［］", ("``", "''")),
)
# These quotations open and close with one sign. After a digit or a letter, it opens none.
_STRAIGHT_QUOTES = re.compile(
    r"“[^”]*+”|(?<![0-9])[\"＂”][^\"＂”]*+(?P<double>.)?|(?<![A-Za-z0-9])['＇`][^'＇]*+(?P<single>.)?"
)
_STOP = re.compile(f"[{STOPS}]+")
_GAP = re.compile(rf"[\s{STOPS}{INSIDE}]{{0,{LONGEST_LEAD_IN}}}")
_BLANK_LINES = re.compile(r"\n\s*\n")

# These words announce samples of bad writing, or of another's writing.
_SAMPLES = (
    "正誤表|(?i:errata)|以下[、にはを]?引用|(?:NG ?|ＮＧ|悪|誤[答用]?)[例文]"
    "|(?:悪い|誤った|間違った|駄目な|ダメな|だめな|[よ良]くない|不適切な|不自然な|おかしな"
    "|避けたい|避けるべき)(?:例|文|表[現記]|書き方|言い方|ところ|箇所)"
)
# These words say that the text nearby has mistakes on purpose.
_OF_MISTAKES = re.compile(
    f"{_SAMPLES}|誤(?:[り字記植用表変入]|っ(?:た|てい))|正誤|脱字|衍字|正しくは|タイポ(?!グ)"
    "|(?:間違|まちが)(?:い(?!な[くい]|あり)|え|った|て[いる]|って[いるま])|(?:変換|入力|タイプ|表記)ミス"
    "|原文の?まま|(?i:typo(?!g)|erratum)|(?:直|正|[訂修校]正|添削)しなさい"
)
# These say so only as a label, which opens a line or a cell, perhaps after a number or a page.
_LABEL = re.compile(
    rf"(?:^|(?<=[{STOPS}。]))(?:[^\w{STOPS}]|[\d①-⑳第章節頁行目]|ページ|p\.){{0,24}}?"
    r"(?:[×✕✖✗✘❌☓❎🚫👎⛔🙅△](?! ?\d)|:(?:x|-1|ng):|Ｘ\s"
    r"|(?:誤|ＮＧ|ダメ|不可|不適切|非推奨|原文|引用|旧|入力|元の文|ビフォー"
    r"|(?:[修訂校改]正|変更|添削|改善|推敲)前|(?i:ng|bad|wrong|before|incorrect|don't))"
    rf"[例文]?(?![{JAPANESE}A-Za-z]))"
)
# The readers mask these notes and labels, so they are sought in the text itself.
_MASKED_LABEL = re.compile(r"[（(〔\[](?:原文)?(?:ママ|sic)\W|\\item\[\W*(?:誤|NG|×)|\$\\times\$")
_ARROW = "(?:[→⇒⇨➡↓]|[-=]>)"
# An arrow within a later sentence, as in a path through menus, points from no mistake.
_ARROW_NEXT = re.compile(rf"[^。{STOPS}]*{_ARROW}|.*[。{STOPS}][\s{INSIDE}]*+{_ARROW}")
_LOOKING_BACK = re.compile(rf"[\s{STOPS}{INSIDE}]*+(?:上記?の|この|以上の|↑)[文例]?[^{STOPS}]*+")
_LETTERS = re.compile(f"[{JAPANESE}]{{0,{COPY_CONTEXT}}}")

# The group `level` is a run of signs or a digit. A heading without it is of the first level.
_HTML_HEADING = r"<[hH](?P<level>[1-6])\b(?s:.{0,500}?)</[hH]"
_MARKDOWN_HEADINGS = (
    r"\n(?P<level>#{1,6}) .*+",
    r"\n[^\n|]++(?=\n(?:==|--)[=-]*+\n)",
    _HTML_HEADING,
)
_HEADINGS = {
    **dict.fromkeys(("text", "markdown", "mdx", "notebook"), _MARKDOWN_HEADINGS),
    **dict.fromkeys(("html", "svelte", "php", "jsx", "tsx"), (_HTML_HEADING,)),
    **dict.fromkeys(("asciidoc", "review", "typst"), (r"\n(?P<level>=++)[ {\[].*+",)),
    "org": (r"\n(?P<level>\*++) .*+",),
    "rst": (r"\n.++(?=\n([!-/:-@^-`~])\1++\n)",),
    "latex": (r"\\chapter.*+", r"\\(?P<level>(?:sub)*+section).*+"),
}
_TITLE_OF_SAMPLES = re.compile(
    f"(?P<bad>{_SAMPLES})|(?:[よ良]い|正しい|OK ?)例|引用(?:終|ここまで)"
)
_TABLES = (
    re.compile(r"\n(?P<header> *+\|.*+)(?:\n *+\|.*+)++"),
    re.compile(rf"<table(?P<header>(?s:.{{0,{LONGEST_HEADER}}}?))</tr>(?s:.*?(?:</table>|\Z))"),
)


def _paragraphs_before(text: str, offset: int) -> tuple[int, int]:
    """Return where the paragraph before that of the offset begins, and where its own does."""
    first = max(offset - FARTHEST_PARTNER, 0)
    starts = [first, first, *(gap.end() - 1 for gap in _BLANK_LINES.finditer(text, first, offset))]
    return starts[-2], starts[-1]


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


def is_quoted(text: str, masked: str, offset: int) -> bool:
    """Tell whether the offset lies between quotation marks of any kind."""
    _, paragraph = _paragraphs_before(text, offset)
    return any(_is_between(masked, offset, paragraph, pair[0], pair[1]) for pair in _PAIRS) or any(
        quoted.end() == offset and not quoted.lastgroup and quoted[0][0] != "“"
        for quoted in _STRAIGHT_QUOTES.finditer(masked, paragraph, offset)
    )


def _has_corrected_copy(masked: str, edit: Edit) -> bool:
    """A list of errata has the right words beside the wrong ones, whatever it calls them."""
    before = _LETTERS.match(masked[max(edit.start - COPY_CONTEXT, 0) : edit.start][::-1])
    after = _LETTERS.match(masked, edit.end)
    assert before and after  # Both patterns match the empty string.
    start, end = edit.start - before.end(), after.end()
    copy = before[0][::-1] + edit.text + after[0]
    sides = masked[max(start - COPY_REACH, 0) : start], masked[end : end + COPY_REACH]
    return any(copy in side for side in sides)


def _calls_wrong(masked: str) -> bool:
    words = without_inline_marks(masked)
    return bool(_OF_MISTAKES.search(words) or _LABEL.search(words))


def is_shown_as_mistake(text: str, masked: str, edit: Edit) -> bool:
    """Tell whether the edit's line, or the words just before or after it, call the text wrong."""
    offset = edit.start
    lead_in, paragraph = _paragraphs_before(text, offset)
    line = max(text.rfind("\n", paragraph, offset), paragraph)
    line_end = offset + len(text[offset : offset + FARTHEST_PARTNER].partition("\n")[0])
    if _calls_wrong(masked[line:line_end]) or _MASKED_LABEL.search(text, line, line_end):
        return True
    next_words = _GAP.match(masked, line_end)
    if next_words and _ARROW_NEXT.match(masked, offset, next_words.end() + len("->")):
        return True
    nearby = [*_STOP.split(masked[paragraph:line]), masked[lead_in:paragraph]]
    if verdict := _LOOKING_BACK.match(masked, line_end, line_end + LONGEST_LEAD_IN):
        nearby.append(verdict[0])
    short = BREAK.join(each for each in nearby if len(each) <= LONGEST_LEAD_IN)
    return _calls_wrong(short) or _has_corrected_copy(masked, edit)


def speaks_of_samples(masked: str, start: int, end: int) -> bool:
    """Tell whether the passage around a span has words that open or close a span of mistakes."""
    passage = masked[slice(*passage_around(masked, start, end))]
    return _calls_wrong(passage) or bool(_TITLE_OF_SAMPLES.search(passage))


def _titles(text: str, masked: str, format_name: str) -> Iterator[tuple[int, int, bool]]:
    """Yield each heading's start and level, and whether it announces mistakes.

    A passage that ends in words such as 悪い例 is a title too, whatever its markup.
    """
    for pattern in _HEADINGS.get(format_name, ()):
        for heading in re.finditer(pattern, "\n" + text):
            start, signs = heading.start(), heading.groupdict().get("level", "1")
            if masked[start] != BLOCK:
                level = int(signs) if signs.isdigit() else min(len(signs), LOWEST_LEVEL)
                yield start, level, _calls_wrong(masked[start : heading.end() - 1])
    for words in _TITLE_OF_SAMPLES.finditer(masked):
        rest = masked[words.end() : words.end() + LONGEST_LEAD_IN]
        if not words["bad"] or not any(map(str.isalpha, rest[: passage_around(rest, 0, 0)[1]])):
            yield words.start(), LOWEST_LEVEL + 1, bool(words["bad"])


def spans_of_mistakes(text: str, masked: str, format_name: str) -> list[Span]:
    """Return the sections and tables whose heading or header says that they show mistakes."""
    spans = [
        table.span()
        for pattern in _TABLES
        for table in pattern.finditer("\n" + text)
        if _calls_wrong(masked[table.start() : table.end("header") - 1])
    ]
    opened: tuple[int, int] | None = None  # the start and level of the section that is open
    for start, level, is_wrong in sorted(_titles(text, masked, format_name)):
        if opened and level <= opened[1]:
            spans.append((opened[0], start))
            opened = None
        if is_wrong and not opened:
            opened = start, level
    return [*spans, (opened[0], len(text))] if opened else spans
