"""Carry a fix to a heading, a label or a reference over to every other place that has its name.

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
from seigo.text.mask import MARKS
from seigo.text.prose import Prose

MOST_PLACES = 500  # of one name; each finding lists them all
_DEFINING = {Role.HEADING, Role.LABEL, Role.ID}
_CHARACTER = re.compile(r"(?i:%[0-9a-f]{2}(?:%[89ab][0-9a-f])*+)|\\u[0-9a-fA-F]{4}|(?s:.)")
_SERIAL = re.compile(r"[-_][0-9]+\Z")  # tells the anchors of equal headings apart


class _Letter(NamedTuple):
    start: int
    end: int
    value: str


def _unescaped(character: str) -> str:
    return chr(int(character[2:], 16)) if character.startswith("\\u") else unquote(character)


def _key(letters: list[_Letter]) -> str:
    return "".join(letter.value for letter in letters).lower()


class Names:
    def __init__(self, document: Prose, found: list[Name]) -> None:
        self._document = document
        self._keys: dict[Name, str] = {}
        self._places: dict[str, list[Name]] = defaultdict(list)
        for name in sorted(found, key=lambda each: each.role not in _DEFINING):
            key = _key(self._letters(name))
            serial = _SERIAL.search(document.text, name.start, name.end)
            if serial and name.role not in _DEFINING and not self._is_defined(key):
                name = name._replace(end=serial.start())
                key = _key(self._letters(name))
            self._keys[name] = key
            self._places[key].append(name)
        self._names = sorted(self._keys, key=lambda name: name.start)
        self._reaches = list(accumulate((name.end for name in self._names), max))
        self._with_ids = {key for name, key in self._keys.items() if name.role == Role.ID}
        self._strays = " ".join(
            key for key, names in self._places.items() if names[0].role in (Role.USE, Role.ADDRESS)
        )

    def _is_defined(self, key: str) -> bool:
        return key in self._places and self._places[key][0].role in _DEFINING

    def _is_used(self, key: str) -> bool:
        return key in self._places and self._places[key][-1].role not in _DEFINING

    def _are_all_to_ids(self, key: str) -> bool:
        """Whether the uses spell an anchor of its own exactly, and so need no heading."""
        spellings: dict[Role, set[str]] = defaultdict(set)
        for start, end, role in self._places[key] if self._is_used(key) else ():
            spellings[role].add(unquote(self._document.text[start:end]).lstrip("#"))
        return spellings[Role.USE] | spellings[Role.ADDRESS] <= spellings[Role.ID]

    def _letters(self, name: Name) -> list[_Letter]:
        if name.role == Role.HEADING:  # its prose and code, without its markup
            shown = list(self._document.masked[name.start : name.end])
            for start, end in code_spans(self._document, name.start, name.end):
                shown[start - name.start : end - name.start] = self._document.text[start:end]
            letters = (_Letter(n, n + 1, each) for n, each in enumerate(shown, name.start))
        else:
            characters = _CHARACTER.finditer(self._document.text, name.start, name.end)
            letters = (_Letter(*each.span(), _unescaped(each[0])) for each in characters)
        return [letter for letter in letters if letter.value.isalnum()]

    def around(self, edit: Edit) -> Iterator[Name]:
        """The names that the edit changes."""
        masked = self._document.masked
        is_prose = masked[edit.start : edit.end + 1].strip(MARKS) or edit.start == edit.end
        first = bisect_left(self._reaches, edit.end)
        last = bisect_right(self._names, edit.start, key=lambda name: name.start)
        for name in self._names[first:last]:
            if edit.end <= name.end and (is_prose or name.role != Role.HEADING):
                yield name

    def linked(self, edit: Edit) -> dict[Edit, Name]:
        """The edits that must go with this one, each with the name that it changes."""
        linked: dict[Edit, Name] = {}
        done: set[Name] = set()
        pending = [edit]
        while pending:  # a heading may hold a reference, so one name can lead to another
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
        """The other places that must change with this one."""
        key, letters = self._keys[name], self._letters(name)
        before = _key([each for each in letters if each.start < edit.start])
        after = _key([each for each in letters if each.start >= edit.end])
        new_key = before + "".join(filter(str.isalnum, edit.text)).lower() + after
        is_taken = new_key != key and self._is_defined(new_key)
        places = self._places[key]
        if len(places) > MOST_PLACES and self._is_defined(key) and self._is_used(key):
            raise Harm(NOT_ALL_USES)
        if key in self._with_ids:
            if name.role == Role.HEADING and self._are_all_to_ids(key):
                return []
            if name.role == Role.HEADING:
                raise Harm(NOT_ALL_USES)
            places = [each for each in places if each.role != Role.HEADING]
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
        return [each for each in places if each != name] if self._is_used(key) else []

    def _carried(self, edit: Edit, origin: Name, other: Name) -> Edit:
        """The same change, made in the other name."""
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
            raise Harm(NOT_ALL_USES)  # tools differ in what they make of signs and spaces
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
