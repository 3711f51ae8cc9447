"""Find the strings of a sentence that are in no dictionary."""

from collections.abc import Sequence

import numpy as np

from seigo.models.alphabet import code_points
from seigo.models.lexicon.analyser import Word, surface_of, word_starts
from seigo.models.lexicon.entries import Lexicon
from seigo.models.lexicon.headwords import LONGEST, Headwords
from seigo.text.edits import Span
from seigo.text.scripts import is_japanese, kanji_in

ATTESTED = 3  # So many uses in the corpus make a string a word.
_AFFIXES = ("名詞,接尾", "名詞,数", "名詞,非自立", "名詞,代名詞", "名詞,副詞可能", "接頭詞")


def _is_lone_kanji(word: Word) -> bool:
    return (
        len(word.surface) == 1
        and bool(kanji_in(word.surface))
        and not word.tag.startswith(_AFFIXES)
    )


def _is_listed(headwords: Headwords, text: str, span: Span) -> bool:
    """Tell whether a headword holds the whole span."""
    first = max(span[1] - LONGEST, 0)
    lengths, starts = np.nonzero(headwords.find(code_points(text[first : span[0] + LONGEST])))
    return bool(((starts + first <= span[0]) & (starts + first + lengths >= span[1])).any())


def non_words(words: Sequence[Word], lexicon: Lexicon, headwords: Headwords) -> list[Span]:
    """Return the spans of unknown words, and of two kanji that the analyser could not join.

    A slip in a word leaves one of these, but so does a rare name or a new term.
    """
    starts, spans = word_starts(words), []
    for number, word in enumerate(words):
        if not word.reading:
            if is_japanese(word.surface) and lexicon.count(word.surface) < ATTESTED:
                spans.append((starts[number], starts[number + 1]))
        elif number and _is_lone_kanji(word) and _is_lone_kanji(words[number - 1]):
            spans.append((starts[number - 1], starts[number + 1]))
    text = surface_of(words)
    return [span for span in spans if not _is_listed(headwords, text, span)]
