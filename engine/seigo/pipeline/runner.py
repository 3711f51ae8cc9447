"""Run a pipeline over sentences, and remember each sentence's result."""

import logging
import threading
from collections.abc import Iterator, Sequence
from types import GenericAlias
from typing import TYPE_CHECKING, Any, get_type_hints

from seigo.cache.memory import MemoryCache
from seigo.errors import SeigoError
from seigo.models.model import Model
from seigo.pipeline.evidence import Result
from seigo.pipeline.sentence import Sentence
from seigo.pipeline.stages import Pipeline

if TYPE_CHECKING:
    from seigo.cache.disk import DiskCache

BATCH_CHARACTERS = 2700
NEGLIGIBLE = -4.5  # candidates with lower log odds are not kept

_log = logging.getLogger(__name__)


def batches(sentences: Sequence[str], size: int = BATCH_CHARACTERS) -> Iterator[list[str]]:
    batch: list[str] = []
    room = size
    for sentence in sentences:
        batch.append(sentence)
        room -= len(sentence)
        if room <= 0:
            yield batch
            batch, room = [], size
    if batch:
        yield batch


def _disk_cache(identity: bytes, pipeline: Pipeline) -> "DiskCache[tuple[Any, ...]]":
    from seigo.cache.disk import DiskCache

    facts = get_type_hints(pipeline.evidence.facts_of)["return"]
    fields = get_type_hints(Result) | {"facts": facts}
    return DiskCache(identity, GenericAlias(tuple, tuple(fields.values())))


class PipelineRunner:
    """Safe to share between threads. With an identity, it keeps its results on disk as well."""

    def __init__(self, model: Model, pipeline: Pipeline, identity: bytes | None = None) -> None:
        self.model, self.pipeline = model, pipeline
        self.disk_cache = _disk_cache(identity, pipeline) if identity else None
        self._results: MemoryCache[Result] = MemoryCache()
        self._lock = threading.Lock()

    def recall(self, sentences: Sequence[str]) -> dict[str, Result]:
        """Return the results that are in memory or on disk."""
        self._results.make_room(len(sentences))
        known = self._results.recall(sentences)
        if self.disk_cache:
            kept = self.disk_cache.get(prose for prose in sentences if prose not in known)
            known |= self.remember({prose: Result(*fields) for prose, fields in kept.items()})
        return known

    def remember(self, results: dict[str, Result]) -> dict[str, Result]:
        self._results.remember(results)
        return results

    def examine(self, sentences: Sequence[str]) -> dict[str, Result]:
        with self._lock:
            results = dict(zip(sentences, self._guarded(sentences), strict=True))
        if self.disk_cache:
            self.disk_cache.put({prose: each for prose, each in results.items() if not each.failed})
        return self.remember(results)

    def _guarded(self, sentences: Sequence[str]) -> list[Result]:
        """A sentence that makes a stage fail costs only its own result."""
        try:
            return self._run(sentences)
        except (SeigoError, ImportError):  # These would cost every sentence its result.
            raise
        except Exception as error:
            if len(sentences) > 1:
                return [result for prose in sentences for result in self._guarded([prose])]
            # Only the type is logged, as an error's message may quote the user's text.
            _log.error("a sentence could not be checked (%s)", type(error).__name__)
            return [Result("", failed=True)]

    def _run(self, prose: Sequence[str]) -> list[Result]:
        sentences = [Sentence(self.pipeline.to_symbols(each)) for each in prose]
        results = []
        for sentence, found in zip(sentences, self.pipeline.run(sentences), strict=True):
            candidates = tuple(each for each in found if each.log_odds > NEGLIGIBLE)
            facts = self.pipeline.evidence.facts_of(sentence, candidates)
            results.append(Result(sentence.text, candidates, facts, tuple(sentence.hints)))
        return results
