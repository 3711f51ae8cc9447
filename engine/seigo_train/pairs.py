"""Read sentences with their corrections, from JSON lines with `wrong` and `right`."""

import json
from pathlib import Path
from typing import NamedTuple

from seigo.errors import SeigoError
from seigo.files.reading import read_input
from seigo.text.lines import split_lines


class Pair(NamedTuple):
    wrong: str
    right: str
    category: str = ""
    source: str = ""  # This names the repository, if it is known.


def read_pairs(path: Path) -> list[Pair]:
    pairs = []
    for number, line in enumerate(split_lines(read_input(path).text), 1):
        if not line.strip():
            continue
        try:
            row = json.loads(line)
            pair = Pair(
                row["wrong"], row["right"], *(row.get(key) or "" for key in ("category", "source"))
            )
        except (ValueError, KeyError, TypeError, RecursionError):
            pair = None
        if pair is None or not all(isinstance(field, str) for field in pair):
            raise SeigoError(f'{path}:{number}: expected {{"wrong": "...", "right": "..."}}')
        pairs.append(pair)
    return pairs
