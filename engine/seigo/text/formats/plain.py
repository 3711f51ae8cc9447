"""Plain text, and Git commit messages."""

import html
import json
import re
from collections.abc import Iterator

from seigo.text.addresses import mask_addresses
from seigo.text.excerpt import Piece, put_excerpt
from seigo.text.formats.notes import mask_notes
from seigo.text.lines import line_spans
from seigo.text.mask import BACKTICKS, BLANK_LINE, MARKS, Masker, MaskRule, apply_rules, has_kana
from seigo.text.wrapping import join_lines

LAYOUT = (
    MaskRule(r"(?P<break>^[ \t]*+[-=_*─━＝―~#]{4,}+[ \t]*$)"),
    MaskRule(r"(?P<open>^(?:[>＞] ?)++)"),
    MaskRule(r"(?P<break>(?<=[^ \t\n])\t++)"),  # columns
    MaskRule(r"(?P<break>^[ \t\u3000\ufdd0]*+(?:[・●○■□◆◇★☆※•]|[-*+] |[0-9]{1,3}[.)] ))"),
)
_GIT = (
    MaskRule(r"(?P<block>^(?:# -+ >8 -+$|diff --git )(?s:.*))"),
    MaskRule(r"(?P<break>^#.*|^[A-Z][A-Za-z]*-[A-Za-z-]+: .*)"),
    MaskRule(r"\A(?P<break>[a-z]+(?:\([^()\n]*\))?!?: )?.+(?P<break2>\n)", re.ASCII),
)
# A character as JSON and Java write it, in one half or two, or as HTML does.
_ESCAPE = re.compile(
    r"\\\\|\\u(?:d[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}|(?!d[89a-f])[0-9a-f]{4})"
    r"|&#(?:[0-9]{1,7}|x[0-9a-f]{1,6});",
    re.IGNORECASE,
)


def _escapes(text: str, start: int, end: int) -> Iterator[Piece]:
    """Those of the characters outside ASCII."""
    for escape in _ESCAPE.finditer(text, start, end):
        written = escape[0].lower()
        value = html.unescape(written) if written[0] == "&" else json.loads(f'"{written}"')
        if not value.isascii() and value not in MARKS:
            yield Piece(*escape.span(), value)


def _unescaped(text: str) -> Iterator[Piece]:
    """A line with more kana than escapes speaks of them, so they stay as they are."""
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
    """What is common to all text that has no markup language."""
    return join_lines(_mask_layout(text), False)


def mask_unjoined(text: str) -> str:
    """Plain text, but for its line ends."""
    if "\\u" not in text and "&#" not in text:
        return _mask_layout(mask_notes(text))
    masker = Masker(text)
    put_excerpt(masker, _unescaped(text), lambda plain: _mask_layout(mask_notes(plain)))
    return masker.finish()


def mask_plain(text: str) -> str:
    return join_lines(mask_unjoined(text), False)


def mask_commit_message(text: str) -> str:
    return mask_lines(apply_rules(text, *_GIT))
