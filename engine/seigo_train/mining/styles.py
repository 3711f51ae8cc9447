"""Edits that change a style, and mend nothing."""

import re

from seigo.text.scripts import KANJI, KATAKANA
from seigo_train.mining.corrections import MinedCorrection

# Ways to write one loanword: サーバー and サーバ, ウィンドウ and ウインドー.
_LOANWORD_STYLES = (
    *(("ヴァ", "バ"), ("ヴィ", "ビ"), ("ヴェ", "ベ"), ("ヴォ", "ボ"), ("ヴ", "ブ"), ("ー", "")),
    *(("ェイ", "ェ"), ("ウィ", "ウイ"), ("ウェ", "ウエ"), ("ウォ", "ウオ"), ("イヤ", "イア")),
    *(("クォ", "クオ"), ("ディア", "デア"), ("ュワ", "ュア"), ("レポ", "リポ"), ("ッド", "ド")),
)
_LONG_VOWEL = re.compile(
    "(?<=[エケセテネヘメレゲゼデベペ])イ|(?<=[オコソトノホモロゴゾドボポョォ])ウ"
)
# Kana that a writer adds, drops or exchanges for tone, tense or emphasis. A dash stands for none.
_TONE = frozenset(
    frozenset(pair.replace("-", ""))
    for pair in "ね- よ- わ- ぞ- お- ご- も- は- や- ん- ー- "  # noqa: SIM905
    "はが がの はも がも をも にへ とや もや いよ のん こそ たる ねよ ねか おご".split()
)
_NOUN_EDGE = re.compile(f"[{KANJI}{KATAKANA}A0]").match  # の may come and go between nouns
_LAST_WORDS = frozenset("だなかねよぜぞさわぁぇー")  # of a sentence
_SLOPPY_ENDING = re.compile("[てで]い?$")  # してる and している, して、 and し、


def loanword_key(word: str) -> str:
    """The same for every way to write the word."""
    for style, plain in _LOANWORD_STYLES:
        word = word.replace(style, plain)
    return _LONG_VOWEL.sub("", word)


def may_repeat(change: MinedCorrection) -> bool:
    """Good Japanese doubles adverbs, and has してて and ここでできる. Linters "mend" these too."""
    old, new = change.words
    is_adverb = len(change.typed) > 1 and all(word.tag.startswith("副詞") for word in new or old)
    return is_adverb or (change.typed + change.after).startswith(("て", "でき", "はっ"))


def is_tone(change: MinedCorrection) -> bool:
    """Whether an edit of one kana turns good Japanese into other good Japanese."""
    letters = change.typed + change.meant
    if letters == "い" and _SLOPPY_ENDING.search(change.before):
        return change.after.startswith(("る", "ま", "な", "た", "て", "く", "き", "れ"))
    if letters in ("て", "に", "で", "と") and change.after.startswith(("、", "は", "も")):
        return True
    if letters in ("にと", "とに") and change.after.startswith("な"):
        return True
    if letters == "ら" and change.after.startswith("れ"):
        return True
    if set(letters) <= _LAST_WORDS and change.after[:1] in "。」）！？…":
        return True
    if letters == "の":
        return all(_NOUN_EDGE(side) for side in (change.before[-1:], change.after[:1]))
    return len(letters) <= 2 and frozenset(letters) in _TONE
