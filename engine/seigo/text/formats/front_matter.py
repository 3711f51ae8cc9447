"""Read the title and description in the YAML or TOML at the top of a Markdown file."""

import re
from collections.abc import Iterator

from seigo.text.mask import Masker, has_kana

PROSE_KEYS = ("title", "subtitle", "description", "summary", "abstract", "excerpt")

# A rule at the top of a text is followed by prose, but front matter opens with a key.
_FRONT_MATTER = re.compile(
    r"(?P<fence>---|\+\+\+)[ \t]*+\n"
    r"(?:(?=(?:[ \t]*+(?:#.*+)?\n)*+[ \t]*+"
    r"(?:[^\s:=#、。][^:=\n、。]{0,100}+(?::\s|=)|\[\w|\{))(?s:.*?)"
    r"|(?:#.*+\n)*+)^(?:(?P=fence)|\.\.\.)[ \t]*+$",
    re.MULTILINE,
)
# A paragraph may open with a Japanese word and a colon, as if that were a key.
_STARTS_AS_PROSE = re.compile(r"---\s*+[^\0-\x7f][^:\n]*+:.*+\n\n")
# A paragraph that is not YAML shows that the closing line is missing, and a rule was taken for it.
_PARAGRAPH = re.compile(r"\n\n(?![\s#-])[^:=\n]*[ぁ-ゖ][。．]")
_KEY = rf"^(?P<indent> *+)[\"']?(?P<key>(?i:{'|'.join(PROSE_KEYS)}))[\"']?[ \t]*+"
_YAML_ENTRY = re.compile(rf"{_KEY}:.*+(?:\n++(?P=indent)[ \t].*+)*+", re.MULTILINE)
_TOML_ENTRY = re.compile(
    rf"{_KEY}=[ \t]*+(?:(?P<quotes>\"\"\"|''')(?s:.*?)(?:(?P=quotes)|\Z)|.*+)", re.MULTILINE
)


def front_matter(text: str) -> str:
    """Return the front matter with its fences, or the empty string if the text has none."""
    front = _FRONT_MATTER.match(text)
    if not front or _STARTS_AS_PROSE.match(front[0]):
        return ""
    is_unclosed = front["fence"] == "---" and _PARAGRAPH.search(front[0])
    return front[0][: front[0].find("\n\n")] if is_unclosed else front[0]


def prose_entries(matter: str) -> Iterator[re.Match[str]]:
    """Yield the entries of front matter whose values are prose. The group `key` names each."""
    return (_TOML_ENTRY if matter.startswith("+++") else _YAML_ENTRY).finditer(matter)


def mask_front_matter(text: str) -> str:
    """Return the masked front matter alone, or the empty string if the text has none."""
    matter = front_matter(text)
    language = "toml" if matter.startswith("+++") else "yaml"
    masker = Masker(matter)
    for entry in prose_entries(matter):
        if has_kana(entry[0]):
            from seigo.text.formats.code import mask_code  # Its lexers are slow to load.

            masker.mask(entry.start(), "break")
            masker.put(mask_code(entry[0], language, strings=True))
    return masker.finish("break")
