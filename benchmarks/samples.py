"""Write sentences into a file of any format that Seigo reads."""

import json
import re
from collections.abc import Callable
from email.message import EmailMessage
from html import escape
from itertools import pairwise
from pathlib import Path
from textwrap import wrap
from zipfile import ZipFile

import docx
import pptx
import xlsxwriter
from reading import FORMATS
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfgen.canvas import Canvas

# Each ending has the name of its piece of ordinary text in `FORMATS`.
MARKUP = {
    ".txt": "text",
    ".md": "markdown",
    ".tex": "latex",
    ".adoc": "asciidoc",
    ".re": "review",
    ".typ": "typst",
    ".ipynb": "notebook",
    ".srt": "subtitles",
    ".py": "python",
    **{f".{name}": name for name in ("mdx", "html", "rst", "org", "po", "ass", "c", "tsx", "yaml")},
}
# A full stop goes after such code, or else it would make the next sentence a new one.
_INLINE_CODE = re.compile(r"\$x\$|`+a`+|=a=")


def grouped(items: list[str], size: int) -> list[list[str]]:
    return [items[first : first + size] for first in range(0, len(items), size)]


def _markup(path: Path, sentences: list[str]) -> None:
    template = _INLINE_CODE.sub(r"\g<0> 。", FORMATS[MARKUP[path.suffix]][0])
    *befores, last = template.split("§")
    text = "".join(
        "".join(map("".join, zip(befores, some, strict=False))) + last
        for some in grouped(sentences, len(befores))
        if len(some) == len(befores)
    )
    if path.suffix == ".ipynb":
        cells = [{"cell_type": "markdown", "source": c.splitlines(True)} for c in text.split("\f")]
        text = json.dumps({"cells": cells}, ensure_ascii=False, indent=1)
    path.write_text(text, encoding="utf-8")


def _word(path: Path, paragraphs: list[str]) -> None:
    document = docx.Document()
    for text in paragraphs:
        paragraph = document.add_paragraph()
        for start, end in pairwise([*range(0, len(text), 12), len(text)]):  # Word makes many runs.
            paragraph.add_run(text[start:end])
    document.save(str(path))


def _deck(path: Path, paragraphs: list[str]) -> None:
    deck = pptx.Presentation()
    for some in grouped(paragraphs, 6):
        deck.slides.add_slide(deck.slide_layouts[1]).placeholders[1].text = "\n".join(some)
    deck.save(str(path))


def _sheet(path: Path, paragraphs: list[str]) -> None:
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for number, text in enumerate(paragraphs):
            sheet.write_row(number, 0, [number, text, 1.5 * number])


def _odt(path: Path, paragraphs: list[str]) -> None:
    spaces = (
        f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "text")
    )
    body = "".join(f"<text:p>{escape(text)}</text:p>" for text in paragraphs)
    body = f"<office:body><office:text>{body}</office:text></office:body>"
    with ZipFile(path, "w") as file:
        file.writestr("mimetype", "application/vnd.oasis.opendocument.text")
        root = "office:document-content"
        file.writestr("content.xml", f"<{root} {' '.join(spaces)}>{body}</{root}>")


def _rtf(path: Path, paragraphs: list[str]) -> None:
    lines = ("".join(f"\\'{b:02x}" for b in text.encode("cp932", "replace")) for text in paragraphs)
    path.write_text("{\\rtf1\\ansi\\ansicpg932 " + "\\par\n".join(lines) + "}", encoding="ascii")


def _html(paragraphs: list[str]) -> str:
    return f"<html><body>{''.join(f'<p>{escape(text)}</p>' for text in paragraphs)}</body></html>"


def _epub(path: Path, paragraphs: list[str]) -> None:
    pages, listed = grouped(paragraphs, 100), ""
    with ZipFile(path, "w") as book:
        book.writestr("mimetype", "application/epub+zip")
        book.writestr("META-INF/container.xml", '<a><rootfile full-path="a.opf"/></a>')
        for n, page in enumerate(pages):
            book.writestr(f"{n}.xhtml", _html(page))
            listed += f'<item id="p{n}" href="{n}.xhtml" media-type="application/xhtml+xml"/>'
            listed += f'<itemref idref="p{n}"/>'
        book.writestr("a.opf", f"<package>{listed}</package>")


def _mail(path: Path, paragraphs: list[str]) -> None:
    message = EmailMessage()
    message["From"] = "writer@example.com"
    message.set_content("\n\n".join(paragraphs), cte="base64")
    message.add_alternative(_html(paragraphs), subtype="html", cte="quoted-printable")
    path.write_bytes(bytes(message))


def _pdf(path: Path, paragraphs: list[str]) -> None:
    pdfmetrics.registerFont(font := UnicodeCIDFont("HeiseiMin-W3"))
    canvas = Canvas(str(path))
    for page in grouped([line for text in paragraphs for line in wrap(text, 40)], 36):
        canvas.setFont(font.fontName, 10.5)
        for number, line in enumerate(page):
            canvas.drawString(80, 750 - 18 * number, line)
        canvas.showPage()
    canvas.save()


DOCUMENTS: dict[str, Callable[[Path, list[str]], None]] = {
    ".docx": _word,
    ".pptx": _deck,
    ".xlsx": _sheet,
    ".odt": _odt,
    ".rtf": _rtf,
    ".epub": _epub,
    ".eml": _mail,
    ".pdf": _pdf,
}


def write_sample(path: Path, sentences: list[str]) -> Path:
    """Write the sentences in the format that the path's ending names."""
    path.parent.mkdir(parents=True, exist_ok=True)
    DOCUMENTS.get(path.suffix, _markup)(path, sentences)
    return path
