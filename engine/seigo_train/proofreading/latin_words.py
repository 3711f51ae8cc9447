"""Build the list of Latin words from SCOWL and from CSpell's dictionaries.

    python -m seigo_train.proofreading.latin_words SCOWL_FOLDER CSPELL_PACKAGE...

engine/seigo/data/LICENSE-latin-words.md names the versions that the shipped list was built from.
"""

import argparse
import gzip
import re
from collections.abc import Iterator
from pathlib import Path

import marisa_trie

from seigo.style.latin.word_list import FILE, Rank

# SCOWL's levels run from 10, the commonest words, to 95. Those above 70 hide many misspellings.
_RANKS = {Rank.COMMON: 20, Rank.USUAL: 50, Rank.RARE: 70}
_WORD = re.compile("[A-Za-z]{3,}")


def _of_scowl(folder: Path) -> Iterator[tuple[str, Rank]]:
    for path in folder.iterdir():
        level = int(path.suffix[1:])
        if rank := next((rank for rank, last in _RANKS.items() if level <= last), None):
            is_name = not path.stem.endswith("words")
            for word in filter(_WORD.fullmatch, path.read_text(encoding="utf-8").split()):
                yield word, Rank.RARE if is_name else rank


def _of_cspell(package: Path) -> Iterator[tuple[str, Rank]]:
    """Take the words of a package's dictionaries. A line with ! in front is a forbidden word."""
    for path in package.glob("dict/*.txt*"):
        data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
        for line in data.decode().splitlines():
            if not line.startswith(("#", "!")):
                yield from ((word, Rank.RARE) for word in _WORD.findall(line))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scowl", type=Path)
    parser.add_argument("cspell", type=Path, nargs="+")
    arguments = parser.parse_args()
    ranks: dict[str, Rank] = {}
    for source in (_of_scowl(arguments.scowl), *map(_of_cspell, arguments.cspell)):
        for word, rank in source:
            ranks[word.lower()] = min(rank, ranks.get(word.lower(), rank))
    marisa_trie.Trie(f"{word}{rank:d}" for word, rank in ranks.items()).save(str(FILE))
    print(f"{len(ranks):,} words")


if __name__ == "__main__":
    main()
