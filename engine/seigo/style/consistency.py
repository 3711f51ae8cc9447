"""The base of the checks that mark a form which is rare in its document or project."""

import re
from abc import abstractmethod
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Self

from seigo.style.findings import LONGEST_WORD_RULE, LintFinding
from seigo.style.linter import Linter, Located
from seigo.style.spellings import Habit, Spelling, Use, by_group, habit_of
from seigo.text.edits import Span
from seigo.text.revision import Revision
from seigo.text.sentences import ProseSpan, reach_of

_REST_OF_LINK = re.compile(r"[^\[\]\n]{0,200}+\]\(https?:")


class ConsistencyLinter(Linter[tuple[Use, ...]]):
    """Implement `read` to list the uses of words, and `finding` to word the advice.

    This class counts the forms, with those of the project, and keeps the counts up to date.
    All subclasses share the project's counts, so their groups must have different names.
    """

    severity = "hint"
    is_preference = True

    @abstractmethod
    def finding(self, prose: str, use: Use, habit: Habit) -> LintFinding | None:
        """Advise the usual form in place of a rare one. The finding must have a fix."""

    def advise(self, group: str, counts: Counter[str]) -> dict[str, Habit]:
        """Map each of a document's forms that should change to the habit that it should follow.

        After an edit, a form's findings are made anew if its habit differs in any way. So leave
        out the counts unless the message shows them.
        """
        habit = habit_of(counts, self.elsewhere(group))
        return {form: habit for form in counts if form != habit.usual} if habit.usual else {}

    def elsewhere(self, group: str) -> Counter[str]:
        """Count a group's forms in the other documents of the project."""
        return self.document.elsewhere(group) if self.document.elsewhere else Counter()

    def _uses(self, start: int = 0, end: int | None = None) -> Iterator[tuple[ProseSpan, Use]]:
        for span, uses in self.document.facts(type(self), start, end):
            if not self.document.prose.is_disabled(span.start):
                yield from ((span, use) for use in uses)

    @cached_property
    def _counts(self) -> Counter[Spelling]:
        return Counter(use.spelling for _, use in self._uses())

    def _advice_for(self, counts: Mapping[Spelling, int]) -> dict[Spelling, Habit]:
        return {
            Spelling(group, form): habit
            for group, own in by_group(counts).items()
            for form, habit in self.advise(group, own).items()
        }

    @cached_property
    def _advice(self) -> dict[Spelling, Habit]:
        return self._advice_for(self._counts)

    def findings(self, start: int, end: int) -> Iterator[Located]:
        if not (self.document.is_read and self._advice):
            return
        for span, use in self._uses(start, end):
            if habit := self._advice.get(use.spelling):
                finding = self.finding(span.prose, use, habit)
                if finding and not self._breaks_a_rule(span.prose, finding):
                    yield span, finding

    def is_meant(self, start: int, end: int) -> bool:
        """A quoted line, and the title of a page on another site, are someone else's writing."""
        text = self.document.prose.text
        is_quoted = text.startswith(">", text.rfind("\n", 0, start) + 1)
        return is_quoted or _REST_OF_LINK.match(text, end) is not None

    def _breaks_a_rule(self, prose: str, finding: LintFinding) -> bool:
        """The team's rules overrule the writer's habit."""
        if not (rulebook := self.document.rulebook):
            return False
        fixed = finding.fixes[0][0].apply(prose)
        end = finding.end + len(fixed) - len(prose)
        return any(
            each.start < end and finding.start < each.end <= each.start + LONGEST_WORD_RULE
            for each in rulebook.findings([fixed])[0]
        )

    def follow(self, old: Self, revision: Revision) -> list[Span]:
        """Count again only near the edit, and decide again only for the groups that changed."""
        edit = revision.edited
        start, end = reach_of(revision.old.sentences, revision.old.masked, edit.start, edit.old_end)
        changes = Counter(use.spelling for _, use in self._uses(start, end + edit.growth))
        changes.subtract(use.spelling for _, use in old._uses(start, end))
        groups = {spelling.group for spelling, change in changes.items() if change}
        self._counts = old._counts.copy()
        self._counts.update(changes)
        for unused in [spelling for spelling in changes if not self._counts[spelling]]:
            del self._counts[unused]
        own = {spelling: n for spelling, n in self._counts.items() if spelling.group in groups}
        before = {each: habit for each, habit in old._advice.items() if each.group in groups}
        after = self._advice_for(own)
        self._advice = {each: old._advice[each] for each in old._advice.keys() - before} | after
        return self._spans_with({s for s in before.keys() | after if before.get(s) != after.get(s)})

    def _spans_with(self, spellings: set[Spelling]) -> list[Span]:
        facts = self.document.facts(type(self)) if spellings else ()
        return [span[:2] for span, uses in facts for use in uses if use.spelling in spellings]
