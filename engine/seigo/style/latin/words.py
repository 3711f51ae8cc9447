"""Find the Latin words of a Japanese sentence."""

import re
from collections.abc import Iterator

# A word that touches other ASCII signs is code, an address or a file's name.
_WORD = re.compile(
    r"[A-Za-z](?<![!-'*-+\--~À-ɏ].)[A-Za-z0-9]++(?:-[A-Za-z0-9]++)?+(?![#-(*+\-/->@-~À-ɏ]|\.\w)"
)


def latin_words(prose: str) -> Iterator[tuple[int, int, str]]:
    return ((*found.span(), found[0]) for found in _WORD.finditer(prose) if len(found[0]) > 2)
