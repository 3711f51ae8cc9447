"""The YAML or TOML at the top of a Markdown file, of which the title and description are prose."""

import re

from seigo.text.mask import Masker, has_kana

PROSE_KEYS = ("title", "subtitle", "description", "summary", "abstract", "excerpt")

# A rule at the top of a text is followed by prose; front matter, by a key.
_FRONT_MATTER = re.compile(
    r"(?P<fence>---|\+\+\+)[ \t]*+\n"
    r"(?:(?=(?:[ \t]*+(?:#.*+)?\n)*+[ \t]*+"
    r"(?:[^\s:=#、。][^:=\n、。]{0,100}+(?::\s|=)|\[\w|\{))(?s:.*?)"
    r"|(?:#.*+\n)*+)^(?:(?P=fence)|\.\.\.)[ \t]*+$",
    re.MULTILINE,
)
_STARTS_AS_PROSE = re.compile(r"---\s*+[^\0-\x7f][^:\n]*+:.*+\n\n")  # with a word and a colon
# A paragraph that is no YAML: the closing line is missing, and a rule was taken for it.
_PARAGRAPH = re.compile(r"\n\n(?![\s#-])[^:=\n]*[ぁ-ゖ][。．]")
_KEY = rf"^(?P<indent> *+)[\"']?(?i:{'|'.join(PROSE_KEYS)})[\"']?[ \t]*+"
_ENTRIES = {
    "---": ("yaml", re.compile(rf"{_KEY}:.*+(?:\n++(?P=indent)[ \t].*+)*+", re.MULTILINE)),
    "+++": (
        "toml",
        re.compile(rf"{_KEY}=[ \t]*+(?:(\"\"\"|''')(?s:.*?)(?:\2|\Z)|.*+)", re.MULTILINE),
    ),
}


def mask_front_matter(text: str) -> str:
    """The masked front matter alone; empty if the text has none."""
    front = _FRONT_MATTER.match(text)
    if not front or _STARTS_AS_PROSE.match(front[0]):
        return ""
    language, entries = _ENTRIES[front["fence"]]
    is_unclosed = language == "yaml" and _PARAGRAPH.search(front[0])
    matter = front[0][: front[0].find("\n\n")] if is_unclosed else front[0]
    masker = Masker(matter)
    for entry in entries.finditer(matter):
        if has_kana(entry[0]):
            from seigo.text.formats.code import mask_code  # its lexers take a while to load

            masker.mask(entry.start(), "break")
            masker.put(mask_code(entry[0], language, strings=True))
    return masker.finish("break")
