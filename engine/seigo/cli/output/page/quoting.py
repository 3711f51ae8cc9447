"""Quote users' text in HTML, so that it stays text."""

import html
import re
from bisect import bisect_right

from seigo.cli.terminal import UNSAFE
from seigo.text.mask import CLOSE, MARKS
from seigo.text.prose import Prose
from seigo.text.symbols import CODE

REACH = 40  # characters on either side, where no sentence holds the span
LONGEST_CODE = 40  # characters that are shown

_CODE_OR_MARKUP = re.compile(f"({CODE}{CLOSE}*)|[{MARKS}]+")


def _by_number(character: str) -> str:
    return f"⟨U+{ord(character):04X}⟩"


def escaped(text: str) -> str:
    """Escape text for HTML, and for a terminal or a CI log through which the page may pass."""
    shown = UNSAFE.sub(lambda found: _by_number(found[0]), text.replace("\t", " "))
    return html.escape(shown).replace("##[", "##&#91;").replace("##vso[", "##vso&#91;")


def _without_markup(document: Prose, start: int, end: int) -> str:
    def shown(found: re.Match[str]) -> str:
        code = document.text[start + found.start() : start + found.end()] if found[1] else ""
        code = " ".join(code.replace(CODE, "□").split())
        return code if len(code) <= LONGEST_CODE else f"{code[:LONGEST_CODE]}…"

    return _CODE_OR_MARKUP.sub(shown, document.masked[start:end])


def in_sentence(document: Prose, source_start: int, source_end: int) -> str:
    """Quote the sentence around a span of the source, with that span marked."""
    text = document.text
    start, end = map(document.from_source, (source_start, source_end))
    number = bisect_right(document.sentences, start, key=lambda span: span.start)
    if number and start < (span := document.sentences[number - 1]).end:
        bounds = (span.start, start), (start, end), (end, span.end)
        before, marked, after = (_without_markup(document, *each) for each in bounds)
    else:
        before, marked = text[max(start - REACH, 0) : start].rpartition("\n")[2], text[start:end]
        after = text[end : end + REACH].partition("\n")[0]
    visible = "".join(c if c.isprintable() or c.isspace() else _by_number(c) for c in marked)
    return f"{escaped(before)}<mark>{escaped(visible)}</mark>{escaped(after)}"
