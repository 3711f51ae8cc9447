"""The linters that some settings turn on, and what they share between documents."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from seigo.config.dictionary import Dictionary
from seigo.config.settings import Settings
from seigo.config.severities import OFF
from seigo.models.model import Model
from seigo.models.usage import Usage
from seigo.style import registry
from seigo.style.consistency import ConsistencyLinter
from seigo.style.document import LintDocument
from seigo.style.facts import open_fact_cache
from seigo.style.spellings import Spelling, SpellingCounts, Use
from seigo.style.tables import tables_of
from seigo.text.prose import Prose
from seigo.text.sentences import ProseSpan

if TYPE_CHECKING:
    from seigo.style.prh.rulebook import Rulebook


class Proofreader:
    """Making one is cheap: those with the same model and linters share their caches."""

    def __init__(self, model: Model, settings: Settings, cache: bool = False) -> None:
        tables_of(model)  # damaged tables are reported now, and not during a check
        self.settings = settings
        self.linters = [
            linter
            for linter in registry.LINTERS
            if linter.is_enabled(settings)
            and settings.severity_of(linter.code, linter.severity) != OFF
        ]
        of_sentences = tuple(linter for linter in self.linters if not linter.reads_passages)
        of_passages = tuple(linter for linter in self.linters if linter.reads_passages)
        self._sentences = open_fact_cache(model, of_sentences, cache)
        self._passages = open_fact_cache(model, of_passages, False)

    @cached_property
    def rulebook(self) -> "Rulebook | None":
        if not self.settings.prh:
            return None
        from seigo.style.prh.rulebook import open_rulebook  # slow to import

        return open_rulebook(self.settings.prh)

    def open(
        self,
        prose: Prose,
        path: str,
        fields: Sequence[Usage],
        elsewhere: SpellingCounts | None,
        dictionary: Dictionary,
    ) -> LintDocument:
        self._sentences.memory.make_room(len(prose.sentences))
        caches = self._sentences, self._passages
        return LintDocument(prose, *caches, path, self.rulebook, fields, elsewhere, dictionary)

    def uses(
        self, prose: Prose, kind: type[ConsistencyLinter] | None = None
    ) -> Iterator[tuple[ProseSpan, Use]]:
        """Yield each use that the consistency checks count, or those of one kind."""
        document = LintDocument(prose, self._sentences, self._passages)
        for linter in self.linters:
            if issubclass(linter, kind or ConsistencyLinter):
                document.advance(1)
                yield from ((span, use) for span, uses in document.facts(linter) for use in uses)

    def spellings(self, prose: Prose) -> Counter[Spelling]:
        """Count a document's spellings, except where an ignore comment turns checking off."""
        self._sentences.keep_for_project(len(prose.sentences))
        uses = self.uses(prose)
        return Counter(use.spelling for span, use in uses if not prose.is_disabled(span.start))
