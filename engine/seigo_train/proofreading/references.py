"""What EDICT and SudachiDict say about spellings."""

import re
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from seigo.text.scripts import to_hiragana
from seigo_train.counting.dictionaries import Form, edict_entries, sudachi_forms

_TAGS = re.compile(r"\(([^()]*)\)")
_IRREGULAR = frozenset(("iK", "ik", "io"))


class ReferenceEntry(NamedTuple):
    """A line of EDICT. The spellings of one word share their `meaning`."""

    surface: str
    reading: str
    tags: frozenset[str]  # those that stand before its first sense
    meaning: str

    @property
    def is_regular(self) -> bool:
        return self.tags.isdisjoint(_IRREGULAR)


def _entry(surface: str, reading: str, senses: str) -> ReferenceEntry:
    first = senses.partition("/")[0]
    tags = frozenset(tag for listed in _TAGS.findall(first) for tag in listed.split(","))
    return ReferenceEntry(
        surface, to_hiragana(reading or surface), tags, _TAGS.sub("", first).strip()
    )


class References:
    def __init__(self, edict: Path) -> None:
        self.entries = [_entry(*line) for line in edict_entries(edict)]
        self.regular = {entry.surface for entry in self.entries if entry.is_regular}
        self._senses: dict[str, set[tuple[str, str]]] = defaultdict(set)
        for entry in self.entries:
            if entry.is_regular:
                self._senses[entry.surface].add((entry.reading, entry.meaning))
        self.names: set[str] = set()
        forms: dict[str, list[Form]] = defaultdict(list)
        for form, is_name in sudachi_forms():
            if is_name:
                self.names.add(form.surface)
            else:
                forms[form.surface].append(form)
        self.forms = dict(forms)  # by surface

    def normal_forms(self, surface: str) -> set[str]:
        return {form.normal for form in self.forms.get(surface, ())}

    def knows(self, surface: str) -> bool:
        return surface in self.regular or surface in self.forms or surface in self.names

    def senses(self, surface: str) -> set[tuple[str, str]]:
        """Return the reading and the meaning of each word that EDICT spells so."""
        return self._senses.get(surface, set())

    def are_one_word(self, first: str, second: str) -> bool:
        is_one_entry = not self.senses(first).isdisjoint(self.senses(second))
        return is_one_entry or not self.normal_forms(first).isdisjoint(self.normal_forms(second))
