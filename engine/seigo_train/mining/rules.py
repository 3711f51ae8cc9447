"""Tell the correction of a typo from a rewording, by the two sentences alone.

The rules use words, readings and parts of speech. They ask neither the checker nor a language
model, or the pairs would lean to what Seigo finds already.
"""

import re
from enum import StrEnum

from rapidfuzz.distance import OSA

from seigo.models.lexicon.analyser import Word, analyse
from seigo.models.lexicon.entries import Lexicon
from seigo.models.lexicon.phrases import possible_readings
from seigo.text.scripts import (
    HIRAGANA,
    JAPANESE,
    KANJI,
    KATAKANA,
    is_japanese,
    kanji_in,
    to_hiragana,
)
from seigo.text.symbols import LETTER
from seigo_train.mining.corrections import MinedCorrection
from seigo_train.mining.joints import CASES, count_clashes, count_scraps
from seigo_train.mining.styles import is_tone, loanword_key, may_repeat

LONGEST_EDIT = 8  # characters on either side
ECHO_REACH = 8  # characters on either side of a leftover word, in which its twin stands
RAREST_WORD = 3  # the lexicon's rarer words may be its corpus's own typos


class MiningRule(StrEnum):
    """What speaks for a typo."""

    DOUBLED = "doubled"
    ECHO = "echo"  # a word that a rewrite left behind, near its new place
    SWAPPED = "swapped"
    ROMAJI = "romaji"
    HOMOPHONE = "homophone"
    CONVERTED = "converted"  # what should have stayed kana
    NON_WORD = "non-word"
    NEAR_READING = "near-reading"
    KANJI = "kanji"
    LOANWORD = "loanword"
    CLASH = "clash"
    KANA = "kana"
    SCRAP = "scrap"
    ENDING = "ending"
    MISSPELT_LOANWORD = "misspelt-loanword"
    KANA_RUN = "kana-run"
    LOST_PARTICLE = "lost-particle"
    EXTRA_PARTICLE = "extra-particle"
    OTHER_PARTICLE = "other-particle"


_IS_HIRAGANA = re.compile(f"[{HIRAGANA}]*").fullmatch
_IS_KATAKANA = re.compile(f"[{KATAKANA}]+").fullmatch
_FOREIGN = re.compile(f"[^{JAPANESE}\\s]").findall
_STRAY_LETTERS = re.compile(f"(?<=[{HIRAGANA}])[a-zａ-ｚ](?=[{HIRAGANA}、。]|$)").findall
_NOUNS = re.compile(f"[{KANJI}{KATAKANA}]{{2,}}").findall
_IS_NUMBER = re.compile("[〇一二三四五六七八九十百千万億]+").fullmatch


def _is_doubled(change: MinedCorrection) -> bool:
    return not change.meant and change.before.endswith(change.typed)


def _is_echo(change: MinedCorrection) -> bool:
    sides = change.before[-ECHO_REACH:], change.after[:ECHO_REACH]
    return not change.meant and any(noun in side for noun in _NOUNS(change.typed) for side in sides)


def _is_broken(change: MinedCorrection) -> bool:
    """Whether the typed text falls into more pieces, or has one that the dictionary lacks."""
    old, new = change.words
    if not all(word.reading for word in new):
        return False
    lone_kanji = [
        sum(len(w.surface) == 1 == len(kanji_in(w.surface)) for w in s) for s in (old, new)
    ]
    is_split = len(old) > len(new) > 0 and lone_kanji[0] > lone_kanji[1]
    return is_split or not all(word.reading for word in old)


def _has_clash(change: MinedCorrection) -> bool:
    old, new = map(count_clashes, change.sentences)
    return old > new


def _kinds(words: list[Word]) -> list[str]:
    return [word.tag.partition(",")[0] for word in words]


def _reading_distance(change: MinedCorrection, lexicon: Lexicon) -> int:
    sides = [change.words, (analyse(change.typed), analyse(change.meant))]
    distances = (
        OSA.distance(one, other)
        for old, new in sides
        for one in possible_readings(old, lexicon)
        for other in possible_readings(new, lexicon)
    )
    return min(distances, default=LONGEST_EDIT)


