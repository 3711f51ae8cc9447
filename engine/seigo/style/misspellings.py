"""Find the table's misspellings in a sentence, where they are words and the context agrees."""

import re
from collections.abc import Iterator
from math import exp
from typing import NamedTuple

from seigo.models.model import Model
from seigo.style.analysed import Analysed
from seigo.style.explanations import EXPLANATIONS
from seigo.style.loanwords import split_loanwords
from seigo.style.remarks import MISSPELLING, LintFinding
from seigo.style.tables import LONGEST, Correction, MisspellingKind, Tables
from seigo.text.edits import Edit
from seigo.text.scripts import HIRAGANA, KATAKANA, kanji_in
from seigo.text.symbols import Symbols

# In log probability: how much likelier the character model must find the fixed sentence. It has
# hardly seen a rare idiom, and a short word needs more, as it may be a name or parts of two words.
LEAST_GAIN = {
    MisspellingKind.IRREGULAR: -1.0,
    MisspellingKind.LOANWORD: -1.0,
    MisspellingKind.FOUR_KANJI: -3.0,
    MisspellingKind.PHRASE: 0.0,
    MisspellingKind.SAME_SOUND: 12.0,
    MisspellingKind.SAME_SHAPE: 13.0,
    MisspellingKind.VOICED_KANA: 0.0,
    MisspellingKind.LONG_VOWEL: 6.0,
    MisspellingKind.PARTICLE: 3.0,
    MisspellingKind.SAYING: 3.0,
}
CONFIDENCE, DOUBTFUL_CONFIDENCE = 0.85, 0.4

_OF_KANA = (
    MisspellingKind.VOICED_KANA,
    MisspellingKind.LONG_VOWEL,
    MisspellingKind.PARTICLE,
    MisspellingKind.SAYING,
)
_KATAKANA_BEFORE, _KATAKANA = re.compile(f"[{KATAKANA}]*$"), re.compile(f"[{KATAKANA}]*")
_TITLE = re.compile(f"さん|さま|ちゃん|くん|先生|[氏様君殿][{HIRAGANA}、。）]")
_ABOUT_MISTAKES = re.compile("誤[りっ用記字植]|間違|正し[いく]|ではなく")
# Spellings from before 1946, which no text of today has.
HISTORICAL_KANA = re.compile(
    "[てで]ゐ|ゐ[るたなま]|ゆゑ|[のるたい]やう[なにだで]|[でま]せう|[あだなか]つ[たて][。、]"
    "|[とうふ][いゆ]ふ|[思云言笑][ふひへ]|であらう|だらう"
)


def _is_whole_loanword(text: str, start: int, end: int, tables: Tables) -> bool:
    """The analyser takes any run of katakana for one word, so the table has to part it."""
    sides = _KATAKANA_BEFORE.search(text, 0, start), _KATAKANA.match(text, end)
    rests = [side[0] for side in sides if side]
    if re.search(f"[{KATAKANA}]・$", text[:start]) or re.match(f"・[{KATAKANA}]", text[end:]):
        return False  # part of a foreign name
    return all(rest in ("", "ー") or split_loanwords(rest, tables) for rest in rests)


def _stands_free(sentence: Analysed, start: int, end: int) -> bool:
    """Two kanji beside a stray third, or beside a name or a number, may be anything."""
    first, last = sentence.starts.index(start), sentence.starts.index(end)
    for word, affix in zip(
        (sentence.words[first - 1] if first else None, *sentence.words[last : last + 1]),
        ("接頭詞", "名詞,接尾"),
        strict=False,
    ):
        if word is None:
            continue
        is_stray = len(word.surface) == 1 and kanji_in(word.surface) and word.tag[:2] == "名詞"
        if word.is_name or word.tag.startswith("名詞,数") or (is_stray and affix not in word.tag):
            return False
    return True


def _splits_a_word(sentence: Analysed, start: int, end: int) -> bool:
    """Stray kana make short words of anything, so only longer ones and those with kanji count."""
    return any(
        word.reading and (len(word.surface) > 2 or kanji_in(word.surface))
        for word, first in zip(sentence.words, sentence.starts, strict=False)
        if any(first < border < first + len(word.surface) for border in (start, end))
    )


def _fits(sentence: Analysed, start: int, end: int, fix: Correction, tables: Tables) -> bool:
    text = sentence.text
    right = fix.edit.apply(text[start:end])
    if _TITLE.match(text, end) or (fix.kind not in _OF_KANA and right in text):
        return False  # it is a name, or the sentence is about the two spellings
    if text[start - 1 : start] + text[end : end + 1] == "「」" and _ABOUT_MISTAKES.search(text):
        return False
    if _KATAKANA.fullmatch(text, start, end):
        return _is_whole_loanword(text, start, end, tables)
    if kanji_in(text[start:end]) == text[start:end]:
        is_long = end - start > 2
        return sentence.has_borders(start, end) and (is_long or _stands_free(sentence, start, end))
    if not Analysed.of(text[:start] + right + text[end:]).has_borders(start, start + len(right)):
        return False
    if fix.kind in _OF_KANA or not kanji_in(text[start:end]):
        return not _splits_a_word(sentence, start, end)
    return sentence.has_borders(start, end)


class Misspelling(NamedTuple):
    start: int
    wrong: str
    fixes: list[tuple[Correction, float]]  # best first, each with its gain

    @property
    def may_be_a_term(self) -> bool:
        """Two kanji that no dictionary has may be a name or a coinage."""
        return self.fixes[0][0].kind in (MisspellingKind.SAME_SOUND, MisspellingKind.SAME_SHAPE)


def find_misspellings(sentence: Analysed, tables: Tables, model: Model) -> Iterator[Misspelling]:
    text, beginning, done = sentence.text, tables.misspellings.prefixes, 0
    found = [(n, w) for n in range(len(text) - 1) if (w := beginning(text[n : n + LONGEST]))]
    for start, wrongs in found:
        for wrong in reversed(wrongs) if start >= done else ():
            end = start + len(wrong)
            fixes = [c for c in tables.corrections(wrong) if _fits(sentence, start, end, c, tables)]
            if not fixes:
                continue
            edits = [Edit(start, end, fix.edit.apply(wrong)) for fix in fixes]
            gains = model.characters.gains([text] * len(edits), edits).tolist()
            ranked = sorted(zip(fixes, gains, strict=True), key=lambda each: -each[1])
            if ranked[0][1] > LEAST_GAIN[ranked[0][0].kind]:
                yield Misspelling(start, wrong, ranked)
                done = end
                break


def remark_on(found: Misspelling, symbols: Symbols) -> LintFinding:
    best, best_gain = found.fixes[0]
    odds = [exp(gain - best_gain) for _, gain in found.fixes]
    scale = (DOUBTFUL_CONFIDENCE if best.is_doubtful else CONFIDENCE) / sum(odds)
    fixes = []
    for (fix, _), share in zip(found.fixes, odds, strict=True):
        start, end = symbols.source_span(found.start + fix.edit.start, found.start + fix.edit.end)
        fixes.append((Edit(start, end, fix.edit.text), share * scale))
    start, end = symbols.source_span(found.start, found.start + len(found.wrong))
    return LintFinding(
        start, end, MISSPELLING, tuple(fixes), *EXPLANATIONS[best.kind], best.is_doubtful
    )
