"""Read the messages that a program shows: string literals, values of data files, translations."""

import re

from seigo.text.excerpt import Piece, escaped_pieces, put_excerpt
from seigo.text.formats.html import mask_tags
from seigo.text.formats.plain import mask_lines
from seigo.text.mask import Masker, MaskRule

_PLACEHOLDERS = MaskRule(
    r"(?P<code>%(?:\(\w++\)|[0-9]++\$)?[-+#0]*+[0-9]*+(?:\.[0-9]++)?l{0,2}[a-zA-Z@]|%[0-9]++"
    r"|[$#%]?\{\{?[ -z|~]{0,100}+\}\}?|\$\w++|:[\w:]{1,30}:`[^`\n]{1,300}+`)"
    r"|(?P<close>\([_&]\w\))|(?P<open>\\ )",
    re.ASCII,
    first="%$#{:(\\",
)
_OPENING = re.compile(r"\s*+(?P<prefix>[A-Za-z@$]{0,3}#*+)(?:\"\"\"|'''|[\"'`]|\[=*\[)")
_CLOSING = re.compile(r"(?:\"\"\"|'''|(?<!\\)[\"'`]|\]=*\])#*+\Z")
_KEY_END = re.compile(r"[ \t]*+(?::|=>|=(?!=))")
_KEY_START = re.compile(r"(?:^|[{,\n(\[]|\bcase|^\s*-)\s*\Z")
_SUBSCRIPT_START = re.compile(r"[\w)\]]\[\Z|[=!]==?\s*\Z")
_NEAR = 40  # characters


def mask_message(text: str) -> str:
    return mask_lines(_PLACEHOLDERS(mask_tags(text)))


def is_key(text: str, start: int, end: int) -> bool:
    """Tell whether the string is one by which data is looked up or compared."""
    before = text[max(start - _NEAR, 0) : start]
    names_value = _KEY_END.match(text, end) and _KEY_START.search(before)
    return bool(names_value or _SUBSCRIPT_START.search(before))


def put_string(masker: Masker, start: int, end: int, is_quoted: bool) -> None:
    """Read one literal, or the part of one that lies between its interpolations."""
    text = masker.text
    is_raw = not is_quoted
    if is_quoted and (opening := _OPENING.match(text, start, end)):
        start, is_raw = opening.end(), "r" in opening["prefix"].lower()
    if is_quoted and (closing := _CLOSING.search(text, max(start, end - _NEAR), end)):
        end = closing.start()
    pieces = [Piece(start, end, text[start:end])] if is_raw else escaped_pieces(text, start, end)
    put_excerpt(masker, pieces, mask_message, before="seam")
