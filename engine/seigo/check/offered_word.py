"""Choose the word that a finding offers to the dictionary.

It must be a whole word that could be a term or a name. A fragment or a phrase would hide the same
typo everywhere else.
"""

import re
from collections.abc import Iterator

from seigo.models.lexicon.analyser import Word, analyse, word_starts
from seigo.models.usage import term_at
from seigo.text.data_files import any_of
from seigo.text.edits import Edit, Span
from seigo.text.scripts import HIRAGANA, JAPANESE, KATAKANA, TERM, kanji_in
from seigo.text.titles import HONORIFICS, OF_NAMES

_PARTICLE = "[はがをにのともでへや]"
_TITLE = any_of(OF_NAMES + HONORIFICS)
_BEFORE_TITLE = re.compile(f"(?:(?<=[{JAPANESE}]){_PARTICLE})?+([ぁ-ゖー]{{2,8}}?){_TITLE}")
_IN_BRACKETS = re.compile("(?<=[「『])[ぁ-ゖー]{2,8}(?=[」』])")
_HIRAGANA, _KATAKANA = re.compile(f"[{HIRAGANA}]"), re.compile(f"[{KATAKANA}]+")
_TERM_NOUNS = ("名詞,一般", "名詞,サ変接続", "名詞,固有名詞", "名詞,形容動詞語幹")


def _holds(span: Span, start: int, end: int) -> bool:
    return span[0] <= start and end <= span[1] and start < span[1] and span[0] < end


def _located(text: str) -> Iterator[tuple[Span, Word]]:
    words = analyse(text)
    for start, word in zip(word_starts(words), words, strict=False):
        yield (start, start + len(word.surface)), word


def _words_in(text: str, span: Span) -> list[Word]:
    """Return the words that make up a span, or none if the span cuts through a word."""
    words = [word for each, word in _located(text) if _holds(span, *each)]
    return words if sum(len(word.surface) for word in words) == span[1] - span[0] else []


def _is_noun(text: str, span: Span) -> bool:
    """Tell whether a span is a whole noun, or a compound of nouns, and is not all hiragana."""
    written, words = text[slice(*span)], _words_in(text, span)
    if any(_KATAKANA.fullmatch(text[edge - 1 : edge + 1]) for edge in span if 0 < edge < len(text)):
        return False
    if _KATAKANA.fullmatch(written):
        return True
    # The analyser can only guess at the parts of a rare name in kanji.
    if any(run.span() == span for run in TERM.finditer(text)):
        return bool(words) and not words[-1].tag.startswith(("動詞", "形容詞"))
    if len(words) > 1 and words[0].tag.startswith("接頭詞,名詞接続"):
        words = words[1:]
    if not (words and words[0].tag.startswith(_TERM_NOUNS)):
        return False
    return all(
        word.tag.startswith((*_TERM_NOUNS, "名詞,接尾"))
        and (kanji_in(word.surface) or not _HIRAGANA.search(word.surface))
        for word in words
    )


def _names(text: str) -> Iterator[Span]:
    yield from (found.span(1) for found in _BEFORE_TITLE.finditer(text))
    for found in _IN_BRACKETS.finditer(text):
        if not any(word.tag.startswith("助") for word in _words_in(text, found.span())):
            yield found.span()
    for span, word in _located(text):
        if (word.is_name or not word.reading) and _is_noun(text, span):
            yield span


def name_at(text: str, start: int, end: int) -> Span | None:
    """Find a name that holds this span of a folded sentence."""
    return next((span for span in _names(text) if _holds(span, start, end)), None)


def word_at(text: str, edit: Edit, shown: Span) -> Span | None:
    """Choose the word to offer for a typo. `shown` is the span that its message shows."""
    if term := term_at(text, edit.start, edit.end, text[edit.start : edit.end] + edit.text):
        # Kanji run on from one word into the next.
        is_part = kanji_in(term[0]) and _holds(term.span(), *shown) and shown[1] - shown[0] > 1
        spans = [shown, term.span()] if is_part else [term.span()]
    elif name := name_at(text, edit.start, edit.end):
        return name
    else:
        # A word in the dictionary does not stop a fix that only adds a particle or okurigana.
        spans = [shown] if _holds(shown, edit.start, edit.end) else []
    return next((span for span in spans if _is_noun(text, span)), None)
