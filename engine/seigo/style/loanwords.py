"""Split a run of katakana into the words that the table of variants knows."""

from seigo.style.tables import LONGEST, Tables
from seigo.text.data_files import read_data

_ENDINGS = frozenset(read_data("variants")["loanword_endings"])


def split_loanwords(run: str, tables: Tables) -> list[str]:
    """Return the fewest words that make up the run, or an empty list if no words do.

    The table holds no compounds, so ウェブサーバ has two words and インターネット has one.
    """
    best: dict[int, list[str]] = {0: []}
    for start in range(len(run)):
        if (before := best.get(start)) is None:
            continue
        for word in tables.variants.prefixes(run[start : start + LONGEST]):
            end = start + len(word)
            is_ending = word in _ENDINGS and run[start - 1 : start] not in ("", "ー")
            if not is_ending and (end not in best or len(before) + 1 < len(best[end])):
                best[end] = [*before, word]
    return best.get(len(run), [])
