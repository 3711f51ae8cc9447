"""Open a PDF with PDFium, and say which of its pages have no text."""

import ctypes
import re
import unicodedata
import zlib
from collections import deque
from collections.abc import Iterator
from contextlib import closing, suppress
from functools import cache
from itertools import groupby
from typing import BinaryIO

import pypdfium2
import pypdfium2.raw as pdfium

from seigo.errors import SeigoError
from seigo.files.documents.archive import LARGEST_UNPACKED, UNPACKED
from seigo.files.documents.causes import Unread, damaged, encrypted, past_limit
from seigo.files.documents.located import LocatedText, Transcript, joined_surrogates
from seigo.files.documents.locations import Location
from seigo.files.documents.names import FileKind
from seigo.files.documents.pdf.glyphs import PageText
from seigo.files.documents.pdf.lines import ROTATIONS, PrintedLine, lines_of, usual_direction
from seigo.files.documents.pdf.margins import PrintedPage, margins_of
from seigo.files.documents.pdf.paragraphs import joined
from seigo.files.documents.pdf.pieces import whole_lines
from seigo.text.mask import has_kana
from seigo.text.numerals import wide
from seigo.text.prose import LONGEST_TEXT, TOO_LONG
from seigo.text.radicals import RADICALS, kanji_for
from seigo.text.symbols import CODE
from seigo.wording.phrase import Phrase

MOST_PAGES = 5000
MOST_ON_A_PAGE = 50_000  # characters
LARGEST_STREAM = 60_000_000  # bytes when unpacked, of anything but a picture
PER_OPENING = 40_000_000  # bytes; PDFium keeps each picture that it meets until the file is closed
FEWEST_UNMAPPED = 20  # glyphs on a page; fewer are symbols, as in a formula
FEWEST_OUTLINES = 20  # drawn objects on a page without text; fewer are rules and frames

# For a book that is bound on the right, PDFium reverses the phrases of each line as if they were
# Arabic. So the preferences of every PDF are replaced, in memory, by the empty ones of this file.
_NO_PREFERENCES = (
    b"%PDF-1.4\n1 0 obj<</Pages 2 0 R/ViewerPreferences<<>>>>endobj\n"
    b"2 0 obj<</Type/Page>>endobj\ntrailer<</Root 1 0 R>>"
)
_STREAM = (b"stream\n", b"stream\r\n")
_NOT_UNPACKED = re.compile(rb"/Image|/EmbeddedFile")  # PDFium leaves these alone.
_CONTROL = re.compile("[\0-\x1f\x7f-\x9f]")
_NEEDS_OCR = Phrase(
    "文字を取り出せない PDF です。先に OCR でテキストにしてください",
    "a PDF with no text; it needs OCR first",
)
_PAGES_NEED_OCR = Phrase(
    "文字を取り出せない {} ページ（先に OCR が必要です）",
    "page {}, which has no text and needs OCR first",
)
_NOT_OPENED = Phrase("開けません", "it cannot be opened")
_PAGE_NOT_OPENED = Phrase("{} ページを開けません", "page {} cannot be opened")
_PAGES = Phrase("{:,} ページ", "{:,} pages")
_ON_A_PAGE = Phrase("1 ページに {:,} 文字", "{:,} characters on a page")


@cache
def _as_typed() -> dict[int, str]:
    """Map the radicals and upright brackets that fonts give to what the writer typed."""
    upright = {
        code: wide(unicodedata.normalize("NFKC", chr(code)).replace("...", "…").replace("..", "‥"))
        for code in (*range(0xFE10, 0xFE1A), *range(0xFE30, 0xFE45), 0xFE47, 0xFE48)
    }
    hyphens = {0x02: "-", 0xFFFE: "-"}  # PDFium's signs for a hyphen that ends a line
    return upright | hyphens | {code: kanji_for(chr(code)) for code in RADICALS}


def _streams(file: BinaryIO) -> Iterator[bytes]:
    """Yield the file from each stream to the next, without the pictures and attachments."""
    recent, lines, is_wanted = deque[bytes](maxlen=100), list[bytes](), False
    for line in file:
        recent.append(line[-500:])
        if is_wanted:
            lines.append(line)
        if line.endswith(_STREAM) and not line.rstrip().endswith(b"endstream"):
            yield b"".join(lines)
            description = b"".join(recent)[-500:].rpartition(b"obj")[2]
            lines, is_wanted = [], not _NOT_UNPACKED.search(description)
    yield b"".join(lines)


