"""Tell whether the editor would check a file that it has not opened, and so has not named a
language for."""

import json
import re
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple, Self

# Each row has the ids that editors give to a language, and its endings. Any other ending is its
# own id, as .html is.
_ENDINGS = {
    "plaintext text": ".txt .text",
    "markdown": ".md .mkd",
    "quarto markdown": ".qmd",
    "rmd markdown": ".rmd",
    "html": ".htm .xhtml",
    "latex": ".tex .ltx",
    "review": ".re",
    "restructuredtext rst": ".rst .rest",
    "asciidoc": ".adoc",
    "typst": ".typ",
    "po gettext": ".po .pot",
    "srt subtitles": ".srt",
    "vtt webvtt subtitles": ".vtt",
    "ass ssa": ".ass .ssa",
    "git-commit gitcommit": "",
    "shellscript sh": ".sh .bash .zsh",
    "cpp": ".cc .cxx .h .hh .hpp",
    "csharp cs": ".cs",
    "elixir": ".ex .exs",
    "haskell": ".hs",
    "javascript": ".js .mjs .cjs",
    "javascriptreact": ".jsx",
    "json": ".arb",
    "julia": ".jl",
    "kotlin": ".kt .kts",
    "perl": ".pl .pm",
    "powershell ps1": ".ps1",
    "python": ".py .pyi",
    "ruby": ".rb",
    "rust": ".rs",
    "typescript": ".ts .mts .cts",
    "typescriptreact": ".tsx",
    "yaml": ".yml",
}
_IDS = {ending: ids.split() for ids, endings in _ENDINGS.items() for ending in endings.split(" ")}
_NOTEBOOK = ".ipynb"
# Inside a JSON string the quotes would be escaped, so this matches only the key.
_CELL_TYPE = re.compile(r'("cell_type"\s*:\s*")(markdown|code)(?=")')


def _texts(value: Any) -> frozenset[str]:
    return frozenset(map(str, value)) if isinstance(value, list) else frozenset()


def _language_of_code(notebook: str) -> str:
    for table, key in (("language_info", "name"), ("kernelspec", "language")):
        with suppress(ValueError, LookupError, TypeError, RecursionError):
            return str(json.loads(notebook)["metadata"][table][key]).lower()
    return "python"


class Languages(NamedTuple):
    """Holds the editor's choice of languages."""

    listed: frozenset[str] | None  # If the editor has no list, all languages count as listed.
    disabled: frozenset[str]
    associations: tuple[tuple[str, str], ...]  # patterns of file names, with their languages

    @classmethod
    def of(cls, settings: dict[str, Any]) -> Self:
        associations = settings.get("associations")
        pairs = associations.items() if isinstance(associations, dict) else ()
        return cls(
            _texts(settings["languages"]) if "languages" in settings else None,
            _texts(settings.get("disabled-languages")),
            tuple((pattern.removeprefix("**/"), str(language)) for pattern, language in pairs),
        )

    def _is_on(self, *ids: str) -> bool:
        is_listed = self.listed is None or not self.listed.isdisjoint(ids)
        return is_listed and self.disabled.isdisjoint(ids)

    def has(self, path: Path) -> bool:
        """Tell whether a file's language is on. A notebook has a language in each cell."""
        ending = path.suffix.lower()
        for pattern, language in reversed(self.associations):
            with suppress(ValueError):  # The pattern may be empty.
                if ending != _NOTEBOOK and path.match(pattern):
                    return self._is_on(language)
        return ending == _NOTEBOOK or self._is_on(*_IDS.get(ending, [ending[1:]]))

    def enabled_part(self, path: Path, content: str) -> str:
        """Give a notebook's cells an unknown type if their language is off. No offset moves."""
        if path.suffix.lower() != _NOTEBOOK:
            return content
        is_on = {
            "markdown": self._is_on("markdown"),
            "code": self._is_on(_language_of_code(content)),
        }
        return _CELL_TYPE.sub(lambda m: m[0] if is_on[m[2]] else m[1] + m[2].upper(), content)
