"""Plain text, and Git commit messages."""

import re

from seigo.text.addresses import mask_addresses
from seigo.text.formats.notes import mask_notes
from seigo.text.mask import BACKTICKS, BLANK_LINE, Rule, apply_rules
from seigo.text.wrapping import join_lines

LAYOUT = (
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


def _mask_layout(text: str) -> str:
    return mask_addresses(apply_rules(text, *LAYOUT, BLANK_LINE, BACKTICKS))


def mask_lines(text: str) -> str:
    """What is common to all text that has no markup language."""
    return join_lines(_mask_layout(text), False)


def mask_unjoined(text: str) -> str:
    """Plain text, but for its line ends."""
    return _mask_layout(mask_notes(text))


def mask_plain(text: str) -> str:
    return join_lines(mask_unjoined(text), False)


def mask_commit_message(text: str) -> str:
    return mask_lines(apply_rules(text, *_GIT))
