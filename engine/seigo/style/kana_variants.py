"""Decide which words count as one when they are written in kana and in kanji.

The model's table pairs the spellings for each part of speech. Here they are narrowed to the uses
in which either spelling is right, and each word gets a single group.
"""

from seigo.models.lexicon.analyser import Word
from seigo.style.analysed import Analysed
from seigo.style.spellings import Habit, is_rare
from seigo.text.data_files import read_data
from seigo.text.scripts import kanji_in

SHORTEST_IN_KANA = 3  # A shorter noun or verb in kana is too often a piece of another word.
USES_FOR_EACH_LAPSE = 8
FEWEST_USES = 3  # of the usual spelling, unless style guides prescribe one for the word

_KANA = "kana:"  # This begins the name of each group that has spellings in both kana and kanji.
_DATA = read_data("kana_variants")
_AMBIGUOUS = frozenset(_DATA["ambiguous"])
_NEVER_IN_KANJI = frozenset(_DATA["never_in_kanji"])
_OFTEN_PRESCRIBED = frozenset(_DATA["often_prescribed"])
_MODIFIERS = ("動詞", "形容詞", "助動詞", "連体詞", "助詞,連体化")


def groups_of(rows: list[list[str]], prefix: str = "") -> dict[str, str]:
    """Map each spelling to its group, which is named after the first spelling of its row."""
    return {spelling: prefix + row[0] for row in rows for spelling in row}


_WORDS, _DEPENDENT = groups_of(_DATA["words"], _KANA), groups_of(_DATA["dependent"], _KANA)
LISTED_IN_KANA = groups_of(_DATA["listed"], _KANA)
_SUFFIXES = groups_of(_DATA["suffixes"], _KANA)


def is_kana_group(group: str) -> bool:
    return group.startswith(_KANA)


def kana_group(word: Word, in_table: str) -> str:
    """Name the word's group, or return an empty string if its kana and kanji are not compared."""
    kind = word.tag.split(",")[1]
    if word.surface in _AMBIGUOUS:
        return ""
    if word.base in _DEPENDENT:
        return _DEPENDENT[word.base] if kind == "非自立" else ""
    if kind == "接尾":
        return _SUFFIXES.get(word.base, "")
    if word.base in _WORDS:
        return _WORDS[word.base]
    part, _, kana = in_table.partition(":")
    if not kana or kanji_in(kana) or kind == "非自立" or kana in _AMBIGUOUS:
        return ""
    return "" if part in ("名詞", "動詞") and len(kana) < SHORTEST_IN_KANA else _KANA + kana


def is_bound(sentence: Analysed, number: int) -> bool:
    """Tell whether a word is part of a compound or a set phrase, which has its own spelling."""
    words, word = sentence.words, sentence.words[number]
    before = words[number - 1] if number else None
    after = words[number + 1] if number + 1 < len(words) else None
    if word.tag.startswith("名詞,接尾"):
        return False
    if word.surface == "様" and not (after and after.surface[0] in "になだで"):
        return True  # It is read さま.
    if word.tag.startswith("名詞,非自立"):
        return not (before and before.tag.startswith(_MODIFIERS))
    if word.tag.startswith("名詞"):
        return any(each and each.tag.startswith(("名詞", "接頭詞")) for each in (before, after))
    if _DEPENDENT.get(word.base, "").removeprefix(_KANA) in _DATA["after_te"]:
        return not (before and before.surface in ("て", "で"))
    return False


def may_advise(habit: Habit, form: str) -> bool:
    """Writers often mix kana and kanji by ear, so only a clear lapse is marked."""
    if form in _NEVER_IN_KANJI:
        return False
    if kanji_in(form) == kanji_in(habit.usual):
        return True  # They differ only in their okurigana.
    is_firm = habit.counts[habit.usual] >= FEWEST_USES or form in _OFTEN_PRESCRIBED
    return is_firm and is_rare(habit, form, USES_FOR_EACH_LAPSE)
