"""Dashes that stand for ー, and letters that stand for their kana, in loanwords."""

import re
import unicodedata
from collections.abc import Iterator
from math import log
from typing import NamedTuple

from seigo.models.lexicon.entries import Lexicon
from seigo.style.facts import LintText
from seigo.style.findings import LintFinding, Wording
from seigo.style.odd_characters import OddCharacterLinter
from seigo.text.data_files import any_of, read_data
from seigo.text.edits import Edit
from seigo.text.scripts import HIRAGANA, KATAKANA
from seigo.text.symbols import to_symbols

DASHES = "-‐‑‒–—―⁃−⎯─━﹘﹣－"
LONGEST_RUN = 60
LONGEST_WORD = 16
RAREST_WORD = 3
# The costs are negative log probabilities.
WORD_COST = 18.0  # less the logarithm of its count
STRAY_COST = 16.0  # for a kana that is in no word
REAL_SIGN_COST = -3.0  # so with ー, the words must be twenty times likelier
BEFORE_PARTICLE_COST = 3.0  # no dash stands there, nor after a word that has one for ー
CONFIDENCE = 0.95

_KANA = f"{KATAKANA}ｦ-ﾟ\u3099\u309a"
_DASH = f"[{re.escape(DASHES)}]"
_LETTER = "[a-zａ-ｚ](?![0-9A-Za-z０-９Ａ-Ｚａ-ｚ])"
_STAND_IN = f"(?:{_DASH}(?!{_DASH})|{_LETTER}|一(?=[{_KANA}]))"
_SIGN = re.compile(f"[{_KANA}]{_STAND_IN}|ｰ")  # a quick test before the slower patterns
_RUN = re.compile(f"(?<![{_KANA}])(?:[{_KANA}]++{_STAND_IN})++[{_KANA}]*+")
_NARROW = re.compile(f"(?<=[{HIRAGANA}{KATAKANA}\u3099\u309a])ｰ+(?![ｦ-ﾟ])")
_KANA_BEFORE, _KANA_AFTER = re.compile(f"[{_KANA}]{{,12}}.$"), re.compile(f"[{_KANA}]{{,12}}")
_DATA = read_data("odd_characters")
_SHORT_PARTICLE = f"{any_of(_DATA['short_particles'])}(?![ぁ-ゖ])"
_PARTICLE = re.compile(f"{any_of(_DATA['after_nouns'])}|{_SHORT_PARTICLE}")

_LONG_VOWEL = Wording(
    "長音の「ー」ではない文字です: 「{before}」→「{after}」",
    "Not the long vowel mark ー: 「{before}」→「{after}」",
)
_LONG_VOWEL_REASON = Wording(
    "語の中に、「ー」に似た {name} があります。", "The word has {name}, which looks like ー."
)
_ROMAJI = Wording(
    "かなになっていない文字です: 「{before}」→「{after}」",
    "A letter for a kana: 「{before}」→「{after}」",
)
_ROMAJI_REASON = Wording(
    "母音を打つ前のローマ字が残っています。", "A romaji letter was left without its vowel."
)


class _Reading(NamedTuple):
    """One way to read the first part of a run."""

    cost: float
    mended: tuple[Edit, ...] = ()  # whole words


def _kana_for(character: str) -> str:
    """List the kana that a dash or letter may stand for. A kana gives an empty string."""
    if character in DASHES or character == "一":
        return "ー"
    letter = unicodedata.normalize("NFKC", character)
    return _DATA["romaji"].get(letter, "?") if letter.isascii() else ""


def _words_from(choices: list[str], start: int, lexicon: Lexicon) -> Iterator[str]:
    stems = [""]
    for kana in choices[start : start + LONGEST_WORD]:
        longer = (stem + each for stem in stems for each in kana)
        stems = [stem for stem in longer if next(lexicon.surfaces.iterkeys(stem), None)]
        yield from (stem for stem in stems if lexicon.count(stem) >= RAREST_WORD)


def _mended_words(
    text: str, stand_ins: list[str], following: str, lexicon: Lexicon
) -> tuple[Edit, ...]:
    """Find the likeliest reading of a run, in which each stand-in is in a word or is meant."""
    choices = [kana or own for kana, own in zip(stand_ins, text, strict=True)]
    best = {0: _Reading(0)}
    for start in range(len(text)):
        cost, mended = best[start]
        is_last_dash = start + 1 == len(text) and stand_ins[start] == "ー"
        sign = (
            BEFORE_PARTICLE_COST
            if is_last_dash and (mended or _PARTICLE.match(following))
            else REAL_SIGN_COST
        )
        steps = [(start + 1, _Reading(cost + (sign if stand_ins[start] else STRAY_COST), mended))]
        for word in () if stand_ins[start] else _words_from(choices, start, lexicon):
            end = start + len(word)
            # Two kana with a stand-in are as often a label: ア－, タn.
            if (is_mended := any(stand_ins[start:end])) and len(word) < 3 and end < len(text):
                continue
            edits = (*mended, Edit(start, end, word)) if is_mended else mended
            steps.append((end, _Reading(cost + WORD_COST - log(lexicon.count(word)), edits)))
        for end, reading in steps:
            best[end] = min(reading, best.get(end, reading))
    return best[len(text)].mended


def _long_vowel(start: int, end: int, edit: Edit, sign: str, is_sure: bool) -> LintFinding:
    name = f"U+{ord(sign):04X} {'一' if sign == '一' else unicodedata.name(sign)}"
    reason = _LONG_VOWEL_REASON.filled(name=name)
    return LintFinding(start, end, _LONG_VOWEL, reason, ((edit, CONFIDENCE),), is_sure)


def _in_run(run: re.Match[str], lexicon: Lexicon) -> Iterator[LintFinding]:
    prose, offset = run.string, run.start()
    symbols = to_symbols("".join("―" if _kana_for(each) else each for each in run[0]))
    stand_ins = [_kana_for(run[0][place]) for place in symbols.starts]
    following = prose[run.end() : run.end() + 3]
    for first, last, word in _mended_words(symbols.text, stand_ins, following, lexicon):
        start, end = (offset + place for place in symbols.source_span(first, last))
        places = {
            offset + symbols.starts[n]: word[n - first] for n in range(first, last) if stand_ins[n]
        }
        low, high = min(places), max(places) + 1
        edit = Edit(low, high, "".join(places.get(n, prose[n]) for n in range(low, high)))
        if re.match("[ｦ-ﾟ]", prose[start]):
            edit = edit._replace(text=edit.text.replace("ー", "ｰ"))
        if places[low] == "ー":
            # At the end of a word it may be a real dash after all.
            yield _long_vowel(start, end, edit, prose[low], high < end and len(word) > 3)
        else:
            yield LintFinding(start, end, _ROMAJI, _ROMAJI_REASON, ((edit, CONFIDENCE),))


class FalseKanaLinter(OddCharacterLinter):
    @classmethod
    def lint(cls, text: LintText) -> Iterator[LintFinding]:
        if not _SIGN.search(prose := text.prose):
            return
        for run in _RUN.finditer(prose):
            if len(run[0]) <= LONGEST_RUN:
                yield from _in_run(run, text.model.lexicon)
        for mark in _NARROW.finditer(prose):
            start, end = mark.span()
            before = _KANA_BEFORE.search(prose, max(start - 12, 0), start)
            after = _KANA_AFTER.match(prose, end)
            word = (before.start() if before else start, after.end() if after else end)
            yield _long_vowel(*word, Edit(start, end, "ー" * len(mark[0])), "ｰ", True)
