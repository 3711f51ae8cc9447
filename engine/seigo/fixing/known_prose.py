"""Decide where a fix may be made without being shown to the writer."""

from functools import cached_property

from seigo.fixing.comments import is_prose_comment
from seigo.fixing.enclosures import kinds_of
from seigo.fixing.enclosures.kinds import TextKind
from seigo.fixing.mentions import is_quoted, is_shown_as_mistake
from seigo.text.changed_span import ChangedSpan
from seigo.text.edits import Edit
from seigo.text.prose import Prose
from seigo.text.scripts import is_japanese
from seigo.text.sentences import FARTHEST_PARTNER

REACH = 2 * FARTHEST_PARTNER  # characters; words further from a fix than this do not bear on it


class KnownProse:
    """The parts of a document that are known to be prose in its writer's own words.

    Scanned text has no writer of that kind: a misreading is as wrong in a quotation as elsewhere.
    """

    def __init__(self, document: Prose, format_name: str, is_scanned: bool) -> None:
        self._document, self._format, self._is_scanned = document, format_name, is_scanned
        self._answers: dict[Edit, bool] = {}

    @cached_property
    def _kinds(self) -> bytearray:
        return kinds_of(self._document, self._format)

    def kind_at(self, edit: Edit) -> TextKind:
        """An insertion belongs to the character before it."""
        return TextKind(self._kinds[max(edit.start - (edit.start == edit.end), 0)])

    def _decide(self, edit: Edit) -> bool:
        kind, document = self.kind_at(edit), self._document
        if kind is TextKind.UNKNOWN:
            return False
        if kind is TextKind.PROGRAM and not is_prose_comment(document, edit.start, self._format):
            return False
        return self._is_scanned or not (
            kind is TextKind.QUOTATION
            or is_quoted(document, edit.start)
            or is_shown_as_mistake(document, edit)
        )

    def holds(self, edit: Edit) -> bool:
        if edit not in self._answers:
            self._answers[edit] = self._decide(edit)
        return self._answers[edit]

    def follow(self, old: "KnownProse", edited: ChangedSpan) -> list[int]:
        """The places outside an edit of the document at which `holds` now answers otherwise."""
        start, old_end, new_end = edited
        old_text, new_text = old._document.masked, self._document.masked
        typed = old_text[start - 1 : old_end] + new_text[start:new_end]
        if old._answers and start and is_japanese(typed):  # typing words changes no markup
            kinds = old._kinds
            self._kinds = kinds[:start] + kinds[start - 1 : start] * (new_end - start)
            self._kinds += kinds[old_end:]
        changed = []
        for before, answer in old._answers.items():
            if before.end >= start and before.start <= old_end:
                continue
            edit = Edit(edited.moved(before.start), edited.moved(before.end), before.text)
            is_far = not start - REACH <= before.start <= old_end + REACH
            if is_far and self.kind_at(edit) is old.kind_at(before):
                self._answers[edit] = answer
            elif self.holds(edit) != answer:
                changed.append(edit.start)
        return changed
