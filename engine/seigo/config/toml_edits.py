"""Set one value in TOML text, and leave its comments, layout and line ends as they are.

tomllib gives no positions. So small edits are tried in turn, and the one that is taken is the
first whose result parses to the old content with just that value changed.
"""

import json
import re
import tomllib
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from seigo.config.settings_faults import Keys
from seigo.text.edits import Edit
from seigo.text.lines import LINE_END


def _parsed(text: str) -> dict[str, Any]:
    return tomllib.loads(text, parse_float=str)  # A NaN would not equal itself.


def _line_ends(text: str) -> list[int]:
    """List the ends of the lines that hold more than a comment, the last first."""
    lines = re.finditer(r"(?m)^[ \t]*[^#\s][^\r\n]*", text)
    return [line.end() for line in lines][::-1]


def _additions(text: str, keys: list[str], literal: str, has_table: bool) -> Iterator[Edit]:
    """Yield the edits that might add a key, the neatest first."""
    line_end = found[0] if (found := LINE_END.search(text)) else "\n"
    entries = [f"{'.'.join(keys[first:])} = {literal}" for first in reversed(range(len(keys)))]
    if not has_table and len(keys) == 2:  # A deeper table would stand far from its parent.
        table = f"[{keys[0]}]{line_end}{entries[0]}{line_end}"
        gap = line_end * (0 if not text else 1 if text.endswith("\n") else 2)
        yield Edit(len(text), len(text), gap + table)
    for entry in entries:
        for end in _line_ends(text):
            line = text[text.rfind("\n", 0, end) + 1 : end]
            yield Edit(end, end, line_end + line.removesuffix(line.lstrip()) + entry)
        for closing in re.finditer(r"[ \t]*\}", text):
            for comma in (", ", ""):
                yield Edit(closing.start(), closing.start(), comma + entry)


def with_value(text: str, keys: Keys, value: str) -> str:
    """Return the text with a string at `keys`, which are bare. Raise ValueError if none will do."""
    wanted = _parsed(text)
    table: Any = wanted
    for key in keys[:-1]:
        has_table = isinstance(key, int) or key in table
        table = table[key] if has_table else table.setdefault(key, {})
        if not isinstance(table, dict | list):
            raise ValueError(f"{key} is no table")
    old, table[keys[-1]] = table.get(keys[-1]), value
    edits: Iterator[Edit]
    if isinstance(old, str):
        edits = (Edit(*each.span(), value) for each in re.finditer(re.escape(old), text))
    else:
        names = [key for key in keys if isinstance(key, str)]
        edits = _additions(text, names, json.dumps(value), has_table)
    for edit in edits:
        with suppress(tomllib.TOMLDecodeError):
            if _parsed(edited := edit.apply(text)) == wanted:
                return edited
    raise ValueError("no small edit sets the value")
