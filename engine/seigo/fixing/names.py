"""Carry a fix to a heading, a label or a reference over to every other use of that name.

Names are compared by their letters and digits, which every tool keeps when it makes an anchor.
"""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple
from urllib.parse import quote, unquote

from seigo.fixing.harm import DEFINED_ELSEWHERE, MAKES_LINK, NAME_TAKEN, NOT_ALL_USES, Harm
from seigo.fixing.name_signs import Name, Role, code_spans
from seigo.text.edits import Edit
from seigo.text.excerpt import UNICODE_ESCAPE, unescape_unicode
from seigo.text.mask import MARKS
from seigo.text.prose import Prose

MOST_OCCURRENCES = 500  # One name may have no more, as each finding in it lists them all.
_DEFINING = {Role.HEADING, Role.LABEL, Role.ID}
_CHARACTER = re.compile(
    rf"(?i:%[0-9a-f]{{2}}(?:%[89ab][0-9a-f])*+)|{UNICODE_ESCAPE.pattern}|(?s:.)"
)
_SERIAL = re.compile(r"[-_][0-9]+\Z")  # This tells the anchors of equal headings apart.


class _Letter(NamedTuple):
    start: int
    end: int
    value: str


def _key(letters: list[_Letter]) -> str:
    return "".join(letter.value for letter in letters).lower()


