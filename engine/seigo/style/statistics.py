"""What a whole document shows of its writer: the period, the usual spellings, and own terms."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property

from seigo.cache.memory import MemoryCache
from seigo.models.usage import Usage
from seigo.style import variants
from seigo.style.proofreader import Notes
from seigo.text.prose import Prose
from seigo.text.revision import Revision
from seigo.text.sentences import ProseSpan

HISTORICAL_SHARE = 0.05  # of its sentences in the old kana usage, and a document is of that time
OWN_TERM = 3  # uses that make a word which no dictionary has the writer's own


class DocumentStatistics:
    def __init__(
        self,
        document: Prose,
        notes_on: MemoryCache[Notes],
        fields: Sequence[Usage],
        elsewhere: variants.SpellingCounts | None,
    ) -> None:
        """`elsewhere` has the spellings of the project's other documents."""
        self._document, self._fields, self.notes_on = document, fields, notes_on
        self._elsewhere = elsewhere or (lambda _group: Counter())
        self._notes: list[Notes] = []  # of the first sentences
        self._historical = 0  # how many of those are in the old kana usage
        self._spellings: Counter[variants.Spelling] = Counter()  # in those
        self._own_terms: dict[str, bool] = {}
        self.habits: dict[str, variants.Habit] = {}  # once all have been read
        notes_on.make_room(len(document.sentences))

    def _read(self, numbers: slice) -> list[Notes]:
        return self.notes_on.many([span.prose for span in self._document.sentences[numbers]])

    def advance(self, share: float) -> None:
        """Read the document up to this share of it."""
        count = len(self._document.sentences)
        if new := self._read(pending := slice(len(self._notes), round(share * count))):
            self._notes += new
            self._historical += sum(notes.is_historical for notes in new)
            self._spellings.update(use.spelling for _, use in self.uses(pending))
            if len(self._notes) == count:
                self.habits = variants.habits(self._spellings, self._elsewhere)

    def follow(self, old: "DocumentStatistics", revision: Revision) -> list[ProseSpan] | None:
        """In place of `advance`, where an earlier version was read whole. Returns the sentences
        that the edit puts in a new light; None for all."""
        gone, new = revision.old_numbers, self._read(revision.new_numbers)
        self._notes = [*old._notes[: gone.start], *new, *old._notes[gone.stop :]]
        self._historical = old._historical + sum(notes.is_historical for notes in new)
        self._historical -= sum(notes.is_historical for notes in old._notes[gone])
        stale = self._follow_habits(old, revision) + self._follow_terms(old, revision)
        return stale if self.is_historical == old.is_historical else None

    def _follow_habits(self, old: "DocumentStatistics", revision: Revision) -> list[ProseSpan]:
        changes = Counter(use.spelling for _, use in self.uses(revision.new_numbers))
        changes.subtract(use.spelling for _, use in old.uses(revision.old_numbers))
        groups = {spelling.group for spelling, change in changes.items() if change}
        self._spellings = old._spellings.copy()
        self._spellings.update(changes)
        for unused in [spelling for spelling in changes if not self._spellings[spelling]]:
            del self._spellings[unused]
        own = Counter({each: n for each, n in self._spellings.items() if each.group in groups})
        self.habits = {group: each for group, each in old.habits.items() if group not in groups}
        self.habits |= variants.habits(own, self._elsewhere)
        # A use needs a new finding if it is, or was, one of the rare spellings.
        rare = {
            variants.Spelling(group, form)
            for habits in (old.habits, self.habits)
            for group in groups & habits.keys()
            for form in habits[group].counts.keys() - {habits[group].usual}
        }
        pairs = self.noted(slice(None)) if rare else ()
        return [span for span, notes in pairs for use in notes.uses if use.spelling in rare]

    def _follow_terms(self, old: "DocumentStatistics", revision: Revision) -> list[ProseSpan]:
        changed = "\n".join(span.prose for span in revision.changed_sentences)
        self._own_terms = {t: is_own for t, is_own in old._own_terms.items() if t not in changed}
        terms = old._own_terms.keys() - self._own_terms.keys()
        terms = {term for term in terms if self.is_own_term(term) != old._own_terms[term]}
        pairs = self.noted(slice(None)) if terms else ()
        return [span for span, notes in pairs for each in notes.misspellings if each.wrong in terms]

    @property
    def is_historical(self) -> bool:
        return self._historical > HISTORICAL_SHARE * len(self._notes)

    def noted(self, numbers: slice) -> Iterator[tuple[ProseSpan, Notes]]:
        return zip(self._document.sentences[numbers], self._notes[numbers], strict=False)

    def uses(self, numbers: slice) -> Iterator[tuple[ProseSpan, variants.Use]]:
        """Of the words that have variants, but for those that ignore comments switch off."""
        for span, notes in self.noted(numbers):
            if notes.uses and not self._document.is_disabled(span.start):
                yield from ((span, use) for use in notes.uses)

    def is_own_term(self, term: str) -> bool:
        if term not in self._own_terms:
            elsewhere = sum(field.term(term) for field in self._fields)
            self._own_terms[term] = self._distinct_prose.count(term) + elsewhere >= OWN_TERM
        return self._own_terms[term]

    @cached_property
    def _distinct_prose(self) -> str:
        """A sentence counts once, however often it was pasted."""
        return "\n".join({span.prose for span in self._document.sentences})
