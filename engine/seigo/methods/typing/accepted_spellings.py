"""Edits that only trade one accepted spelling for another."""

import re
from collections.abc import Sequence
from typing import Any

from seigo.models.lexicon.analyser import Word, surface_of, word_starts
from seigo.models.lexicon.entries import COMMONEST_VARIANT, Lexicon
from seigo.models.lexicon.phrases import possible_readings
from seigo.pipeline.candidates import Candidate, Origin
from seigo.pipeline.edited_words import EditedWords
from seigo.text.data_files import any_of, read_data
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

_CLAUSE_END = "[、。！？…」]|$"
_ENDINGS = ("助動詞", "助詞,接続助詞", "助詞,並立助詞", "名詞,接尾")  # the tags of verbs' endings
_ATTESTED = 3  # uses in the corpus that make a loanword's spelling an accepted one


def _form(row: dict[str, Any]) -> tuple[re.Pattern[str], str]:
    """Compile a row of `data/accepted_forms.toml` into a pattern and its replacement."""
    scripts = {"hiragana": HIRAGANA, "kanji": KANJI}
    after = f"(?<=[{row['after'].format(**scripts)}])" if "after" in row else ""
    before = [f"[{KANJI}]" if each == "{kanji}" else each for each in row.get("before", ())]
    before += [_CLAUSE_END] if row.get("ends_clause") else []
    return re.compile(f"{after}{any_of(row['written'])}(?={'|'.join(before)})"), row["usual"]


_DATA = read_data("accepted_forms")
_LOANWORD_FORMS = list(map(_form, _DATA["loanwords"]))
_CASUAL_FORMS = list(map(_form, _DATA["casual"]))
_FINAL_LONG_VOWEL = re.compile(f"(?<=[{KATAKANA}]{{2}})ー(?![{KATAKANA}])")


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
    """Tell whether the edit only trades kana for kanji, a kanji for a plainer, or okurigana."""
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
    return before[0].surface.startswith(tuple(_DATA["kanji_particles"]))


def _in_dictionary_form(words: Sequence[Word]) -> str:
    return surface_of(words[:-1]) + words[-1].base if words else ""


def _drops_a_variant(change: EditedWords, lexicon: Lexicon) -> bool:
    """Tell whether the edit only replaces rarer kanji that the dictionaries allow: 恢復."""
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
    if start != end or inserted not in _DATA["continuative_kana"] or len(change.words_after) != 1:
        return False
    return change.start < start and len(kanji_in(text[start - 1 : start + 1])) == 2


def _loses_first_kana(previous: Word, word: Word, following: Word | None) -> bool:
    """Speech drops the い of いる and いく after て, and the ら of られる after a vowel stem."""
    if word.base == "られる":
        stem, fits = "られ", "一段" in previous.tag or "カ変" in previous.tag
    elif word.base in ("いる", "いく"):  # but てきます would be a form of てくる
        stem, fits = "い", previous.surface in ("て", "で") and word.surface != "いき"
    else:
        return False
    # The bare stem belongs to writing, unless an ending follows it.
    has_ending = following is not None and following.tag.startswith(_ENDINGS)
    return fits and (word.surface != stem or has_ending)


def _contracts(change: EditedWords) -> bool:
    """Tell whether one side of the edit is the other's spoken form: してる, 見れる."""
    short, full = sorted((change.text_before, change.text_after), key=len)
    if len(full) != len(short) + 1:
        return False
    words = change.all_before if full == change.text_before else change.all_after
    return any(
        _loses_first_kana(previous, word, following) and full[:at] + full[at + 1 :] == short
        for previous, word, following, at in zip(
            words, words[1:], [*words[2:], None], word_starts(words)[1:], strict=False
        )
    )


def is_another_form(change: EditedWords, lexicon: Lexicon) -> bool:
    """Tell whether the edit only changes the form of a loanword, or of casual speech."""
    before, after = change.text_before, change.text_after
    if _FINAL_LONG_VOWEL.sub("", before) == _FINAL_LONG_VOWEL.sub("", after):
        return True
    if _contracts(change):
        return True
    if _rewritten(before, _CASUAL_FORMS) == _rewritten(after, _CASUAL_FORMS):
        return True
    if not is_same_loanword(before, after) or len(change.words_before) > len(change.words_after):
        return False
    typed = [word.surface for word in change.words_before]
    is_attested = all(lexicon.count(each) >= _ATTESTED for each in typed)
    return is_attested or any(each in "".join(typed) for each in _DATA["deliberate_sounds"])


def _was_left_unconverted(candidate: Candidate, change: EditedWords) -> bool:
    """Kana for the end of a compound are no style where they read as a particle: 自動かの."""
    start, typed = candidate.edit.start, change.words_before
    follows_kanji = bool(kanji_in(candidate.sentence.text[start - 1 : start]))
    has_particle = any(word.tag.startswith("助詞") for word in typed)
    return follows_kanji and has_particle and not any(map(_is_function_word, change.words_after))


def is_another_spelling(candidate: Candidate, change: EditedWords, lexicon: Lexicon) -> bool:
    """Tell whether the edit spells the same word with other kana, kanji or okurigana."""
    if re.fullmatch(f"[{HIRAGANA}]+", candidate.removed) and kanji_in(candidate.edit.text):
        if _was_left_unconverted(candidate, change):
            return False
        if Origin.HOMOPHONE in candidate.origin:
            return True
    return (
        _draws_out(candidate)
        or _switches_kana(candidate)
        or _adds_okurigana(candidate, change)
        or _drops_a_variant(change, lexicon)
        or _respells(change, lexicon)
    )
