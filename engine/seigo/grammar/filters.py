"""Names and readings in hiragana, which are legal though the analyser cuts them into nonsense."""

import re
from collections.abc import Iterator, Sequence

from seigo.models.lexicon.analyser import Word, analyse, surface_of, word_starts
from seigo.models.lexicon.entries import Lexicon
from seigo.models.lexicon.given_names import LENGTHS, hiragana_names
from seigo.text.data_files import any_of
from seigo.text.edits import Edit, apply_edits
from seigo.text.scripts import HIRAGANA, KANJI
from seigo.text.symbols import FOREIGN, SPACE
from seigo.text.titles import HONORIFICS, OF_NAMES, ROLES

_NAME_TAG = "名詞,固有名詞,一般,*,*,*"
_READING = re.compile(f"(?<=[{KANJI}]（)[{HIRAGANA}ー・{SPACE}]{{2,}}(?=[）、])")
_TITLED = re.compile(f"[{HIRAGANA}]{{2,4}}(?={any_of(OF_NAMES + HONORIFICS + ROLES)})")
_AFTER_SURNAME = re.compile(f"{SPACE}?([{HIRAGANA}]{{2,4}})")


def _is_given_name(kana: str, lexicon: Lexicon) -> bool:
    return any("人名,名" in each.word.tag for each in lexicon.with_reading(kana))


def _names(text: str, words: Sequence[Word], lexicon: Lexicon) -> Iterator[tuple[int, int]]:
    yield from (reading.span() for reading in _READING.finditer(text))
    for word, end in zip(words, word_starts(words)[1:], strict=True):
        if "人名,姓" in word.tag and (kana := _AFTER_SURNAME.match(text, end)):
            for size in LENGTHS:
                if size <= len(kana[1]) and _is_given_name(kana[1][:size], lexicon):
                    yield kana.start(1), kana.start(1) + size
    for kana in _TITLED.finditer(text):
        for size in LENGTHS:
            if size <= len(kana[0]) and _is_given_name(kana[0][-size:], lexicon):
                yield kana.end() - size, kana.end()
    yield from hiragana_names(text, lexicon)


def with_names(text: str, words: Sequence[Word], lexicon: Lexicon) -> list[Word] | None:
    """Analyse a sentence again with each such name as one noun. Return None if it has none."""
    spans: list[tuple[int, int]] = []
    for start, end in _names(text, words, lexicon):
        if all(end <= first or last <= start for first, last in spans):
            spans.append((start, end))
    if not spans:
        return None
    ends, place, merged = dict(spans), 0, []
    for word in analyse(apply_edits(text, [Edit(*span, FOREIGN) for span in spans])):
        if place in ends and word.surface == FOREIGN:
            name = text[place : ends[place]]
            word = Word(name, _NAME_TAG, name, name)
        merged.append(word)
        place += len(word.surface)
    return merged if surface_of(merged) == text else None
