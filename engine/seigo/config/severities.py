"""The `[severity]` table, which sets the findings of a code to warnings, hints or off."""

from collections.abc import Mapping
from typing import Any

from seigo.config.wording import NOT_ALLOWED
from seigo.errors import SeigoError
from seigo.wording.explanations import CODES
from seigo.wording.phrase import Phrase

OFF = "off"
LEVELS = ("warning", "hint", OFF)

# These are pairs of a code and its level, as settings must be hashable. A later pair wins.
Severities = tuple[tuple[str, str], ...]

_NO_TABLE = Phrase(
    'date = "hint" のような行を並べた表にしてください',
    'it must be a table of codes, with lines such as date = "hint"',
)
_UNKNOWN_CODE = Phrase(
    "{!r} というコードはありません。使えるコード: {}", "unknown code {!r}; allowed: {}"
)


def parse_severities(table: Any) -> Severities:
    """Turn a table, or pairs that were made from one, into pairs. Raise SeigoError if it is bad."""
    is_pairs = isinstance(table, tuple) and all(isinstance(pair, tuple) for pair in table)
    if not (is_pairs or isinstance(table, Mapping)):
        raise SeigoError(_NO_TABLE)
    levels = dict(table)
    for code, level in levels.items():
        if code not in CODES:
            raise SeigoError(_UNKNOWN_CODE.format(code, ", ".join(CODES)))
        if level not in LEVELS:
            raise SeigoError(NOT_ALLOWED.format(code, repr(level), ", ".join(LEVELS)))
    return tuple(levels.items())
