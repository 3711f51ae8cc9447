"""Text that lies scattered and escaped in its file, such as a notebook's cell."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from seigo.text.mask import CLOSE, MARKS, OPEN, Masker

_ESCAPE = re.compile(r"\\(?:u[0-9a-fA-F]{4}|x[0-9a-fA-F]{2}|[0-7]{1,3}|[\0-\x7f])")
_LETTERS = {"n": "\n", "t": "\t", "r": "", "\n": "", **dict.fromkeys("abfv", " ")}


class Piece(NamedTuple):
    """A stretch of the file, and what it means: itself, or for an escape, one character or none."""

    start: int
    end: int
    value: str


def unescape(escape: str) -> str:
    """What a backslash escape of C, JSON and their like stands for."""
    if len(escape) == 2 and not escape[1].isdigit():
        return _LETTERS.get(escape[1], escape[1])
    if escape[1] != "u":
        return " "  # a byte, which may be part of a character
    character = chr(int(escape[2:], 16))
    return "\ufffd" if character in MARKS or "\ud800" <= character <= "\udfff" else character


def escaped_pieces(text: str, start: int, end: int) -> Iterator[Piece]:
    """The inside of a string with backslash escapes."""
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
