"""Group analysed words into phrases (bunsetsu), and give their readings."""

from collections.abc import Iterator, Sequence

from seigo.models.lexicon.analyser import Word
from seigo.models.lexicon.entries import Lexicon
from seigo.text.scripts import kanji_in, to_hiragana, to_katakana

_DEPENDENT = (
    "助詞",
    "助動詞",
    "名詞,接尾",
    "動詞,接尾",
    "動詞,非自立",
    "形容詞,接尾",
    "形容詞,非自立",
)


def reading_of(words: Sequence[Word]) -> str:
    return to_katakana("".join(word.reading or word.surface for word in words))


def possible_readings(words: Sequence[Word], lexicon: Lexicon) -> set[str]:
    readings = {""}
    for word in words:
        if kanji_in(word.surface):
            own = {word.reading, *(e.word.reading for e in lexicon.entries(word.surface)[:3])}
        else:
            own = {to_hiragana(word.surface)}
        readings = {head + tail for head in sorted(readings)[:16] for tail in own if tail}
    return readings


def typed_kana(word: Word) -> str:
    """Return the hiragana that are typed for a word. They are unknown for unknown kanji."""
    return word.reading if kanji_in(word.surface) else to_hiragana(word.surface)


def phrases(words: Sequence[Word]) -> Iterator[list[Word]]:
    """Yield the phrases, each an independent word or a compound noun with what depends on it.

    Each sign is a phrase of its own.
    """
    phrase: list[Word] = []
    for word in words:
        last = phrase[-1].tag if phrase else "記号"
        is_compound = last.startswith("名詞") and (
            word.tag.startswith("名詞") or word.base == "する"
        )
        joins = word.tag.startswith(_DEPENDENT) or is_compound or last.startswith("接頭詞")
        if phrase and (not joins or "記号" in (last[:2], word.tag[:2])):
            yield phrase
            phrase = []
        phrase.append(word)
    if phrase:
        yield phrase
