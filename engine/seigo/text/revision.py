"""Work out what an edit has changed in a document's prose."""

from bisect import bisect_left
from functools import cached_property

from seigo.text.changed_span import ChangedSpan, changed_span
from seigo.text.edits import Span
from seigo.text.mask import passage_around
from seigo.text.prose import Prose
from seigo.text.sentences import ProseSpan, reach_of


def whole_lines(document: Prose, start: int, end: int) -> Span:
    """Widen a span until it cuts no line and no passage."""
    text, span = document.text, (-1, -1)
    start, end = max(start, 0), min(end, len(text))
    while span != (start, end):
        span = start, end
        start, end = text.rfind("\n", 0, start) + 1, text.find("\n", end)
        start, end = passage_around(document.masked, start, end if end >= 0 else len(text))
    return span


def numbers_in(sentences: list[ProseSpan], start: int, end: int) -> slice:
    """Return the slice of the sentences that begin between `start` and `end`."""
    return slice(*(bisect_left(sentences, (place,)) for place in (start, end)))


class Revision:
    """Compares two versions of a document. `edited` covers every change of text or of masking."""

    def __init__(self, old: Prose, new: Prose) -> None:
        self.old, self.new = old, new
        self.edited = changed_span(old.text, new.text).with_effects(old.masked, new.masked)
        start, end = reach_of(old.sentences, old.masked, self.edited.start, self.edited.old_end)
        # The sentences before and after these are the same in both.
        self.old_numbers = numbers_in(old.sentences, start, end)
        self.new_numbers = numbers_in(new.sentences, start, end + self.edited.growth)

    @cached_property
    def changed_sentences(self) -> set[ProseSpan]:
        """The sentences that were removed or added, with their offsets in the new text."""
        moved = self.edited.moved
        old = {
            span._replace(start=moved(span.start), end=moved(span.end))
            for span in self.old.sentences[self.old_numbers]
        }
        return old.symmetric_difference(self.new.sentences[self.new_numbers])

    @cached_property
    def in_source(self) -> ChangedSpan:
        start, old_end, new_end = self.edited
        return ChangedSpan(
            self.old.to_source(start), self.old.to_source(old_end), self.new.to_source(new_end)
        )

    @property
    def is_local(self) -> bool:
        """Whether the text outside the edit has the same line ends and disabled spans as before."""
        old, new, (start, old_end, new_end) = self.old, self.new, self.in_source
        moved = self.edited.moved
        return (
            new.source.startswith(old.source[:start])
            and old.source[old_end:] == new.source[new_end:]
            and list(map(moved, old.directives.bounds)) == new.directives.bounds
            and [moved(word.start) for word in old.directives.unknown]
            == [word.start for word in new.directives.unknown]
        )
