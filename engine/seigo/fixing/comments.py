"""Tell a comment that is prose from code that was commented out."""

import re

from seigo.text.mask import BLOCK, INSIDE, STOPS
from seigo.text.prose import Prose

REACH = 600  # characters on either side in which a comment must show no code

# Prose in a comment has letters, digits and these signs. A bracket after a name is a call.
_OTHER_SIGN = re.compile(r"(?![\w\s.,:!?/%+*#@&~()-])[!-~]|\w\((?![^()]*[。、])", re.ASCII)
# A command or a key, such as `echo` or `title:`, but not a parameter's name after its tag.
_COMMAND = re.compile(r"[\s#/*;%-]*+[a-z][\w.-]*+(?: |(?P<colon>:))", re.ASCII)
_YAML_ITEM = re.compile(r"\s*+#+\s*+(?:- |\S+?: )")
_COMMENTED_TAG = re.compile(r"\s*+(?://|/\*(?!\*)|#)(?s:.*)<(?:/\w|[^<>]*/>)")


def is_prose_comment(document: Prose, offset: int, format_name: str) -> bool:
    """Whether the text at `offset`, in a program, has nothing around it that looks like code."""
    text, masked = document.text, document.masked
    first, last = max(offset - REACH, 0), offset + REACH
    first = max(first, masked.rfind(BLOCK, first, offset) + 1, text.rfind("\n\n", first, offset))
    for end in (masked.find(BLOCK, offset, last), text.find("\n\n", offset, last)):
        last = min(last, end) if end >= 0 else last
    if _OTHER_SIGN.search(masked, first, last) or _COMMENTED_TAG.match(text, first, last):
        return False
    line = max(text.rfind("\n", first, offset) + 1, first)
    if format_name == "yaml" and _YAML_ITEM.match(text, line, offset):
        return False
    command = _COMMAND.match(text, line, offset)
    return not command or bool(command["colon"]) or masked[command.end() - 2] in INSIDE + STOPS
