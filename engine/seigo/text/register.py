"""Recognise casual speech and quotations."""

import re
from itertools import accumulate

from seigo.text.data_files import any_of, read_data

_DATA = read_data("register")
_SIGNS_OF_SPEECH = (
    any_of(_DATA["endings"]) + "(?:[。！？…」☆]|$)",
    any_of(_DATA["last"]) + "$",
    any_of(_DATA["anywhere"]),
    "[^か]？",  # a question without か
    "[ぁ-ん]ー",  # a vowel that is drawn out
)
_CASUAL = re.compile("|".join(_SIGNS_OF_SPEECH))


def is_casual(symbols: str) -> bool:
    return _CASUAL.search(symbols) is not None


def closes(text: str, opener: str, closer: str) -> bool:
    """Tell whether the text closes a bracket that was opened before it."""
    steps = (
        1 if sign == opener else -1 for sign in re.findall(f"[{re.escape(opener + closer)}]", text)
    )
    return -1 in accumulate(steps)


def is_quoted(text: str, offset: int, reach: int = 4000) -> bool:
    """Tell whether a quotation opens before the offset and closes after it, both within reach."""
    before, after = text[max(offset - reach, 0) : offset], text[offset : offset + reach]
    return any(
        before.rfind(opener) > before.rfind(closer) and closes(after, opener, closer)
        for opener, closer in ("「」", "『』")
    )
