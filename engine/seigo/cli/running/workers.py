"""Check the sentences of many documents together, on several cores where that pays."""

from __future__ import annotations

import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from seigo.cli.running.gaps import Coverage
from seigo.cli.running.targets import Target
from seigo.cli.windows import limit_jobs
from seigo.config.settings import Settings
from seigo.errors import SeigoError
from seigo.files.decoding import Decoded
from seigo.findings import Finding

# A run that the cache answers imports none of these.
if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

    from seigo.check.document import Check
    from seigo.checker import Checker
    from seigo.pipeline.evidence import Result
    from seigo.pipeline.runner import PipelineRunner

WORTH_A_WORKER = 15_000  # characters; about twice what starting one costs where it cannot fork
MOST_BY_DEFAULT = 8  # processes; each takes memory, and reading the files stays on one core
MOST_READ_AHEAD = 1_000_000  # characters of source
BATCHES_IN_HAND = 2  # for each worker, so that it never waits for the next
SWITCH_SECONDS = 0.0005  # The threads that feed the workers wait no longer for the busy one.

Results = dict[str, "Result"]


class Found(NamedTuple):
    """What a file's check gave, before the baseline and `--since` hide any of it."""

    findings: list[Finding]
    coverage: Coverage


class Begun(NamedTuple):
    """Holds a file whose check has begun, or its findings from the cache, or its error."""

    target: Target
    content: Decoded | None = None
    check: Check | None = None
    checker: Checker | None = None
    kept: Found | None = None
    error: SeigoError | None = None


@dataclass(eq=False)
class _Batch:
    check: Check  # any of the checks that share the batch's runner
    sentences: list[str]
    future: Future[Results] | None = None
    results: Results = field(default_factory=dict)

    def finish(self, of_worker: Results | None) -> None:
        runner = self.check._runner
        self.results = runner.remember(of_worker) if of_worker else runner.examine(self.sentences)
        self.check._proofreading.prepare(self.sentences, 0)


def _size(file: Begun) -> int:
    return len(file.content.text) if file.content else 0


def usable_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def _start_worker() -> None:
    """Make a worker exit with its parent. Otherwise it would hold the output open for ever."""
    from multiprocessing import parent_process

    def watch() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent deals with Ctrl-C
    threading.Thread(target=watch, daemon=True).start()


def _examine(settings: Settings, cache: bool, sentences: list[str]) -> Results:
    from seigo.checker import Checker

    return Checker(settings, cache=cache)._runner.examine(sentences)


class Workers:
    """Runs checks in `jobs` processes. None means as many as pay, and 0 one for each core.

    This process is one of them. It does all but the method's work, and joins in that when idle.
    """

    def __init__(self, jobs: int | None, cache: bool) -> None:
        most = min(usable_cores(), MOST_BY_DEFAULT) if jobs is None else jobs or usable_cores()
        self._most = limit_jobs(most)
        self._is_thrifty = jobs is None
        self._cache = cache
        self._pool: Executor | None = None
        self._feeders: Executor | None = None
        self._offered: deque[_Batch] = deque()  # the batches that may still wait for a worker

    def close(self) -> None:
        for executor in filter(None, (self._feeders, self._pool)):
            executor.shutdown(cancel_futures=True)

    def _groups(self, begun: Iterable[Begun]) -> Iterator[list[Begun]]:
        """Group enough files to keep every worker busy, and to fill the batches of small ones."""
        group, work, size = [], 0, 0
        for file in begun:
            group.append(file)
            work += sum(map(len, file.check._unexamined())) if file.check else 0
            size += _size(file)
            if work >= WORTH_A_WORKER * self._most or size >= MOST_READ_AHEAD:
                yield group
                group, work, size = [], 0, 0
        if group:
            yield group

    def _open_pool(self, workers: int) -> None:
        from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

        with suppress(RuntimeError, OSError):  # Some sandboxes have no semaphores.
            self._pool = ProcessPoolExecutor(workers, initializer=_start_worker)
            self._pool.submit(int)  # This forks, which is safe only before there are threads.
            # The batches wait with these threads, from which they can be taken back. A pool of
            # processes fails on a cancelled batch when one of them dies.
            self._feeders = ThreadPoolExecutor(BATCHES_IN_HAND * workers)
            sys.setswitchinterval(SWITCH_SECONDS)

    def _in_worker(self, batch: _Batch) -> Results:
        assert self._pool
        settings = batch.check._settings
        return self._pool.submit(_examine, settings, self._cache, batch.sentences).result()

    def _start(self, checks: list[Check]) -> list[_Batch]:
        if not checks:
            return []
        from seigo.check.document import steps_of

        pending: dict[PipelineRunner, tuple[Check, dict[str, None]]] = {}
        for check in checks:
            _, sentences = pending.setdefault(check._runner, (check, {}))
            sentences |= dict.fromkeys(check._unexamined())
        work = sum(len(prose) for _, sentences in pending.values() for prose in sentences)
        batches = [_Batch(c, step) for c, some in pending.values() for step in steps_of(list(some))]
        worth = work // WORTH_A_WORKER if self._is_thrifty else max(len(batches), len(checks))
        if batches and not self._pool and (processes := min(worth, self._most)) > 1:
            self._open_pool(processes - 1)
        if self._feeders:
            for batch in batches:
                batch.future = self._feeders.submit(self._in_worker, batch)
                self._offered.append(batch)
        return batches

    def _take_back(self) -> bool:
        """Examine here the last batch that no worker has begun, if there is one."""
        if not (self._offered and (batch := self._offered.pop()).future and batch.future.cancel()):
            self._offered.clear()
            return False
        batch.finish(None)
        return True

    def _finish(
        self, batches: list[_Batch], report: Callable[[float], None]
    ) -> dict[PipelineRunner, Results]:
        """Collect the results. What a worker could not do is done here, so nothing is missed."""
        results: dict[PipelineRunner, Results] = {}
        for number, batch in enumerate(batches, 1):
            future = batch.future
            while future and not future.done() and self._take_back():
                pass
            if not batch.results:
                batch.finish(future.result() if future and not future.exception() else None)
            results.setdefault(batch.check._runner, {}).update(batch.results)
            if self._offered and self._offered[0] is batch:
                self._offered.popleft()
            report(number / len(batches))
        return results

    def completed(
        self,
        begun: Iterable[Begun],
        meanwhile: Callable[[], None],
        on_progress: Callable[[float], None],
    ) -> Iterator[Begun]:
        """Yield the files in order, each as soon as its check is done.

        `meanwhile` is called before each wait for the workers, and before any file is yielded.
        `on_progress` is told how many files' worth of work is done but not yet yielded.
        """
        started: list[tuple[list[Begun], list[_Batch]]] = []

        def is_far_ahead() -> bool:
            return sum(_size(file) for group, _ in started[1:] for file in group) >= MOST_READ_AHEAD

        def oldest() -> Iterator[Begun]:
            group, batches = started.pop(0)
            meanwhile()
            results = self._finish(batches, lambda share: on_progress(share * len(group)))
            for file in group:
                if file.check:
                    file.check._accept(results.get(file.check._runner, {}))
                yield file

        for group in self._groups(begun):
            started.append((group, self._start([file.check for file in group if file.check])))
            # The workers have later groups in hand while the project is read and this is reported.
            while started and (not self._feeders or is_far_ahead()):
                yield from oldest()
        while started:
            yield from oldest()
