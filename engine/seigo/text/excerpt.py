"""Read text that lies scattered and escaped in its file, such as a notebook's cell."""

import json
import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from seigo.text.mask import CLOSE, MARKS, OPEN, Masker

# JSON and Java write a character as one such escape, or as a surrogate pair of two.
UNICODE_ESCAPE = re.compile(r"\\u(?i:d[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}|[0-9a-f]{4})")
_ESCAPE = re.compile(rf"{UNICODE_ESCAPE.pattern}|\\(?:x[0-9a-fA-F]{{2}}|[0-7]{{1,3}}|[\0-\x7f])")
_LETTERS = {"n": "\n", "t": "\t", "r": "", "\n": "", **dict.fromkeys("abfv", " ")}


class Piece(NamedTuple):
    """A span of the file, with the text that it means. An escape means one character or none."""

    start: int
    end: int
    value: str


def unescape(escape: str) -> str:
    """Return what a backslash escape of C, JSON and their like stands for."""
    if len(escape) == 2 and not escape[1].isdigit():
        return _LETTERS.get(escape[1], escape[1])
    if escape[1] != "u":
        return " "  # It is a byte, which may be only part of a character.
    character = json.loads(f'"{escape.lower()}"')
    return "\ufffd" if character in MARKS or "\ud800" <= character <= "\udfff" else character


def unescape_unicode(text: str) -> str:
    return UNICODE_ESCAPE.sub(lambda escape: unescape(escape[0]), text)


def escaped_pieces(text: str, start: int, end: int) -> Iterator[Piece]:
    """Cut the inside of a string into its backslash escapes and the text between them."""
    for escape in _ESCAPE.finditer(text, start, end):
        if start < escape.start():
            yield Piece(start, escape.start(), text[start : escape.start()])
        yield Piece(*escape.span(), unescape(escape[0]))
        start = escape.end()
    if start < end:
        yield Piece(start, end, text[start:end])


def put_excerpt(
    masker: Masker, pieces: Iterable[Piece], read: Callable[[str], str], before: str = "break"
) -> None:
    """Read the pieces as one text, and put each part of the result at its place in the file.

    What lies before the first piece is masked in the role `before`.
    """
    pieces = [piece for piece in pieces if piece.value]
    masked = read("".join(piece.value for piece in pieces))
    if pieces:
        masker.mask(pieces[0].start, before)
    done = 0
    for start, end, value in pieces:
        part = masked[done : done + len(value)]
        is_within_markup = part[0] in MARKS and masked[done - 1] == part[0]
        masker.put((part[0] if is_within_markup else OPEN) * (start - masker.place))
        masker.put(part.ljust(end - start, part[-1] if part[-1] in MARKS else CLOSE))
        done += len(value)
