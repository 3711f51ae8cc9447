"""Mask the block structure of reStructuredText, which goes by indentation."""

import re
from dataclasses import dataclass

from seigo.text.lines import line_spans
from seigo.text.mask import BREAK, SEAM, Masker

_CODE_DIRECTIVES = re.compile(
    "code(?:-\\w+)?|sourcecode|literalinclude|parsed-literal|math|raw|toctree|graphviz"
    "|(?:di)?graph|uml|mermaid|\\w*diag|doctest|test(?:code|output|setup|cleanup)|productionlist"
    "|image|index|highlight|include|ipython|jupyter-execute|plot|autosummary|unicode"
    "|console|prompt|(?:command|program)-output"
)
# The argument of these directives is a path, a name or a signature.
_NAMING_DIRECTIVES = re.compile(
    r"figure|only|ifconfig|container|(?:rst-)?class|role|default-\w+|auto\w+|\w+:[\w:-]+|function"
    r"|method|attribute|data|(?:current)?module|exception|option|envvar|\w+author|video|youtube"
)
_PROSE_OPTIONS = ("caption", "alt", "title", "synopsis", "header", "description")
_EXPLICIT = re.compile(
    r"\.\.(?: ++(?:(?P<footnote>\[[^\]]++\])(?!\S)"
    r"|(?:\|[^|]++\| ++)?(?P<directive>\w[\w.:+-]*?) ?::(?!\S))"
    r" *+|(?!\S))|__ "
)
_MARKER = re.compile(
    r"(?:[-*+•]|\(?(?:#|[0-9]{1,3}|[A-Za-z])[.)])(?: ++|$)"
    r"|(?P<field>:(?P<name>[^:`]{1,80}+):(?: ++|$))"
)
_ADORNMENT = re.compile(r"(?!::$|\.\.$)([!-/:-@\[-`{-~])\1++|[-=]++(?: ++[-=]++)++|\+[-=+]++")
_SIMPLE_BORDER = re.compile(r"=++(?: ++=++)++")
_COLUMN_GAP = re.compile(r"(?<=\S) {2,}+")
_GRID_BAR = re.compile(r"(?<!\S)[|+][-=+]*+|[|+][-=+]*+(?!\S)")


@dataclass
class _Block:
    """A block, which holds every line that is indented further than `indent`."""

    indent: int
    role: str = ""  # Its content is masked in this role, or is prose if there is none.
    is_csv: bool = False
    takes_options: bool = False


