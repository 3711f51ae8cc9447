"""Find a frame of a set phrase that holds another word than the right one, and compare the two."""

import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache

from seigo.models.lexicon.analyser import Word
from seigo.style.facts import LintText
from seigo.style.usage.inflection import last_word
from seigo.style.usage.patterns import Borders, Pattern, matches
from seigo.text.data_files import read_data
from seigo.text.scripts import is_japanese, kanji_in

LIGHT_VERBS = ("する", "なる", "ある", "いる", "おる", "やる", "できる", "出来る", "なさる")

_KINDS = {
    "名詞": ("名詞,一般", "名詞,サ変", "名詞,形容動詞", "名詞,副詞可能", "名詞,ナイ"),
    "動詞": ("動詞,自立",),
    "形容詞": ("形容詞,自立",),
}
_TAKEN_FOR_SUFFIXES = ("名詞,接尾,一般", "名詞,接尾,地域")  # A short noun may be tagged so.
_IN_COMPOUNDS = ("名詞,一般", "名詞,サ変", "名詞,固有", "名詞,数", "名詞,接尾", "接頭詞")


def kind_of(word: Word) -> str:
    """Say whether the word is a noun, a verb or an adjective with a meaning of its own."""
    kind = word.tag.partition(",")[0]
    if word.tag.startswith(_TAKEN_FOR_SUFFIXES) and kanji_in(word.surface):
        return kind
    is_light = word.base in ("ない", "無い")
    return kind if word.tag.startswith(_KINDS.get(kind, ())) and not is_light else ""


def right_word(frame: Pattern) -> str:
    return next(new for term in frame for new in term.replacements)


def fillings(frame: Pattern, words: Sequence[Word]) -> Iterator[tuple[Borders, Word]]:
    """Yield each match of a frame that is no part of a compound, with its open word."""
    slot = next(number for number, term in enumerate(frame) if term.replacements)
    for borders in matches(frame, words):
        first, end, word = borders[0], borders[-1], words[borders[slot]]
        joints = [words[first - 1 : first + 1] if first else (), words[end - 1 : end + 1]]
        is_compound = any(
            len(pair) == 2 and all(each.tag.startswith(_IN_COMPOUNDS) for each in pair)
            for pair in joints
        )
        if kind_of(word) and is_japanese(word.surface) and not is_compound:
            yield borders, word


def _reading(word: Word) -> str:
    return last_word(word.base).reading if kind_of(word) == "動詞" else word.reading


def _is_another_word(text: LintText, written: Word, right: str) -> bool:
    """Leave a homophone to the table of misspellings, and another form of the right verb alone."""
    own, meant = _reading(written), last_word(right).reading
    if not own or written.base in LIGHT_VERBS or right in written.base:
        return False
    owns, meants = (
        {reading, *(entry.word.reading for entry in text.model.lexicon.entries(base))}
        for base, reading in ((written.base, own), (right, meant))
    )
    shares_stem = (
        set(kanji_in(written.base)) & set(right) or own[:-2] == meant[:-1] or own[:-1] == meant[:-2]
    )
    return owns.isdisjoint(meants) and not (kind_of(written) == "動詞" and shares_stem)


def misses(text: LintText, frame: Pattern) -> Iterator[tuple[Borders, Word]]:
    """Yield the frame's matches that have another word than the right one, with that word."""
    words, right = text.analysed.words, right_word(frame)
    for borders, word in fillings(frame, words):
        # With the right word still to come, the sentence has the phrase after all.
        is_to_come = any(each.base == right for each in words[borders[-1] :])
        # A passive after が stands for the phrase's intransitive verb: 歯止めが掛けられる.
        after = words[borders[-1] : borders[-1] + 1]
        is_passive = any(each.base in ("れる", "られる") for each in after) and any(
            each.surface == "が" for each in words[borders[0] : borders[-1]]
        )
        if not (is_to_come or is_passive) and _is_another_word(text, word, right):
            yield borders, word


def sounds_like(written: Word, right: str) -> bool:
    """Tell whether the readings differ in one consonant or one vowel, as ひま and しま do."""
    own, meant = _reading(written), last_word(right).reading
    pairs = [pair for pair in zip(own, meant, strict=False) if pair[0] != pair[1]]
    if len(pairs) != 1 or not 1 < len(own) == len(meant) or not kanji_in(written.base):
        return False
    one, other = (unicodedata.name(kana).split()[-1] for kana in pairs[0])
    return one[-1] == other[-1] or one[:-1] == other[:-1] != ""


@cache
def _families() -> list[list[str]]:
    return [family.split() for family in read_data("idiom_frames")["families"]]


def is_kindred(written: Word, right: str) -> bool:
    """A slip of memory gives a word of the same family. Any other is likelier to be a parody."""
    return any(written.base in family and right in family for family in _families())
