"""Make the copy of a Markdown text that the parser gets, in which dialects become CommonMark.

The copy is ASCII and of the same length, so the parser's byte offsets are offsets into the text.
Japanese becomes a filler that is neither space nor punctuation, and so **「強調」**です is
emphasis, as its writer means it to be.
"""

import re
from typing import NamedTuple

from seigo.text.formats.tags import Tags
from seigo.text.lookahead import Lookahead

FILLER = "\x7f"
TAB_WIDTH = ADMONITION_INDENT = 4

_TO_FILLER = bytes.maketrans(b"?\0", FILLER.encode() + b"?")
_FENCE_LINE = r"^[ \t>]*+(?:```|~~~)"
_LINE = re.compile(
    r"(?P<indent>[ \t]*+)(?:(?P<blank>$)"
    r"|(?P<admonition>(?:!!!|\?\?\?\+?) +[\w-]|===[+!]? +\")|(?P<container>:::|/// \w|///$)"
    r"|(?P<definition>:[ \t])"
    r"|(?P<markers>(?:(?:>|[-+*][ \t]|[0-9]{1,9}[.)][ \t])[ \t]*+)*+)"
    r"(?:(?P<tag><)|(?P<fence>```|~~~))?)",
    re.MULTILINE | re.ASCII,
)
# These HTML blocks end only at their closing tag.
_RAW_NAMES = ("script", "style", "pre", "textarea")
_RAW = re.compile(rf"<(?:(?P<name>{'|'.join(_RAW_NAMES)})(?![^\s>])|!--|[!?])", re.IGNORECASE)
_COMMENT_BEFORE_WORDS = re.compile(r"<!--(?:(?!-->).)*+-->[ \t]*+[^\s<]")
_TAG_AFTER_TAG = re.compile(r"[ \t]*+(?=<)")
# Without one of these, no line is rewritten. Each kind of line in `_LINE` must have its sign here.
_DIALECT_SIGNS = re.compile(r"<|!!!|\?\?\?|===[+!]? |:::|///|\n[ \t]*+:[ \t]")


class _Scope(NamedTuple):
    """The inside of an admonition or an element, where indentation does not mean code."""

    least_indent: int
    column: int  # The line that opened the scope has this column in the copy.
    is_flat: bool  # If so, all its lines move to that column, and not just by one level.

    def column_of(self, indent: int) -> int:
        if self.is_flat or not self.least_indent:
            return self.column if self.is_flat else indent
        return self.column + max(indent - (self.least_indent - 1) - ADMONITION_INDENT, 0)


class _Copy:
    def __init__(self, text: str, is_mdx: bool) -> None:
        self._text = text
        self._ahead, self._tags = Lookahead(text), Tags(text)
        ascii_text = text.replace("\0", FILLER).replace("?", "\0").encode("ascii", "replace")
        self.characters = bytearray(ascii_text.translate(_TO_FILLER))
        self._scopes = [_Scope(0, 0, is_flat=is_mdx)]

    def _write(self, start: int, text: str) -> None:
        self.characters[start : start + len(text)] = text.encode()

    def _dedent(self, line_start: int, content_start: int, kept_columns: int) -> None:
        """Move the line end before the line to the right, so that nothing else moves."""
        kept = min(kept_columns, content_start - line_start)
        moved = " " * (content_start - line_start - kept)
        if line_start:
            self._write(line_start - 1, moved + "\n" + " " * kept)
        else:
            self._write(0, moved.replace(" ", "\n"))

    def rewrite(self) -> None:
        place = 0
        while place < len(self._text):
            line = _LINE.match(self._text, place)
            assert line  # Every part of the pattern is optional.
            end = place if line["blank"] is not None else self._rewrite_line(line)
            place = self._ahead.line_end(end) + 1

    def _rewrite_line(self, line: re.Match[str]) -> int:
        """Rewrite a line, and return an offset on the last line that this dealt with."""
        start, content_start = line.span("indent")
        indent = len(line["indent"].expandtabs(TAB_WIDTH))
        while indent < self._scopes[-1].least_indent:
            self._scopes.pop()
        scope = self._scopes[-1]
        column = scope.column_of(indent)
        if scope.is_flat and line["fence"] and ">" not in line["markers"]:
            self._dedent(start, line.start("fence"), column)
        elif column != indent:
            self._dedent(start, content_start, column)
        if line["admonition"] or line["container"]:
            self._write(
                content_start, "## "
            )  # Like a box, a heading ends a paragraph and has a title.
        if line["admonition"] or line["definition"]:
            self._scopes.append(_Scope(indent + 1, column, scope.is_flat))
        elif line["tag"]:
            end = self._hide_tags(line.start("tag"))
            following = _LINE.match(self._text, self._ahead.line_end(end) + 1)
            is_component = self._text[line.end() : line.end() + 1].isupper()
            has_indented_body = is_component or (following and following["indent"])
            if end > line.end() and not line["markers"] and has_indented_body:
                self._scopes.append(_Scope(indent + 1, column, is_flat=True))
            return end
        return start

    def _hide_tags(self, start: int) -> int:
        """An HTML block would hide the fences in it, so the tags that open one become words."""
        if raw := _RAW.match(self._text, start):
            if not self._is_closed(raw) or _COMMENT_BEFORE_WORDS.match(self._text, start):
                self._write(start, FILLER)
            return start
        fence = self._ahead.place(_FENCE_LINE, start)
        end = start
        while (tag := self._tags.at(start)) and tag.end <= fence:
            if tag.is_closing and tag.name.lower() in _RAW_NAMES:
                break
            self._write(start, FILLER * (tag.end - start))
            end = tag.end
            if not (gap := _TAG_AFTER_TAG.match(self._text, end)):
                break
            start = gap.end()
        return end

    def _is_closed(self, raw: re.Match[str]) -> bool:
        if raw[0] in ("<!", "<?"):
            return False
        closer = rf"(?i)</{raw['name'].lower()}>" if raw["name"] else "-->"
        end = self._ahead.place(closer, raw.end())
        next_opener = self._ahead.place(f"(?i){raw[0].lower()}", raw.end())
        if end >= next_opener:
            return end < min(len(self._text), self._ahead.paragraph_end(raw.end()))
        fences = re.compile(_FENCE_LINE, re.MULTILINE).findall(self._text, raw.end(), end)
        return len(fences) % 2 == 0  # Otherwise the closer is part of an example.


def parsed_copy(text: str, is_mdx: bool) -> str:
    copy = _Copy(text, is_mdx)
    if is_mdx or _DIALECT_SIGNS.search("\n" + text):
        copy.rewrite()
    return copy.characters.decode()
