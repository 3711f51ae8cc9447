"""The base of the checks that judge a passage by the text and the markup around it."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from typing import Self

from seigo.style.findings import LintFinding
from seigo.style.linter import Facts, Linter, Located
from seigo.text.edits import Span
from seigo.text.mask import passage_around
from seigo.text.revision import Revision
from seigo.text.sentences import ProseSpan

REACH = 2000  # characters on either side of a passage


class NearbyLinter(Linter[Facts]):
    """Implement `read` to note what may be wrong in a passage, and `judge` to decide on it."""

    reads_passages = True

    @abstractmethod
    def judge(self, span: ProseSpan, facts: Facts) -> Iterable[LintFinding]:
        """Look no further into the document than `around` reaches."""

    def around(self, span: ProseSpan) -> Span:
        return max(span.start - REACH, 0), min(span.end + REACH, len(self.document.prose.text))

    def findings(self, start: int, end: int) -> Iterator[Located]:
        for span, facts in self.document.facts(type(self), start, end):
            yield from ((span, finding) for finding in self.judge(span, facts))

    def follow(self, old: Self, revision: Revision) -> list[Span]:
        start, _, end = revision.edited
        near = passage_around(revision.new.masked, max(start - REACH - 1, 0), end + REACH + 1)
        return [span[:2] for span, _ in self.document.facts(type(self), *near)]
