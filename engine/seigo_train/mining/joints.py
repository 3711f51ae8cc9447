"""Neighbouring words that Japanese does not allow, told by their parts of speech alone.

These are fixed rules, and no counts, so that the mined typos do not lean to those that a language
model finds easily.
"""

from collections.abc import Sequence
from itertools import pairwise

from seigo.models.lexicon.analyser import Word
from seigo.text.scripts import Script, script_of

CASES = frozenset("がをにでへとのはも")
# Those pairs of them that are good Japanese. の also makes a noun, and と ends a quotation.
_CASE_PAIRS = frozenset(
    "には にも にと では でも での でと へは へも への へと とは とも との とで とが とを とに "  # noqa: SIM905
    "のが のを のに ので のは のも のと をも もの もが".split()
)
_POLITE = ("特殊・マス", "特殊・デス")
# What the analyser makes of kana that are no word.
_SCRAPS = ("フィラー", "感動詞", "その他", "文語", "体言接続特殊", "命令", "未然特殊", "ガル接続")


def is_particle(word: Word) -> bool:
    return word.tag.startswith("助詞")


def _is_case(word: Word) -> bool:
    return is_particle(word) and (word.surface in CASES or word.tag.startswith("助詞,格助詞,連語"))


def _ends_clause(word: Word) -> bool:
    return word.tag.startswith(("動詞", "助動詞")) and word.tag.endswith(",基本形")


def _clashes(first: Word, second: Word) -> bool:
    if _is_case(first) and _is_case(second):
        if first.surface in CASES:
            return first.surface + second.surface[0] not in _CASE_PAIRS
        return second.surface in ("が", "を", "に")
    if is_particle(first) and first.surface in ("を", "が", "の", "は"):
        is_stop = second.surface == "。" and first.tag.startswith(("助詞,格助詞", "助詞,連体化"))
        is_adnominal = first.surface == "の" and second.base in ("する", "できる")
        is_ending = second.tag.startswith(("助動詞", "動詞,接尾")) and second.base not in (
            "ない",
            "ある",
        )
        return is_stop or is_adnominal or (is_ending and first.surface != "は")
    if _ends_clause(first):
        is_polite = any(kind in first.tag for kind in _POLITE)
        goes_on = second.tag.startswith("動詞") or second.base in ("ます", "た", "ない", "を")
        return goes_on or (is_polite and second.tag.startswith("名詞,非自立"))
    if first.tag.endswith(",未然形"):
        return not second.tag.startswith(("助動詞", "動詞,接尾", "助詞,接続助詞"))
    if second.base == "ます" and second.tag.startswith("助動詞"):
        return "連用" not in first.tag and first.surface not in ("て", "で")
    return False


def count_clashes(words: Sequence[Word]) -> int:
    return sum(_clashes(first, second) for first, second in pairwise(words))


def count_scraps(words: Sequence[Word]) -> int:
    return sum(
        not word.reading
        or any(kind in word.tag for kind in _SCRAPS)
        or (word.tag.startswith(("名詞", "動詞,自立")) and _is_lone_kana(word))
        for word in words
    )


def _is_lone_kana(word: Word) -> bool:
    is_kana = len(word.surface) == 1 and script_of(word.surface) is Script.HIRAGANA
    return is_kana and word.base not in ("する", "いる", "の", "ん", "さ", "ら")
