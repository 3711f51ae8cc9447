"""A document's sentences, and the way back from each to its source."""

import re
from bisect import bisect_left
from functools import cached_property

from seigo.errors import SeigoError
from seigo.text.changed_span import changed_span
from seigo.text.directives import Directives
from seigo.text.edits import Edit
from seigo.text.excerpt import unescape
from seigo.text.lines import LineIndex
from seigo.text.mask import CLOSE, INSIDE, KANA, MARKS, OPEN, RUBY, STOPS, overwrite
from seigo.text.masking import Masking, mask
from seigo.text.scripts import KANJI
from seigo.text.sentences import ProseSpan, moved, reach_of, split_sentences

KANJI_PER_KANA = 12
LONGEST_TEXT = 10_000_000  # characters

_MARK = re.compile(f"[{MARKS}]")
_UNICODE_ESCAPE = re.compile(r"\\u[0-9a-fA-F]{4}")  # as JSON may write a character
_CLOSING = re.compile(f"[{CLOSE}{RUBY}]*")
_RUBY_BASE = re.compile(f"[{KANJI}]{{1,20}}{CLOSE}*{RUBY}")
_RUBY_BASE_GOING_ON = re.compile(f"[{KANJI}]{{2,20}}{CLOSE}*{RUBY}")
_KANA, _KANJI = re.compile(f"[{KANA}]"), re.compile(f"[{KANJI}]")
# The usual case, told quickly: kana never far apart.
_KANA_ENOUGH = re.compile(f"(?:[^{KANA}]{{0,{KANJI_PER_KANA}}}+[{KANA}]++)++[^{KANJI}]*+$")


def is_japanese_prose(prose: str) -> bool:
    """Japanese has kana. Chinese may quote a little, but then it is nearly all kanji."""
    if _KANA_ENOUGH.match(prose):
        return True
    kana = len(_KANA.findall(prose))
    return kana > 0 and len(_KANJI.findall(prose)) <= KANJI_PER_KANA * kana


def _as_lines(text: str, format_name: str) -> str:
    """The text with the lines that its ignore comments mean."""
    if format_name != "notebook" or "seigo-" not in text:
        return text
    from seigo.text.formats.notebook import as_lines

    return as_lines(text)


def _sentences(masked: str) -> list[ProseSpan]:
    return [span for span in split_sentences(masked) if is_japanese_prose(span.prose)]


class Prose:
    """Readers see every line end as LF. Offsets are into that text until `to_source` maps them."""

    def __init__(
        self,
        source: str,
        format_name: str,
        strings: bool = False,
        cache: bool = False,
        old: "Prose | None" = None,
    ) -> None:
        """With an `old` version of the document, only what has changed since is read."""
        if len(source) > LONGEST_TEXT:
            raise SeigoError(f"longer than the limit of {LONGEST_TEXT:,} characters; split it")
        self.source = source
        self._crlfs = [crlf.start() - n for n, crlf in enumerate(re.finditer("\r\n", source))]
        self.text = _MARK.sub("\ufffd", source.replace("\r\n", "\n").replace("\r", "\n"))
        self._masking: Masking = mask(
            self.text, format_name, strings, cache, old._masking if old else None
        )
        masked = self._masking.masked
        self.directives = Directives(_as_lines(self.text, format_name), masked)
        self.masked = overwrite(
            masked, ((a, b, "break") for a, b, _ in self.directives.known if masked[a] not in MARKS)
        )
        self.sentences: list[ProseSpan] = (
            old._resplit(self.masked) if old else _sentences(self.masked)
        )

    def _resplit(self, masked: str) -> list[ProseSpan]:
        """The sentences of a later version."""
        old, edit = self.sentences, changed_span(self.masked, masked)
        start, end = reach_of(old, self.masked, edit.start, edit.old_end)
        first, last = reach_of(old, self.masked, start, end)
        new = moved(_sentences(masked[first : last + edit.growth]), first)
        return [
            *old[: bisect_left(old, (start,))],
            *(span for span in new if start <= span.start < end + edit.growth),
            *moved(old[bisect_left(old, (end,)) :], edit.growth),
        ]

    @cached_property
    def lines(self) -> LineIndex:
        return LineIndex(self.text)

    def kanji_lines(self) -> list[ProseSpan]:
        """What has too few kana to be a sentence: titles, dates and tables, but Chinese too."""
        spans = split_sentences(self.masked)
        return [s for s in spans if _KANJI.search(s.prose) and not is_japanese_prose(s.prose)]

    def is_disabled(self, offset: int) -> bool:
        return self.directives.disables(offset)

    def to_source(self, offset: int) -> int:
        return offset + bisect_left(self._crlfs, offset)


class Placement:
    """Where the prose of one sentence stands in its document."""

    def __init__(self, document: Prose, span: ProseSpan) -> None:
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
        if escape := _UNICODE_ESCAPE.match(source, last - 1):
            last = escape.end()
        written = _UNICODE_ESCAPE.sub(lambda each: unescape(each[0]), source[first:last])
        if written != self._span.prose[start:end]:
            return None
        borders = masked[first - 1 : first] or OPEN, masked[last : last + 1] or OPEN
        if not text and all(border in INSIDE + STOPS for border in borders):
            return None  # it would leave empty markup, or an empty line
        return Edit(first, last, text)
