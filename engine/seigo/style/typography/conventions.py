"""Find the places in a sentence where a writer chooses between two conventions."""

import re
from collections.abc import Iterator

from seigo.style.facts import LintText
from seigo.style.letters import JAPANESE_LETTER, KANJI_LETTER
from seigo.style.spellings import Spelling, Use
from seigo.text.data_files import any_of, read_data
from seigo.text.numerals import KANJI_DIGITS, in_kanji, narrow, value_of, wide

# These are the groups. The counter つ has its own, as many write 三つ beside 3人.
DIGITS, LETTERS, COMMA, STOP, BRACKETS = "#digits", "#letters", "#comma", "#stop", "#brackets"
NUMERALS, NATIVE_NUMERALS, SPACING = "#numerals", "#native-numerals", "#spacing"
# These are their forms. A comma or a full stop is its own form.
NARROW, WIDE, ARABIC, IN_KANJI, SPACED, TIGHT = (
    "narrow",
    "wide",
    "arabic",
    "kanji",
    "spaced",
    "tight",
)
MIXED = "mixed"  # This word has a space on one side only.
ALONE = "-alone"  # This follows the width of a single digit or letter.

_DATA = read_data("typography")
_COUNTER = any_of(_DATA["counters"])
_NUMBER = re.compile(rf"\d(?<![!-~！-～]\d)[\d,.，．]*+(?<=\d)(?= ?{JAPANESE_LETTER})")
_COUNTED = re.compile(
    rf"(?P<numeral>[\d{KANJI_DIGITS[1:]}十](?<![!-~！-～].)(?<!{KANJI_LETTER}.)"
    rf"(?<![{KANJI_DIGITS}]、.)[\d{KANJI_DIGITS}十]{{0,2}}+)"
    rf" ?(?P<counter>{_COUNTER})(?:目|間|(?!{KANJI_LETTER}))"
)
# A lone ｗ is laughter, and other single letters in lower case are slang or variables.
_WORD = re.compile(
    r"(?:[A-ZＡ-Ｚ]|[a-zａ-ｖｘ-ｚ](?=[A-zＡ-ｚ]))(?<![!-~].)"
    r"[A-Za-zＡ-Ｚａ-ｚ]*+(?![!-~])"
)
_AMID_JAPANESE = re.compile(
    rf"(?=[ A-Za-z])(?:(?<={JAPANESE_LETTER})(?P<before> ?)|(?<![ -~]))"
    rf"(?P<word>[A-Za-z][A-Za-z0-9]++(?:[ .-][A-Za-z0-9]++)*+)(?P<after> ?)(?={JAPANESE_LETTER})"
)
_MARK = re.compile(
    rf"[、，。．,.](?:(?<={JAPANESE_LETTER}.)|(?<=[」）].))(?<![Ⅰ-ⅻ①-⑳].)"
    rf"(?:(?<=[、，。．])|(?<=[ぁ-ん].) ?(?={JAPANESE_LETTER})|(?<=[ぁ-ん]\.)$)"
    r"(?![、，。．,.\d])"
)
_BRACKETED = re.compile(
    rf"[（(](?<![!-~].)(?=[^（）()]{{0,30}}{JAPANESE_LETTER})"
    r"[^（）()]{1,30}[）)]"
)
_CITED = re.compile("「[^「」]*」|『[^『』]*』")
_KANJI_NUMERALS = frozenset(map(in_kanji, range(1, 100)))


def _widths(pattern: re.Pattern[str], prose: str, group: str) -> Iterator[Use]:
    for found in pattern.finditer(prose):
        form = (NARROW if found[0].isascii() else WIDE) + ALONE * (len(found[0]) == 1)
        yield Use(*found.span(), Spelling(group, form))


def _numerals(text: LintText) -> Iterator[Use]:
    """一 counts only as an ordinal, as it is mostly part of a phrase: もう一つ, 一日中."""
    for found in _COUNTED.finditer(text.prose):
        numeral, span = found["numeral"], found.span("numeral")
        group = NATIVE_NUMERALS if found["counter"] == "つ" else NUMERALS
        if numeral.isdecimal():
            yield Use(*span, Spelling(group, ARABIC))
        elif numeral == "一" and not found[0].endswith("つ目"):
            continue
        elif numeral in _KANJI_NUMERALS and not found[0].startswith(tuple(_DATA["set_words"])):
            word = next(word for _, end, word in text.words() if end > span[0])
            if not word.is_name:
                yield Use(*span, Spelling(group, IN_KANJI))


def _spacing(prose: str) -> Iterator[Use]:
    for found in _AMID_JAPANESE.finditer(prose):
        sides = {side for side in found.group("before", "after") if side is not None}
        form = SPACED if sides == {" "} else TIGHT if sides == {""} else MIXED
        yield Use(*found.span(), Spelling(SPACING, form))


def _brackets(prose: str) -> Iterator[Use]:
    for found in _BRACKETED.finditer(prose):
        if form := {"（）": WIDE, "()": NARROW}.get(found[0][0] + found[0][-1]):
            yield Use(*found.span(), Spelling(BRACKETS, form))


def _marks(prose: str) -> Iterator[Use]:
    for found in _MARK.finditer(prose):
        mark = found[0][0]
        yield Use(*found.span(), Spelling(COMMA if mark in "、，," else STOP, mark))


def conventions(text: LintText) -> tuple[Use, ...]:
    """Quotations and titles are left out, as they follow someone else's conventions."""
    prose = text.prose
    uses = [*_widths(_NUMBER, prose, DIGITS), *_widths(_WORD, prose, LETTERS), *_numerals(text)]
    uses += _marks(prose)
    if prose.endswith(("。", "．")):  # Titles and labels often have ways of their own.
        uses += (*_spacing(prose), *_brackets(prose))
    cited = [each.span() for each in _CITED.finditer(prose)]
    return tuple(use for use in uses if not any(start < use.start < end for start, end in cited))


def rewritten(prose: str, use: Use, usual: str) -> str:
    """Write a use in the usual form. Return it unchanged where that form does not suit it."""
    written, group = prose[use.start : use.end], use.spelling.group
    if group in (COMMA, STOP):
        return written if usual.isascii() else usual
    if group == BRACKETS:
        return f"（{written[1:-1]}）" if usual == WIDE else f"({written[1:-1]})"
    if group == SPACING:
        space, found = " " * (usual == SPACED), _AMID_JAPANESE.match(prose, use.start)
        assert found
        return space * (found["before"] is not None) + found["word"] + space
    if usual == ARABIC:
        return str(value_of(written))
    if usual == IN_KANJI:
        return in_kanji(int(written)) if 0 < int(written) < 100 else written
    if usual == NARROW:
        return narrow(written)
    # Those who write full-width keep words in lower case, decimals and long numbers narrow.
    return wide(written) if written.isupper() or written.isdecimal() else written
