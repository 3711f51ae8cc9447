"""Read the translations and the translator's comments of gettext's PO files.

A `msgid` is not read, as it is the key by which a program finds a translation.
"""

import re

from seigo.text.excerpt import Piece, escaped_pieces, put_excerpt
from seigo.text.formats.strings import mask_message
from seigo.text.mask import Masker

_TOKEN = re.compile(
    r'# (?P<comment>.++)|#.*+|(?P<keyword>msg[a-z_]++)|"(?P<string>(?:[^"\\\n]|\\.)*+)"?',
    re.MULTILINE,
)


def mask_po(text: str) -> str:
    masker = Masker(text)
    keyword = ""
    is_header = False
    pieces: list[Piece] = []
    for token in _TOKEN.finditer(text):
        if token["comment"]:
            put_excerpt(masker, pieces, mask_message)
            pieces = []
            masker.mask(token.start("comment"), "seam")
            masker.put(mask_message(token["comment"]))
            masker.mask(min(token.end() + 1, len(text)), "seam")
        elif token["keyword"]:
            put_excerpt(masker, pieces, mask_message)
            keyword, pieces = token["keyword"], []
            is_header = is_header if keyword == "msgstr" else keyword == "msgid"
        elif token["string"] and keyword == "msgid":
            is_header = False
        elif token["string"] and keyword == "msgstr" and not is_header:
            pieces += escaped_pieces(text, *token.span("string"))
    put_excerpt(masker, pieces, mask_message)
    return masker.finish("break")
