"""Read the lists of words and kanji in the package's `data` folder."""

import re
import tomllib
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).parent.parent / "data"


@cache
def read_data(name: str) -> dict[str, Any]:
    return tomllib.loads((FOLDER / f"{name}.toml").read_text(encoding="utf-8"))


def any_of(words: Iterable[str]) -> str:
    """Make a regular expression that matches any of the words, just as they are written."""
    return f"(?:{'|'.join(map(re.escape, words))})"
