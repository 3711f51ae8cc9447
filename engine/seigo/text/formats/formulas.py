"""Mask TeX formulas among prose. Their signs are paired in order, so no closer opens one."""

import re

from seigo.text.lookahead import Lookahead
from seigo.text.mask import INSIDE, OPEN, STOPS, Masker

ENVIRONMENTS = (
    "equation|align|alignat|flalign|eqnarray|gather|multline|displaymath|math|aligned|split|cases"
    "|[pbv]?matrix"
)
_OPENER = re.compile(rf"\\[\\$]|\$\$?|\\[(\[]|\\begin\{{(?P<name>(?:{ENVIRONMENTS})\*?)\}}")
_CLOSERS = {"$$": r"(?<!\\)\$\$", "$": r"(?<!\\)\$", "\\(": r"\\\)", "\\[": r"\\\]"}
_TEXT_IN_FORMULA = re.compile(r"\{[^{}]*+\}|\"[^\"\n]*+\"|%.*")
_HIRAGANA = re.compile("[ぁ-ゖ]")
SENTENCE_END = re.compile("[ぁ-ゖ][。．]")
_FARTHEST_CLOSER = 5000  # characters past the end of a formula's first paragraph


def holds_words(formula: str, sign: re.Pattern[str] = _HIRAGANA) -> bool:
    """Tell whether there is Japanese outside the braces or quotes in which a formula has it."""
    return bool(sign.search(_TEXT_IN_FORMULA.sub("", formula)))


def formula_end(text: str, ahead: Lookahead, start: int, closer: str) -> int | None:
    """Return the end of the formula's closer, or None if it has none.

    A closer beyond paragraphs of prose belongs to another formula.
    """
    found = ahead.next(closer, start)
    if not found:
        return None
    later = ahead.paragraph_end(start)
    is_far = found.start() > later + _FARTHEST_CLOSER
    return None if is_far or holds_words(text[later : found.start()]) else found.end()


def _is_price_or_variable(text: str, start: int, end: int) -> bool:
    """Apply Pandoc's rule for dollars, and one for Japanese, which puts no space before `$HOME`."""
    inside, following = text[start + 1 : end - 1], text[end : end + 1]
    if inside[:1].isspace() or inside[-1:].isspace():
        return not inside.isascii() or following.isalnum()
    if following.isascii() and following.isalnum():
        return following.isdigit() or holds_words(inside)
    return holds_words(inside, SENTENCE_END)


def _opens_line(text: str, start: int) -> bool:
    before = text[max(start - 80, 0) : start].rstrip(f" \t{OPEN}")
    return before[-1:] in "\n" + STOPS


def mask_formulas(text: str) -> str:
    """Mask the formulas of a format in which a dollar or a backslash may also mean itself."""
    masker, ahead = Masker(text), Lookahead(text)
    while opener := _OPENER.search(text, masker.place):
        start, sign = opener.start(), opener[0]
        masker.keep(start)
        if sign in _CLOSERS or opener["name"]:
            closer = _CLOSERS.get(sign) or rf"\\end\{{{re.escape(opener['name'])}\}}"
            end = formula_end(text, ahead, opener.end(), closer)
            paragraph_end = ahead.paragraph_end(start)
            is_display = sign not in ("$", "\\(") and _opens_line(text, start)
            if sign == "\\[" and not (is_display and end and _is_tex(text[start:end])):
                pass  # This is more often an escaped bracket.
            elif is_display and (end or not holds_words(_line_at(text, start))):
                masker.mask(end or paragraph_end, "block")
            elif end and end > paragraph_end:
                if sign == "$$" and not holds_words(_line_at(text, start)):
                    masker.mask(end, "block")
            elif end and not (sign == "$" and _is_price_or_variable(text, start, end)):
                masker.mask(end, "code")
        masker.keep(opener.end())
    return masker.finish()


def _is_tex(bracketed: str) -> bool:
    return bracketed[2] in " \n" + INSIDE or not holds_words(bracketed)


def _line_at(text: str, start: int) -> str:
    return re.split(f"[\n{STOPS}]", text[start : start + 200], maxsplit=1)[0]
