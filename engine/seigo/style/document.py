"""One version of a document, as its linters see it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import compress
from operator import itemgetter
from typing import TYPE_CHECKING, Any, TypeVar

from seigo.config.dictionary import Dictionary
from seigo.models.usage import Usage
from seigo.style.facts import FactCache, Record
from seigo.style.spellings import SpellingCounts
from seigo.style.splicing import spliced
from seigo.text.prose import Prose
from seigo.text.revision import Revision, numbers_in
from seigo.text.sentences import ProseSpan, split_passages

if TYPE_CHECKING:
    from seigo.style.linter import Linter
    from seigo.style.prh.rulebook import Rulebook

Facts = TypeVar("Facts")


@dataclass(eq=False)
class LintDocument:
    prose: Prose
    of_sentences: FactCache
    of_passages: FactCache
    path: str = ""
    rulebook: "Rulebook | None" = None
    fields: Sequence[Usage] = ()  # the word counts of an overlay
    elsewhere: SpellingCounts | None = None  # the spellings in the rest of the project
    dictionary: Dictionary | None = None
    _records: list[Record] = field(default_factory=list)  # for the sentences read so far
    _passages: dict[tuple[int, int], list[ProseSpan]] = field(default_factory=dict)
    # This holds the facts of all passages, for each linter that has asked for all of them.
    _of_all_passages: dict[type["Linter[Any]"], list[tuple[ProseSpan, Any]]] = field(
        default_factory=dict
    )

    @property
    def sentences_read(self) -> int:
        return len(self._records)

    @property
    def is_read(self) -> bool:
        return len(self._records) == len(self.prose.sentences)

    def _read(self, numbers: slice) -> list[Record]:
        return self.of_sentences.records([span.prose for span in self.prose.sentences[numbers]])

    def advance(self, share: float) -> None:
        """Read the sentences up to this share of the document."""
        last = round(share * len(self.prose.sentences))
        self._records += self._read(slice(len(self._records), last))

    def follow(self, old: "LintDocument", revision: Revision) -> None:
        """Read the sentences near an edit, and take the rest from a version that was read whole."""
        gone, new = revision.old_numbers, self._read(revision.new_numbers)
        self._records = [*old._records[: gone.start], *new, *old._records[gone.stop :]]
        for linter, facts in old._of_all_passages.items():
            self._of_all_passages[linter] = spliced(facts, revision, partial(self.facts, linter))

    def passages(self, start: int = 0, end: int | None = None) -> list[ProseSpan]:
        span = start, len(self.prose.masked) if end is None else end
        if span not in self._passages:
            self._passages[span] = split_passages(self.prose.masked, *span)
        return self._passages[span]

    def facts(
        self, linter: type["Linter[Facts]"], start: int = 0, end: int | None = None
    ) -> Iterator[tuple[ProseSpan, Facts]]:
        """Yield what a linter has read in a span, without the sentences that gave it nothing."""
        if linter.reads_passages and (start, end) == (0, None):
            if linter not in self._of_all_passages:
                self._of_all_passages[linter] = [*self.facts(linter, 0, len(self.prose.masked))]
            return iter(self._of_all_passages[linter])
        if linter.reads_passages:
            cache, spans = self.of_passages, self.passages(start, end)
            cache.memory.make_room(len(spans))
            records = cache.records([span.prose for span in spans])
        else:
            cache, sentences = self.of_sentences, self.prose.sentences
            numbers = numbers_in(sentences, start, len(self.prose.masked) if end is None else end)
            spans, records = sentences[numbers], self._records[numbers]
        facts = list(map(itemgetter(cache.linters.index(linter)), records))
        return compress(zip(spans, facts, strict=False), facts)
