"""HTML, as a format and inside Markdown."""

import html
import re

from seigo.text.mask import ADDRESS, CLOSE, MARKS, Rule, apply_rules
from seigo.text.wrapping import join_lines

_ATTRIBUTES = (
    r"""(?:\s(?:[^<>"'{STOP]|"[^"STOP]{0,20000}+"|'[^'STOP]{0,20000}+'"""
    r"""|\{[^{}]{0,2000}+\}|['{])*+)?/?>"""
)
_INLINE = (
    "a|abbr|b|bdi|bdo|big|cite|data|del|dfn|em|font|i|ins|label|mark|q|rb|ruby|s|small|span|strong"
    "|sub|time|u|wbr"
)

COMMENT = Rule(r"(?P<open><!--(?s:.*?)(?:-->|\Z))")
ELEMENTS = (
    Rule(
        r"(?P<block><(?P<tag>script|style|pre|textarea|svg)(?=[\s>])(?![^<>]{0,2000}/>)"
        r"(?s:.*?)(?:</(?P=tag)\s*>|\Z))",
        re.IGNORECASE,
    ),
    Rule(
        r"(?P<code><(?P<tag>code|kbd|samp|var|tt|math)(?=[\s>])(?s:.{0,3000}?)</(?P=tag)\s*>)",
        re.IGNORECASE,
    ),
    Rule(r"(?P<ruby><(?P<tag>rt|rp)(?=[\s>])[^<]{0,200}+(?:</(?P=tag)>)?)", re.IGNORECASE),
    Rule(r"(?P<close><sup(?=[\s>])(?s:.{0,400}?)</sup>)", re.IGNORECASE),
    Rule(
        rf"(?P<open><(?:{_INLINE}){_ATTRIBUTES})|(?P<close></(?:{_INLINE})\s*>)"
        rf"|(?P<code><(?:img|input){_ATTRIBUTES})|(?P<seam><br{_ATTRIBUTES})",
        re.IGNORECASE,
        first="<",
    ),
)
_OTHER_TAG = rf"</?[A-Za-z][A-Za-z0-9.:-]*+{_ATTRIBUTES}"
# A tag in mid-sentence may be a component that shows a word, so the sentence may go on.
OTHER_TAGS = Rule(rf"(?P<seam>{_OTHER_TAG})")
_BLOCK_TAGS = Rule(
    rf"(?P<break></?(?:p|div|h[1-6]|li|[duo]l|d[dt]|t[dhr]|title|caption|option){_ATTRIBUTES}|<[!?][^<>]*+>)",
    re.IGNORECASE,
)
_TEMPLATE = Rule(r"(?P<code>\{\{[^{}STOP]{0,500}+\}\})|(?P<seam>\{%[^{}STOP]{0,500}%\})", first="{")
_ENTITY = re.compile("&(?:#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[A-Za-z][A-Za-z0-9]{1,31});")


def _entity(match: re.Match[str]) -> str:
    character = html.unescape(match.group())
    if len(character) != 1 or character in MARKS:
        return match.group()
    return (" " if character.isspace() else character).ljust(len(match.group()), CLOSE)


def mask_tags(text: str) -> str:
    text = apply_rules(text, *ELEMENTS, _BLOCK_TAGS, OTHER_TAGS, _TEMPLATE)
    return _ENTITY.sub(_entity, text)


def mask_html(text: str) -> str:
    return join_lines(ADDRESS(mask_tags(COMMENT(text))), True)
