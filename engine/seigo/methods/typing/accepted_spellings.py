"""Edits that only trade one accepted spelling for another."""

import re
from collections.abc import Sequence

from seigo.models.lexicon.analyser import Word
from seigo.models.lexicon.entries import COMMONEST_VARIANT, Lexicon
from seigo.models.lexicon.phrases import possible_readings
from seigo.pipeline.edited_words import EditedWords
from seigo.pipeline.stages import Candidate, Origin
from seigo.text.edits import difference
from seigo.text.literary_kanji import is_plainer_spelling
from seigo.text.scripts import (
    HIRAGANA,
    KANJI,
    KATAKANA,
    Script,
    kanji_in,
    script_of,
    to_hiragana,
)

# Each pattern matches the optional or interchangeable part of a spelling. Two texts that are equal
# once these are rewritten are the same words.
_LOANWORD_FORMS = [
    (re.compile(pattern), usual)
    for pattern, usual in (
        ("ヴァ", "バ"),
        ("ヴィ", "ビ"),
        ("ヴェ", "ベ"),
        ("ヴォ", "ボ"),
        ("ヴ", "ブ"),
        ("(?<=ウ)ィ", "イ"),
        ("(?<=ウ)ェ", "エ"),
        ("(?<=ウ)ォ", "オ"),
        ("(?<=[エケセテネヘメレゲゼデベペェ])イ", "ー"),
        ("(?<=[オコソトノホモヨロゴゾドボポォョ])ウ", "ー"),
        ("(?<=[イキシチニヒミリィ])ヤ", "ア"),
        ("ー", ""),
    )
]
_FINAL_LONG_VOWEL = re.compile(f"(?<=[{KATAKANA}]{{2}})ー(?![{KATAKANA}])")
_CASUAL_FORMS = [
    (re.compile(pattern), usual)
    for pattern, usual in (
        (f"(?<=[{HIRAGANA}{KANJI}][てで])い(?=[るたてなまくっれ])", ""),  # してる
        ("(?<=[見来寝出居べきめけえりじ])ら(?=れ)", ""),  # 見れる
        (f"(?<=[{HIRAGANA}])ー+", ""),  # すごーい
        ("(?<=[あかさたなはまやらわだゃ])[ぁあ](?=[、。！？…」]|$)", ""),  # なぁ
        ("(?<=[えけせてねへめれぜで])[ぇえ](?=[、。！？…」]|$)", ""),  # ねぇ
        (f"(?<=[{HIRAGANA}])[っッ](?=[、。！？…」]|$)", ""),  # えっ
        (f"(?<=[{KANJI}])っ(?=[{KANJI}]|から)", ""),  # 全っ然
        ("(?<=[るたいな]ん)っ?す(?=[かよねがし、。！？…」]|けど|$)", "です"),  # いいんすか
        ("(?<=[るたいなう])ん(?=だ|で[すし]|じゃ)", "の"),  # するんだ
        ("(?<=[0一二三四五六七八九十数何])[かカヵケ箇](?=[月所国年条])", "ヶ"),
    )
]
_KANJI_PARTICLES = ("位", "程", "迄", "等", "丈", "乍ら", "許り", "無", "有")
_CONTINUATIVE = set("いきぎしちびみりえけげせてべめれ")
_ATTESTED = 3


def _rewritten(text: str, forms: Sequence[tuple[re.Pattern[str], str]]) -> str:
    for pattern, usual in forms:
        text = pattern.sub(usual, text)
    return text


def is_same_loanword(first: str, second: str) -> bool:
    return _rewritten(first, _LOANWORD_FORMS) == _rewritten(second, _LOANWORD_FORMS)


def _is_function_word(word: Word) -> bool:
    return word.tag.startswith(("助詞", "助動詞")) or word.base == "する"


def _switches_kana(candidate: Candidate) -> bool:
    """Katakana for hiragana is a style, unless one character strays from its word: ライブラり."""
    text, (start, end, inserted) = candidate.sentence.text, candidate.edit
    if to_hiragana(candidate.removed) != to_hiragana(inserted):
        return False
    beside = map(script_of, (text[start - 1 : start], text[end : end + 1]))
    into_katakana = script_of(inserted[0]) == Script.KATAKANA and Script.KATAKANA in beside
    return len(inserted) > 1 or not (into_katakana or inserted in "へべぺり")