def _refuse_bomb(file: BinaryIO) -> None:
    """Measure the deflated streams, as PDFium would unpack a gigabyte of each."""
    total = 0
    for content in _streams(file):
        with suppress(zlib.error):
            while content := zlib.decompressobj().decompress(content, LARGEST_STREAM):
                total += len(content)
                if len(content) == LARGEST_STREAM:
                    raise past_limit(UNPACKED, LARGEST_STREAM // 10**6)
                if total > LARGEST_UNPACKED:
                    raise past_limit(UNPACKED, LARGEST_UNPACKED // 10**6)


def _open(file: BinaryIO) -> pypdfium2.PdfDocument:
    try:
        document = pypdfium2.PdfDocument(file)
    except pypdfium2.PdfiumError as error:
        if error.err_code in (pdfium.FPDF_ERR_PASSWORD, pdfium.FPDF_ERR_SECURITY):
            raise encrypted(FileKind.PDF) from None
        raise damaged(FileKind.PDF, _NOT_OPENED) from None
    with closing(pypdfium2.PdfDocument(_NO_PREFERENCES)) as plain:
        pdfium.FPDF_CopyViewerPreferences(document, plain)
    return document


def _annotations(page: pypdfium2.PdfPage) -> Iterator[Unread]:
    """Yield the kinds of Japanese text that lie on top of the page."""
    buffer = (ctypes.c_ushort * 5000)()
    for number in range(pdfium.FPDFPage_GetAnnotCount(page)):
        annotation = pdfium.FPDFPage_GetAnnot(page, number)
        is_link = pdfium.FPDFAnnot_GetSubtype(annotation) == pdfium.FPDF_ANNOT_LINK
        for key, kind in (
            () if is_link else ((b"Contents", Unread.COMMENTS), (b"V", Unread.CONTROLS))
        ):
            size = pdfium.FPDFAnnot_GetStringValue(annotation, key, buffer, 2 * len(buffer))
            if size > 2 * len(buffer) or has_kana("".join(map(chr, buffer[: size // 2]))):
                yield kind
        pdfium.FPDFPage_CloseAnnot(annotation)


def _has_pictures(page: pypdfium2.PdfPage) -> bool:
    """Say whether the page has a picture or drawn outlines, either of which may show words."""
    if (count := pdfium.FPDFPage_CountObjects(page)) >= FEWEST_OUTLINES:
        return True
    kinds = {pdfium.FPDFPageObj_GetType(pdfium.FPDFPage_GetObject(page, n)) for n in range(count)}
    return bool(kinds & {pdfium.FPDF_PAGEOBJ_IMAGE, pdfium.FPDF_PAGEOBJ_FORM})


def _ranges(numbers: list[int]) -> str:
    runs = ([n for _, n in run] for _, run in groupby(enumerate(numbers), lambda e: e[1] - e[0]))
    return ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)


class _PdfReader:
    def __init__(self) -> None:
        self.transcript = Transcript()
        self._pages: list[PrintedPage] = []
        self._with_pictures: set[int] = set()
        self._unmapped: set[int] = set()  # the pages whose fonts name no characters
        self._length = 0
        self._rotation = 0  # that of the last page, which most likely suits the next

    def _lines(self, page: pypdfium2.PdfPage, number: int) -> list[PrintedLine]:
        page.set_rotation(self._rotation)
        with closing(page.get_textpage()) as characters:
            if characters.count_chars() > MOST_ON_A_PAGE:
                raise past_limit(_ON_A_PAGE, MOST_ON_A_PAGE)
            text = PageText(characters)
            lines = lines_of(text.glyphs(), number)
        if text.unmapped >= FEWEST_UNMAPPED:
            self._unmapped.add(number)
        return lines

    def read_page(self, page: pypdfium2.PdfPage, number: int) -> None:
        """PDFium sorts what stands side by side, so vertical lines must first be laid flat."""
        lines = self._lines(page, number)
        rotation = ROTATIONS[usual_direction((line.direction, len(line.text)) for line in lines)]
        if lines and rotation != self._rotation:
            self._rotation = rotation
            lines = self._lines(page, number)
        self._length += sum(len(line.text) for line in lines)
        if self._length > LONGEST_TEXT:
            raise SeigoError(TOO_LONG)
        self._pages.append(PrintedPage(page.get_bbox(), whole_lines(lines)))
        if _has_pictures(page):
            self._with_pictures.add(number)
        for kind in _annotations(page):
            self.transcript.leave_unread(kind)

    def write(self) -> None:
        repeated, others = margins_of(self._pages)
        margins = repeated | others
        bodies = [[each for each in lines if each not in margins] for _, lines in self._pages]
        asides = (line for _, lines in self._pages for line in lines if line in others)
        if not (any(bodies) or others or self._with_pictures):  # The heads are all its text.
            bodies = [lines for _, lines in self._pages]
        if not (lines := joined(bodies, asides)):
            raise SeigoError(_NEEDS_OCR)
        for line, end in lines:
            text = _CONTROL.sub(CODE, joined_surrogates(line.text).translate(_as_typed()))
            self.transcript.add(text, Location(page=line.page), end)
        blank = {number for number in self._with_pictures if not bodies[number - 1]}
        if unread := sorted(blank | self._unmapped):
            self.transcript.notices.append(_PAGES_NEED_OCR.format(_ranges(unread)))


def read_pdf(file: BinaryIO) -> LocatedText:
    """Read a PDF. PDFium must not be used by two threads at once."""
    _refuse_bomb(file)
    reader, size = _PdfReader(), file.tell()
    with closing(_open(file)) as document:
        if (count := len(document)) > MOST_PAGES:
            raise past_limit(_PAGES, MOST_PAGES)
        if document.count_attachments():
            reader.transcript.leave_unread(Unread.ATTACHMENTS)
    step = count * PER_OPENING // size + 1
    for first in range(0, count, step):
        with closing(_open(file)) as document:
            for index in range(count)[first : first + step]:
                try:
                    with closing(document[index]) as page:
                        reader.read_page(page, index + 1)
                except pypdfium2.PdfiumError:
                    raise damaged(FileKind.PDF, _PAGE_NOT_OPENED.format(index + 1)) from None
    reader.write()
    return reader.transcript.finish(FileKind.PDF)
