"""Tell a file whose prose Seigo can find from data and code, which it only reads as plain text."""

import re
from fnmatch import fnmatchcase
from pathlib import PurePath

from seigo.text.formats import choose_format, known_format

_PLAIN_LANGUAGES = ("", "text", "plaintext")
_ENDING = re.compile(r"\.[0-9_+-]*[A-Za-z][A-Za-z0-9_+~-]*\Z")  # 第1.2版 has no ending.
_TOOL_FILES = ("*[a-z]file", "requirements*.txt", "constraints*.txt", "robots.txt")
# Code shows by a script's first line, the start of JSON or XML, a hunk of a patch, an assignment,
# or a string that stands as a value.
_CODE = re.compile(
    r"""\A#!|\A\s*+[{<]|\A\s*+\[\s*+["\[{]|^@@ -[0-9]|^[A-Za-z_][A-Za-z0-9_.]*+ ?="""
    r"""|[=(,:\[] ?["']|["'][,;)]""",
    re.MULTILINE,
)
_XML_PARAGRAPH = re.compile(r"<(?:\w++:)?(?:p|para|simpara)[\s>]")


def _is_named_as_code(name: str) -> bool:
    from pygments.lexers import get_all_lexers

    known = (each for _, _, patterns, _ in get_all_lexers(plugins=False) for each in patterns)
    whole_names = (each for each in known if not each.startswith("*"))
    return any(
        fnmatchcase(name, pattern)
        for pattern in (*_TOOL_FILES, *whole_names)
        if pattern[0] in (name[0], "*")
    )


def has_reader(text: str, path: str, language_id: str, strings: bool) -> bool:
    """Tell whether the text has a reader of its own, or really is plain text. In doubt, say no."""
    name = PurePath(path).name
    if name.lower().endswith(".xml") and language_id.lower() in ("xml", *_PLAIN_LANGUAGES):
        return strings or bool(_XML_PARAGRAPH.search(text))  # Most XML is data.
    if choose_format(path, language_id, strings) != "text":
        return True
    if known_format(name):
        return not _is_named_as_code(name)  # CMakeLists.txt is no plain text.
    if language_id.lower() not in _PLAIN_LANGUAGES or _ENDING.search(name):
        return False
    return name in ("", "-") or not (_is_named_as_code(name) or _CODE.search(text))
