"""Turn the HTML of a book or a mail into the paragraphs that its reader sees."""

import re
from html.parser import HTMLParser
from typing import NamedTuple

from seigo.files.documents.causes import Unread
from seigo.files.documents.located import Transcript, with_ruby
from seigo.text.mask import has_kana
from seigo.text.symbols import CODE

_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
_BLOCKS = {
    *("body", "main", "article", "section", "aside", "nav", "header", "footer", *_HEADINGS),
    *("p", "div", "pre", "blockquote", "address", "center", "hr", "details", "summary", "option"),
    *("ul", "ol", "li", "dl", "dt", "dd", "table", "caption", "tr", "th", "td"),
    *("figure", "figcaption", "text"),
}
_CODE = ("code", "kbd", "samp", "var", "tt", "math")
_STRUCK = ("del", "s", "strike")
_UNSEEN = ("script", "style", "title", "template", "xml", "sup")  # A `sup` marks a note.
_SPACE = re.compile(r"[ \t\r\n\f]+")
# A line end of the source is no space between Japanese characters.
_WRAP = re.compile(r"(?<=[^\0-\x7f])\r|\r(?=[^\0-\x7f])")
_LOOSE_SPACE = re.compile(r"[ \r]*+(\n|\A|\Z)[ \r]*+")


class PageParagraph(NamedTuple):
    text: str
    is_heading: bool


class _PageReader(HTMLParser):
    """Collects text, in which CR stands for a line end of the source and LF for a `br`."""

    def __init__(self, transcript: Transcript, reads_preformatted: bool) -> None:
        super().__init__()
        self.paragraphs: list[PageParagraph] = []
        self._transcript, self._reads_preformatted = transcript, reads_preformatted
        self._texts: list[str] = []
        self._is_heading = self._is_preformatted = False
        self._skipped = ""  # the open element whose text is not read
        self._base: int | None = None  # where the base of a ruby begins among the texts
        self._reading: list[str] | None = None  # inside `rt`

    def _end_paragraph(self) -> None:
        self._end_reading()
        spaced = _SPACE.sub(_one_space, "".join(self._texts))
        if text := _WRAP.sub("", _LOOSE_SPACE.sub(r"\1", spaced)).replace("\r", " ").strip("\n"):
            self.paragraphs.append(PageParagraph(text, self._is_heading))
        self._texts, self._base = [], None

    def _end_reading(self) -> None:
        if self._reading is not None and self._base is not None:
            base, reading = ("".join(e).strip() for e in (self._texts[self._base :], self._reading))
            self._texts[self._base :] = [with_ruby(base, reading)]
            self._base = len(self._texts)
        self._reading = None

    def _is_skipping(self, tag: str, is_end: bool) -> bool:
        """An inline element that is never closed ends with its paragraph."""
        if self._skipped == "rp" or (tag in _BLOCKS and self._skipped != "pre"):
            self._skipped = ""
        elif is_end and tag == self._skipped:
            self._skipped = ""
            return True
        return bool(self._skipped)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self._is_skipping(tag, is_end=False):
            return
        if tag in _BLOCKS:
            self._end_paragraph()
            self._is_heading = tag in _HEADINGS
            if tag == "pre":
                self._is_preformatted = self._reads_preformatted
                self._skipped = "" if self._reads_preformatted else tag
        elif tag == "br":
            self._texts.append("\n")
        elif tag in ("ruby", "rb", "rp", "rt"):
            self._end_reading()
            self._base = len(self._texts) if tag == "ruby" else self._base
            self._reading = [] if tag == "rt" else None
            self._skipped = tag if tag == "rp" else ""
        elif tag in ("img", *_CODE):
            self._texts.append(CODE)
            self._transcript.leave_unread(Unread.ALT_TEXT, dict(attrs).get("alt") or "")
        if tag in (*_CODE, *_STRUCK, *_UNSEEN):
            self._skipped = tag

    def handle_endtag(self, tag: str) -> None:
        if self._is_skipping(tag, is_end=True):
            return
        if tag in _BLOCKS:
            self._end_paragraph()
            self._is_heading = False
            self._is_preformatted &= tag != "pre"
        elif tag in ("rt", "ruby"):
            self._end_reading()
            self._base = None if tag == "ruby" else self._base

    def handle_data(self, data: str) -> None:
        if self._skipped in _STRUCK:
            self._transcript.leave_unread(Unread.STRUCK, data)
        elif self._skipped == "pre" and has_kana(data):
            self._transcript.leave_unread(Unread.PREFORMATTED)
        elif not self._skipped:
            text = data.replace("\r\n", "\n").replace("\n", "\n" if self._is_preformatted else "\r")
            (self._texts if self._reading is None else self._reading).append(text)

    def unknown_decl(self, data: str) -> None:
        if data.startswith("CDATA["):
            self.handle_data(data.removeprefix("CDATA["))

    def parse_marked_section(self, i: int, report: bool = True) -> int:
        """Pass over Outlook's `<![if ...]>` and its like. The library fails on unknown ones."""
        if self.rawdata.startswith("<![CDATA[", i):
            return super().parse_marked_section(i, report)
        return self.rawdata.find(">", i) + 1 or -1

    def close(self) -> None:
        super().close()
        self._end_paragraph()


def _one_space(spaces: re.Match[str]) -> str:
    return "\n" * spaces[0].count("\n") or ("\r" if "\r" in spaces[0] else " ")


def page_paragraphs(
    html: str, transcript: Transcript, reads_preformatted: bool = False
) -> list[PageParagraph]:
    """List a page's paragraphs, and note in the transcript what is left unread.

    In a book, preformatted text is code. Mail programs put ordinary text in it.
    """
    reader = _PageReader(transcript, reads_preformatted)
    reader.feed(html)
    reader.close()
    return reader.paragraphs
