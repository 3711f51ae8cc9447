"""Plain text, with the ruby and notes of novel sites and Aozora Bunko; Git commit messages."""

import re

from seigo.text.mask import ADDRESS, BACKTICKS, BLANK_LINE, Rule, apply_rules
from seigo.text.scripts import HIRAGANA, KANJI, KATAKANA
from seigo.text.wrapping import join_lines

NOVEL_MARKUP = (
    Rule(r"(?P<code>※［＃[^［］\n]{1,200}］(?:《[^《》\n]{1,40}》)?)"),
    Rule(r"(?P<close>［＃[^［］\n]{1,200}］)"),
    Rule(r"(?P<open>《《)[^《》\n]{1,100}(?P<close>》》)"),
    Rule(r"(?P<open>[｜|])[^｜|《》\nSTOP]{1,40}(?P<ruby>《[^《》\n]{1,60}》)"),
    Rule(
        rf"(?<=[{KANJI}A-Za-zヶ\ufdd1])(?P<ruby>《[{HIRAGANA}{KATAKANA}・＼／″ 　]{{1,40}}》)",
        first="《",
    ),
)
_LAYOUT = (
    Rule(r"(?P<break>^[ \t]*+[-=_*─━＝―~#]{4,}+[ \t]*$)"),
    Rule(r"(?P<open>^(?:[>＞] ?)++)"),
    Rule(r"(?P<break>(?<=[^ \t\n])\t++)"),  # columns
    Rule(r"(?P<break>^[ \t\u3000\ufdd0]*+(?:[・●○■□◆◇★☆※•]|[-*+] |[0-9]{1,3}[.)] ))"),
)
_GIT = (
    Rule(r"(?P<block>^(?:# -+ >8 -+$|diff --git )(?s:.*))"),
    Rule(r"(?P<break>^#.*|^[A-Z][A-Za-z]*-[A-Za-z-]+: .*)"),
    Rule(r"\A(?P<break>[a-z]+(?:\([^()\n]*\))?!?: )?.+(?P<break2>\n)", re.ASCII),
)


def mask_lines(text: str) -> str:
    """What is common to all text that has no markup language."""
    return join_lines(apply_rules(text, *_LAYOUT, BLANK_LINE, BACKTICKS, ADDRESS), False)


def mask_plain(text: str) -> str:
    return mask_lines(apply_rules(text, *NOVEL_MARKUP))


def mask_commit_message(text: str) -> str:
    return mask_lines(apply_rules(text, *_GIT))
