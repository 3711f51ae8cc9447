"""The comments and docstrings of source code, found by Pygments."""

import re
from collections.abc import Iterator

from pygments.lexers import get_lexer_by_name
from pygments.token import Comment, String, is_token_subtype

from seigo.text.formats.html import mask_tags
from seigo.text.formats.plain import mask_lines
from seigo.text.mask import BLOCK, Rule, apply_rules, fill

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
        r"(?P<block>^\ufdd0*+```(?s:.*?)^\ufdd0*+```|^\ufdd0*+>>> .*(?:\n\ufdd0*+[^\n\ufdd0].*)*+)"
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
_NOT_COMMENTS = (Comment.Preproc, Comment.PreprocFile, Comment.Hashbang)


def _comments(text: str, language: str) -> Iterator[tuple[int, int]]:
    """Some lexers report wrong offsets inside embedded languages, so the lengths are added up."""
    start = place = 0
    for _, kind, value in get_lexer_by_name(language).get_tokens_unprocessed(text + "\n"):
        is_comment = is_token_subtype(kind, Comment) and kind not in _NOT_COMMENTS
        if not (is_comment or is_token_subtype(kind, String.Doc)):
            if start < place:
                yield start, place
            start = place + len(value)
        place += len(value)
    yield start, place


def mask_code(text: str, language: str) -> str:
    pieces: list[str] = []
    done = 0
    for start, end in _comments(text, language):
        start, end = min(start, len(text)), min(end, len(text))
        end -= start < end and text[end - 1] == "\n"
        between = text[done:start]
        if pieces and between.count("\n") == 1 and not between.strip():  # the comment goes on
            pieces.append(re.sub("[^\n]", fill("open", 1), between))
        else:
            pieces.append(BLOCK * len(between))
        pieces.append(_SIGNS(text[start:end]))
        done = end
    masked = "".join(pieces).ljust(len(text), BLOCK)
    return mask_lines(mask_tags(apply_rules(masked, *_DOCUMENTATION)))