class Names:
    """Groups the names of a document by their key, which is their letters in lower case."""

    def __init__(self, document: Prose, found: list[Name]) -> None:
        self._document = document
        self._keys: dict[Name, str] = {}
        self._by_key: dict[str, list[Name]] = defaultdict(list)
        for name in sorted(found, key=lambda each: each.role not in _DEFINING):
            key = _key(self._letters(name))
            serial = _SERIAL.search(document.text, name.start, name.end)
            if serial and name.role not in _DEFINING and not self._is_defined(key):
                name = name._replace(end=serial.start())
                key = _key(self._letters(name))
            self._keys[name] = key
            self._by_key[key].append(name)
        self._names = sorted(self._keys, key=lambda name: name.start)
        self._reaches = list(accumulate((name.end for name in self._names), max))
        self._with_ids = {key for name, key in self._keys.items() if name.role == Role.ID}
        self._strays = " ".join(
            key for key, names in self._by_key.items() if names[0].role in (Role.USE, Role.ADDRESS)
        )

    def _is_defined(self, key: str) -> bool:
        return key in self._by_key and self._by_key[key][0].role in _DEFINING

    def _is_used(self, key: str) -> bool:
        return key in self._by_key and self._by_key[key][-1].role not in _DEFINING

    def _are_all_to_ids(self, key: str) -> bool:
        """Tell whether every use spells an explicit anchor exactly, and so needs no heading."""
        spellings: dict[Role, set[str]] = defaultdict(set)
        for start, end, role in self._by_key[key] if self._is_used(key) else ():
            spellings[role].add(unquote(self._document.text[start:end]).lstrip("#"))
        return spellings[Role.USE] | spellings[Role.ADDRESS] <= spellings[Role.ID]

    def _letters(self, name: Name) -> list[_Letter]:
        if name.role == Role.HEADING:  # Its prose and code count, but not its markup.
            shown = list(self._document.masked[name.start : name.end])
            for start, end in code_spans(self._document, name.start, name.end):
                shown[start - name.start : end - name.start] = self._document.text[start:end]
            letters = (_Letter(n, n + 1, each) for n, each in enumerate(shown, name.start))
        else:
            characters = _CHARACTER.finditer(self._document.text, name.start, name.end)
            letters = (
                _Letter(*each.span(), unquote(unescape_unicode(each[0]))) for each in characters
            )
        return [letter for letter in letters if letter.value.isalnum()]

    def around(self, edit: Edit) -> Iterator[Name]:
        """Yield the names that the edit changes."""
        masked = self._document.masked
        is_prose = masked[edit.start : edit.end + 1].strip(MARKS) or edit.start == edit.end
        first = bisect_left(self._reaches, edit.end)
        last = bisect_right(self._names, edit.start, key=lambda name: name.start)
        for name in self._names[first:last]:
            if edit.end <= name.end and (is_prose or name.role != Role.HEADING):
                yield name

    def linked(self, edit: Edit) -> dict[Edit, Name]:
        """Return the edits that must go with this one, each with the name that it changes."""
        linked: dict[Edit, Name] = {}
        done: set[Name] = set()
        pending = [edit]
        while pending:  # A heading may hold a reference, so one name can lead to another.
            change = pending.pop()
            for name in [each for each in self.around(change) if each not in done]:
                others = self._namesakes(name, change)
                done.update((name, *others))
                for other in others:
                    pending.append(self._carried(change, name, other))
                    linked[pending[-1]] = other
        linked.pop(edit, None)
        return linked

    def _namesakes(self, name: Name, edit: Edit) -> list[Name]:
        """Return the other occurrences of the name that must change with this one, or raise
        Harm."""
        key, letters = self._keys[name], self._letters(name)
        before = _key([each for each in letters if each.start < edit.start])
        after = _key([each for each in letters if each.start >= edit.end])
        new_key = before + "".join(filter(str.isalnum, edit.text)).lower() + after
        is_taken = new_key != key and self._is_defined(new_key)
        namesakes = self._by_key[key]
        if len(namesakes) > MOST_OCCURRENCES and self._is_defined(key) and self._is_used(key):
            raise Harm(NOT_ALL_USES)
        if key in self._with_ids:
            if name.role == Role.HEADING and self._are_all_to_ids(key):
                return []
            if name.role == Role.HEADING:
                raise Harm(NOT_ALL_USES)
            namesakes = [each for each in namesakes if each.role != Role.HEADING]
        if name.role == Role.HEADING:
            # An anchor that no heading accounts for may be this one's, made by rules of its own.
            words = key[max(len(before) - 2, 0) : len(key) - len(after) + 2]
            if words in self._strays:
                raise Harm(NOT_ALL_USES)
        if not self._is_defined(key):
            if name.role == Role.USE and not is_taken:
                raise Harm(DEFINED_ELSEWHERE)
            if name.role == Role.BRACKETS and is_taken:
                raise Harm(MAKES_LINK)
            return []
        if is_taken and (self._is_used(key) or self._is_used(new_key)):
            raise Harm(NAME_TAKEN)
        return [each for each in namesakes if each != name] if self._is_used(key) else []

    def _carried(self, edit: Edit, origin: Name, other: Name) -> Edit:
        """Return the edit that makes the same change in the other name."""
        text = self._document.text
        if other.role == Role.ADDRESS:
            raise Harm(NOT_ALL_USES)
        if text[origin.start : origin.end] == text[other.start : other.end]:
            shift = other.start - origin.start
            return Edit(edit.start + shift, edit.end + shift, edit.text)
        own, theirs = self._letters(origin), self._letters(other)
        first, last = (bisect_left(own, at, key=lambda each: each.start) for at in edit[:2])
        is_of_letters = last - first == edit.end - edit.start and all(map(str.isalnum, edit.text))
        if not is_of_letters or len(own) != len(theirs):
            raise Harm(NOT_ALL_USES)  # Tools differ in what they make of signs and spaces.
        if first < last:
            start, end = theirs[first].start, theirs[last - 1].end
            if end - start != sum(each.end - each.start for each in theirs[first:last]):
                raise Harm(NOT_ALL_USES)
        else:
            follows = first and own[first - 1].end == edit.start
            leads = first < len(own) and own[first].start == edit.start
            start = end = (
                theirs[first].start
                if not first or (leads and not follows)
                else theirs[first - 1].end
            )
        if other.role == Role.HEADING and self._document.masked[start:end] != text[start:end]:
            raise Harm(NOT_ALL_USES)
        return Edit(start, end, _escaped_like(text[other.start : other.end], edit.text))


def _escaped_like(name: str, text: str) -> str:
    """In an anchor of percent escapes, new letters are escaped too, in the same case."""
    if not (name.isascii() and "%" in name):
        return text
    return quote(text).lower() if "%e" in name else quote(text)