class _Reader:
    def __init__(self, text: str) -> None:
        self._text, self._masker = text, Masker(text)
        self._blocks: list[_Block] = []
        self._paragraph_indent: int | None = None  # It is None between paragraphs.
        self._announced: int | None = None  # This is the indent of a paragraph that ended with ::.
        self._is_literal = False  # The paragraph is a doctest, or a literal block without indent.
        self._in_table = False

    def read(self) -> str:
        lines = [
            (start + len(line) - len(line.lstrip(" \t")), start, start + len(line.rstrip(" \t")))
            for start, end in line_spans(self._text)
            for line in [self._text[start:end]]
        ]
        for number, (start, line_start, end) in enumerate(lines):
            if start >= end:
                self._blank_line()
                continue
            indent = len(self._text[line_start:start].expandtabs())
            neighbours = lines[max(number - 1, 0) : number] + lines[number + 1 : number + 2]
            self._line(
                start, end, indent, [self._text[a : min(a + 1, b)] for a, _, b in neighbours]
            )
        return self._masker.finish()

    def _blank_line(self) -> None:
        self._paragraph_indent, self._is_literal = None, False
        for block in self._blocks[-2:]:
            block.takes_options = False

    def _line(self, start: int, end: int, indent: int, neighbours: list[str]) -> None:
        """`neighbours` are the first characters of the lines before and after."""
        text, masker, blocks = self._text, self._masker, self._blocks
        while blocks and indent <= blocks[-1].indent:
            blocks.pop()
        self._open_literal(start, indent)
        block = blocks[-1] if blocks else _Block(-1)
        if block.takes_options and (option := _MARKER.match(text, start, end)) and option["field"]:
            is_prose = option["name"] in _PROSE_OPTIONS
            masker.keep(start)
            masker.mask(option.end() if is_prose else end, "break")
            blocks.append(_Block(indent, "" if is_prose else "break"))
            self._paragraph_indent = None
        elif block.role or self._is_literal:
            masker.keep(start)
            masker.mask(end, block.role or "block")
        elif block.is_csv:
            masker.keep(start)
            masker.put(re.sub('[,"]', BREAK, text[start:end]))
        elif not self._table_line(start, end, neighbours):
            self._body(start, end, indent)

    def _open_literal(self, start: int, indent: int) -> None:
        if self._announced is not None and indent > self._announced:
            self._blocks.append(_Block(self._announced, "block"))
        elif self._paragraph_indent is None:
            is_quoted = indent == self._announced and self._text[start] in ">$%"
            self._is_literal |= is_quoted or self._text.startswith(">>> ", start)
        self._announced = None

    def _table_line(self, start: int, end: int, neighbours: list[str]) -> bool:
        """Mask a table's line, or the line over or under a title. Tell whether it was one.

        A cell's text may go on in the next line.
        """
        masker, line = self._masker, self._text[start:end]
        if _ADORNMENT.fullmatch(line):
            if _SIMPLE_BORDER.fullmatch(line):
                self._in_table = not self._in_table or "" not in neighbours[-1:]
            masked = BREAK * len(line)
        elif line[0] in "|+" and line[-1] in "|+" and any(n in ("|", "+") for n in neighbours):
            mark = SEAM if "|" in neighbours else BREAK
            masked = _GRID_BAR.sub(lambda bar: mark * len(bar[0]), line)
        elif self._in_table and _COLUMN_GAP.search(line):
            masked = _COLUMN_GAP.sub(lambda gap: SEAM * len(gap[0]), line)
        else:
            return False
        masker.keep(start - 1)
        masker.mask(start, "seam")
        masker.put(masked)
        masker.mask(min(end + 1, len(self._text)), "seam")
        self._paragraph_indent = None
        return True

    def _body(self, start: int, end: int, indent: int) -> None:
        text, masker = self._text, self._masker
        is_continued = indent == self._paragraph_indent
        place = start
        while (marker := _MARKER.match(text, place, end)) and place < end:
            place = marker.end()
            if marker["field"]:
                break
        column = indent + place - start
        if not is_continued and self._paragraph_indent is not None:
            masker.keep(start - 1)
            masker.mask(start, "seam")  # This is a definition under its term.
        masker.keep(start)
        if explicit := _EXPLICIT.match(text, place, end):
            self._explicit(explicit, end, column)
            return
        if text.startswith("| ", place):
            place += 2
        masker.mask(place, "break")
        self._paragraph_indent = column
        self._announce_literal(place, end, column)

    def _explicit(self, explicit: re.Match[str], end: int, indent: int) -> None:
        """Mask a directive, a footnote or a comment. A link's target counts as a comment."""
        name = (explicit["directive"] or "").lower()
        self._paragraph_indent = None
        if not name and not explicit["footnote"]:
            self._masker.mask(end, "break")
            is_empty = explicit.end() == end and self._text.startswith("\n\n", end)
            if not is_empty:  # An empty comment only parts two blocks.
                self._blocks.append(_Block(indent, "break"))
            return
        is_code = bool(_CODE_DIRECTIVES.fullmatch(name))
        has_prose = not is_code and not _NAMING_DIRECTIVES.fullmatch(name)
        self._masker.mask(explicit.end() if has_prose else end, "block" if is_code else "break")
        block = _Block(indent, "block" if is_code else "", name == "csv-table", bool(name))
        self._blocks.append(block)
        if has_prose:
            self._announce_literal(explicit.end(), end, indent + len(".. "))

    def _announce_literal(self, start: int, end: int, indent: int) -> None:
        if self._text.endswith("::", start, end):
            self._masker.keep(end - len("::"))
            self._masker.mask(end, "seam")
            self._announced = indent


def mask_blocks(text: str) -> str:
    return _Reader(text).read()
