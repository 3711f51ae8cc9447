"""Find given names that are written in hiragana, which the analyser cuts into other words."""

import re
from collections.abc import Iterator

from seigo.models.lexicon.entries import Lexicon
from seigo.text.scripts import HIRAGANA, JAPANESE

_PHRASE = re.compile(f"(?<![{JAPANESE}Aa0])[{HIRAGANA}]{{3,}}")
_TITLE = re.compile("ちゃん(?!と)|くん")
_PARTICLE = re.compile(f"[もにのと](?![{HIRAGANA}])|[はがを君]|さん")
LENGTHS = (4, 3, 2)
COMMON_WORD = 300  # the corpus count from which kana is taken for a word, not a name


def _is_name(kana: str, following: str, lexicon: Lexicon) -> bool:
    if _TITLE.match(following):
        return True
    if not (particle := _PARTICLE.match(following)):
        return False
    is_word = max(lexicon.count(kana), lexicon.count(kana + particle[0])) >= COMMON_WORD
    return not is_word and any("人名,名" in each.word.tag for each in lexicon.with_reading(kana))


def hiragana_names(text: str, lexicon: Lexicon) -> Iterator[tuple[int, int]]:
    """Yield the span of each name that begins a phrase.

    Kana is a name if a title follows it, or if it reads as a known name and a particle follows.
    """
    for phrase in _PHRASE.finditer(text):
        start = phrase.start()
        for end in (start + length for length in LENGTHS if length <= len(phrase[0])):
            if _is_name(text[start:end], text[end : end + 4], lexicon):
                yield start, end
                break
