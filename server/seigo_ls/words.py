"""Find the words around a finding, so that a change of one character can be seen and read."""

import re

from seigo import Finding, Fix

REACH = 8  # characters of a neighbouring word
_KANJI, _KATAKANA, _HIRAGANA = "一-鿿々〆ヶ", "ァ-ヺーｦ-ﾟ", "ぁ-ゖ"
_TERM = f"[{_KANJI}]+|[{_KATAKANA}]+|[A-Za-z0-9]+"
_FOLLOWING = re.compile(f"[{_KANJI}][{_HIRAGANA}]{{1,2}}|{_TERM}|[{_HIRAGANA}]{{0,4}}")
# This is matched on reversed text.
_PRECEDING = re.compile(f"[{_HIRAGANA}]{{0,3}}(?:{_TERM})|[{_HIRAGANA}]{{0,4}}")
_PARTICLES = re.compile(f"[{_HIRAGANA}]{{0,2}}")
_HAS_HIRAGANA = re.compile(f"[{_HIRAGANA}]")
_OF_SPELLING = ("misspelling", "variant")
_OF_USAGE = ("honorific", "idiom", "punctuation", "redundancy", "register")


def _widened(content: str, start: int, end: int) -> tuple[int, int]:
    before = _PRECEDING.match(content[max(start - REACH, 0) : start][::-1])
    after = _FOLLOWING.match(content, end, end + REACH)
    return start - (before.end() if before else 0), after.end() if after else end


def _span_of(words: str, content: str, start: int, end: int) -> tuple[int, int]:
    """Locate the words that hold a span. If markup stands among them, return the span itself."""
    first = content.find(words, max(end - len(words), 0), start + len(words)) if words else -1
    return (first, first + len(words)) if first >= 0 else (start, end)


def underlined(content: str, finding: Finding) -> tuple[int, int]:
    """Return the span to underline. A lone character takes its word, or the one beside it."""
    start, end = finding.start, finding.end
    if end - start == 1:
        words = finding.fixes[0].before if finding.fixes else finding.word
        start, end = _span_of(words, content, start, end)
    if end - start != 1:
        return start, end
    first, last = _widened(content, start, end)
    # VS Code marks only the start of a hint.
    return (first, end) if first < start and finding.severity != "hint" else (start, last)


def offered_word(finding: Finding) -> str:
    """Return the word to offer to the dictionary, if the finding is about one that may be a term.

    Usage concerns phrases, and a spelling in hiragana is often only a word's stem or ending.
    """
    after = finding.fixes[0].after if finding.fixes else ""
    is_part = finding.code in _OF_SPELLING and _HAS_HIRAGANA.search(finding.word + after[:1])
    return "" if is_part or finding.code in _OF_USAGE else finding.word


def in_context(content: str, fix: Fix) -> tuple[str, str] | None:
    """Return a fix's old and new text with a word on either side, if it is too short to read."""
    if not (_PARTICLES.fullmatch(fix.before) or min(len(fix.before), len(fix.after)) < 2):
        return None
    first, last = _span_of(fix.before, content, fix.start, fix.end)
    start, end = _widened(content, first, last)
    return content[start:end], content[start : fix.start] + fix.text + content[fix.end : end]