def _kanji_rule(change: MinedCorrection, lexicon: Lexicon) -> MiningRule | None:
    typed, meant = kanji_in(change.typed), kanji_in(change.meant)
    old, new = change.words
    if _IS_NUMBER(typed + meant) and not _is_broken(change):
        return None
    distance = _reading_distance(change, lexicon)
    if distance == 0:
        words = change.replacement
        if lexicon.is_variant(*words) or lexicon.is_variant(*words[::-1]):
            return None
        if typed and meant and typed != meant:
            return MiningRule.HOMOPHONE
        # Kanji or kana is a matter of style, unless they are other words.
        return MiningRule.CONVERTED if typed and _kinds(old) != _kinds(new) else None
    if _has_clash(change) and not (change.typed and change.meant):
        return MiningRule.KANA_RUN
    is_small = max(len(change.typed), len(change.meant)) == 1
    if _is_broken(change) and (distance <= 2 or is_small):
        return MiningRule.NON_WORD
    if distance == 1 and change.typed and change.meant:
        return MiningRule.NEAR_READING
    return MiningRule.KANJI if is_small else None


def _loanword_rule(change: MinedCorrection, lexicon: Lexicon) -> MiningRule | None:
    old, new = change.replacement
    distance = OSA.distance(change.typed, change.meant)
    if distance > 1 + bool(change.typed and change.meant):
        return None
    is_unknown = lexicon.count(old) < RAREST_WORD <= lexicon.count(new)
    if loanword_key(old) == loanword_key(new):
        return MiningRule.LOANWORD if is_unknown and not new.endswith("ー") else None
    if is_unknown:
        return MiningRule.MISSPELT_LOANWORD
    return MiningRule.LOANWORD if distance == 1 else None


def _kana_rule(change: MinedCorrection) -> MiningRule | None:
    distance = OSA.distance(change.typed, change.meant)
    if _has_clash(change):
        return MiningRule.CLASH if distance <= 2 or not change.meant else MiningRule.KANA_RUN
    if distance == 1 and len(change.typed) == 2:
        return MiningRule.SWAPPED
    if distance <= 2 and count_scraps(change.words[0]) > count_scraps(change.words[1]):
        return MiningRule.SCRAP if distance == 1 else MiningRule.KANA_RUN
    if distance > 1:
        return MiningRule.ENDING if distance <= 3 else None
    if is_tone(change):
        return None
    if {change.typed, change.meant} <= CASES | {""}:
        if change.typed and change.meant:
            return MiningRule.OTHER_PARTICLE
        return MiningRule.EXTRA_PARTICLE if change.typed else MiningRule.LOST_PARTICLE
    return MiningRule.KANA


def _rule_by_script(change: MinedCorrection, lexicon: Lexicon) -> MiningRule | None:
    typed, meant = change.typed, change.meant
    if kanji_in(typed + meant):
        return _kanji_rule(change, lexicon)
    if to_hiragana(typed) == to_hiragana(meant):
        return MiningRule.NON_WORD if len(typed) == 1 and _is_broken(change) else None
    if _IS_KATAKANA(typed + meant):
        return _loanword_rule(change, lexicon)
    if _IS_HIRAGANA(typed + meant) or len(typed) == len(meant) == 1:
        old, new = (possible_readings(words, lexicon) for words in change.words)
        return None if old & new else _kana_rule(change)
    return MiningRule.KANA_RUN if _has_clash(change) and not (typed and meant) else None


def rule_for(change: MinedCorrection, lexicon: Lexicon) -> MiningRule | None:
    """None for a rewording, a change of style or spelling, or one of numbers or signs."""
    typed, meant = change.typed, change.meant
    if LETTER in typed and is_japanese(typed.replace(LETTER, "", 1) + meant):
        is_stray = len(_STRAY_LETTERS(change.wrong)) > len(_STRAY_LETTERS(change.right))
        return MiningRule.ROMAJI if is_stray and len(typed) + len(meant) <= 3 else None
    if not is_japanese(typed + meant):
        return None
    if sorted(_FOREIGN(change.wrong)) != sorted(_FOREIGN(change.right)):
        return None  # folding hides a change of numbers and of Latin words
    if _is_doubled(change):
        return MiningRule.KANA if may_repeat(change) else MiningRule.DOUBLED
    if max(len(typed), len(meant)) > LONGEST_EDIT:
        return None
    return _rule_by_script(change, lexicon) or (MiningRule.ECHO if _is_echo(change) else None)


def category_of(change: MinedCorrection, rule: MiningRule) -> str:
    """The kind of typo, as files of pairs name it."""
    if _is_doubled(change):
        return "repetition"
    if not (change.typed and change.meant):
        return "insertion" if change.typed else "deletion"
    if kanji_in(change.typed + change.meant):
        is_converted = rule in (MiningRule.HOMOPHONE, MiningRule.CONVERTED)
        return "kanji-conversion" if is_converted else "substitution"
    return "transposition" if sorted(change.typed) == sorted(change.meant) else "substitution"
