"""Read a Jupyter notebook's Markdown cells, and the comments of its code cells."""

import json
import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import lru_cache, partial
from typing import Any

from seigo.errors import SeigoError
from seigo.text.excerpt import Piece, escaped_pieces, put_excerpt
from seigo.text.formats import Reader, choose_format, is_program, reader
from seigo.text.formats.markdown import mask_markdown
from seigo.text.mask import Masker
from seigo.wording.phrase import Phrase

_STRING = r'"(?:[^"\\]++|\\.)*+"'
_TOKEN = re.compile(rf"(?P<string>{_STRING})(?P<colon>\s*+:)?|[][{{}},]")
_CELL_MAGIC = re.compile(r"\s*%%(\w+)")
_KERNEL_MAGICS = ("time", "timeit", "capture", "prun")  # These keep the cell's language.
_NEXT_STRING = re.compile(r'\\[\\"]|\\n",\s*+"|\\n|"')

_INVALID = Phrase(
    "{} 行目: ノートブックとして正しくありません: {}", "line {}: not a valid notebook: {}"
)
_TOO_DEEP = Phrase(
    "ノートブックとして正しくありません: JSON が深すぎるか、長すぎます",
    "not a valid notebook: its JSON is too deep or too long",
)
_NO_CELLS = Phrase(
    "セルの一覧がないため、形式 4 のノートブックではありません",
    "not a notebook of format 4, as it has no list of cells",
)
_IN_CELL = Phrase("セル {}、{}", "cell {}, {}")


def _sources(text: str) -> Iterator[tuple[int, int, int]]:
    """Yield the cell's number and the span inside the quotes, for each string of a cell's
    source."""
    path: list[str | int] = []
    for token in _TOKEN.finditer(text):
        if token["colon"]:
            path[-1] = json.loads(token["string"]) if len(path) <= 3 else ""
        elif token["string"]:
            match path:
                case ["cells", int(number), "source"] | ["cells", int(number), "source", int()]:
                    yield number, token.start() + 1, token.end() - 1
        elif token[0] in "[{":
            path.append(0 if token[0] == "[" else "")
        elif token[0] in "]}":
            path.pop()
        elif isinstance(path[-1], int):
            path[-1] += 1


@lru_cache(maxsize=8)
def _source_starts(text: str) -> list[tuple[int, int]]:
    return [(start, number) for number, start, _ in _sources(text)]


def cell_at(text: str, offset: int) -> int:
    """Return the number, from 1, of the cell whose source holds an offset of a valid notebook."""
    starts = _source_starts(text)
    before = bisect_right(starts, offset, key=lambda each: each[0])
    return starts[before - 1][1] + 1 if before else 0


def _load(text: str) -> dict[str, Any]:
    try:
        notebook = json.loads(text)
    except json.JSONDecodeError as error:
        raise SeigoError(_INVALID.format(error.lineno, error.msg)) from None
    except (RecursionError, ValueError):
        raise SeigoError(_TOO_DEEP) from None
    if not isinstance(notebook, dict) or not isinstance(notebook.get("cells"), list):
        raise SeigoError(_NO_CELLS)
    return notebook


def _field(value: Any, *keys: str) -> str:
    for key in keys:
        value = value.get(key) if isinstance(value, dict) else None
    return value if isinstance(value, str) else ""


def _read_code(source: str, language: str, strings: bool) -> str:
    if (magic := _CELL_MAGIC.match(source)) and magic[1] not in _KERNEL_MAGICS:
        language = magic[1]
    name = choose_format(language=language)
    is_readable = is_program(name) or name in ("markdown", "html")
    return reader(name, strings)(source) if is_readable else Masker(source).finish("block")


def mask_notebook(text: str, strings: bool = False) -> str:
    masker = Masker(text)
    if not text.strip():
        return masker.finish("break")
    notebook = _load(text)
    language = (
        _field(notebook, "metadata", "language_info", "name")
        or _field(notebook, "metadata", "kernelspec", "language")
        or "python"
    )
    readers: dict[str, Reader] = {
        "markdown": mask_markdown,
        "code": partial(_read_code, language=language, strings=strings),
    }
    pieces: dict[int, list[Piece]] = {}
    for number, start, end in _sources(text):
        pieces.setdefault(number, []).extend(escaped_pieces(text, start, end))
    for number, cell in enumerate(notebook["cells"]):
        if read := readers.get(_field(cell, "cell_type")):
            try:
                put_excerpt(masker, pieces.get(number, ()), read)
            except SeigoError as error:
                raise SeigoError(_IN_CELL.format(number + 1, error.phrase)) from None
    return masker.finish("break")


def as_lines(text: str) -> str:
    """Return text of the same length, with the lines that the cells' writer sees."""

    def shown(sign: re.Match[str]) -> str:
        is_line_end = sign[0].startswith("\\n") or sign[0] == '"'
        return "\n".rjust(len(sign[0])) if is_line_end else sign[0]

    return _NEXT_STRING.sub(shown, text)
