"""What the model's tables say about a sentence, and what is odd in a passage, remembered."""

import re
from collections import Counter
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, NamedTuple

from seigo.cache.memory import MemoryCache
from seigo.models.model import Model
from seigo.style import false_kana, false_kanji, invisible
from seigo.style.analysed import Analysed
from seigo.style.misspellings import HISTORICAL_KANA, Misspelling, find_misspellings
from seigo.style.remarks import LintFinding
from seigo.style.tables import tables_of
from seigo.style.variants import Spelling, Use, VariantFinder
from seigo.text.prose import Prose
from seigo.text.symbols import fold

if TYPE_CHECKING:
    from seigo.cache.disk import DiskCache

MOST_OF_PROJECTS = 15_000  # sentences, for which room is made


class Notes(NamedTuple):
    """On a folded sentence."""

    misspellings: tuple[Misspelling, ...] = ()
    uses: tuple[Use, ...] = ()
    is_historical: bool = False


def _disk_cache(model: Model, with_kana: bool) -> "DiskCache[Notes]":
    from seigo.cache.disk import DiskCache
    from seigo.cache.identity import identity

    return DiskCache(identity(("notes", model.bundle.checksums(), with_kana)), Notes)


class Proofreader:
    def __init__(self, model: Model, with_kana: bool, cache: bool = False) -> None:
        self._model, self._with_kana, self._tables = model, with_kana, tables_of(model)
        self._simplified = self._tables.simplified if self._tables else {}
        self._odd_sign = re.compile(
            f"[{invisible.INVISIBLE}{false_kanji.RADICALS}]|{false_kana.SIGNS}"
        )
        self._of_projects = 0  # sentences
        self.notes = MemoryCache(self._notes, _disk_cache(model, with_kana) if cache else None)
        self.odd_characters = MemoryCache(self._odd_characters)

    @cached_property
    def _variants(self) -> VariantFinder | None:
        if self._tables is None:
            return None
        return VariantFinder(self._tables, self._model.lexicon, self._with_kana)

    def _notes(self, prose: str) -> Notes:
        if not (self._tables and self._variants):
            return Notes()
        sentence = Analysed.of(fold(prose))
        misspellings = tuple(find_misspellings(sentence, self._tables, self._model))
        is_historical = HISTORICAL_KANA.search(sentence.text) is not None
        return Notes(misspellings, self._variants.uses(sentence), is_historical)

    def spellings(self, document: Prose) -> Counter[Spelling]:
        """Without what ignore comments switch off. A check of the document will need its notes."""
        self._of_projects = min(self._of_projects + len(document.sentences), MOST_OF_PROJECTS)
        self.notes.make_room(self._of_projects)
        prose = [span.prose for span in document.sentences if not document.is_disabled(span.start)]
        return Counter(use.spelling for notes in self.notes.many(prose) for use in notes.uses)

    def _odd_characters(self, prose: str) -> tuple[LintFinding, ...]:
        found = list(false_kanji.simplified_kanji(prose, self._simplified))
        if self._odd_sign.search(prose):
            found += invisible.invisible_characters(prose)
            found += false_kanji.radicals(prose)
            found += false_kana.false_kana(prose, self._model.lexicon)
        return tuple(found)


@lru_cache(maxsize=4)
def open_proofreader(model: Model, with_kana: bool, cache: bool = False) -> Proofreader:
    return Proofreader(model, with_kana, cache)
