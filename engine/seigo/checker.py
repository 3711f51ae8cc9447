"""The way into the engine."""

import os
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from seigo.cache.upkeep import tidy
from seigo.check.document import Check
from seigo.check.proofreading import Proofreading
from seigo.config.baseline_file import open_baseline
from seigo.config.dictionary import load_dictionary
from seigo.config.settings import Settings, is_default_typing
from seigo.errors import SeigoError
from seigo.files.reading import Stamp, read_bytes, stamp
from seigo.findings import Finding, Fix
from seigo.fixing.guard import Guard
from seigo.methods.presets import build_pipeline
from seigo.models.bundle import MANIFEST
from seigo.models.model import Model, open_model
from seigo.models.overlay import Overlay, open_overlay
from seigo.pipeline.runner import PipelineRunner
from seigo.project import Project
from seigo.style.proofreader import Proofreader
from seigo.text.edits import Edit


@lru_cache(maxsize=6)
def _runner(
    model: Model,
    overlay: Overlay | None,
    settings: Settings,
    stamps: tuple[tuple[Path, Stamp], ...],
    cache: bool,
) -> PipelineRunner:
    """`stamps` were taken of the pipeline's files before any of them was read."""
    pipeline = build_pipeline(model, overlay, settings)
    if not cache:
        return PipelineRunner(model, pipeline)
    from seigo.cache.identity import identity

    choices = (settings.method, settings.profile, settings.grammar, bool(settings.grammar_file))
    digest = None
    with suppress(OSError, SeigoError):
        contents = (read_bytes(path) for path, _ in stamps)
        digest = identity((model.bundle.checksums(), choices), contents)
    is_current = all(stamp(path) == old for path, old in stamps)
    return PipelineRunner(model, pipeline, digest if is_current else None)


class Checker:
    """Finds typos in Japanese text.

    >>> [finding.message for finding in Checker().check("鍵をを机の上に置いた。")]
    ['余分な文字の可能性があります: 「をを」→「を」']

    Checkers share their models and remember sentences, so making one is cheap, and checking a text
    again costs only the sentences that changed. Bad settings raise SeigoError here. With `cache`,
    they also keep what they find in the user's cache folder, as the command does, unless the
    settings turn the cache off.
    """

    def __init__(self, settings: Settings | None = None, *, cache: bool = False) -> None:
        self.settings = settings = settings or Settings()
        self._cache = cache = cache and settings.cache
        tidy()
        grammars = [*filter(None, [settings.grammar_file]), *settings.grammar_extensions]
        dictionaries = [settings.workspace_dictionary, settings.user_dictionary]
        bundles = [folder / MANIFEST for folder in (settings.model, settings.overlay) if folder]
        sources = (*settings.searched, *grammars, *dictionaries, *settings.dictionaries, *bundles)
        sources += (settings.baseline,)
        self._stamps: dict[Path, Stamp] = {path: stamp(path) for path in sources if path}

        self._baseline = open_baseline(settings.baseline) if settings.baseline else None
        overlay = open_overlay(settings.overlay) if settings.overlay else None
        self._field = overlay.usage if overlay else None
        self._dictionary = load_dictionary(settings.dictionaries, dictionaries, settings.words)
        of_pipeline = Settings(
            method=settings.method,
            profile=settings.profile,
            grammar=settings.grammar,
            grammar_file=settings.grammar_file,
            grammar_extensions=settings.grammar_extensions,
        )
        # The typing profile uses an overlay only afterwards, so its results can be shared.
        is_decoded = not is_default_typing(settings)
        model = open_model(settings.model)
        files = [*grammars, *bundles[-1:]] if is_decoded and overlay else grammars
        stamps = tuple((path, self._stamps[path]) for path in files)
        self._runner = _runner(model, overlay if is_decoded else None, of_pipeline, stamps, cache)
        self._proofreader = Proofreader(model, settings, cache)
        if rulebook := self._proofreader.rulebook:
            self._stamps |= rulebook.stamps

    def is_outdated(self) -> bool:
        """Tell whether the settings, a file that they name, or the baseline has changed."""
        return any(stamp(path) != old for path, old in self._stamps.items())

    def begin(
        self,
        text: str,
        *,
        path: str | os.PathLike[str] = "",
        language_id: str = "",
        project: Project | None = None,
        previous: Check | None = None,
        saved_in: str | os.PathLike[str] = "",
    ) -> Check:
        """Start a check that the caller drives step by step. The arguments are as for `check`.

        With the `previous` check of the document, finished or not, only what has changed since is
        done again, and the findings are the same. The two must not run at the same time.
        `saved_in` names the file for the baseline where `path` does not, as for a notebook's cell.
        """
        origin = (self, os.fspath(path), language_id, project)
        old = previous._document if previous and previous._origin == origin else None
        strings, is_scanned = self.settings.strings, self.settings.profile == "ocr"
        guard = Guard(text, os.fspath(path), language_id, strings, self._cache, old, is_scanned)
        fields = [self._field] if self._field else []
        spellings = project._spellings_beside(os.fspath(path)) if project else None
        proofreading = Proofreading(
            guard.document, os.fspath(path), self._proofreader, self._dictionary, fields, spellings
        )
        return Check(
            guard,
            self._runner,
            self.settings,
            self._dictionary,
            fields,
            proofreading,
            origin,
            previous,
            self._baseline,
            os.fspath(saved_in or path),
        )

    def check(
        self,
        text: str,
        *,
        path: str | os.PathLike[str] = "",
        language_id: str = "",
        project: Project | None = None,
    ) -> list[Finding]:
        """Return the findings in the text, in order.

        An editor's `language_id` ("markdown"), or else the ending of `path`, says how to read it.
        No file is opened. Without either, it is plain text. The other documents of a `project`
        help to settle the usual spellings.
        """
        check = self.begin(text, path=path, language_id=language_id, project=project)
        return check._completed().findings()

    def edits(
        self,
        text: str,
        fixes: Sequence[Fix],
        *,
        path: str | os.PathLike[str] = "",
        language_id: str = "",
    ) -> list[Edit]:
        """Turn many fixes of one text into edits, in order, with all that must change with them.

        A fix that clashes with an earlier one, or would harm markup, is left out.
        """
        guard = Guard(text, os.fspath(path), language_id, self.settings.strings)
        return guard.plan(fixes).edits if guard.has_reader else []
