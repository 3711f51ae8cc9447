"""Which reader a file or an editor's language gets.

A reader is one function from source text to masked text (see `seigo.text.mask`).
"""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import PurePath

Reader = Callable[[str], str]

# Name: module, function, other language ids, file endings.
_MARKUP = {
    "text": ("plain", "mask_plain", "plaintext", ".txt .text"),
    "markdown": ("markdown", "mask_markdown", "pandoc quarto rmd", ".md .markdown .mkd .qmd .rmd"),
    "mdx": ("markdown", "mask_mdx", "markdown.mdx", ".mdx"),
    "html": ("html", "mask_html", "xhtml xml vue svelte", ".html .htm .xhtml .xml .vue .svelte"),
    "latex": ("latex", "mask_latex", "tex plaintex", ".tex .ltx"),
    "review": ("review", "mask_review", "re", ".re"),
    "rst": ("rst", "mask_rst", "restructuredtext", ".rst .rest"),
    "asciidoc": ("asciidoc", "mask_asciidoc", "adoc", ".adoc .asciidoc"),
    "git-commit": ("plain", "mask_commit_message", "gitcommit scminput", ""),
}
# Pygments' name: other language ids, file endings.
_LANGUAGES = {
    "bash": ("sh shellscript zsh", ".sh .bash .zsh"),
    "c": ("", ".c .h"),
    "cpp": ("", ".cpp .cc .cxx .hpp .hh"),
    "csharp": ("cs", ".cs"),
    "css": ("", ".css"),
    "dart": ("", ".dart"),
    "elixir": ("", ".ex .exs"),
    "go": ("", ".go"),
    "haskell": ("", ".hs"),
    "java": ("", ".java"),
    "javascript": ("", ".js .mjs .cjs"),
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


def known_format(name: str) -> str | None:
    """The format that a file's name says it has."""
    path = PurePath(name)
    return "git-commit" if path.name in _COMMIT_FILES else _BY_ENDING.get(path.suffix.lower())


def choose_format(name: str = "", language: str = "") -> str:
    """The editor's language decides, unless it only says plain text; then the file's name does."""
    by_language, by_name = _BY_ID.get(language.lower(), "text"), known_format(name) or "text"
    return (
        by_name
        if by_language == "text" or (by_language, by_name) == ("markdown", "mdx")
        else by_language
    )


def reader(name: str) -> Reader:
    if name in _LANGUAGES:
        return partial(import_module(f"{__name__}.code").mask_code, language=name)
    module, function, _, _ = _MARKUP[name]
    found: Reader = getattr(import_module(f"{__name__}.{module}"), function)
    return found
