"""A team's own rules, from the prh files that the settings name."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Self

from seigo.config.settings import Settings
from seigo.style.document import LintDocument
from seigo.style.facts import LintText
from seigo.style.findings import RULE
from seigo.style.linter import Linter, Located
from seigo.text.edits import Span
from seigo.text.revision import Revision


class HouseRuleLinter(Linter[None]):
    code = RULE
    reads_passages = True
    is_literal = True

    def __init__(self, document: LintDocument) -> None:
        super().__init__(document)
        assert document.rulebook
        self._rulebook = document.rulebook
        self._done = 0  # the offset up to which the rules have been applied

    @classmethod
    def is_enabled(cls, settings: Settings) -> bool:
        return bool(settings.prh)

    @classmethod
    def read(cls, text: LintText) -> None:
        """The matches depend on the rule files, so the rulebook caches them itself."""

    def prepare(self, share: float) -> None:
        passages = self.document.passages()
        self._rulebook.cache.make_room(len(passages))
        first = bisect_left(passages, (self._done,))
        if pending := passages[first : round(share * len(passages))]:
            self._rulebook.findings([span.prose for span in pending])
            self._done = pending[-1].end

    def findings(self, start: int, end: int) -> Iterator[Located]:
        passages = self.document.passages(start, end)
        done = [span for span in passages if span.end <= self._done]
        found = self._rulebook.findings([span.prose for span in done])
        for span, findings in zip(done, found, strict=True):
            yield from ((span, finding) for finding in findings)
        if passages:
            yield from ((passages[0], notice) for notice in self._rulebook.notices())

    def follow(self, old: Self, revision: Revision) -> list[Span] | None:
        self._done = len(revision.new.text)
        texts = revision.new.text, revision.old.text
        return None if any(map(self._rulebook.reaches_far, texts)) else []

    @cached_property
    def _in_scope(self) -> Callable[[int, int], bool]:
        return self._rulebook.scope(self.document.path, self.document.prose.text)

    def is_meant(self, start: int, end: int) -> bool:
        return not self._in_scope(start, end)
