"""Decide where a fix may be made without being shown to the writer."""

import re
from functools import cached_property

from seigo.fixing.comments import is_prose_comment
from seigo.fixing.enclosures import kinds_of, structure_of
from seigo.fixing.enclosures.kinds import TextKind
from seigo.fixing.mentions import (
    LONGEST_HEADER,
    is_quoted,
    is_shown_as_mistake,
    spans_of_mistakes,
    speaks_of_samples,
)
from seigo.text.changed_span import ChangedSpan
from seigo.text.edits import Edit, Span
from seigo.text.formats.reaches import REACHES
from seigo.text.prose import Prose, shown_lines
from seigo.text.scripts import is_japanese
from seigo.text.sentences import FARTHEST_PARTNER
from seigo.text.windows import Window, windows

REACH = 2 * FARTHEST_PARTNER  # characters; words further from a fix than this do not bear on it
# The kind of a text depends on the words of a link, and on those of a mail's rule or header.
_WORDS_THAT_MATTER = re.compile(r"[^\[\]\n]*+\]\(|\w*+(?: ?--|: )")
# A component of MDC has a limit on its lines, so a line end anywhere in it may matter.
_COMPONENT = re.compile(r"\n::[a-z]")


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

    def _is_of_words(self, old: "KnownProse", edited: ChangedSpan) -> bool:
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

    def _reads_around(self, old: "KnownProse", window: Window) -> bool:
        """Take over what lies outside a window, if the edit changes nothing there."""
        texts = window.cut_from(old._lines, self._lines)
        masks = window.cut_from(old._document.masked, self._document.masked)
        was, now = ((*each, self._format) for each in zip(texts, masks, strict=True))
        before, after = kinds_of(*was), kinds_of(*now)
        changed = window.change(old._kinds, before, after)
        if not changed or structure_of(*was) != structure_of(*now):
            return False
        new = after[changed.start - window.first : changed.new_end - window.first]
        self._kinds = old._kinds[: changed.start] + new + old._kinds[changed.old_end :]
        first, last = max(window.first - LONGEST_HEADER, 0), window.last + LONGEST_HEADER
        if not (
            any(start <= last and first <= end for start, end in old._spans_of_mistakes)
            or old._shows_mistakes(first, last)
            or self._shows_mistakes(first, last + window.edit.growth)
        ):
            self._move_mistakes(old, window.edit)
        return True

    def _shows_mistakes(self, start: int, end: int) -> bool:
        masked = self._document.masked[start:end]
        return bool(spans_of_mistakes(self._lines[start:end], masked, self._format))

    def _move_mistakes(self, old: "KnownProse", edited: ChangedSpan) -> None:
        moved = edited.moved
        self._spans_of_mistakes = [(moved(a), moved(b)) for a, b in old._spans_of_mistakes]

    def _take_over(self, old: "KnownProse", edited: ChangedSpan) -> None:
        """Spare the reading of the whole text, where the edit allows it."""
        start, old_end, new_end = edited
        if self._is_of_words(old, edited):
            kinds = old._kinds
            self._kinds = kinds[:start] + kinds[start - 1 : start] * (new_end - start)
            self._kinds += kinds[old_end:]
            self._move_mistakes(old, edited)
        elif (reach := REACHES.get(self._format)) and not any(
            map(_COMPONENT.search, (old._lines, self._lines))
        ):
            for window in windows(old._lines, old._document.masked, edited, reach.edge):
                if self._reads_around(old, window):
                    break

    def follow(self, old: "KnownProse", edited: ChangedSpan) -> list[int]:
        """Take over an earlier version's answers, and return the offsets where they changed.

        Offsets inside the edited span are left out.
        """
        start, old_end, _ = edited
        if old._answers:
            self._take_over(old, edited)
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
