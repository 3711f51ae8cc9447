"""Choose the reader for a file's name or an editor's language.

A reader is one function from source text to masked text (see `seigo.text.mask`).
docs/how-to/add-a-format.md says how to add one.
"""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import PurePath

from seigo.wording.phrase import Phrase

Reader = Callable[[str], str]

PARAGRAPHS = "paragraphs"  # the text of a Word file, a PDF or the like
TOO_DEEP = Phrase(
    "{} 行目: {}の入れ子が上限の {} 段を超えています",
    "line {}: {} nest deeper than the limit of {}",
)

# Each format's name maps to its reader's module and function, its other language ids, and endings.
_MARKUP = {
    "text": ("plain", "mask_plain", "plaintext", ".txt .text"),
    "markdown": ("markdown", "mask_markdown", "pandoc quarto rmd", ".md .markdown .mkd .qmd .rmd"),
    "mdx": ("markdown", "mask_mdx", "markdown.mdx", ".mdx"),
    "html": ("html", "mask_html", "xhtml xml vue", ".html .htm .xhtml .xml .vue"),
    "svelte": ("html", "mask_svelte", "", ".svelte"),
    "latex": ("latex", "mask_latex", "tex plaintex", ".tex .ltx"),
    "review": ("review", "mask_review", "re", ".re"),
    "rst": ("rst", "mask_rst", "restructuredtext", ".rst .rest"),
    "asciidoc": ("asciidoc", "mask_asciidoc", "adoc", ".adoc .asciidoc"),
    "typst": ("typst", "mask_typst", "typ", ".typ"),
    "org": ("org", "mask_org", "", ".org"),
    "notebook": ("notebook", "mask_notebook", "ipynb jupyter", ".ipynb"),
    "po": ("gettext", "mask_po", "gettext pot", ".po .pot"),
    "subtitles": ("subtitles", "mask_cues", "srt vtt webvtt", ".srt .vtt"),
    "ass": ("subtitles", "mask_substation", "ssa", ".ass .ssa"),
    PARAGRAPHS: (
        "paragraphs",
        "mask_paragraphs",
        "word pptx xlsx odt epub pdf",
        ".docx .docm .dotx .dotm",
    ),
    "git-commit": ("plain", "mask_commit_message", "gitcommit scminput", ""),
}
# Each programming language's name in Pygments maps to its other language ids, and its endings.
_LANGUAGES = {
    "bash": ("sh shellscript zsh", ".sh .bash .zsh"),
    "c": ("", ".c .h"),
    "cpp": ("c++", ".cpp .cc .cxx .hpp .hh"),
    "csharp": ("cs", ".cs"),
    "css": ("", ".css"),
    "dart": ("", ".dart"),
    "elixir": ("", ".ex .exs"),
    "go": ("", ".go"),
    "haskell": ("", ".hs"),
    "java": ("", ".java"),
    "javascript": ("", ".js .mjs .cjs"),
    "json": ("jsonc", ""),
    "jsx": ("javascriptreact", ".jsx"),
    "julia": ("", ".jl"),
    "kotlin": ("", ".kt .kts"),
    "lua": ("", ".lua"),
    "perl": ("", ".pl .pm"),
    "php": ("", ".php"),
    "powershell": ("ps1", ".ps1"),
    "python": ("", ".py .pyi"),
    "r": ("", ".r"),
    "ruby": ("", ".rb"),
    "rust": ("", ".rs"),
    "scala": ("", ".scala"),
    "scss": ("", ".scss"),
    "sql": ("", ".sql"),
    "swift": ("", ".swift"),
    "toml": ("", ".toml"),
    "tsx": ("typescriptreact", ".tsx"),
    "typescript": ("", ".ts .mts .cts"),
    "yaml": ("", ".yaml .yml"),
}
_NAMES = {**{name: row[2:] for name, row in _MARKUP.items()}, **_LANGUAGES}
_BY_ID = {other: name for name, (others, _) in _NAMES.items() for other in (name, *others.split())}
_BY_ENDING = {ending: name for name, (_, endings) in _NAMES.items() for ending in endings.split()}
_COMMIT_FILES = ("COMMIT_EDITMSG", "MERGE_MSG", "TAG_EDITMSG", "SQUASH_MSG")
_JSON_ENDINGS = (".json", ".jsonc", ".arb")
_WITH_PROGRAMS = ("notebook", "html", "svelte")
# A file's name overrules the editor's language where it names the second of such a pair.
_DIALECTS = (("markdown", "mdx"), ("json", "notebook"), ("html", "svelte"))


def known_format(name: str, strings: bool = False) -> str | None:
    """Return the format that a file's name shows. JSON has prose only if `strings` are read."""
    path = PurePath(name)
    if strings and path.suffix.lower() in _JSON_ENDINGS:
        return "json"
    return "git-commit" if path.name in _COMMIT_FILES else _BY_ENDING.get(path.suffix.lower())


def choose_format(name: str = "", language: str = "", strings: bool = False) -> str:
    """The editor's language decides, unless the file's name says more."""
    by_language = _BY_ID.get(language.lower(), "text")
    by_name = known_format(name, strings) or "text"
    says_more = by_language == "text" or (by_language, by_name) in _DIALECTS
    return by_name if says_more else by_language


def is_program(name: str) -> bool:
    return name in _LANGUAGES


def reader(name: str, strings: bool = False) -> Reader:
    """Return a format's reader. With `strings`, it reads string literals and data values too."""
    if name == "php":
        return partial(import_module(f"{__name__}.php").mask_php, strings=strings)
    if is_program(name):
        return partial(import_module(f"{__name__}.code").mask_code, language=name, strings=strings)
    module, function, _, _ = _MARKUP[name]
    found: Callable[..., str] = getattr(import_module(f"{__name__}.{module}"), function)
    return partial(found, strings=strings) if name in _WITH_PROGRAMS else found
