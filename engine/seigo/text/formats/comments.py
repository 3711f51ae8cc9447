"""Mask the signs of comments and docstrings, and the markup of documentation tools in them."""

import re

from seigo.text.formats.html import mask_tags
from seigo.text.mask import MaskRule, apply_rules, overwrite

_OPENER = (
    r"[rRuUbB]{0,2}(?:\"\"\"|''')|/\*++!?|//++[!/]?|<!--|<#|#++[=|']?"
    r"|--(?:\[=*\[)?|\{-|\(\*|;++|%++|'|=begin"
)
_SIGNS = MaskRule(
    rf"\A[ \t]*+(?P<open>(?:{_OPENER})[ \t]*+)"
    r"|(?P<break>(?:\"\"\"|'''|\*++/|-->|#>|-\}|\*\)|\]=*\]|=end)\s*+\Z)"
    r"|(?P<open2>^[ \t]*+(?:\*(?!/)|//++[!/]?|#++'?|--)?[ \t]*+)"
)
_DOCUMENTATION = (
    MaskRule(
        r"(?P<block>^\ufdd0*+```(?:(?s:.*?)^\ufdd0*+```|.*+(?:\n\ufdd0*+[^\n\ufdd0].*+)*+)"
        r"|^\ufdd0*+>>> .*(?:\n\ufdd0*+[^\n\ufdd0].*)*+)"
    ),
    MaskRule(  # A literal block of reStructuredText is indented further than what announces it.
        r"^(?P<outer>\ufdd0*+)(?:\.\. (?:code[\w-]*+|sourcecode|math)::.*+|(?!\.\. ).*+(?<=::))"
        r"(?P<block>(?:\n\ufdd0*+(?::.*+)?(?=\n))++\n(?P<inner>(?P=outer)\ufdd0++).*+"
        r"(?:\n(?:(?P=inner).*+|\ufdd0*+$))*+)"
    ),
    MaskRule(r"(?P<block>^\ufdd0*+@examples?\b(?:.*+\n(?!\ufdd0*+@))*+[^\nSTOP]*+)"),
    MaskRule(
        r"(?:^|(?<=[STOP]))(?P<break>\ufdd0*+(?:[@\\][a-zA-Z]++(?: +\{[^\n]{0,200}?\})?"
        r"|:[a-z][\w ]{0,60}:|[A-Z][A-Za-z]++:))",
        re.ASCII,
    ),
    MaskRule(r"(?P<code>\{@\w++ [^{}\n]{0,300}+\})"),
    MaskRule(
        r"(?P<break>\n(?=\ufdd0*+(?:[\w*]{1,40}+(?: \([^()\n]{0,80}\))?: |[-*] ))"
        r"|\n\ufdd0*+(?=\n))",
        re.ASCII,
    ),
)
# A language's own tools take these parts of a comment for code. Each has its role.
_EXAMPLES = {
    "go": (re.compile(r"(?<=\n)[ \t]*+//\t.*+|//go:.*+"), "block"),
    "perl": (re.compile(r"(?<=\n\n)[ \t].*+(?:\n.++)*+"), "block"),
    "csharp": (re.compile(r"<c>[^<\n]*+</c>"), "code"),
}
_GO_OUTPUT = re.compile(r"// ?(?:Unordered o|O)utput:")


def mask_signs(comment: str) -> str:
    """Mask the signs that open and close one comment, and that begin its lines."""
    return _SIGNS(comment)


def mask_examples(text: str, start: int, masked: str, language: str) -> str:
    """Mask the code examples in a comment, which is `masked` and begins at `start` of the text."""
    if language not in _EXAMPLES:
        return masked
    pattern, role = _EXAMPLES[language]
    end = start + len(masked)
    spans = [(*example.span(), role) for example in pattern.finditer(text[start:end])]
    is_last = language == "go" and text.startswith("\n}", end)
    if is_last and (output := _GO_OUTPUT.search(text[start:end])):  # A test compares it.
        spans.append((output.start(), len(masked), role))
    return overwrite(masked, spans)


def mask_documentation(comments: str) -> str:
    """Mask the markup of documentation tools. Whatever the comments open ends with them."""
    return mask_tags(apply_rules(comments, *_DOCUMENTATION))
