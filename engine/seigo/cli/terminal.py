"""Print users' text so that it stays text."""

import os
import re
import sys
from typing import TextIO

from seigo.cli.windows import enable_colour

# Controls, line separators, the marks that reorder text, and the halves of broken characters.
UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
# What a CI runner would take for a command of its own.
_COMMAND = re.compile(r"(?<=##)\[|(?<=##vso)\[|^(?P<indent>\s*):(?=:[A-Za-z])")


def _escape(character: re.Match[str]) -> str:
    code = ord(character.group()[-1])
    return f"\\x{code:02x}" if code < 0x100 else f"\\u{code:04x}"


def safe(text: str) -> str:
    """One line, in which nothing can steer a terminal or forge an annotation."""
    return _COMMAND.sub(
        lambda found: (found["indent"] or "") + _escape(found), UNSAFE.sub(_escape, text)
    )


def complain(message: str) -> None:
    print(f"seigo: {safe(message)}", file=sys.stderr)


def wants_colour(stream: TextIO) -> bool:
    is_refused = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    return stream.isatty() and not is_refused and enable_colour(stream)


def is_utf8(stream: TextIO) -> bool:
    """If not, output for programs is written in ASCII, which means the same in every encoding."""
    return (stream.encoding or "utf-8").lower().replace("-", "") == "utf8"


def paint(text: str, style: str, colour: bool) -> str:
    """`style` is an SGR code."""
    return f"\x1b[{style}m{text}\x1b[0m" if colour else text
