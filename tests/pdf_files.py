"""Write PDFs with ReportLab, line by line."""

import io

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfgen.canvas import Canvas

FONT = "HeiseiMin-W3"


def pdf(*pages, is_vertical=False, **options):
    """Each page lists (x, y, text) or (x, y, text, size), or is a function that draws on it."""
    pdfmetrics.registerFont(UnicodeCIDFont(FONT))
    upright = UnicodeCIDFont("HeiseiKakuGo-W5", isVertical=True)
    pdfmetrics.registerFont(upright)
    canvas = Canvas(stream := io.BytesIO(), **options)
    for page in pages:
        for x, y, text, *size in page(canvas) or () if callable(page) else page:
            canvas.setFont(upright.fontName if is_vertical else FONT, *size or [10])
            canvas.drawString(x, y, text)
        canvas.showPage()
    canvas.save()
    return stream.getvalue()


def wrapped(text, width, x=70, y=700, step=(0, -16)):
    starts = range(0, len(text), width)
    return [
        (x + n * step[0], y + n * step[1], text[at : at + width]) for n, at in enumerate(starts)
    ]
