"""The signs of Markdown's dialects, which CommonMark's parser passes on as text."""

import re

from seigo.text.formats.html import mask_script
from seigo.text.formats.tags import Tags
from seigo.text.lookahead import Lookahead
from seigo.text.mask import STOPS, Masker, Rule, apply_rules

_LINE_START = r"(?<![^\n\ufdd0STOP])"
_MODULE_CODE = re.compile(rf"(?<![^{STOPS}])(?:import|export) [!-~]")
_BLOCKS = (
    Rule(  # a fence that is indented too far to be one
        rf"{_LINE_START}(?P<block>(?P<fence>`{{3,}}+|~{{3,}}+)(?![^\nSTOP]*`)"
        r"(?:(?!(?P=fence))[^STOP])*+[`~]*+)",
        first="`~",
    ),
    Rule(
        rf"{_LINE_START}(?P<break>(?::{{3,}}+|///)[ \t]*+(?:\{{[^{{}}\nSTOP]*+\}}|[\w-]*+)(?: \|)?"
        r"|(?:!!!|\?\?\?\+?)(?: ++[\w-]++)++|===[+!]?(?= +\")|\[![A-Za-z]++\][+-]?)"
        r"(?:(?P<break2>[ \t]*+[\"\[])[^\nSTOP]{0,500}(?P<break3>[\"\]])|[^\nSTOP]*+)"
        r"(?P<break4>\n?)",
        re.ASCII,
        first=":!?[=/",
    ),
    Rule(rf"{_LINE_START}(?P<break>\[\^[^\[\]\sSTOP]{{1,100}}\]:|: {{1,4}})", first="[:"),
)
_INLINE = (
    Rule(
        r"(?P<close>\[\^[^\[\]\sSTOP]{1,100}+\]|\{(?:#|: ?[.#]|\.[a-z])[^{}\nSTOP]{1,200}+\})"
        r"|(?P<code>!?\[\[[^\[\]STOP]{1,200}+\]\])",
        first="[{!",
    ),
    # A link to a label that another file defines, or whose address has spaces.
    Rule(
        r"(?P<open>!?\[)[^\[\]STOP]{1,500}+"
        r"(?P<close>\](?:\[[^\[\]STOP]{0,200}+\]|\([^()STOP]{0,500}+\)))",
        first="[!",
    ),
    Rule(
        r"(?<![A-Za-z0-9])(?P<open>(?P<sign>==|__|\+\+))(?![\s=_+])[^STOP]{1,300}?(?P<close>(?P=sign))"
        r"|(?<![A-Za-z0-9_\\])(?P<open2>_)(?![\s_])[^_STOP]{1,300}+(?P<close2>_)(?![A-Za-z0-9])",
        first="=+_",
    ),
    Rule(r"(?P<open>\\)[!-/:-@\[-`{-~]|(?P<close>\*{2,}+)|(?P<break>^\|.*\|[ \t]*$)", first="\\*|"),
)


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
    return apply_rules(text, *_INLINE)
