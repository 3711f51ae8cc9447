"""Find the misspelt keys of a prh file.

prh ignores a key that it does not know, and real files keep notes under keys of their own. So only
a key that is close to a known one counts as misspelt, and the file is still used.
"""

from collections.abc import Iterator

from rapidfuzz.distance import OSA

from seigo.config.trust import LineError
from seigo.style.prh.tree import YamlValue
from seigo.wording.phrase import Phrase

LETTERS_PER_SLIP = 4

# These are the keys of the file itself, and of the tables that stand under each of its keys.
_KEYS = {
    "": ("version", "rules", "imports", "targets"),
    "rules": ("expected", "pattern", "patterns", "regexpMustEmpty", "options", "specs", "prh"),
    "options": ("wordBoundary",),
    "imports": ("path", "disableImports", "ignoreRules"),
    "ignoreRules": ("pattern", "expected"),
    "targets": ("file", "includes", "excludes"),
}
_HARMLESS = "spec"  # The rules that prh publishes have this, and it changes no match.
_MISSPELT = Phrase(
    "{{}} というキーはないため、使っていません。{} の誤りではありませんか",
    "unknown key {{}} is not used; did you mean {}?",
)


def _meant(key: str, known: tuple[str, ...]) -> str | None:
    slips = {each: OSA.distance(key.lower(), each.lower()) for each in known}
    nearest = min(known, key=slips.__getitem__)
    return nearest if slips[nearest] <= len(nearest) // LETTERS_PER_SLIP else None


def misspelt_keys(value: YamlValue, under: str = "") -> Iterator[LineError]:
    """Yield an error for each misspelt key in a table, or in a list of them, and further down."""
    known = _KEYS[under]
    for table in value.items() if value.is_list else [value]:
        if table.is_text or table.is_list:
            continue
        for key in table.own_keys():
            if key.text not in (*known, _HARMLESS) and (meant := _meant(key.text, known)):
                yield key.error(_MISSPELT.format(meant), repr(key.text))
        for name, inner in table.table().items():
            if name in known and name in _KEYS:
                yield from misspelt_keys(inner, name)
