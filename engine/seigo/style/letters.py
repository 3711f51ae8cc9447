"""Patterns for one Japanese letter, which are quick to compile.

A class that lists all kanji takes `re` two milliseconds to compile, which every run would pay for
each such pattern. These say instead what the letter is not, so they also match other scripts.
"""

JAPANESE_LETTER = r"[^\W\x00-\u052f①-⓿０-ｚ]"
KANJI_LETTER = r"[^\W\x00-\u052f①-⓿ぁ-ヿ０-ﾟ]"
