"""Find the variants that the data files list by their surfaces, such as 3ヶ月 and 子ども."""

import re
from collections.abc import Iterator
from functools import cache

from seigo.style.analysed import Analysed
from seigo.style.kana_variants import LISTED_IN_KANA, groups_of
from seigo.style.spellings import Spelling, Use
from seigo.text.data_files import any_of, read_data
from seigo.text.scripts import Script, script_of

_DATA = read_data("variants")
_COUNTERS = groups_of(_DATA["counters"])
_NUMBERS = tuple("0一二三四五六七八九十数何")


@cache
def _listed(with_kana: bool) -> tuple[re.Pattern[str], dict[str, str]]:
    groups = groups_of(_DATA["listed"]) | _COUNTERS | (LISTED_IN_KANA if with_kana else {})
    return re.compile(any_of(sorted(groups, key=len, reverse=True))), groups


def _is_word(sentence: Analysed, start: int, end: int) -> bool:
    text = sentence.text
    if text[start:end] in _COUNTERS:
        return text.endswith(_NUMBERS, 0, start)
    if not sentence.has_borders(start, end) or text.startswith("ー", end):
        return False
    if script_of(text[start]) == Script.KATAKANA:
        return True
    word = sentence.words[sentence.starts.index(start)]
    # A noun in a compound may be part of a name, or follow a custom: こども家庭庁, 振込先.
    is_joined = word.tag.startswith(("名詞,一般", "名詞,サ変")) and Script.KANJI in (
        script_of(text[start - 1 : start]),
        script_of(text[end : end + 1]),
    )
    return not (is_joined or word.is_name or word.tag.startswith("動詞"))


def listed_uses(sentence: Analysed, with_kana: bool) -> Iterator[Use]:
    pattern, groups = _listed(with_kana)
    for found in pattern.finditer(sentence.text):
        if _is_word(sentence, *found.span()):
            yield Use(*found.span(), Spelling(groups[found[0]], found[0]))
