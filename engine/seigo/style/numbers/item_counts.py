"""A sentence that announces one number of items, before a list of another."""

import re
from collections.abc import Iterator
from itertools import takewhile

from seigo.style.facts import LintText
from seigo.style.findings import LintFinding, Wording
from seigo.style.nearby import NearbyLinter
from seigo.style.numbers.outline import Item, outline
from seigo.text.data_files import any_of, read_data
from seigo.text.edits import Edit, Span
from seigo.text.numerals import NUMERAL, value_of, written_like
from seigo.text.sentences import ProseSpan

MOST_ITEMS = 20

_DATA = read_data("numbers")
_COUNT = rf"({NUMERAL}) ?{any_of(_DATA['counters'])}(?![目め])"
_POINTS_AHEAD = re.compile(
    rf"(?:次|つぎ|以下|下記)(?:の|に[示挙述][^、。]{{1,3}}?|のような) ?{_COUNT}"
)
_THERE_ARE = re.compile(
    rf"(?<![\d十〜～、,-]){_COUNT}(?:の[^、。]{{1,12}})?[がは]?(?:あります|ある|です)[。．:：]?$"
)
_CHOOSING = re.compile(any_of(_DATA["choosing"]))
_SEVERAL = re.compile("[、，,・/／〜～]|[^ぁ-ん][とや][^ぁ-ん]|および|及び")

_MESSAGE = Wording(
    "「{before}」とありますが、項目は{count}個です",
    "It says 「{before}」, but {count} items follow",
)
_REASON = Wording(
    "数を直すか、項目の過不足を確かめてください。",
    "Correct the number, or look for an item that was added or lost.",
)


class ItemCountLinter(NearbyLinter[tuple[Span, int]]):
    code = "number"
    marks_words = False

    @classmethod
    def read(cls, text: LintText) -> tuple[Span, int] | None:
        """Find a count in the last sentence. Return its numeral's span, and its counter's end."""
        prose = text.prose.rstrip()
        start = max(prose.rfind(stop, 0, -1) for stop in "。．") + 1
        found = _POINTS_AHEAD.search(prose, start) or _THERE_ARE.search(prose, start)
        if not found or _CHOOSING.search(prose, start):
            return None
        counts = list(re.compile(_COUNT).finditer(prose, start))
        is_plain = len(counts) == 1 and 1 < value_of(found[1]) <= MOST_ITEMS
        return (found.span(1), counts[0].end()) if is_plain else None

    def _list_below(self, span: ProseSpan) -> tuple[list[Item], list[Item]]:
        """Return the items of the list right after a passage, and all the items within reach."""
        document, limit = self.document.prose, self.around(span)[1]
        start = document.text.find("\n", span.end - 1, limit) + 1
        entries = {at.start: item for at, item in outline(document, start or limit, limit)}
        starts = iter([*entries, limit + 1])
        listed: list[Item] = []
        at = next(starts)
        for line in document.text[start or limit : limit].split("\n"):
            start += len(line) + 1
            if at < start:
                if entries[at].heading:
                    break
                listed.append(entries[at])
                at = next(starts, limit + 1)
            elif line.strip() and not (listed and line[0].isspace()):
                break
        else:
            listed = listed if limit == len(document.text) else []  # It may go on out of reach.
        return listed, list(takewhile(lambda item: not item.heading, entries.values()))

    def judge(self, span: ProseSpan, facts: tuple[Span, int]) -> Iterator[LintFinding]:
        (start, end), counter_end = facts
        numeral = span.prose[start:end]
        text, announced = self.document.prose.text, value_of(numeral)
        line_start = text.rfind("\n", self.around(span)[0], span.start) + 1
        listed, nearby = self._list_below(span)
        own = [item for _, item in outline(self.document.prose, line_start, span.end)]
        if not listed or text.startswith("|", line_start) or any(not i.heading for i in own):
            return  # What follows a cell or an item need not belong to it.
        form = listed[0].indent, listed[0].shape
        items = [item for item in listed if (item.indent, item.shape) == form]
        below = len(listed) - len(items)
        if len(items) < 2 or announced in (len(items), len(listed), below) or items[0].is_caption:
            return
        if len(items) < announced and (
            len(listed) > announced
            or sum((item.indent, item.shape) == form for item in nearby) >= announced
            or any(_SEVERAL.search(item.title) and len(item.title) < 30 for item in items)
        ):
            return  # The list is interrupted, or an item holds several things.
        fixes = ((Edit(start, end, written_like(numeral, len(items))), 0.85),)
        yield LintFinding(start, counter_end, _MESSAGE.filled(count=len(items)), _REASON, fixes)
