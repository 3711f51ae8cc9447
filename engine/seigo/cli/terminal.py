"""Print users' text so that it stays text."""

import os
import re
import sys
from typing import TextIO

from seigo.cli.windows import enable_colour

# These are controls, line separators, marks that reorder text, and halves of broken characters.
UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
# A CI runner would take these for commands of its own.
_COMMAND = re.compile(r"(?<=##)\[|(?<=##vso)\[|^(?P<indent>\s*):(?=:[A-Za-z])")


def _escape(character: re.Match[str]) -> str:
    code = ord(character.group()[-1])
    return f"\\x{code:02x}" if code < 0x100 else f"\\u{code:04x}"


def safe(text: str) -> str:
    """Escape the text, so that it is one line and cannot steer a terminal or forge annotations."""
    return _COMMAND.sub(
        lambda found: (found["indent"] or "") + _escape(found), UNSAFE.sub(_escape, text)
    )


def complain(message: str) -> None:
    print(f"seigo: {safe(message)}", file=sys.stderr)


def wants_colour(stream: TextIO) -> bool:
    is_refused = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    return stream.isatty() and not is_refused and enable_colour(stream)


def is_utf8(stream: TextIO) -> bool:
    """Say whether the stream is UTF-8. If it is not, JSON and HTML are written in ASCII."""
    return (stream.encoding or "utf-8").lower().replace("-", "") == "utf8"


def paint(text: str, style: str, colour: bool) -> str:
    """Colour the text if `colour` is set. `style` is an SGR code, such as 1 for bold."""
    return f"\x1b[{style}m{text}\x1b[0m" if colour else text
