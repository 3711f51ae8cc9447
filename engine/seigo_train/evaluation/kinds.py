"""Tell which kind of typo a pair holds, from its two sentences alone."""

from seigo.models.lexicon.analyser import analyse
from seigo.models.lexicon.entries import Lexicon
from seigo.models.lexicon.phrases import possible_readings
from seigo.pipeline.edited_words import EditedWords
from seigo.text.edits import difference
from seigo.text.scripts import kanji_in

KANA, PARTICLE, SAME_READING, OTHER_READING, REPEAT, KANJI_COUNT = KINDS = (
    "kana",
    "particle",
    "kanji, same reading",
    "kanji, other reading",
    "repeat",
    "kanji added or lost",
)


def kind_of(lexicon: Lexicon, wrong: str, right: str) -> str:
    """Return one of KINDS. Both sentences must be folded."""
    edit = difference(wrong, right)
    typed = wrong[edit.start : edit.end]
    if typed and not edit.text and wrong[: edit.start].endswith(typed):
        return REPEAT
    if not kanji_in(typed + edit.text):
        return PARTICLE if {typed, edit.text} <= {"", *"をがのにでとはもへ"} else KANA
    if not (typed and edit.text):
        return KANJI_COUNT
    edited = EditedWords(wrong, edit)
    sides = ((edited.words_before, edited.words_after), (analyse(typed), analyse(edit.text)))
    is_same = any(possible_readings(a, lexicon) & possible_readings(b, lexicon) for a, b in sides)
    return SAME_READING if is_same else OTHER_READING
