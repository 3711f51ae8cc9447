"""Check the sentences of many documents together, on several cores where that pays."""

from __future__ import annotations

import os
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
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
MOST_BY_DEFAULT = 8  # workers; each takes memory, and reading the files stays on one core
MOST_READ_AHEAD = 1_000_000  # characters of source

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


class _Batch(NamedTuple):
    check: Check  # any of the checks that share the batch's runner
    sentences: list[str]
    future: Future[Results] | None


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
    """Runs checks in `jobs` processes. None means as many as pay, and 0 one for each core."""

    def __init__(self, jobs: int | None, cache: bool) -> None:
        most = min(usable_cores(), MOST_BY_DEFAULT) if jobs is None else jobs or usable_cores()
        self._most = limit_jobs(most)
        self._is_thrifty = jobs is None
        self._cache = cache
        self._pool: Executor | None = None

    def close(self) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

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

    def _submit(self, check: Check, sentences: list[str]) -> Future[Results] | None:
        if self._pool:
            with suppress(RuntimeError, OSError):  # a worker has died, or could not start
                return self._pool.submit(_examine, check._settings, self._cache, sentences)
        return None

    def _start(self, checks: list[Check]) -> list[_Batch]:
        if not checks:
            return []
        from seigo.check.document import steps_of

        pending: dict[PipelineRunner, tuple[Check, dict[str, None]]] = {}
        for check in checks:
            _, sentences = pending.setdefault(check._runner, (check, {}))
            sentences |= dict.fromkeys(check._unexamined())
        work = sum(len(prose) for _, sentences in pending.values() for prose in sentences)
        steps = [(check, step) for check, some in pending.values() for step in steps_of(list(some))]
        worth = work // WORTH_A_WORKER if self._is_thrifty else max(len(steps), len(checks))
        if steps and not self._pool and (workers := min(worth, self._most)) > 1:
            from concurrent.futures import ProcessPoolExecutor

            with suppress(NotImplementedError, OSError):  # some sandboxes have no semaphores
                self._pool = ProcessPoolExecutor(workers, initializer=_start_worker)
        return [_Batch(check, step, self._submit(check, step)) for check, step in steps]

    def _finish(
        self, batches: list[_Batch], report: Callable[[float], None]
    ) -> dict[PipelineRunner, Results]:
        """Collect the results. What a worker could not do is done here, so nothing is missed."""
        results: dict[PipelineRunner, Results] = {}
        for number, (check, sentences, future) in enumerate(batches, 1):
            runner = check._runner
            is_done = future and not future.exception()
            found = runner.remember(future.result()) if future and is_done else None
            results.setdefault(runner, {}).update(found or runner.examine(sentences))
            check._proofreading.prepare(sentences, 0)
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
            while started and (not self._pool or is_far_ahead()):
                yield from oldest()
        while started:
            yield from oldest()
