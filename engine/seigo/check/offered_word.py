"""The word that a finding offers to the dictionary."""

import re
from collections.abc import Iterator

from seigo.models.lexicon.analyser import Word, analyse, word_starts
from seigo.models.usage import term_at
from seigo.text.edits import Edit, Span
from seigo.text.scripts import JAPANESE, kanji_in

_PARTICLE = "[はがをにのともでへや]"
# Hiragana before a title, alone in brackets, or as the first phrase of a clause.
_KANA_NAMES = (
    re.compile(
        f"(?:(?<=[{JAPANESE}]){_PARTICLE})?+([ぁ-ゖー]{{2,8}}?)(?:さん|ちゃん|くん|[君様氏]|先生)"
    ),
    re.compile("(?<=[「『])([ぁ-ゖー]{2,8})(?=[」』])"),
    re.compile(f"(?<![{JAPANESE}Aa0)」』])([ぁ-ゖー]{{3,8}}){_PARTICLE}(?![ぁ-ゖ])"),
)


def _holds(place: Span, start: int, end: int) -> bool:
    return place[0] <= start and end <= place[1] and start < place[1] and place[0] < end


def _placed(text: str) -> Iterator[tuple[Span, Word]]:
    words = analyse(text)
    for start, word in zip(word_starts(words), words, strict=False):
        yield (start, start + len(word.surface)), word


def name_at(text: str, start: int, end: int) -> Span | None:
    """A name that holds the span of a folded sentence."""
    in_kana = (found.span(1) for pattern in _KANA_NAMES for found in pattern.finditer(text))
    unknown = (place for place, word in _placed(text) if word.is_name or not word.reading)
    return next((p for each in (in_kana, unknown) for p in each if _holds(p, start, end)), None)


def word_at(text: str, edit: Edit, shown: Span) -> Span | None:
    """For a typo. `shown` holds the words that its message shows."""
    if term := term_at(text, edit.start, edit.end, text[edit.start : edit.end] + edit.text):
        # Kanji run on from one word into the next.
        is_part = kanji_in(term[0]) and _holds(term.span(), *shown) and shown[1] - shown[0] > 1
        return shown if is_part else term.span()
    if name := name_at(text, edit.start, edit.end):
        return name
    tags = [word.tag for place, word in _placed(text) if _holds(shown, *place)]
    is_phrase = any(tag.startswith(("助詞", "記号")) for tag in tags[:1] + tags[-1:])
    return None if is_phrase else shown
