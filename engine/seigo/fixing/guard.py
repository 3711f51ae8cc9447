"""Decide which fixes a document can take, and what else must change with them."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import pairwise
from pathlib import PurePath
from typing import NamedTuple

from seigo.errors import SeigoError
from seigo.findings import Finding, Fix
from seigo.fixing.columns import ColumnLayout
from seigo.fixing.enclosures.kinds import TextKind
from seigo.fixing.file_kinds import has_reader
from seigo.fixing.handles import require_no_handle
from seigo.fixing.harm import CHANGES_MARKUP, NOT_ALL_USES, Harm
from seigo.fixing.known_prose import KnownProse
from seigo.fixing.name_signs import Name, NameFinder
from seigo.fixing.names import Names
from seigo.fixing.other_uses import is_used_as_name, words_at
from seigo.fixing.rereading import is_among_letters, surprises
from seigo.text.edits import Edit, Span, apply_edits
from seigo.text.formats import choose_format
from seigo.text.prose import Prose
from seigo.text.revision import Revision
from seigo.wording.phrase import Phrase

# A fixed text is read at most this often, each time without the fixes that spoiled the last.
MOST_READINGS = 4


class Plan(NamedTuple):
    """The edits that make a set of fixes, with the fixes that were applied and refused."""

    edits: list[Edit]  # These are sorted, and have offsets into the source.
    applied: list[Fix]
    refused: dict[Fix, Phrase]  # Each reason completes "not fixed, as ...".


class Guard:
    """Reviews and plans the fixes of one document.

    Fixes have offsets into the source. The private methods use offsets into the document's text,
    whose line ends are all LF.
    """

    def __init__(
        self,
        text: str,
        path: str,
        language_id: str,
        strings: bool = False,
        cache: bool = False,
        old: Prose | None = None,
        is_scanned: bool = False,
    ) -> None:
        """Read the text, whose path and language id are those given to `Checker.check`.

        `strings` is the setting of that name, and `cache` is the checker's. `old` is an earlier
        version of the document, and `is_scanned` is true under the OCR profile.
        """
        self._path, self._language_id, self._strings = path, language_id, strings
        self._format = choose_format(path, language_id, strings)
        self._read = partial(Prose, format_name=self._format, strings=strings)
        self.document = self._read(text, cache=cache, old=old)
        # With `strings`, the user vouches for the values of XML, whatever its elements are called.
        is_data = strings and path.lower().endswith(".xml")
        self._prose = KnownProse(self.document, "xml" if is_data else self._format, is_scanned)
        # This maps the start of each fix in a name to the starts of the edits that go with it.
        self._ties: dict[int, list[int]] = {}

    @cached_property
    def has_reader(self) -> bool:
        """Whether the format has a reader. If it has none, what looks like prose may be data."""
        return has_reader(self.document.text, self._path, self._language_id, self._strings)

    @cached_property
    def _names(self) -> Names:
        return Names(self.document, self._name_finder.all_names())

    @cached_property
    def _name_finder(self) -> NameFinder:
        return NameFinder(self.document, self._format, PurePath(self._path).name)

    @cached_property
    def _columns(self) -> ColumnLayout:
        return ColumnLayout(self.document.text, self._format)

    def _linked(self, edit: Edit) -> dict[Edit, Name]:
        """Return the edits that carry this one over to the other uses of a name, or raise Harm."""
        require_no_handle(self.document.text, edit, self._format)
        if not self._name_finder.names_at(edit.start):
            return {}
        tied = self._ties.setdefault(edit.start, [])
        linked = self._names.linked(edit)
        tied += {each.start for each in linked}.difference(tied)
        return linked

    def heading_words(self, fix: Fix) -> str:
        """Return the words by which another file may link to the fixed heading, if it is one."""
        edit = self._in_document(fix)
        return words_at(self.document, edit) if self._name_finder.is_target(edit.start) else ""

    def _is_safe_unseen(self, edit: Edit) -> bool:
        """A heading is never safe, as links to it may stand in other files or on other sites."""
        return not self._name_finder.is_target(edit.start) and self._prose.holds(edit)

    def _require_no_other_use(self, edit: Edit) -> None:
        """Text of an unknown kind is a label or a value if the markup has its words elsewhere."""
        if self._prose.kind_at(edit) is TextKind.UNKNOWN:
            words = words_at(self.document, edit)
            if is_used_as_name(self.document, words):
                raise Harm(NOT_ALL_USES)

    def follow(self, old: "Guard", revision: Revision) -> list[Span] | None:
        """Return the spans outside an edit whose fixes need a new review, or None if all do."""
        if self.has_reader != old.has_reader:
            return None
        edited = revision.edited
        start, old_end, new_end = edited
        stale = self._columns.tables_meeting(start - 2, new_end + 2)
        stale += [
            (edited.moved(first), edited.moved(last))
            for first, last in old._columns.tables_meeting(start - 2, old_end + 2)
        ]
        finder, near = self._name_finder, self._name_finder.paragraphs_at(start, new_end)
        is_renamed = finder.spelt_at(start, new_end) != old._name_finder.spelt_at(start, old_end)
        ties = {edited.moved(at): list(map(edited.moved, tied)) for at, tied in old._ties.items()}
        offsets = self._prose.follow(old._prose, edited)
        if is_renamed or stale:
            return [*stale, *[near] * is_renamed, *((at, at) for at in (*ties, *offsets))]
        self._ties |= ties
        offsets += [at for at, tied in ties.items() if any(near[0] <= n <= near[1] for n in tied)]
        return [(at, at) for at in offsets]

    def _in_document(self, fix: Fix) -> Edit:
        start, end = map(self.document.from_source, (fix.start, fix.end))
        return Edit(start, end, fix.text)

    def _in_source(self, edits: Iterable[Edit]) -> list[Edit]:
        to_source = self.document.to_source
        return sorted(Edit(to_source(start), to_source(end), text) for start, end, text in edits)

    def review(self, findings: list[Finding]) -> list[Finding]:
        """Give each fix the further edits that must go with it, and decide which findings stay
        sure.

        A finding stays sure if its first fix needs no further edit, lies in known prose, and can be
        applied together with the other sure fixes.
        """
        if not any(finding.fixes for finding in findings):
            return findings
        if not self.has_reader:
            return [replace(finding, sure=False) for finding in findings]
        findings = [self._reviewed(finding) for finding in findings]
        sure = {each.fixes[0]: self._in_document(each.fixes[0]) for each in findings if each.sure}
        doubtful: set[Fix] = set()
        edits = sorted(sure.values())
        are_apart = all(a.end < b.start for a, b in pairwise(edits))
        # Reading the text again would slow every keystroke, and is seldom needed.
        if not (are_apart and all(is_among_letters(self.document, edit) for edit in edits)):
            doubtful = sure.keys() - set(self._plan(list(sure), self.document).applied)
        return [
            replace(finding, sure=False)
            if finding.sure and finding.fixes[0] in doubtful
            else finding
            for finding in findings
        ]

    def _reviewed(self, finding: Finding) -> Finding:
        fixes: list[Fix] = []
        is_sure = finding.sure
        for fix in finding.fixes:
            edit = self._in_document(fix)
            try:
                linked = list(self._linked(edit))
                also = self._in_source(linked + self._columns.adjustments([edit, *linked]))
            except Harm:
                also = None
            if not fixes:
                is_sure = is_sure and also == [] and self._is_safe_unseen(edit)
            fixes.append(replace(fix, also=tuple(also)) if also else fix)
        return replace(finding, fixes=tuple(fixes), sure=is_sure)

    def plan(self, fixes: Sequence[Fix]) -> Plan:
        """Plan as many of the fixes as can be made without changing anything but the prose."""
        return self._plan(fixes, None)

    def _plan(self, fixes: Sequence[Fix], old: Prose | None) -> Plan:
        """With `old`, only a window is read again. Fixes that are made never rely on that."""
        refused: dict[Fix, Phrase] = {}
        for _ in range(MOST_READINGS):
            chosen = self._choose([fix for fix in fixes if fix not in refused], refused)
            edits = {edit for own in chosen.values() for edit in own}
            all_edits = sorted([*edits, *self._columns.adjustments(edits)])
            if not (culprits := self._culprits(chosen, all_edits, old)):
                return Plan(self._in_source(all_edits), list(chosen), refused)
            refused |= dict.fromkeys(culprits, CHANGES_MARKUP)
        return Plan([], [], dict.fromkeys(fixes, CHANGES_MARKUP) | refused)

    def _choose(self, fixes: Sequence[Fix], refused: dict[Fix, Phrase]) -> dict[Fix, list[Edit]]:
        """Map each fix to its own edit, followed by the edits to its name's other uses.

        Of two fixes that clash, the first is chosen. A fix that would do harm is added to
        `refused`.
        """
        chosen: dict[Fix, list[Edit]] = {}
        planned: set[Edit] = set()
        taken: set[float] = set()
        renamed: set[Name] = set()  # Fixes made elsewhere have changed these already.
        for fix in fixes:
            edit = self._in_document(fix)
            try:
                if not (linked := self._linked(edit)):
                    self._require_no_other_use(edit)
                self._columns.adjustments([edit, *linked])
            except Harm as harm:
                refused[fix] = harm.reason
                continue
            if edit not in planned:
                room = {place for each in (edit, *linked) for place in _room(each)}
                if room & taken or (renamed and renamed.intersection(self._names.around(edit))):
                    continue
                planned.update((edit, *linked))
                taken |= room
                renamed.update(linked.values())
            chosen[fix] = [edit, *linked]
        return chosen

    def _culprits(
        self, chosen: dict[Fix, list[Edit]], edits: list[Edit], old: Prose | None
    ) -> set[Fix]:
        """Return the fixes nearest to the offsets at which the fixed text is read differently."""
        if not edits:
            return set()
        try:
            fixed = self._read(apply_edits(self.document.text, edits), old=old)
        except SeigoError:
            return set(chosen)
        owned = sorted({edit for own in chosen.values() for edit in own})
        guilty = set()
        for place in surprises(self.document, fixed, edits, {own[0] for own in chosen.values()}):
            after = bisect_left(owned, place, key=lambda edit: edit.start)
            near = owned[max(after - 1, 0) : after + 1]
            guilty.add(min(near, key=lambda edit: max(edit.start - place, place - edit.end)))
        return {fix for fix, own in chosen.items() if not guilty.isdisjoint(own)}


def _room(edit: Edit) -> list[float]:
    """Return the positions that an edit takes up, so that two edits clash if they share one.

    The gap before character n is position n, and the character itself is n + 0.5.
    """
    gaps = range(edit.start + 1, edit.end) if edit.start < edit.end else [edit.start]
    return [*gaps, *(place + 0.5 for place in range(edit.start, edit.end))]
