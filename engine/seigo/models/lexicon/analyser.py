"""Cut text into words with their parts of speech and readings, by MeCab with IPADIC."""

import os
import re
import shlex
import sys
import threading
from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import accumulate
from typing import Any, NamedTuple

import fugashi
import ipadic

from seigo.text.scripts import JAPANESE, to_hiragana
from seigo.text.symbols import FOREIGN, LETTER, NUMBER

_COMMON_NOUN = "名詞,一般,*,*,*,*"
_SYMBOL_TAGS = {FOREIGN: _COMMON_NOUN, LETTER: _COMMON_NOUN, NUMBER: "名詞,数,*,*,*,*"}
_SIGN_RUN = re.compile(f"[^{JAPANESE}Aa0]{{2,}}")
_TAGGER_LOCK = threading.Lock()


class Word(NamedTuple):
    surface: str
    tag: str  # IPADIC's first six fields: 動詞,自立,*,*,五段・カ行イ音便,連用形
    base: str  # the dictionary form
    reading: str  # in hiragana; empty if IPADIC does not know the word

    @property
    def is_name(self) -> bool:
        return self.tag.startswith("名詞,固有名詞") and bool(self.reading)


@cache
def _tagger() -> Any:
    # fugashi splits its arguments as a shell does, and ipadic's own MECAB_ARGS break on a UNC path.
    paths = ["-d", ipadic.DICDIR, "-r", os.path.join(ipadic.DICDIR, "mecabrc")]
    return fugashi.GenericTagger(shlex.join([*paths, "--eos-format=%pc"]))


@lru_cache(maxsize=1 << 13)
def _parse_line(line: str) -> Word:
    surface, _, features = line.partition("\t")
    if surface in _SYMBOL_TAGS:
        return Word(surface, _SYMBOL_TAGS[surface], surface, surface)
    fields = features.split(",")
    tag = sys.intern(",".join(fields[:6]))
    if len(fields) < 8:
        return Word(surface, tag, surface, "")
    base = surface if fields[6] == surface else fields[6]  # one string in memory, not two
    return Word(surface, tag, base, to_hiragana(fields[7]))


def _split_signs(word: Word) -> list[Word]:
    """Split the one unknown word that MeCab makes of a run of signs, which would hide brackets."""
    if word.reading or not _SIGN_RUN.fullmatch(word.surface):
        return [word]
    return [part for sign in word.surface for part in analyse(sign)]


@lru_cache(maxsize=1 << 10)  # the typo check and the proofreading ask for the same sentences
def _analyse(symbols: str) -> tuple[list[Word], int]:
    with _TAGGER_LOCK:
        *lines, cost = _tagger().parse(symbols).split("\n")
    words = list(map(_parse_line, lines))
    if _SIGN_RUN.search(symbols):
        words = [part for word in words for part in _split_signs(word)]
    return words, int(cost)


def analyse_with_cost(symbols: str) -> tuple[list[Word], int]:
    """Return the words of a folded sentence and MeCab's cost, which is low for natural text."""
    words, cost = _analyse(symbols)
    return list(words), cost


def analyse(symbols: str) -> list[Word]:
    """Cut a folded sentence into words. Their surfaces, joined, give the sentence.

    >>> [word.surface for word in analyse("設定を変える")]
    ['設定', 'を', '変える']
    """
    return analyse_with_cost(symbols)[0]


def surface_of(words: Iterable[Word]) -> str:
    return "".join(word.surface for word in words)


def word_starts(words: Iterable[Word]) -> list[int]:
    """Return the offset of each word, and then the length of the whole text."""
    return [0, *accumulate(len(word.surface) for word in words)]
