"""Misspellings in kana: against modern kana usage, and of loanwords."""

import re
from collections.abc import Iterator

from seigo.methods.typing.accepted_spellings import is_same_loanword
from seigo.models.lexicon.analyser import analyse
from seigo.models.lexicon.entries import Lexicon
from seigo.style.tables import MisspellingKind
from seigo.text.edits import Edit, difference
from seigo.text.scripts import HIRAGANA, KANJI, KATAKANA, kanji_in
from seigo_train.proofreading.references import References
from seigo_train.proofreading.sounds import unvoiced
from seigo_train.proofreading.suspects import Suspect

COMMON = 30  # uses of a word in the lexicon
OVERWHELMING = 1000  # uses of a word, beside which a rare one that is spelt alike does not count

LOANWORD = re.compile(f"[{KATAKANA}]{{4,}}")
_NATIVE = re.compile(f"[{KANJI}]*[{HIRAGANA}][{KANJI}{HIRAGANA}]*")
_O_ROW = "おこそとのほもよろごぞどぼぽょ"
# In these places the rules (現代仮名遣い, 1986) ask for one kana, and another sounds the same.
_KANA_RULES = [
    (kind, re.compile(right), wrong)
    for kind, right, wrong in (
        (MisspellingKind.VOICED_KANA, "ず", "づ"),
        (MisspellingKind.VOICED_KANA, "づ", "ず"),
        (MisspellingKind.VOICED_KANA, "じ(?!ゃ)", "ぢ"),  # ぢゃ is a way to write speech
        (MisspellingKind.VOICED_KANA, "ぢ", "じ"),
        (MisspellingKind.LONG_VOWEL, f"(?<=[{_O_ROW}])お", "う"),
        # At the end of a word, お for う is drawn-out speech.
        (MisspellingKind.LONG_VOWEL, f"(?<=[{_O_ROW}])う(?=.)", "お"),
        (MisspellingKind.PARTICLE, "(?<=.)を(?=[え得])", "お"),
        (MisspellingKind.SAYING, "(?:(?<=^と)|(?<=^[こそど]う)|(?<=^ああ))い(?=う)", "ゆ"),
    )
]
# Japanese has no voiced double consonants, so speakers confuse these: ベッド, ベット.
_VOICELESS = dict(zip("グジドブ", "クチトプ", strict=True))
_CONFUSED = _VOICELESS | {voiceless: voiced for voiced, voiceless in _VOICELESS.items()}


def against_kana_usage(references: References, lexicon: Lexicon) -> Iterator[Suspect]:
    entries = [entry for entry in references.entries if entry.is_regular]
    in_kana = [entry.reading for entry in entries if "uk" in entry.tags or "を得" in entry.surface]
    words = {*references.forms, *(entry.surface for entry in entries), *in_kana}
    for right in sorted(filter(_NATIVE.fullmatch, words)):
        parts = {form.part for form in references.forms.get(right, ())}
        if len(right) < 3 and not kanji_in(right) and "助詞" not in parts:
            continue
        for kind, form, kana in _KANA_RULES:
            for found in form.finditer(right):
                wrong = Edit(*found.span(), kana).apply(right)
                is_other = wrong in words and not references.are_one_word(wrong, right)
                if (
                    not is_other
                    or lexicon.count(right) >= OVERWHELMING
                    or kind == MisspellingKind.SAYING
                ):
                    yield Suspect(wrong, right, kind)
    for surface, forms in references.forms.items():
        is_pronoun = any(form.part == "代名詞" for form in forms)
        if is_pronoun and lexicon.count(surface) >= OVERWHELMING and surface + "わ" not in words:
            yield Suspect(surface + "わ", surface + "は", MisspellingKind.PARTICLE)
    for entry in entries:
        for right in (entry.surface, entry.reading) if entry.tags & {"conj", "adv", "int"} else ():
            is_distinct = len(right) > 2 or kanji_in(right) or "conj" in entry.tags
            if right[1:].endswith("は") and is_distinct:
                yield Suspect(right[:-1] + "わ", right, MisspellingKind.PARTICLE)


def _is_slip(wrong: str, right: str) -> bool:
    """Tell whether sounds are swapped or voiced wrongly, which no accepted spelling does."""
    if is_same_loanword(wrong, right) or re.search("[ヴヂヅ]", wrong + right):
        return False
    start, end, meant = difference(wrong, right)
    typed = wrong[start:end]
    if len(typed) == 1:  # an s is voiced in one language and not in the next
        return unvoiced(typed) == unvoiced(meant) and unvoiced(typed) not in "サシスセソ"
    return sorted(typed) == sorted(meant) and len(typed) <= 4


def _slips(word: str) -> Iterator[str]:
    for place in range(1, len(word)):
        kana = word[place]
        if kana in _CONFUSED and (word[place - 1] == "ッ" or 4 < place + 1 == len(word)):
            yield word[:place] + _CONFUSED[kana] + word[place + 1 :]
        for other in range(place + 1, min(place + 3, len(word)) if len(word) > 4 else 0):
            yield word[:place] + word[other] + word[place + 1 : other] + kana + word[other + 1 :]


def misspelt_loanwords(references: References, lexicon: Lexicon) -> Iterator[Suspect]:
    for surface in sorted(filter(LOANWORD.fullmatch, {*references.forms, *references.regular})):
        normals = references.normal_forms(surface)
        if len(normals) == 1 and _is_slip(surface, right := min(normals)):
            yield Suspect(surface, right, MisspellingKind.LOANWORD, is_listed=True)
        # The lexicon has a compound only as its parts.
        if all(lexicon.count(word.surface) >= COMMON for word in analyse(surface)):
            for wrong in _slips(surface):
                if not references.knows(wrong) and not is_same_loanword(wrong, surface):
                    yield Suspect(wrong, surface, MisspellingKind.LOANWORD)


def is_same_sound(first: str, second: str) -> bool:
    """Tell whether two spellings of a loanword are only two ways to write a foreign sound."""

    def plainly(word: str) -> str:
        for written, usual in (
            ("ディ", "デ"),
            ("ティ", "チ"),
            ("テ", "チ"),
            ("ヂ", "ジ"),
            ("・", ""),
        ):
            word = word.replace(written, usual)
        return word.translate(str.maketrans("ァィゥェォヤ", "アイウエオア", "ッ"))

    return is_same_loanword(first, second) or is_same_loanword(plainly(first), plainly(second))
