"""Tokenize the tags of HTML, and of the JSX and templates that allow `{code}` in them.

Python's html.parser gives no offsets for attributes, knows no braces, and takes quadratic time on
tags that are never closed.
"""

import re
from typing import NamedTuple

from seigo.text.mask import INSIDE, OPEN, STOPS
from seigo.text.symbols import CODE

MOST_ATTRIBUTES = 200
LONGEST_TEMPLATE_STRING = 20_000

# These elements hold no prose. Each is masked whole, in the role given here.
OPAQUE = {
    **dict.fromkeys(("script", "style", "pre", "textarea", "i18n"), "block"),
    **dict.fromkeys(("code", "kbd", "samp", "var", "tt", "math"), "code"),
    # These are DocBook's and DITA's.
    **dict.fromkeys(("programlisting", "screen", "codeblock"), "block"),
    **dict.fromkeys(("literal", "filename", "userinput", "computeroutput", "codeph"), "code"),
    "sup": "close",
}
CODE_TEMPLATES = ("highlight", "codeblock", "comment", "katex", "mermaid")  # Nor do these blocks.

_NAME = re.compile(r"</?(?:[A-Za-z][A-Za-z0-9._:-]*+|[^\0-\x7f]{1,40}+(?=>)|(?=>))")
_GAP = rf"[\s{OPEN}]"
_ATTRIBUTE = re.compile(
    rf"{_GAP}*+(?:(?P<end>/?>)|(?P<spread>\{{)|/"
    rf"|(?P<name>[^\s<>=/\"'{{{STOPS}]++(?=\s*=)|[!#-&(-.0-;?-z|~{INSIDE}{CODE}]++)"
    rf"(?:{_GAP}*+={_GAP}*+(?:(?P<braces>\{{)|(?P<quoted>\"[^\"{STOPS}]*+\"|'[^'{STOPS}]*+')"
    rf"|(?![\"'])[^\s<>{STOPS}]*+))?+)"
)
_AFTER_VALUE = re.compile(rf"{_GAP}|/?>")
_LONE_STRING = re.compile(r"""\{\s*+(?P<quote>["'])(?P<inside>[^"'\\]*+)(?P=quote)\s*+\}""")
# A token is a brace, or what may hide one: a string, a regular expression or a template string.
_SCRIPT_TOKEN = re.compile(
    r"(?<=[(=:,]) ?/(?![/*> ])(?:[^/\\\n]|\\.){1,200}+/|"
    r"""[{}]|"(?:[^"\\\n]|\\.){0,2000}+"|(?<!\w)'(?:[^'\\\n]|\\.){0,2000}+'"""
    rf"|`[^`]{{0,{LONGEST_TEMPLATE_STRING}}}+`"
)


class Attribute(NamedTuple):
    """`start:end` is the text between the value's quotes, or else its code with the braces."""

    name: str
    start: int
    end: int
    is_code: bool = False


class Tag(NamedTuple):
    start: int
    end: int
    name: str  # It keeps its case, and is empty for JSX's <>.
    is_closing: bool
    is_empty: bool  # The tag ends with />.
    attributes: list[Attribute]


class Tags:
    def __init__(self, text: str) -> None:
        self._text = text
        self._expression_ends: dict[int, int | None] = {}
        self._scanned_to = 0

    def expression_end(self, start: int) -> int | None:
        """Return the end of the `{code}` that begins here. One scan answers for all its braces."""
        if start >= self._scanned_to:
            opened: list[int] = []
            self._scanned_to = len(self._text)
            for token in _SCRIPT_TOKEN.finditer(self._text, start):
                if token[0] == "{":
                    opened.append(token.start())
                elif token[0] == "}":
                    self._expression_ends[opened.pop()] = token.end()
                    if not opened:
                        self._scanned_to = token.end()
                        break
        return self._expression_ends.get(start)

    def at(self, start: int) -> Tag | None:
        """Return the tag that begins here, or None if this `<` begins none."""
        text = self._text
        name = _NAME.match(text, start)
        if not name or not _AFTER_VALUE.match(text, name.end()):
            return None
        attributes: list[Attribute] = []
        place: int | None = name.end()
        for _ in range(MOST_ATTRIBUTES):
            if place is None or not (part := _ATTRIBUTE.match(text, place)):
                break
            place = part.end()
            if part["end"]:
                is_closing = name[0].startswith("</")
                bare_name = name[0].lstrip("</")
                return Tag(start, place, bare_name, is_closing, part["end"] == "/>", attributes)
            if part["spread"] or part["braces"]:
                opening, place = place - 1, self.expression_end(place - 1)
                if place and (string := _LONE_STRING.fullmatch(text, opening, place)):
                    attributes.append(Attribute(part["name"] or "", *string.span("inside")))
                elif place:
                    attributes.append(Attribute(part["name"] or "", opening, place, is_code=True))
            elif part["quoted"]:
                if "<" in part["quoted"] and not _AFTER_VALUE.match(text, place):
                    break  # The closing quote is missing, and this one opens another tag's value.
                attributes.append(Attribute(part["name"], part.start("quoted") + 1, place - 1))
        return None
