"""Write kana with one symbol for each syllable, which is a unit of Araki's papers."""

import re

from seigo.text.scripts import to_katakana
from seigo.text.symbols import Symbols, to_symbols

# A syllable of two kana, such as キャ, is one symbol, from the Private Use Area.
_DIGRAPHS = [first + small for first in "キシチニヒミリギジヂビピ" for small in "ャュョ"]
_PACKED = {digraph: chr(0xE000 + number) for number, digraph in enumerate(_DIGRAPHS)}
_UNPACKED = {ord(symbol): digraph for digraph, symbol in _PACKED.items()}
_SYLLABLE = re.compile("|".join(_DIGRAPHS) + "|.", re.DOTALL)


def pack(kana: str) -> str:
    return "".join(_PACKED.get(s, s) for s in _SYLLABLE.findall(to_katakana(kana)))


def unpack(symbols: str) -> str:
    return symbols.translate(_UNPACKED)


def to_syllable_symbols(source: str) -> Symbols:
    """Fold kana text as `to_symbols` does, but with one symbol for each syllable."""
    plain = to_symbols(source)
    spans = [syllable.span() for syllable in _SYLLABLE.finditer(to_katakana(plain.text))]
    starts, ends = [plain.starts[a] for a, _ in spans], [plain.ends[b - 1] for _, b in spans]
    return Symbols(pack(plain.text), source, starts, ends)
