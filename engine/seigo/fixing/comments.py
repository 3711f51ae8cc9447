"""Tell a comment that is prose from code that was commented out."""

import re

from seigo.text.mask import BLOCK, INSIDE, STOPS

REACH = 600  # characters on either side of a fix in which code is sought

# Prose has only letters, digits and a few signs. A bracket after a name is a call.
_CODE_SIGN = re.compile(
    r"(?![\w\s.,:!?/%+*#@&~()-])[!-~]|\w\((?![^()]*[。、])" rf"|,[\s{INSIDE}{STOPS}]*+$", re.ASCII
)
# A command opens its line: `echo`, `./run`, `Write-Host` or a statement of SQL. A name that a
# particle follows is the subject of a sentence.
_COMMAND = re.compile(
    r"[\s#/*;%-]*+(?:[a-z.][\w./-]*+|[A-Z][a-z]++-[A-Z]\w++|SELECT|FROM|WHERE|SET|UPDATE|INSERT)"
    r" (?!(?:[はをがのにでとも]|から)(?![ぁ-ゖ]))",
    re.ASCII,
)
# A line that is one call may have a name in kanji or katakana, and any text as its argument.
_CALL = re.compile(r"[^ぁ-ゖ(\n]*\w\(.*\)\s*+\Z")
# A value in YAML follows a dash or a key, or is indented under a key.
_YAML_VALUE = re.compile(
    r"(?:#++\s*+(?:- |(?!TODO|NOTE|FIXME)\S+?: ).*+|:(?: [|>][+-]?)?\n(?:\s*+#(?:  .*+\n?|\n))++)\Z"
)
_COMMENTED_TAG = re.compile(r"\s*+(?://(?!/)|/\*(?!\*)|#)(?:\s*+<\w|(?s:.*)<(?:/\w|[^<>]*/>))")
# These open a string or an expression that goes on in the lines below.
_GOING_ON = re.compile(
    r"(?:#|//|--).*(?:\"\"\"|'''|@[\"']|(?:[^=]=|[ \"'][+\\]) *+\n)|<<[~-]?['\"\w]"
)
_APOSTROPHE = re.compile(r"(?<=[a-z])'(?=[a-z]{1,2}\b)")


def _leaves_open(code: str) -> bool:
    """Tell whether the code opens a bracket or a string that it does not close."""
    code = _APOSTROPHE.sub("", code)
    depth = sum(map(code.count, "([{")) - sum(map(code.count, ")]}"))
    return depth > 0 or any(code.count(quote) % 2 for quote in "\"'`")


def is_prose_comment(text: str, masked: str, offset: int, format_name: str) -> bool:
    """Tell whether a comment's line looks like prose, and continues no code of the lines above."""
    first, last = max(offset - REACH, 0), offset + REACH
    first = max(first, masked.rfind(BLOCK, first, offset) + 1, text.rfind("\n\n", first, offset))
    for end in (masked.find(BLOCK, offset, last), text.find("\n\n", offset, last)):
        last = min(last, end) if end >= 0 else last
    line = max(text.rfind("\n", first, offset) + 1, first)
    line_end = offset + len(text[offset:last].partition("\n")[0])
    if _CODE_SIGN.search(masked, line, line_end) or _COMMENTED_TAG.match(text, first, last):
        return False
    if _CALL.match(text, line, line_end):
        return False
    if _leaves_open(masked[first:line]) or _GOING_ON.search(text, first, line):
        return False
    if format_name == "yaml" and _YAML_VALUE.search(text, first, offset):
        return False
    command = _COMMAND.match(text, line)
    return not command or command.end() > offset or masked[command.end() - 2] in INSIDE + STOPS
