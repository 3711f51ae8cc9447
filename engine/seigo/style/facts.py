"""Have the linters read each sentence or passage once, and cache the facts that they extract."""

from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from types import GenericAlias
from typing import TYPE_CHECKING, Any, get_type_hints

from seigo.cache.memory import MemoryCache
from seigo.models.lexicon.analyser import Word
from seigo.models.model import Model
from seigo.pipeline.stages import shared_symbols
from seigo.style.analysed import Analysed
from seigo.style.tables import tables_of
from seigo.text.symbols import Symbols

if TYPE_CHECKING:
    from seigo.cache.disk import DiskCache
    from seigo.style.linter import Linter

MOST_OF_PROJECTS = 15_000  # sentences of projects for which the cache makes room
# Each linter reads so many sentences in a row, which keeps its tables in the processor's cache.
READ_TOGETHER = 100

Record = tuple[Any, ...]  # each linter's facts about one sentence or passage


class LintText:
    """One sentence or passage without its markup. All linters share its analysis."""

    def __init__(self, prose: str, model: Model) -> None:
        self.prose, self.model, self.tables = prose, model, tables_of(model)

    @cached_property
    def symbols(self) -> Symbols:
        """The folded text, with the way from its offsets back to those of `prose`."""
        return shared_symbols(self.prose)

    @cached_property
    def analysed(self) -> Analysed:
        """The words of the folded text."""
        return Analysed.of(self.symbols.text)

    def words(self) -> Iterator[tuple[int, int, Word]]:
        """Yield each word with its start and end in `prose`."""
        for word, start in zip(self.analysed.words, self.analysed.starts, strict=False):
            yield (*self.symbols.source_span(start, start + len(word.surface)), word)


def _disk_cache(model: Model, linters: Sequence[type["Linter[Any]"]]) -> "DiskCache[Record]":
    from seigo.cache.disk import DiskCache
    from seigo.cache.identity import identity

    types = tuple(get_type_hints(linter.read)["return"] for linter in linters)
    return DiskCache(identity((linters, model.bundle.checksums())), GenericAlias(tuple, types))


class FactCache:
    """Keeps one record for each sentence, so that a new linter adds no look-up on disk."""

    def __init__(
        self, model: Model, linters: tuple[type["Linter[Any]"], ...], on_disk: bool
    ) -> None:
        self._model, self.linters = model, linters
        self._disk_cache = _disk_cache(model, linters) if on_disk and linters else None
        self.memory: MemoryCache[Record] = MemoryCache()
        self._of_projects = 0

    def keep_for_project(self, sentences: int) -> None:
        """Make room for one more of a project's documents, whose check will need its records."""
        self._of_projects = min(self._of_projects + sentences, MOST_OF_PROJECTS)
        self.memory.make_room(self._of_projects)

    def records(self, texts: Sequence[str]) -> list[Record]:
        if not self.linters:
            return [()] * len(texts)
        return self.memory.get(texts, self._load)

    def _load(self, texts: list[str]) -> dict[str, Record]:
        stored = self._disk_cache.get(texts) if self._disk_cache else {}
        missing = [prose for prose in texts if prose not in stored]
        new: dict[str, Record] = {}
        for first in range(0, len(missing), READ_TOGETHER):
            new |= self._read(missing[first : first + READ_TOGETHER])
        if self._disk_cache:
            self._disk_cache.put(new)
        return stored | new

    def _read(self, some: list[str]) -> dict[str, Record]:
        texts = [LintText(prose, self._model) for prose in some]
        facts = [list(map(linter.read, texts)) for linter in self.linters]
        return dict(zip(some, zip(*facts, strict=True), strict=True))


open_fact_cache = lru_cache(maxsize=8)(FactCache)
