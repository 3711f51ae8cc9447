"""Gaps and repeats in numbered headings, lists and captions, and references to missing figures."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import Self

from seigo.style.facts import LintText
from seigo.style.findings import LintFinding, Wording
from seigo.style.letters import KANJI_LETTER
from seigo.style.linter import DocumentLinter, Located
from seigo.style.numbers.outline import FIGURE, PREFIX, Item, outline
from seigo.style.splicing import spliced
from seigo.text.data_files import any_of, read_data
from seigo.text.edits import Edit, Span
from seigo.text.mask import INSIDE
from seigo.text.numerals import narrow
from seigo.text.revision import Revision
from seigo.text.sentences import ProseSpan

Entry = tuple[ProseSpan, Item]
References = tuple[tuple[int, int, str], ...]  # each with its span and its label

_REFERENCE = re.compile(
    rf"(?=[図表写グ])(?<!{KANJI_LETTER})(?<!の){FIGURE} ?{PREFIX}?[0-9０-９]{{1,2}}"
    r"(?=\s?(?:[はがをにのとでもや、，。)）]|から|より|参照))"
)
_OTHER_DOCUMENTS = re.compile(any_of(read_data("numbers")["other_documents"]))
_DIVISION = re.compile("[章節条部編]")

_SKIPS = Wording(
    "番号が飛んでいます: 「{last}」の次が「{before}」です",
    "The numbering skips: 「{before}」 follows 「{last}」",
)
_REPEATS = Wording("番号が重複しています: 「{before}」", "The number is repeated: 「{before}」")
_IN_ORDER = Wording(
    "順番どおりなら「{after}」です。項目の抜けや、後ろの番号も確かめてください。",
    "In sequence it is 「{after}」. Look for a lost item too, and check the numbers after it.",
)
_MISSING = Wording("「{before}」が見つかりません", "There is no 「{before}」")
_NO_CAPTION = Wording(
    "この文書には番号つきの図表がありますが、この番号のものはありません。",
    "The document has numbered captions, but none with this number.",
)


def _sequences(entries: list[Entry]) -> Iterator[list[Entry]]:
    """Group the items that share a form. A heading ends the lists and sections below it."""
    running: dict[tuple[int, str, str, str], list[Entry]] = defaultdict(list)
    for entry in entries:
        item = entry[1]
        if item.heading:
            for key in list(running):
                _, heading, shape, _ = key
                is_below = not heading or len(heading) > len(item.heading)
                if is_below and not (_DIVISION.search(shape) or running[key][0][1].is_caption):
                    yield running.pop(key)
        if item.number is not None:
            running[item.indent, item.heading, item.shape, item.prefix].append(entry)
    yield from running.values()


def _breaks(numbers: list[int]) -> Iterator[tuple[int, int]]:
    """Yield the index of each number that breaks a sequence, with the number that was due.

    A sequence must have shown itself by two numbers in a row. One that leaps further than a
    single number is a selection, or no numbering at all.
    """
    resumable: set[int] = set()  # These would continue a sequence that another one interrupted.
    length = 0
    for index, number in enumerate(numbers):
        due = numbers[index - 1] + 1 if index else 1
        following = numbers[index + 1] if index + 1 < len(numbers) else None
        if number == due or number in resumable:
            resumable.discard(number)
            length += 1
            continue
        resumable.add(due + 1 if number > 1 or following == due + 1 else due)
        is_confirmed = following in (number + 1, due + 1) and (number > 1 or following == 3)
        is_shown = (length > 1 and number > 1) or (length == 1 and is_confirmed)
        goes_on = following is None or following in (0, 1, number + 1, due + 1)
        if is_shown and goes_on and abs(number - due) == 1 and 1 < due <= length + 1:
            yield index, due
            length += 1
        else:
            length = int(number <= 1)


class NumberingLinter(DocumentLinter[References]):
    code = "number"
    reads_passages = True
    marks_words = False

    @classmethod
    def read(cls, text: LintText) -> References:
        """List the references to figures and tables."""
        found = tuple(
            (*each.span(), narrow(each[0]).replace(" ", ""))
            for each in _REFERENCE.finditer(text.prose)
        )
        return () if found and _OTHER_DOCUMENTS.search(text.prose) else found

    @cached_property
    def _entries(self) -> list[Entry]:
        return list(self._outline(0, len(self.document.prose.text)))

    def _outline(self, start: int, end: int) -> Iterator[Entry]:
        entries = outline(self.document.prose, start, end)
        return (each for each in entries if each[1].heading or each[1].number is not None)

    def follow(self, old: Self, revision: Revision) -> list[Span]:
        self._entries = spliced(old._entries, revision, self._outline)
        return super().follow(old, revision)

    def lint(self, facts: list[tuple[ProseSpan, References]]) -> Iterator[Located]:
        for sequence in _sequences(self._entries):
            for index, due in _breaks([item.number or 0 for _, item in sequence]):
                yield from self._misnumbered(sequence[index - 1], sequence[index], due)
        if facts:
            yield from self._missing_figures(facts)

    def _misnumbered(self, last: Entry, entry: Entry, due: int) -> Iterator[Located]:
        span, item = entry
        if not set(INSIDE).isdisjoint(self.document.prose.masked[span.start : span.end]):
            return  # The marker is part of some inline markup, where nothing can be marked.
        right = item.marker_with(span.prose, due)
        if is_repeat := item.number == last[1].number:
            if item.title.startswith(last[1].title) or last[1].title.startswith(item.title):
                return  # The same item is taken up again.
        elif right.rstrip(" ") in self.document.prose.text[last[0].end : span.start]:
            return  # The item is there, though not at the start of a line.
        message = _REPEATS if is_repeat else _SKIPS.filled(last=last[0].prose)
        fixes = ((Edit(0, len(span.prose), right), 0.85),)
        yield span, LintFinding(0, len(span.prose), message, _IN_ORDER, fixes)

    def _missing_figures(self, facts: list[tuple[ProseSpan, References]]) -> Iterator[Located]:
        """A figure is missed only where others of its kind and chapter have captions."""
        captions = {
            (item.shape.strip("([【#)]】") + item.prefix, item.number)
            for _, item in self._entries
            if item.is_caption
        }
        series = {name for name, _ in captions}
        for span, references in facts:
            for start, end, label in references:
                name = label.rstrip("0123456789")
                number = int(label[len(name) :])
                if name in series and (name, number) not in captions:
                    written = re.escape(span.prose[start:end])
                    # A caption may also stand within a line, or in markup that is not read.
                    if not re.search(rf"{written}[\s:：.．\]】\"<]", self.document.prose.text):
                        yield span, LintFinding(start, end, _MISSING, _NO_CAPTION)
