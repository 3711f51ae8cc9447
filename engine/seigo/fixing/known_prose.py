"""Decide where a fix may be made without being shown to the writer."""

import re
from functools import cached_property

from seigo.fixing.comments import is_prose_comment
from seigo.fixing.enclosures import kinds_of
from seigo.fixing.enclosures.kinds import TextKind
from seigo.fixing.mentions import (
    is_quoted,
    is_shown_as_mistake,
    spans_of_mistakes,
    speaks_of_samples,
)
from seigo.text.changed_span import ChangedSpan
from seigo.text.edits import Edit, Span
from seigo.text.prose import Prose, shown_lines
from seigo.text.scripts import is_japanese
from seigo.text.sentences import FARTHEST_PARTNER

REACH = 2 * FARTHEST_PARTNER  # characters; words further from a fix than this do not bear on it
# The kind of a text depends on the words of a link, and on those of a mail's rule or header.
_WORDS_THAT_MATTER = re.compile(r"[^\[\]\n]*+\]\(|\w*+(?: ?--|: )")


class KnownProse:
    """Knows which parts of a document are prose in its writer's own words.

    In scanned text, quotations and shown mistakes count too, as a misreading is not their author's.
    """

    def __init__(self, document: Prose, format_name: str, is_scanned: bool) -> None:
        self._document, self._format, self._is_scanned = document, format_name, is_scanned
        self._answers: dict[Edit, bool] = {}

    @cached_property
    def _lines(self) -> str:
        return shown_lines(self._document.text, self._format)

    @cached_property
    def _kinds(self) -> bytearray:
        return kinds_of(self._lines, self._document.masked, self._format)

    @cached_property
    def _spans_of_mistakes(self) -> list[Span]:
        return spans_of_mistakes(self._lines, self._document.masked, self._format)

    def kind_at(self, edit: Edit) -> TextKind:
        """An insertion belongs to the character before it."""
        return TextKind(self._kinds[max(edit.start - (edit.start == edit.end), 0)])

    def _context_of(self, edit: Edit) -> tuple[TextKind, bool]:
        """Return what distant text can say of an edit: its kind, and whether it is among errata."""
        is_listed = any(start <= edit.start < end for start, end in self._spans_of_mistakes)
        return self.kind_at(edit), is_listed

    def _decide(self, edit: Edit) -> bool:
        (kind, is_listed), text, masked = self._context_of(edit), self._lines, self._document.masked
        if kind in (TextKind.UNKNOWN, TextKind.NAME):
            return False
        if kind is TextKind.PROGRAM and not is_prose_comment(
            text, masked, edit.start, self._format
        ):
            return False
        return self._is_scanned or not (
            kind is TextKind.QUOTATION
            or is_listed
            or is_quoted(text, masked, edit.start)
            or is_shown_as_mistake(text, masked, edit)
        )

    def holds(self, edit: Edit) -> bool:
        """Tell whether the edit lies in such prose."""
        if edit not in self._answers:
            self._answers[edit] = self._decide(edit)
        return self._answers[edit]

    def _keeps_structure(self, old: "KnownProse", edited: ChangedSpan) -> bool:
        """Tell whether the edit only types words, and none that a link or a title depends on."""
        start, old_end, new_end = edited
        before, after = old._document.masked, self._document.masked
        return (
            start > 0
            and is_japanese(before[start - 1 : old_end] + after[start:new_end])
            and not _WORDS_THAT_MATTER.match(self._document.text, new_end, new_end + REACH)
            and not speaks_of_samples(before, start, old_end)
            and not speaks_of_samples(after, start, new_end)
        )

    def follow(self, old: "KnownProse", edited: ChangedSpan) -> list[int]:
        """Take over an earlier version's answers, and return the offsets where they changed.

        Offsets inside the edited span are left out.
        """
        start, old_end, new_end = edited
        if old._answers and self._keeps_structure(old, edited):
            kinds, moved = old._kinds, edited.moved
            self._kinds = kinds[:start] + kinds[start - 1 : start] * (new_end - start)
            self._kinds += kinds[old_end:]
            self._spans_of_mistakes = [(moved(a), moved(b)) for a, b in old._spans_of_mistakes]
        changed = []
        for before, answer in old._answers.items():
            if before.end >= start and before.start <= old_end:
                continue
            edit = Edit(edited.moved(before.start), edited.moved(before.end), before.text)
            is_far = not start - REACH <= before.start <= old_end + REACH
            if is_far and self._context_of(edit) == old._context_of(before):
                self._answers[edit] = answer
            elif self.holds(edit) != answer:
                changed.append(edit.start)
        return changed
