"""reStructuredText, with Sphinx's directives and roles."""

import re

from seigo.text.addresses import mask_addresses
from seigo.text.formats.rst_blocks import mask_blocks
from seigo.text.mask import BLANK_LINE, Rule, apply_rules
from seigo.text.wrapping import join_lines

# Inline markup needs the spaces around it. They are masked too, so that no fix comes between.
_INLINE = (
    Rule(r"(?P<code>``[^STOP]{1,1000}?``)"),
    Rule(
        r"(?P<open> ?:(?:ref|doc|term|numref|download|dfn|emphasis|strong):`)[^`<STOP]{1,300}?"
        r"(?P<close> ?<[^`<>STOP]{1,500}+>` ?)"
        r"|(?P<open2> ?:(?:dfn|emphasis|strong):`)[^`STOP]{1,300}+(?P<close2>` ?)"
        r"|(?P<code>:[\w:+-]{1,40}:`[^`STOP]{1,1000}+`)",
        re.ASCII,
        first=" :",
    ),
    Rule(
        r"(?P<open> ?`)[^`<STOP]{1,300}?(?P<close> ?(?:<[^`<>STOP]{1,2000}+>)?`__? ?)"
        r"|(?P<code>`[^`STOP]{1,500}+`_{0,2})",
        first=" `",
    ),
    Rule(
        r"(?P<close> ?\[(?:[#*0-9][^\[\]\s]{0,60}+|[\w.-]{1,60}+)\]_ ?)"
        r"|(?P<code>\|[^|\sSTOP]{1,60}+\|_{0,2})",
        first=" [|",
    ),
    Rule(
        r"(?P<open> ?(?P<stars>\*{1,2}))(?![\s*])[^*STOP]{1,1000}+(?P<close>(?P=stars) ?)",
        first=" *",
    ),
    Rule(
        r"(?<=[\ufffc\ufdd1])(?P<close>\\? )|(?P<open>\\ | (?=\ufffc))"
        r"|(?<=[^\sSTOP])(?P<seam> {3,}+(?=\S))",
        first="\\ ",
    ),
)


def mask_rst(text: str) -> str:
    masked = apply_rules(mask_blocks(text), BLANK_LINE, *_INLINE)
    return join_lines(mask_addresses(masked), True)
