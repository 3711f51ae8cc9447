"""A document's sentences, and the way back from each to its source."""

import re
from bisect import bisect_left, bisect_right
from functools import cached_property

from seigo.errors import SeigoError
from seigo.text.edits import Edit
from seigo.text.formats import reader
from seigo.text.mask import BLOCK, CLOSE, INSIDE, MARKS, OPEN, RUBY, STOPS, overwrite
from seigo.text.scripts import KANJI
from seigo.text.sentences import Span, split_sentences

KANJI_PER_KANA = 12
LONGEST_TEXT = 10_000_000  # characters

_MARK = re.compile(f"[{MARKS}]")
_DIRECTIVE = re.compile(r"seigo-(disable-next-line|disable|enable)(?![\w-])")
_COMMENT_OPENER = re.compile(r"(?:^|<!--|[/(]\*+|//|[#%;*]|\.\.|--|\"\"\")[ \t]*$", re.MULTILINE)
_NEXT_LINE = re.compile(r"\n\s*+(.*)")
_CLOSING = re.compile(f"[{CLOSE}{RUBY}]*")
_RUBY_BASE = re.compile(f"[{KANJI}]{{1,20}}{CLOSE}*{RUBY}")
_RUBY_BASE_GOING_ON = re.compile(f"[{KANJI}]{{2,20}}{CLOSE}*{RUBY}")
_KANA_RANGES = "ぁ-ゖァ-ヺｦ-ｯｱ-ﾝ"
_KANA, _KANJI = re.compile(f"[{_KANA_RANGES}]"), re.compile(f"[{KANJI}]")
# The usual case, told quickly: kana never far apart.
_KANA_ENOUGH = re.compile(
    f"(?:[^{_KANA_RANGES}]{{0,{KANJI_PER_KANA}}}+[{_KANA_RANGES}]++)++[^{KANJI}]*+$"
)


def is_japanese_prose(prose: str) -> bool:
    """Japanese has kana. Chinese may quote a little, but then it is nearly all kanji."""
    if _KANA_ENOUGH.match(prose):
        return True
    kana = len(_KANA.findall(prose))
    return kana > 0 and len(_KANJI.findall(prose)) <= KANJI_PER_KANA * kana


class Prose:
    """Readers see every line end as LF. Offsets are into that text until `to_source` maps them."""

    def __init__(self, source: str, format_name: str) -> None:
        if len(source) > LONGEST_TEXT:
            raise SeigoError(f"longer than the limit of {LONGEST_TEXT:,} characters; split it")
        self._crlfs = [crlf.start() - n for n, crlf in enumerate(re.finditer("\r\n", source))]
        self.text = _MARK.sub("\ufffd", source.replace("\r\n", "\n").replace("\r", "\n"))
        masked = reader(format_name)(self.text)
        self._disabled: list[int] = []  # starts and ends, in turn
        self.masked = self._obey_directives(masked)
        self.sentences = [s for s in split_sentences(self.masked) if is_japanese_prose(s.prose)]

    def _obey_directives(self, masked: str) -> str:
        ranges: list[tuple[int, int]] = []
        hidden: list[tuple[int, int, str]] = []
        disabled_from = None
        for directive in _DIRECTIVE.finditer(self.text):
            start, end = directive.span()
            before = self.text[max(start - 40, 0) : start]
            if masked[start] in (BLOCK, CLOSE) or not _COMMENT_OPENER.search(
                before.rpartition("\n")[2]
            ):
                continue  # it is only mentioned
            if masked[start] not in MARKS:
                hidden.append((start, end, "break"))
            if directive[1] == "disable":
                disabled_from = start if disabled_from is None else disabled_from
            elif directive[1] == "enable" and disabled_from is not None:
                ranges.append((disabled_from, start))
                disabled_from = None
            elif directive[1] != "enable" and (line := _NEXT_LINE.search(self.text, end)):
                ranges.append(line.span(1))
        if disabled_from is not None:
            ranges.append((disabled_from, len(self.text)))
        for start, end in sorted(ranges):
            if self._disabled and start <= self._disabled[-1]:
                self._disabled[-1] = max(end, self._disabled[-1])
            else:
                self._disabled += (start, end)
        return overwrite(masked, hidden)

    def is_disabled(self, offset: int) -> bool:
        return bisect_right(self._disabled, offset) % 2 == 1

    def to_source(self, offset: int) -> int:
        return offset + bisect_left(self._crlfs, offset)


class Placement:
    """Where the prose of one sentence stands in its document."""

    def __init__(self, document: Prose, span: Span) -> None:
        self._document, self._span = document, span

    @cached_property
    def _places(self) -> list[int]:
        masked = self._document.masked
        return [n for n in range(self._span.start, self._span.end) if masked[n] not in INSIDE]

    def span(self, start: int, end: int) -> tuple[int, int]:
        """The place of `prose[start:end]`, which is not empty, as far as its first markup."""
        places = self._places[start:end]
        length = next((n for n, place in enumerate(places) if place != places[0] + n), len(places))
        return places[0], places[0] + length

    def has_ruby(self, start: int, end: int) -> bool:
        """Whether the span lies in kanji that have a reading; an empty one, between two of them."""
        masked = self._document.masked
        places = self._places[start:end] or self._places[max(start - 1, 0) : start]
        base = _RUBY_BASE if start < end else _RUBY_BASE_GOING_ON
        return any(base.match(masked, place) for place in places)

    def edit(self, edit: Edit) -> Edit | None:
        """The edit of the prose as an edit of the document, unless that would harm markup."""
        if edit.start == edit.end:
            return self._insertion(edit)
        prose = self._span.prose
        start, end, text = edit
        while not (placed := self._replacement(start, end, text)):
            # Of something doubled, the other copy may go instead.
            if text or start == 0 or prose[start - 1] != prose[end - 1]:
                return None
            start, end = start - 1, end - 1
        return placed

    def _insertion(self, edit: Edit) -> Edit:
        masked = self._document.masked
        if edit.start:
            closing = _CLOSING.match(masked, self._places[edit.start - 1] + 1)
            place = closing.end() if closing else self._places[edit.start - 1] + 1
        else:
            place = self._places[0]
        return Edit(place, place, edit.text)

    def _replacement(self, start: int, end: int, text: str) -> Edit | None:
        masked, source = self._document.masked, self._document.text
        first, last = self._places[start], self._places[end - 1] + 1
        if last - first != end - start or masked[first:last] != source[first:last]:
            return None
        borders = masked[first - 1 : first] or OPEN, masked[last : last + 1] or OPEN
        if not text and all(border in INSIDE + STOPS for border in borders):
            return None  # it would leave empty markup, or an empty line
        return Edit(first, last, text)
