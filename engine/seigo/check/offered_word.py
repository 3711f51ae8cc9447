"""The word that a finding offers to the dictionary."""

import re
from collections.abc import Iterator

from seigo.models.lexicon.analyser import Word, analyse, word_starts
from seigo.models.usage import term_at
from seigo.text.data_files import any_of
from seigo.text.edits import Edit, Span
from seigo.text.scripts import JAPANESE, kanji_in
from seigo.text.titles import HONORIFICS, OF_NAMES

_PARTICLE = "[はがをにのともでへや]"
_TITLE = any_of(OF_NAMES + HONORIFICS)
# Hiragana may be a name before a title, alone in brackets, or as the first phrase of a clause.
_KANA_NAMES = (
    re.compile(f"(?:(?<=[{JAPANESE}]){_PARTICLE})?+([ぁ-ゖー]{{2,8}}?){_TITLE}"),
    re.compile("(?<=[「『])([ぁ-ゖー]{2,8})(?=[」』])"),
    re.compile(f"(?<![{JAPANESE}Aa0)」』])([ぁ-ゖー]{{3,8}}){_PARTICLE}(?![ぁ-ゖ])"),
)


def _holds(span: Span, start: int, end: int) -> bool:
    return span[0] <= start and end <= span[1] and start < span[1] and span[0] < end


def _located(text: str) -> Iterator[tuple[Span, Word]]:
    words = analyse(text)
    for start, word in zip(word_starts(words), words, strict=False):
        yield (start, start + len(word.surface)), word


def name_at(text: str, start: int, end: int) -> Span | None:
    """Find a name that holds this span of a folded sentence."""
    in_kana = (found.span(1) for pattern in _KANA_NAMES for found in pattern.finditer(text))
    unknown = (span for span, word in _located(text) if word.is_name or not word.reading)
    return next((p for each in (in_kana, unknown) for p in each if _holds(p, start, end)), None)


def word_at(text: str, edit: Edit, shown: Span) -> Span | None:
    """Choose the word to offer for a typo. `shown` is the span that its message shows."""
    if term := term_at(text, edit.start, edit.end, text[edit.start : edit.end] + edit.text):
        # Kanji run on from one word into the next.
        is_part = kanji_in(term[0]) and _holds(term.span(), *shown) and shown[1] - shown[0] > 1
        return shown if is_part else term.span()
    if name := name_at(text, edit.start, edit.end):
        return name
    tags = [word.tag for span, word in _located(text) if _holds(shown, *span)]
    is_phrase = any(tag.startswith(("助詞", "記号")) for tag in tags[:1] + tags[-1:])
    return None if is_phrase else shown
