"""Read reStructuredText, with Sphinx's directives and roles."""

import re

from seigo.text.addresses import mask_addresses
from seigo.text.formats.rst_blocks import mask_blocks
from seigo.text.mask import BLANK_LINE, SPACES_AROUND_CODE, MaskRule, apply_rules
from seigo.text.wrapping import join_lines

# Inline markup needs the spaces around it, so no character may be put between. Those around code
# are masked with it. A link's signs have their roles swapped, which sends the character inside.
_INLINE = (
    MaskRule(r"(?P<code>``[^STOP]{1,1000}?``)"),
    MaskRule(
        r"(?P<close>:(?:ref|doc|term|numref|download):`)[^`<STOP]{1,300}?"
        r"(?P<open> ?<[^`<>STOP]{1,500}+>`)"
        r"|(?P<close2>:(?:dfn|emphasis|strong):`)[^`STOP]{1,300}+(?P<open2>`)"
        r"|(?P<code>:[\w:+-]{1,40}:`[^`STOP]{1,1000}+`)",
        re.ASCII,
        first=":",
    ),
    MaskRule(
        r"(?P<close>`)[^`<STOP]{1,300}?(?P<open> ?(?:<[^`<>STOP]{1,2000}+>)?`__?)"
        r"|(?P<code>`[^`STOP]{1,500}+`_{0,2})",
        first="`",
    ),
    MaskRule(
        r"(?P<open> ?\[(?:[#*0-9][^\[\]\s]{0,60}+|[\w.-]{1,60}+)\]_)"
        r"|(?P<code>\|[^|\sSTOP]{1,60}+\|_{0,2})",
        first=" [|",
    ),
    MaskRule(
        r"(?P<open> ?(?P<stars>\*{1,2}))(?![\s*])[^*STOP]{1,1000}+(?P<close>(?P=stars) ?)",
        first=" *",
    ),
    SPACES_AROUND_CODE,
    MaskRule(r"(?P<open>\\ )|(?<=[^\sSTOP])(?P<seam> {3,}+(?=\S))", first="\\ "),
)


def mask_rst(text: str) -> str:
    masked = apply_rules(mask_blocks(text), BLANK_LINE, *_INLINE)
    return join_lines(mask_addresses(masked), True)
