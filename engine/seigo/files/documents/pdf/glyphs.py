"""Ask PDFium for the characters of a page, and for where they stand."""

import ctypes
import math
import re
from collections.abc import Iterator

import pypdfium2
import pypdfium2.raw as pdfium

from seigo.files.documents.pdf.lines import Box, Glyphs, course_of, direction_between, united

WIDEST_STEP = 1.2  # ems from glyph to glyph, on average, in a run without a gap

_WORD = re.compile(r"[^ \t\r\n\0\xa0]+")


class PageText:
    def __init__(self, page: pypdfium2.PdfTextPage) -> None:
        self._page, self._rectangle, self._matrix = page.raw, pdfium.FS_RECTF(), pdfium.FS_MATRIX()
        self.unmapped = 0  # glyphs for which the font names no character
        count = page.count_chars()
        buffer = (ctypes.c_ushort * (2 * count + 1))()
        length = pdfium.FPDFText_GetText(self._page, 0, count, buffer) - 1
        codes = buffer[:length]
        if length != count:  # Offsets into that text would not be those of the glyphs.
            codes = [pdfium.FPDFText_GetUnicode(self._page, index) for index in range(count)]
        self._text = "".join([chr(min(code, 0x10FFFF)) for code in codes])

    def _box(self, index: int) -> Box:
        pdfium.FPDFText_GetLooseCharBox(self._page, index, box := self._rectangle)
        return box.left, box.bottom, box.right, box.top

    def _size(self, index: int) -> float:
        pdfium.FPDFText_GetMatrix(self._page, index, matrix := self._matrix)
        scale = math.hypot(matrix.c, matrix.d)
        return max(abs(pdfium.FPDFText_GetFontSize(self._page, index)) * scale, 0.1)

    def _run(self, start: int, end: int) -> Glyphs | None:
        """Measure some glyphs of one object by their ends, if those show a straight line."""
        if pdfium.FPDFText_HasUnicodeMapError(self._page, start):
            return None
        text, first, size = self._text[start:end], self._box(start), self._size(start)
        if len(text) == 1:
            return Glyphs(text, first, size, None)
        direction = direction_between(first, last := self._box(end - 1))
        head, tail = course_of(first, direction), course_of(last, direction)
        is_close = tail.start - head.start < WIDEST_STEP * size * (len(text) - 1)
        is_straight = is_close and abs(head.across - tail.across) < size / 5
        return Glyphs(text, united(first, last), size, direction) if is_straight else None

    def _runs(self, start: int, end: int) -> Iterator[Glyphs]:
        """Cut a word into runs. Most are one run, which saves asking for each glyph's box."""
        objects = (
            pdfium.FPDFText_CountRects(self._page, start, end - start) if end - start > 1 else 1
        )
        if objects <= 1 and (run := self._run(start, end)):
            yield run
        elif end - start == 1:
            self.unmapped += 1
        else:
            step = 1 if 4 * objects > end - start else (end - start + 1) // 2
            for first in range(start, end, step):
                yield from self._runs(first, min(first + step, end))

    def glyphs(self) -> Iterator[Glyphs]:
        for word in _WORD.finditer(self._text):
            start, end = word.span()
            is_after_gap = start > 0 and self._text[start - 1] in " \xa0"
            is_typed = is_after_gap and not pdfium.FPDFText_IsGenerated(self._page, start - 1)
            for glyphs in self._runs(start, end):
                yield glyphs._replace(is_after_space=is_typed, is_after_gap=is_after_gap)
                is_typed = is_after_gap = False
