"""Syllable text and phrases (bunsetsu), the units of Araki's papers."""

import re
from collections.abc import Iterator, Sequence

from seigo.models.analyser import Word, analyse
from seigo.text.scripts import to_katakana
from seigo.text.symbols import Symbols, to_symbols

# A syllable of two kana, such as キャ, is one symbol, from the Private Use Area.
_DIGRAPHS = [first + small for first in "キシチニヒミリギジヂビピ" for small in "ャュョ"]
_PACKED = {digraph: chr(0xE000 + number) for number, digraph in enumerate(_DIGRAPHS)}
_UNPACKED = {ord(symbol): digraph for digraph, symbol in _PACKED.items()}
_SYLLABLE = re.compile("|".join(_DIGRAPHS) + "|.", re.DOTALL)
_DEPENDENT = (
    "助詞",
    "助動詞",
    "名詞,接尾",
    "動詞,接尾",
    "動詞,非自立",
    "形容詞,接尾",
    "形容詞,非自立",
)


def pack(kana: str) -> str:
    return "".join(_PACKED.get(s, s) for s in _SYLLABLE.findall(to_katakana(kana)))


def unpack(symbols: str) -> str:
    return symbols.translate(_UNPACKED)


def to_syllable_symbols(source: str) -> Symbols:
    """Kana text with one symbol for each syllable."""
    plain = to_symbols(source)
    spans = [syllable.span() for syllable in _SYLLABLE.finditer(to_katakana(plain.text))]
    starts, ends = [plain.starts[a] for a, _ in spans], [plain.ends[b - 1] for _, b in spans]
    return Symbols(pack(plain.text), source, starts, ends)


def reading_of(words: Sequence[Word]) -> str:
    return to_katakana("".join(word.reading or word.surface for word in words))


def phrases(words: Sequence[Word]) -> Iterator[list[Word]]:
    """A phrase is an independent word, or a compound of nouns, with what depends on it. Each sign
    stands alone."""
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


def in_units(symbols: str, unit: str, scope: str) -> list[str]:
    """A folded sentence as a model of that unit and scope learns it; kana is not yet packed."""
    if (unit, scope) == ("character", "sentence"):
        return [symbols]
    words = analyse(symbols)
    parts = [p for p in phrases(words) if p[0].tag[:2] != "記号"] if scope == "phrase" else [words]
    if unit == "syllable":
        return [reading_of(part) for part in parts]
    return ["".join(word.surface for word in part) for part in parts]
