"""One comment or docstring, or a run of line comments, with the markup of documentation tools."""

import re

from seigo.text.formats.html import mask_tags
from seigo.text.mask import Rule, apply_rules

_OPENER = (
    r"[rRuUbB]{0,2}(?:\"\"\"|''')|/\*++!?|//++[!/]?|<!--|<#|#++[=|]?"
    r"|--(?:\[=*\[)?|\{-|\(\*|;++|%++|'|=begin"
)
_SIGNS = Rule(
    rf"\A[ \t]*+(?P<open>(?:{_OPENER})[ \t]*+)"
    r"|(?P<break>(?:\"\"\"|'''|\*++/|-->|#>|-\}|\*\)|\]=*\]|=end)\s*+\Z)"
    r"|(?P<open2>^[ \t]*+(?:\*(?!/)|//++[!/]?|#++|--)?[ \t]*+)"
)
_DOCUMENTATION = (
    Rule(
        r"(?P<block>^\ufdd0*+```(?:(?s:.*?)^\ufdd0*+```|.*+(?:\n\ufdd0*+[^\n\ufdd0].*+)*+)"
        r"|^\ufdd0*+>>> .*(?:\n\ufdd0*+[^\n\ufdd0].*)*+)"
    ),
    Rule(r"(?P<block>^\ufdd0*+@example\b(?:.*+\n(?!\ufdd0*+@))*+[^\nSTOP]*+)"),
    Rule(
        r"(?:^|(?<=[STOP]))(?P<break>\ufdd0*+(?:[@\\][a-zA-Z]++(?: +\{[^\n]{0,200}?\})?"
        r"|:[a-z][\w ]{0,60}:|[A-Z][A-Za-z]++:))",
        re.ASCII,
    ),
    Rule(r"(?P<code>\{@\w++ [^{}\n]{0,300}+\})"),
    Rule(
        r"(?P<break>\n(?=\ufdd0*+(?:[\w*]{1,40}+(?: \([^()\n]{0,80}\))?: |[-*] ))"
        r"|\n\ufdd0*+(?=\n))",
        re.ASCII,
    ),
)


def mask_signs(comment: str) -> str:
    """The signs that open and close one comment, and that begin its lines."""
    return _SIGNS(comment)


def mask_documentation(comments: str) -> str:
    """Whatever is opened in the comments ends with them."""
    return mask_tags(apply_rules(comments, *_DOCUMENTATION))
