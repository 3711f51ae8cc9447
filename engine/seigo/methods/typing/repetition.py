"""Repetition that Japanese uses on purpose: for emphasis, or to mean each in turn."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from seigo.models.lexicon.analyser import Word, analyse, word_starts
from seigo.text.data_files import any_of, read_data
from seigo.text.edits import Span
from seigo.text.scripts import JAPANESE, kanji_in

_ACCEPTED = read_data("accepted_forms")
_REPEAT = re.compile(f"(?=([{JAPANESE}]{{2,12}})\\1)")
_EMPHATIC_REPEAT = re.compile(
    f"(?<![{JAPANESE}])([{JAPANESE}]{{2,}})\\1+(?![{JAPANESE}])"  # it fills a whole clause
    f"|([{JAPANESE}]{{3,6}})\\2\\2"  # it is said three times
    f"|{any_of(_ACCEPTED['doubled'])}"
)
_EACH = ("で", "に", "の", "ごと", "毎")  # These follow a noun that is doubled to mean each one.
_PLAIN_NOUNS = ("名詞,一般", "名詞,副詞可能", "名詞,非自立,副詞可能")


def _is_emphatic(phrase: Sequence[Word], following: str) -> bool:
    first, last = phrase[0], phrase[-1]
    if first.surface in _ACCEPTED["question_words"] and last.surface == "で":
        return following.startswith(("ない", "なか", "なく"))  # 何が得で何が得でないか
    if first.surface.startswith(("何", "幾")) and last.surface == "も":
        return True  # 何度も何度も
    if len(phrase) == 1 and first.tag.startswith(("形容詞,自立", "副詞", "連体詞")):
        return bool(kanji_in(first.surface))  # 長い長い. Kana alone are often typed twice.
    *stem, te = phrase[:-1] if last.surface == "も" and len(phrase) > 1 else phrase
    is_te_form = bool(stem) and te.surface in ("て", "で") and te.tag.startswith("助詞,接続助詞")
    return is_te_form and (last is not te or stem[-1].surface.endswith("く"))  # 拭いても, 寒くて


def _means_each(previous: Word | None, phrase: Sequence[Word], following: str) -> bool:
    """Tell whether nouns are doubled as in 地域地域で, その日その日, 一軒一軒 or 前へ前へ."""
    first, last = phrase[0], phrase[-1]
    if not first.tag.startswith(("名詞", "連体詞")) or len(phrase) > 3:
        return False
    if last.tag.startswith("助詞"):
        return len(phrase) == 2 and last.surface in ("へ", "と")
    if not last.tag.startswith("名詞"):
        return False
    if first.surface == "その" or first.surface.startswith(("一", "毎")):
        return len(phrase) < 3
    # The end of a compound, or a noun with a prefix, is doubled by mistake.
    is_modified = previous is not None and (
        previous.tag.startswith(("名詞,一般", "名詞,サ変", "名詞,固有", "接頭詞"))
    )
    is_plain = len(phrase) == 1 and first.tag.startswith(_PLAIN_NOUNS)
    return (
        is_plain
        and not is_modified
        and bool(kanji_in(first.surface))
        and following.startswith(_EACH)
    )


def _meant_repeats(text: str) -> Iterator[Span]:
    yield from (repeat.span() for repeat in _EMPHATIC_REPEAT.finditer(text))
    for repeat in _REPEAT.finditer(text):
        # The analyser may cut the two copies differently, so it is given only one.
        (start, middle), end = repeat.span(1), repeat.end(1) + len(repeat[1])
        words = analyse(text[:middle] + text[end:])
        starts = word_starts(words)
        if start in starts and middle in starts:
            first = starts.index(start)
            phrase, previous = (
                words[first : starts.index(middle)],
                words[first - 1] if first else None,
            )
            if _is_emphatic(phrase, text[end:]) or _means_each(previous, phrase, text[end:]):
                yield start, end


@lru_cache(maxsize=1 << 7)  # The filter asks once for each candidate of a sentence.
def meant_repeats(text: str) -> tuple[Span, ...]:
    """Return the spans of a folded sentence that say something twice on purpose."""
    return tuple(_meant_repeats(text))
