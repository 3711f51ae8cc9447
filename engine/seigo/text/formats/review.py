"""Read Re:VIEW."""

import re

from seigo.text.addresses import mask_addresses
from seigo.text.lookahead import Lookahead
from seigo.text.mask import BLANK_LINE, Masker, MaskRule, apply_rules
from seigo.text.wrapping import join_lines

_PROSE_BLOCK = re.compile(
    "note|memo|tip|info|warning|important|caution|notice|quote|lead|read|table|emtable|point|term"
    "|best|security|expert|box|centering|flushright|blockquote|abstract|bibpaper|sideimage"
    "|column|talk(?:list)?|desc(?:list)?"
)
# A block's caption is its first argument, unless this gives another index, or None for no caption.
_CAPTIONS: dict[str, int | None] = {
    **dict.fromkeys(("list", "listnum", "image", "indepimage", "numberlessimage", "imgtable"), 1),
    **dict.fromkeys(("table", "talk", "texequation", "footnote", "endnote", "bibpaper"), 1),
    **dict.fromkeys(("source", "label", "raw", "embed", "tsize", "comment", "include"), None),
    "sideimage": None,
    "graph": 2,
}
_BLOCK_START = r"^//(?P<name>[a-z]++)(?P<arguments>.*+)"
_BLOCK_ARGUMENT = re.compile(r"\[((?:[^\]\\@]|\\.|@<\w++>\{[^}]{0,500}+\}|@)*+)\]")
_STYLES = "b|strong|em|i|u|ami|bou|ins|del|idx|kw|tcy|small|large|weak"
_ARGUMENT = r"(?:[^{}\\\n]|\\.|\{){0,1000}+"
_RULES = (
    MaskRule(r"(?P<break>^#@.*|^//\}|^[-=]{12,}$|\t++)"),
    MaskRule(
        r"(?P<break>^=++(?:\[[^\]\n]*+\])?(?:\{[^}\n]*+\})?"
        r"|^ ++(?:\*++|[0-9]++\.|:) ).*(?P<break2>\n?)"
    ),
    MaskRule(r"(?P<open>@<ruby>\{)[^,}\n]{1,100}+(?P<ruby>,[^}\n]{0,200}+\})"),
    MaskRule(r"(?P<open>@<href>\{[^,}\n]{1,1000}+, ?)[^}\n]{1,300}+(?P<close>\})"),
    MaskRule(rf"(?P<open>@<(?:{_STYLES})>\{{){_ARGUMENT}(?P<close>\}})"),
    MaskRule(rf"(?P<open>@<(?:{_STYLES})>(?P<sign>[$|])).{{1,1000}}?(?P<close>(?P=sign))"),
    MaskRule(
        rf"(?P<close>@<(?:fn|endnote|hidx|comment|bib)>\{{{_ARGUMENT}\}})|(?P<seam>@<br>\{{\}})"
        rf"|(?P<code>@<\w{{1,30}}>(?:\{{{_ARGUMENT}\}}|\$[^$\n]{{0,1000}}+\$|\|[^|\n]{{0,1000}}+\|))"
    ),
)


def _mask_blocks(text: str) -> str:
    masker, ahead = Masker(text), Lookahead(text)
    while block := ahead.next(_BLOCK_START, masker.place):
        name, end = block["name"], block.end()
        has_body = block["arguments"].rstrip().endswith("{")
        role = "block" if has_body and not _PROSE_BLOCK.fullmatch(name) else "break"
        masker.keep(block.start())
        place, number = block.start("arguments"), 0
        while argument := _BLOCK_ARGUMENT.match(text, place, end):
            if number == _CAPTIONS.get(name, 0):
                masker.mask(argument.start(1), role)
                masker.keep(argument.end(1))
            place, number = argument.end(), number + 1
        if role == "block":
            closer = ahead.next(r"^//(?:\}|[a-z]++(?:\[.*\])?\{$)", end)
            end = closer.end() if closer and closer[0] == "//}" else ahead.paragraph_end(end)
        masker.mask(end, role)
    return masker.finish()


def mask_review(text: str) -> str:
    masked = apply_rules(_mask_blocks(text), *_RULES, BLANK_LINE)
    return join_lines(mask_addresses(masked), True)
