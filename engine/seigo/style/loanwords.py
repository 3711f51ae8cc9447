"""Part a run of katakana into the words that the table of variants knows."""

from seigo.style.tables import LONGEST, Tables

# After a word's stem these make another word, though some are words too: モニタリング.
_ENDINGS = (
    "リング",
    "リズム",
    "リスト",
    "ライズ",
    "ブル",
    "ビリティ",
    "リティ",
    "ビリティー",
    "リー",
)


def split_loanwords(run: str, tables: Tables) -> list[str]:
    """The fewest words that make it up; none if no words do.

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
