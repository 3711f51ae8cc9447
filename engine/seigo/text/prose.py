"""Read a document into sentences, and map each of them back to its source."""

import re
from bisect import bisect_left
from functools import cached_property

from seigo.errors import SeigoError
from seigo.text.changed_span import changed_span
from seigo.text.directives import Directives
from seigo.text.edits import Edit
from seigo.text.excerpt import UNICODE_ESCAPE, unescape_unicode
from seigo.text.lines import LineIndex
from seigo.text.mask import CLOSE, INSIDE, KANA, MARKS, OPEN, RUBY, STOPS, overwrite
from seigo.text.masking import Masking, mask
from seigo.text.scripts import KANJI
from seigo.text.sentences import ProseSpan, moved, reach_of, split_sentences
from seigo.wording.phrase import Phrase

KANJI_PER_KANA = 12
LONGEST_TEXT = 10_000_000  # characters
TOO_LONG = Phrase(
    "上限の {:,} 文字を超えています。分割してください",
    "longer than the limit of {:,} characters; split it",
).format(LONGEST_TEXT)

_MARK = re.compile(f"[{MARKS}]")
_CLOSING = re.compile(f"[{CLOSE}{RUBY}]*")
_RUBY_BASE = re.compile(f"[{KANJI}]{{1,20}}{CLOSE}*{RUBY}")
_RUBY_BASE_GOING_ON = re.compile(f"[{KANJI}]{{2,20}}{CLOSE}*{RUBY}")
_KANA, _KANJI = re.compile(f"[{KANA}]"), re.compile(f"[{KANJI}]")
# This tells the usual case quickly, in which kana are never far apart.
_KANA_ENOUGH = re.compile(f"(?:[^{KANA}]{{0,{KANJI_PER_KANA}}}+[{KANA}]++)++[^{KANJI}]*+$")


def is_japanese_prose(prose: str) -> bool:
    """Japanese has kana. Chinese may quote a little, but then it is nearly all kanji."""
    if _KANA_ENOUGH.match(prose):
        return True
    kana = len(_KANA.findall(prose))
    return kana > 0 and len(_KANJI.findall(prose)) <= KANJI_PER_KANA * kana


def shown_lines(text: str, format_name: str) -> str:
    """Return text of the same length, with the lines that its writer sees, as in a notebook."""
    if format_name != "notebook":
        return text
    from seigo.text.formats.notebook import as_lines

    return as_lines(text)


def _sentences(masked: str) -> list[ProseSpan]:
    return [span for span in split_sentences(masked) if is_japanese_prose(span.prose)]


class Prose:
    """A document with its masked text and its sentences.

    In `text`, every line end is LF. Offsets are into that text, until `to_source` maps them to the
    source.
    """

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
            raise SeigoError(TOO_LONG)
        self.source = source
        self._crlfs = [crlf.start() - n for n, crlf in enumerate(re.finditer("\r\n", source))]
        self.text = _MARK.sub("\ufffd", source.replace("\r\n", "\n").replace("\r", "\n"))
        self._masking: Masking = mask(
            self.text, format_name, strings, cache, old._masking if old else None
        )
        masked = self._masking.masked
        lines = shown_lines(self.text, format_name) if "seigo-" in self.text else self.text
        self.directives = Directives(lines, masked)
        self.masked = overwrite(
            masked, ((a, b, "break") for a, b, _ in self.directives.known if masked[a] not in MARKS)
        )
        if old:
            self.sentences = old._resplit(self.masked)

    @cached_property
    def sentences(self) -> list[ProseSpan]:
        return _sentences(self.masked)

    def _resplit(self, masked: str) -> list[ProseSpan]:
        """Return the sentences of a later version, by splitting only the text around the edit."""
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
        """Return the spans with too few kana for a sentence: titles, dates, cells, and Chinese."""
        spans = split_sentences(self.masked)
        return [s for s in spans if _KANJI.search(s.prose) and not is_japanese_prose(s.prose)]

    def is_disabled(self, offset: int) -> bool:
        return self.directives.disables(offset)

    def to_source(self, offset: int) -> int:
        return offset + bisect_left(self._crlfs, offset)

    def from_source(self, offset: int) -> int:
        return bisect_left(range(len(self.text) + 1), offset, key=self.to_source)


class Placement:
    """Maps offsets and edits in the prose of one sentence to its document."""

    def __init__(self, document: Prose, span: ProseSpan) -> None:
        self._document, self._span = document, span

    @cached_property
    def _offsets(self) -> list[int]:
        masked = self._document.masked
        return [n for n in range(self._span.start, self._span.end) if masked[n] not in INSIDE]

    def span(self, start: int, end: int) -> tuple[int, int]:
        """Return the document's span for `prose[start:end]`, as far as the first markup in it.

        The slice must not be empty.
        """
        offsets = self._offsets[start:end]
        length = next((n for n, at in enumerate(offsets) if at != offsets[0] + n), len(offsets))
        return offsets[0], offsets[0] + length

    def has_ruby(self, start: int, end: int) -> bool:
        """Tell whether the span lies in kanji with a reading. An empty one must lie between two."""
        masked = self._document.masked
        offsets = self._offsets[start:end] or self._offsets[max(start - 1, 0) : start]
        base = _RUBY_BASE if start < end else _RUBY_BASE_GOING_ON
        return any(base.match(masked, offset) for offset in offsets)

    def edit(self, edit: Edit) -> Edit | None:
        """Turn an edit of the prose into one of the document, or None if it would harm markup."""
        if edit.start == edit.end:
            return self._insertion(edit)
        prose = self._span.prose
        start, end, text = edit
        while not (placed := self._replacement(start, end, text)):
            # If the deleted text is doubled, its other copy may go instead.
            if text or start == 0 or prose[start - 1] != prose[end - 1]:
                return None
            start, end = start - 1, end - 1
        return placed

    def _insertion(self, edit: Edit) -> Edit:
        masked = self._document.masked
        if edit.start:
            closing = _CLOSING.match(masked, self._offsets[edit.start - 1] + 1)
            place = closing.end() if closing else self._offsets[edit.start - 1] + 1
        else:
            place = self._offsets[0]
        return Edit(place, place, edit.text)

    def _replacement(self, start: int, end: int, text: str) -> Edit | None:
        masked, source = self._document.masked, self._document.text
        first, last = self._offsets[start], self._offsets[end - 1] + 1
        if escape := UNICODE_ESCAPE.match(source, last - 1):
            last = escape.end()
        written = unescape_unicode(source[first:last])
        if written != self._span.prose[start:end]:
            return None
        borders = masked[first - 1 : first] or OPEN, masked[last : last + 1] or OPEN
        if not text and all(border in INSIDE + STOPS for border in borders):
            return None  # It would leave empty markup, or an empty line.
        return Edit(first, last, text)
