"""The interface of the checks that need no network. See docs/how-to/add-a-check.md.

A check is a subclass of `SentenceLinter` or `DocumentLinter`, listed in `registry.py`. It only
says what is wrong. The caller caches its work, applies dictionaries and ignore comments, protects
markup, and chooses between overlapping findings. `radicals.py` is a short example.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import ClassVar, Generic, Self, TypeVar

from seigo.config.settings import Settings, is_default_typing
from seigo.style.document import LintDocument
from seigo.style.facts import LintText
from seigo.style.findings import LintFinding, Severity
from seigo.text.edits import Span
from seigo.text.revision import Revision
from seigo.text.sentences import ProseSpan

Facts = TypeVar("Facts")
Located = tuple[ProseSpan, LintFinding]  # a finding with the sentence or passage that holds it


class Linter(ABC, Generic[Facts]):
    """Turns the sentences or passages of a document into findings.

    It works in two stages. `read` extracts facts from one sentence, and its result is cached.
    `findings` judges those facts. Each version of a document gets a new instance.
    """

    code: ClassVar[str]
    severity: ClassVar[Severity] = "warning"
    setting: ClassVar[str] = ""  # the field of `Settings` that turns it on, if there is one
    # Passages are whole paragraphs, headings and cells. Unlike sentences, they need have no kana.
    reads_passages: ClassVar[bool] = False
    # A literal check is about the very characters. It also marks kanji that have ruby, and its
    # fixes are not adapted to half-width katakana around them.
    is_literal: ClassVar[bool] = False
    # A preference gives way to a team's rule on the same word, whatever fix that rule has.
    is_preference: ClassVar[bool] = False
    # Turn this off if what is marked is no word, so that nobody is offered it for a dictionary.
    marks_words: ClassVar[bool] = True

    def __init__(self, document: LintDocument) -> None:
        self.document = document

    @classmethod
    def is_enabled(cls, settings: Settings) -> bool:
        return is_default_typing(settings) and (not cls.setting or getattr(settings, cls.setting))

    @classmethod
    @abstractmethod
    def read(cls, text: LintText) -> Facts | None:
        """Extract what this check needs from one sentence, or None or () if there is nothing.

        The result must depend on `text` alone. It is cached on disk, and is decoded by this
        method's return annotation, so build it from tuples, named tuples, strings and numbers.
        """

    @abstractmethod
    def findings(self, start: int, end: int) -> Iterable[Located]:
        """Report on the sentences that begin in this span of the document."""

    def follow(self, old: Self, revision: Revision) -> list[Span] | None:
        """Take over from the linter of the version before an edit.

        Return the spans outside the edit whose findings may have changed, or None if any may have.
        """
        return None

    def prepare(self, share: float) -> None:
        """Do this share of any slow work that lies outside `read`, during a step of the check."""

    def is_meant(self, start: int, end: int) -> bool:
        """Tell whether the markup around a finding, at this span of the document, excuses it."""
        return False


class SentenceLinter(Linter[tuple[LintFinding, ...]]):
    """A check that judges each sentence, or each passage, by itself. Implement `lint`."""

    @classmethod
    @abstractmethod
    def lint(cls, text: LintText) -> Iterable[LintFinding]: ...

    @classmethod
    def read(cls, text: LintText) -> tuple[LintFinding, ...]:
        return tuple(cls.lint(text))

    def findings(self, start: int, end: int) -> Iterable[Located]:
        found = self.document.facts(type(self), start, end)
        return ((span, finding) for span, findings in found for finding in findings)

    def follow(self, old: Self, revision: Revision) -> list[Span]:
        return []


class DocumentLinter(Linter[Facts]):
    """A check that compares the sentences of a document. Implement `read` and `lint`.

    After an edit, `read` runs on the new sentences only, but `lint` runs on all the facts again.
    Slow work therefore belongs in `read`.
    """

    # Turn this off if the first part of a document gives sound findings while the rest is read.
    needs_whole_document: ClassVar[bool] = True
    _found: list[Located] | None = None

    @abstractmethod
    def lint(self, facts: list[tuple[ProseSpan, Facts]]) -> Iterable[Located]:
        """Judge the sentences for which `read` found anything. They come in order."""

    def _all(self) -> list[Located]:
        document = self.document
        if self._found is not None:
            return self._found
        if self.needs_whole_document and not document.is_read:
            return []
        found = list(self.lint(list(document.facts(type(self)))))
        self._found = found if document.is_read else None
        return found

    def findings(self, start: int, end: int) -> Iterable[Located]:
        return (each for each in self._all() if start <= each[0].start < end)

    def follow(self, old: Self, revision: Revision) -> list[Span]:
        moved = revision.edited.moved
        before = {(moved(span.start), moved(span.end), each) for span, each in old._all()}
        after = {(span.start, span.end, each) for span, each in self._all()}
        return [(start, end) for start, end, _ in before ^ after]
