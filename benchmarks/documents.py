"""Time the check of a large deck, sheet and PDF against that of their text alone.

Each may cost twice its text, plus what the format's usual library takes to read it. The files
repeat a few hundred sentences. That makes their text cheap to check, and so is the hardest case.
"""

import sys
import tempfile
from collections.abc import Callable, Iterator
from itertools import cycle, islice, product
from pathlib import Path

import pptx
import xlsxwriter
from harness import SEIGO, cost_of, print_table
from pptx.util import Cm
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfgen.canvas import Canvas

SLIDES, LINES_ON_A_SLIDE = 200, 8
ROWS, COLUMNS = 10_000, 10
PAGES, LINES_ON_A_PAGE, LINE_LENGTH = 500, 36, 40

_PHRASES = (
    ["来週", "明日の午後", "今月のうちに", "会議の前に", "必要に応じて", "できるだけ早く"],
    ["、担当者が", "、総務部が", "、受付の係が", "、私たちが", "、各支店が", "、委員会が"],
    ["新しい資料を", "今年の予算を", "来月の予定を", "契約の内容を", "作業の手順を"],
    ["確認します。", "見直します。", "説明する予定です。"],
)
_SENTENCES = ["".join(words) for words in product(*_PHRASES)]


def _write_deck(path: Path, sentences: Iterator[str]) -> list[str]:
    deck, texts = pptx.Presentation(), []
    for _ in range(SLIDES):
        slide = deck.slides.add_slide(deck.slide_layouts[6])
        box = slide.shapes.add_textbox(Cm(1), Cm(1), Cm(20), Cm(15))
        for frame in (box.text_frame, slide.notes_slide.notes_text_frame):
            frame.text = "\n".join(islice(sentences, LINES_ON_A_SLIDE))
            texts.append(frame.text)
    deck.save(str(path))
    return texts


def _write_sheet(path: Path, sentences: Iterator[str]) -> list[str]:
    rows = [list(islice(sentences, COLUMNS)) for _ in range(ROWS)]
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
    return [text for row in rows for text in row]


def _write_pdf(path: Path, sentences: Iterator[str]) -> list[str]:
    pdfmetrics.registerFont(font := UnicodeCIDFont("HeiseiMin-W3"))
    canvas, texts, rest = Canvas(str(path)), [], ""
    for page in range(1, PAGES + 1):
        canvas.setFont(font.fontName, 10.5)
        canvas.drawString(80, 800, "業務の手引き")
        canvas.drawString(290, 40, str(page))
        for line in range(LINES_ON_A_PAGE):
            while len(rest) < LINE_LENGTH:
                texts.append(next(sentences))
                rest += texts[-1]
            canvas.drawString(80, 750 - 18 * line, rest[:LINE_LENGTH])
            rest = rest[LINE_LENGTH:]
        canvas.showPage()
    canvas.save()
    return texts


# Each file has its writer, and a program in which its usual library reads its text.
FILES: dict[str, tuple[Callable[[Path, Iterator[str]], list[str]], str]] = {
    "deck.pptx": (
        _write_deck,
        "import pptx; [([shape.text for shape in slide.shapes], slide.notes_slide.notes_text_frame"
        ".text) for slide in pptx.Presentation(path).slides]",
    ),
    "sheet.xlsx": (
        _write_sheet,
        "import openpyxl; list(openpyxl.load_workbook(path, read_only=True).active.values)",
    ),
    "book.pdf": (
        _write_pdf,
        "import pypdfium2; [page.get_textpage().get_text_range() for page in "
        "pypdfium2.PdfDocument(path)]",
    ),
}


def _row(path: Path) -> list[object]:
    write, reading = FILES[path.name]
    text, plain = "\n".join(write(path, cycle(_SENTENCES))), path.with_suffix(".txt")
    plain.write_text(text, encoding="utf-8")
    check = [*SEIGO, "check", "--no-cache", "--jobs", "1"]
    (whole, memory), (alone, _) = (cost_of([*check, str(each)]) for each in (path, plain))
    library, _ = cost_of([sys.executable, "-c", f"path = {str(path)!r}; {reading}"])
    seconds = (f"{each:.1f}" for each in (whole, alone, library, 2 * alone + library))
    return [path.name, f"{len(text):,}", *seconds, f"{memory:.0f}"]


def main() -> None:
    headings = ["File", "Characters", "CPU seconds", "Text alone", "Library", "Allowed", "MB"]
    with tempfile.TemporaryDirectory() as folder:
        print_table(headings, (_row(Path(folder, name)) for name in FILES))


if __name__ == "__main__":
    main()
