"""Mask the signs of Markdown's dialects, which CommonMark's parser passes on as text."""

import re

from seigo.text.formats.html import mask_script
from seigo.text.formats.tags import Tags
from seigo.text.lookahead import Lookahead
from seigo.text.mask import STOPS, Masker, MaskRule, apply_rules, matches_at, overwrite

_LINE_START = r"(?<![^\n\ufdd0STOP])"
_MODULE_CODE = re.compile(rf"(?<![^{STOPS}])(?:import|export) [!-~]")
_BLOCKS = (
    MaskRule(  # This fence is indented too far for the parser to see it.
        rf"{_LINE_START}(?P<block>(?P<fence>`{{3,}}+|~{{3,}}+)(?![^\nSTOP]*`)"
        r"(?:(?!(?P=fence))[^STOP])*+[`~]*+)",
        first="`~",
    ),
    MaskRule(
        rf"{_LINE_START}(?P<break>(?::{{3,}}+|///)[ \t]*+(?:\{{[^{{}}\nSTOP]*+\}}|[\w-]*+)(?: \|)?"
        r"|(?:!!!|\?\?\?\+?)(?: ++[\w-]++)++|===[+!]?(?= +\")|\[![A-Za-z]++\][+-]?)"
        r"(?:(?P<break2>[ \t]*+[\"\[])[^\nSTOP]{0,500}(?P<break3>[\"\]])|[^\nSTOP]*+)"
        r"(?P<break4>\n?)",
        re.ASCII,
        first=":!?[=/",
    ),
    MaskRule(rf"{_LINE_START}(?P<break>\[\^[^\[\]\sSTOP]{{1,100}}\]:|: {{1,4}})", first="[:"),
    MaskRule(rf"{_LINE_START}(?P<break>--8<-- [^\nSTOP]*+)", first="-"),  # This includes a file.
)
_INLINE = (
    MaskRule(
        r"(?P<close>\[\^[^\[\]\sSTOP]{1,100}+\]|\{(?:#|: ?[.#]|\.[a-z])[^{}\nSTOP]{1,200}+\})"
        r"|(?P<open>\[\[[^\[\]|STOP]{1,200}+\|)[^\[\]STOP]{1,200}+(?P<close2>\]\])"
        r"|(?P<code>!?\[\[[^\[\]STOP]{1,200}+\]\])|(?P<close3>\[-?@[^\[\]\sSTOP]{1,200}+\](?!\())",
        first="[{!",
    ),
    # The parser misses a link whose label another file defines, or whose address has spaces.
    MaskRule(
        r"(?P<open>!?\[)[^\[\]STOP]{1,500}+"
        r"(?P<close>\](?:\[[^\[\]STOP]{0,200}+\]|\([^()STOP]{0,500}+\)))",
        first="[!",
    ),
    MaskRule(
        r"(?<![A-Za-z0-9])(?P<open>(?P<sign>==|__|\+\+))(?![\s=_+])[^STOP]{1,300}?(?P<close>(?P=sign))"
        r"|(?<![A-Za-z0-9_\\])(?P<open2>_)(?![\s_])[^_STOP]{1,300}+(?P<close2>_)(?![A-Za-z0-9])",
        first="=+_",
    ),
    MaskRule(r"(?P<open>\\)[!-/:-@\[-`{-~]|(?P<close>\*{2,}+)", first="\\*"),
)
# This is a row of a grid table, or of a table without a rule. A cell may go on in the next line.
_ROW = re.compile(
    rf"(?<![^\n{STOPS}])(?:\|[^\n{STOPS}]*\||\+[-=:][-=:+]*+)(?=[ \t]*+(?![^\n{STOPS}]))"
)
_BAR = re.compile(rf"\||(?<![^\n{STOPS}])\+.*")


def _mask_module_code(text: str) -> str:
    """MDX's `import` and `export` end with their paragraph, once their braces are closed."""
    masker, ahead, tags = Masker(text), Lookahead(text), Tags(text)
    while statement := _MODULE_CODE.search(text, masker.place):
        masker.keep(statement.start())
        end = statement.end() - 1
        while (brace := ahead.place(r"\{", end)) < ahead.paragraph_end(end):
            end = tags.expression_end(brace) or brace + 1
        masker.put(mask_script(text[statement.start() : ahead.paragraph_end(end)], "block"))
    return masker.finish()


def mask_block_extensions(text: str, is_mdx: bool) -> str:
    return apply_rules(_mask_module_code(text) if is_mdx else text, *_BLOCKS)


def mask_inline_extensions(text: str) -> str:
    masked = apply_rules(text, *_INLINE)
    rows = matches_at("|+", _ROW, masked)
    bars = (bar for row in rows for bar in _BAR.finditer(masked, *row.span()))
    return overwrite(masked, ((*bar.span(), "seam") for bar in bars))
