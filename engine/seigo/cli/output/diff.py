"""Print a file's edits as a patch that `git apply` takes and that cannot steer a terminal."""

import base64
import difflib
import hashlib
import os
import re
import sys
import zlib
from collections.abc import Iterator
from pathlib import Path

from seigo.cli.running.targets import Target
from seigo.cli.terminal import paint, safe, wants_colour
from seigo.files.decoding import Decoded
from seigo.text.edits import Edit, apply_edits

_LINE = re.compile(r"[^\n]*\n|[^\n]+")
_COLOURS = {"+": "32", "-": "31", "@": "36"}
_BINARY_LINE = 52  # bytes, the most that Git allows


def _quoted(name: str) -> str:
    """Quote a name with special characters as Git does."""
    if safe(name) == name and not set(name) & set('"\\'):
        return name
    escaped = (chr(b) if chr(b).isalnum() and b < 128 else f"\\{b:03o}" for b in os.fsencode(name))
    return f'"{"".join(escaped)}"'


def _relative(path: str, folder: Path) -> str:
    """Return the way from the folder to the file itself, as Git does not patch through a link."""
    real = Path(os.path.realpath(path))
    return Path(os.path.relpath(real, folder) if real.drive == folder.drive else real).as_posix()


def _lines(name: str, old: str, new: str) -> Iterator[tuple[str, str]]:
    """Yield each line of the diff together with its line end."""
    header = _quoted(name) + "\t" * (" " in name)
    for line in difflib.unified_diff(_LINE.findall(old), _LINE.findall(new), header, header):
        if line.endswith("\n"):
            body = line.removesuffix("\n").removesuffix("\r")
            yield body, line[len(body) :]
        else:
            yield from ((line, "\n"), ("\\ No newline at end of file", "\n"))


def _shown(line: str) -> str:
    return "\t".join(map(safe, line.split("\t")))


def _blob_id(data: bytes) -> str:
    return hashlib.sha1(b"blob %d\0%s" % (len(data), data), usedforsecurity=False).hexdigest()


def _binary_patch(target: Target, old: bytes, new: bytes) -> Iterator[str]:
    from seigo.files.git import repository_top  # slow to import

    name = _relative(target.name, repository_top(Path.cwd()) or Path.cwd())
    yield f"diff --git {_quoted(f'a/{name}')} {_quoted(f'b/{name}')}"
    yield from (f"index {_blob_id(old)}..{_blob_id(new)}", "GIT binary patch")
    for data in (new, old):  # the second makes it reversible
        yield f"literal {len(data)}"
        packed = zlib.compress(data)
        for start in range(0, len(packed), _BINARY_LINE):
            piece = packed[start : start + _BINARY_LINE]
            length = chr(len(piece) + (ord("A") - 1 if len(piece) <= 26 else ord("a") - 27))
            yield length + base64.b85encode(piece, pad=True).decode()
        yield ""


def print_diff(target: Target, content: Decoded, edits: list[Edit]) -> None:
    """Print the edits as a diff.

    If the lines that are shown differ from the file's bytes, they become a comment on a binary
    patch. An Office file gets the comment alone, as nothing may change the original.
    """
    if not edits:
        return
    # With ./ in front, the name suits both `git apply` and `patch -p0`.
    name = target.name if target.name == "-" else f"./{_relative(target.name, Path.cwd())}"
    is_utf8 = content.encoding in ("utf-8", "ascii")
    mark = content.mark.decode() if is_utf8 else ""
    lines = list(_lines(name, mark + content.text, mark + apply_edits(content.text, edits)))
    if sys.stdout.isatty():
        for line, _ in lines:
            style = _COLOURS.get(line[0], "")
            print(paint(_shown(line), style, bool(style) and wants_colour(sys.stdout)))
        return
    comment = (f"# {_shown(line)}" for line, _ in lines)
    if content.kind:
        patch = "".join(f"{line}\n" for line in comment)
    elif is_utf8 and all(_shown(line) == line for line, _ in lines):
        patch = "".join(line + end for line, end in lines)
    else:
        binary = _binary_patch(target, content.mark + content.body, content.edited(edits))
        patch = "".join(f"{line}\n" for line in (*comment, *binary))
    sys.stdout.buffer.write(patch.encode())  # bytes, so that Windows leaves the line ends alone
