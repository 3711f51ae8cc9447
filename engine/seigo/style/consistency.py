"""The base of the checks that mark a form which is rare in its document or project."""

from abc import abstractmethod
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from typing import Self

from seigo.style.findings import LONGEST_WORD_RULE, LintFinding
from seigo.style.linter import Linter, Located
from seigo.style.spellings import Habit, Spelling, Use, habits
from seigo.text.edits import Span
from seigo.text.revision import Revision
from seigo.text.sentences import ProseSpan, reach_of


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

    def _uses(self, start: int = 0, end: int | None = None) -> Iterator[tuple[ProseSpan, Use]]:
        for span, uses in self.document.facts(type(self), start, end):
            if not self.document.prose.is_disabled(span.start):
                yield from ((span, use) for use in uses)

    @cached_property
    def _counts(self) -> Counter[Spelling]:
        return Counter(use.spelling for _, use in self._uses())

    @cached_property
    def _habits(self) -> dict[str, Habit]:
        return habits(self._counts, self.document.elsewhere)

    def findings(self, start: int, end: int) -> Iterator[Located]:
        if not (self.document.is_read and self._habits):
            return
        for span, use in self._uses(start, end):
            habit = self._habits.get(use.spelling.group)
            if habit and use.spelling.form != habit.usual:
                finding = self.finding(span.prose, use, habit)
                if finding and not self._breaks_a_rule(span.prose, finding):
                    yield span, finding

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
        self._habits = {group: each for group, each in old._habits.items() if group not in groups}
        self._habits |= habits(own, self.document.elsewhere)
        # A use needs a new finding if it is, or was, one of the rare spellings.
        rare = {
            Spelling(group, form)
            for version in (old._habits, self._habits)
            for group in groups & version.keys()
            for form in version[group].counts.keys() - {version[group].usual}
        }
        facts = self.document.facts(type(self)) if rare else ()
        return [span[:2] for span, uses in facts for use in uses if use.spelling in rare]
