"""Read plain text and Git commit messages."""

import html
import re
from collections.abc import Iterator

from seigo.text.addresses import mask_addresses
from seigo.text.excerpt import UNICODE_ESCAPE, Piece, put_excerpt, unescape
from seigo.text.formats.notes import mask_notes
from seigo.text.lines import line_spans
from seigo.text.mask import BACKTICKS, BLANK_LINE, MARKS, Masker, MaskRule, apply_rules, has_kana
from seigo.text.wrapping import join_lines

LAYOUT = (
    MaskRule(r"(?P<break>^[ \t]*+[-=_*─━＝―~#]{4,}+[ \t]*$)"),
    MaskRule(r"(?P<open>^(?:[>＞] ?)++)"),
    MaskRule(r"(?P<break>(?<=[^ \t\n])\t++)"),  # Tabs part columns.
    MaskRule(r"(?P<break>^[ \t\u3000\ufdd0]*+(?:[・●○■□◆◇★☆※•]|[-*+] |[0-9]{1,3}[.)] ))"),
)
_GIT = (
    MaskRule(r"(?P<block>^(?:# -+ >8 -+$|diff --git )(?s:.*))"),
    MaskRule(r"(?P<break>^#.*|^[A-Z][A-Za-z]*-[A-Za-z-]+: .*)"),
    MaskRule(r"\A(?P<break>[a-z]+(?:\([^()\n]*\))?!?: )?.+(?P<break2>\n)", re.ASCII),
)
_ESCAPE = re.compile(rf"\\\\|{UNICODE_ESCAPE.pattern}|&#(?:[0-9]{{1,7}}|x[0-9a-f]{{1,6}});", re.I)


def _escapes(text: str, start: int, end: int) -> Iterator[Piece]:
    """Yield the escapes that stand for characters outside ASCII."""
    for escape in _ESCAPE.finditer(text, start, end):
        written = escape[0].lower()
        value = html.unescape(written) if written[0] == "&" else unescape(written)
        if not value.isascii() and value not in MARKS + "\ufffd":
            yield Piece(*escape.span(), value)


def _unescaped(text: str) -> Iterator[Piece]:
    """Cut the text into pieces at its escapes.

    A line with more kana than escapes is talking about them, so there they stay as they are.
    """
    done = 0
    for start, end in line_spans(text):
        escapes = list(_escapes(text, start, end))
        if escapes and len(escapes) > sum(map(has_kana, text[start:end])):
            for escape in escapes:
                yield from (Piece(done, escape.start, text[done : escape.start]), escape)
                done = escape.end
    yield Piece(done, len(text), text[done:])


def _mask_layout(text: str) -> str:
    return mask_addresses(apply_rules(text, *LAYOUT, BLANK_LINE, BACKTICKS))


def mask_lines(text: str) -> str:
    """Mask the layout and the addresses of any text that has no markup language."""
    return join_lines(_mask_layout(text), False)


def mask_unjoined(text: str) -> str:
    """Mask plain text, but leave its line ends for `join_lines`."""
    if "\\u" not in text and "&#" not in text:
        return _mask_layout(mask_notes(text))
    masker = Masker(text)
    put_excerpt(masker, _unescaped(text), lambda plain: _mask_layout(mask_notes(plain)))
    return masker.finish()


def mask_plain(text: str) -> str:
    return join_lines(mask_unjoined(text), False)


def mask_commit_message(text: str) -> str:
    return mask_lines(apply_rules(text, *_GIT))