def _draws_out(candidate: Candidate) -> bool:
    """In speech, ー stands for the second half of any long vowel: そーいう, せんせー."""
    text, (start, _, inserted) = candidate.sentence.text, candidate.edit
    is_after_hiragana = script_of(text[start - 1 : start]) == Script.HIRAGANA
    return is_after_hiragana and candidate.removed == "ー" and inserted in set("あいうえお")


def _respells(change: EditedWords, lexicon: Lexicon) -> bool:
    """Whether the edit only trades kana for kanji, one kanji for a plainer one, or okurigana."""
    before, after = change.words_before, change.words_after
    typed, meant = map(kanji_in, change.spellings)
    if not (typed or meant) or not all(word.reading for word in before):
        return False
    same = typed == meant or is_plainer_spelling(typed, meant)
    if not (same or set(typed) < set(meant) or set(meant) < set(typed)):
        return False
    if not possible_readings(before, lexicon) & possible_readings(after, lexicon):
        return False
    if same or len(meant) > len(typed):
        return True
    # Kanji for a particle or for する (画 for が, 仕様 for しよう) is a wrong conversion.
    if sum(map(_is_function_word, before)) >= sum(map(_is_function_word, after)):
        return True
    return before[0].surface.startswith(_KANJI_PARTICLES)


def _in_dictionary_form(words: Sequence[Word]) -> str:
    return "".join(word.surface for word in words[:-1]) + words[-1].base if words else ""


def _drops_a_variant(change: EditedWords, lexicon: Lexicon) -> bool:
    """Whether only the kanji change, from rarer ones that the dictionaries allow: 恢復."""
    typed, fixed = change.spellings
    if lexicon.count(typed[:2]) >= COMMONEST_VARIANT:
        return False  # an input method offers it for another word: 始め(て)
    usual = _in_dictionary_form(change.words_after)
    # The analyser may not know the rare word, so it takes its ending from the usual one.
    ending = difference(fixed, usual)
    stem = typed.removesuffix(fixed[ending.start :])
    is_alike = typed.endswith(fixed[ending.start :])
    return is_alike and lexicon.is_variant(stem + usual[ending.start :], usual)


def _adds_okurigana(candidate: Candidate, change: EditedWords) -> bool:
    """A compound may go without the kana between its parts: 落込む, 立上げ."""
    text, (start, end, inserted) = candidate.sentence.text, candidate.edit
    if start != end or inserted not in _CONTINUATIVE or len(change.words_after) != 1:
        return False
    return change.start < start and len(kanji_in(text[start - 1 : start + 1])) == 2


def is_another_form(change: EditedWords, lexicon: Lexicon) -> bool:
    """Of a loanword, or of casual speech."""
    before, after = change.text_before, change.text_after
    if _FINAL_LONG_VOWEL.sub("", before) == _FINAL_LONG_VOWEL.sub("", after):
        return True
    if _rewritten(before, _CASUAL_FORMS) == _rewritten(after, _CASUAL_FORMS):
        return True
    if not is_same_loanword(before, after) or len(change.words_before) > len(change.words_after):
        return False
    typed = [word.surface for word in change.words_before]
    is_attested = all(lexicon.count(each) >= _ATTESTED for each in typed)
    return is_attested or bool(re.search("ヴ|ウ[イエオ]", "".join(typed)))


def is_another_spelling(candidate: Candidate, change: EditedWords, lexicon: Lexicon) -> bool:
    """In other kana, other kanji or other okurigana."""
    is_kana = re.fullmatch(f"[{HIRAGANA}]+", candidate.removed)
    if Origin.HOMOPHONE in candidate.origin and is_kana and kanji_in(candidate.edit.text):
        return True
    return (
        _draws_out(candidate)
        or _switches_kana(candidate)
        or _adds_okurigana(candidate, change)
        or _drops_a_variant(change, lexicon)
        or _respells(change, lexicon)
    )
