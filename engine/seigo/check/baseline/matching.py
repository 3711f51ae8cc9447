"""Pair the findings of a document with the entries of a baseline.

An entry hides one finding at most, and the closest pairs are made first. So a mistake that is made
once more is reported, and in its new place.
"""

import os
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cache
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

from seigo.check.baseline.describing import describe
from seigo.config.baseline_file import Baseline, BaselineEntry, stored_name
from seigo.findings import Finding
from seigo.text.prose import Prose

LEAST_LIKENESS = 0.6  # An edited sentence must still have this share of its entry's sample.
MOST_COMPARED = 200  # A finding is compared with so many like entries, which bounds the work.

_SAME = ("sentence", "start", "end", "code")
# Of several equal sentences, the recorded one is known by its neighbours.
_UNCHANGED = [
    attrgetter(*_SAME, *neighbours)
    for neighbours in (("previous", "following"), ("previous",), ("following",), ())
]


class EntryMatch(NamedTuple):
    entry: BaselineEntry  # of the finding as it is now
    recorded: BaselineEntry | None  # None if the finding is new

    @property
    def is_unchanged(self) -> bool:
        key = attrgetter("document", *_SAME)
        return self.recorded is not None and key(self.recorded) == key(self.entry)


class _Pairing:
    def __init__(self, described: Iterable[tuple[BaselineEntry, frozenset[str]]]) -> None:
        self._described = list(described)
        self.new = {number: entry for number, (entry, _) in enumerate(self._described)}
        self._recorded: dict[int, BaselineEntry] = {}
        self._unused: dict[int, BaselineEntry] = {}

    def matches(self) -> list[EntryMatch]:
        return [
            EntryMatch(each[0], self._recorded.get(n)) for n, each in enumerate(self._described)
        ]

    def pair_with(self, entries: Iterable[BaselineEntry]) -> None:
        self._unused = dict(enumerate(entries))
        for key in _UNCHANGED:
            groups = self._unused_by(key)
            for number, entry in list(self.new.items()):
                if group := groups.get(key(entry)):
                    self._pair(number, group.pop())
        self._pair_closest(attrgetter("sentence"), self._shift)
        self._pair_closest(attrgetter("code", "marked"), self._unlikeness)

    def _unused_by(self, key: Callable[[BaselineEntry], Hashable]) -> dict[Hashable, list[int]]:
        groups = defaultdict(list)
        for number, entry in self._unused.items():
            groups[key(entry)].append(number)
        return groups

    def _pair(self, new: int, old: int) -> None:
        del self.new[new]
        self._recorded[new] = self._unused.pop(old)

    def _pair_closest(
        self,
        key: Callable[[BaselineEntry], Hashable],
        distance: Callable[[int, BaselineEntry], float | None],
    ) -> None:
        groups = self._unused_by(key)
        pairs = [
            (apart, new, old)
            for new, entry in self.new.items()
            for old in groups.get(key(entry), [])[:MOST_COMPARED]
            if (apart := distance(new, self._unused[old])) is not None
        ]
        for _, new, old in sorted(pairs):
            if new in self.new and old in self._unused:
                self._pair(new, old)

    def _shift(self, number: int, old: BaselineEntry) -> float | None:
        """In an unchanged sentence, another model may mark the mistake a little differently."""
        new = self.new[number]
        touches = new.start <= old.end and old.start <= new.end
        return abs(new.start - old.start) + abs(new.end - old.end) if touches else None

    def _unlikeness(self, number: int, old: BaselineEntry) -> float | None:
        """In an edited sentence, the nearest characters or most of those around must remain."""
        new, pairs = self._described[number]
        kept = [old.sample[n : n + 2] in pairs for n in range(0, len(old.sample), 2)]
        likeness = (new.near == old.near) + sum(kept) / max(len(kept), 1)
        return -likeness if likeness >= LEAST_LIKENESS else None


def file_finder(baseline: Baseline) -> Callable[[str], Path | None]:
    """Make a function that finds the file of a recorded name, or None if it is gone.

    It goes by the folders' listings, as a name on disk may be decomposed. That also keeps a name
    from leading anywhere else.
    """

    @cache
    def listing(folder: Path) -> dict[str, str]:
        return {stored_name(name): name for name in os.listdir(folder)}

    def find(name: str) -> Path | None:
        path = baseline.path.parent
        try:
            for part in name.split("/"):
                path /= listing(path)[part]
        except (KeyError, FileNotFoundError, NotADirectoryError):
            return None
        except OSError:
            pass  # It may well be in the folder that cannot be read.
        return path

    return find


def match(
    baseline: Baseline, path: str, document: Prose, findings: Sequence[Finding]
) -> list[EntryMatch]:
    """Match each finding of a document that lies in the baseline's folder.

    The entries of a file that is gone count too, as this may be that file under a new name.
    """
    name = baseline.name_of(path) or ""
    pairing = _Pairing(describe(name, document, findings))
    pairing.pair_with(baseline.by_document.get(name, ()))
    find = file_finder(baseline)
    for other in sorted(baseline.documents_with(pairing.new.values()) - {name}):
        if not pairing.new:
            break
        if not (file := find(other)) or os.path.realpath(file) == os.path.realpath(path):
            pairing.pair_with(baseline.by_document[other])
    return pairing.matches()


def split(
    baseline: Baseline | None, path: str, document: Prose, findings: list[Finding]
) -> tuple[list[Finding], list[Finding]]:
    """Return the findings that are new, and those that the baseline hides."""
    if not (findings and path and baseline and baseline.entries and baseline.name_of(path)):
        return findings, []
    new: list[Finding] = []
    hidden: list[Finding] = []
    for finding, each in zip(findings, match(baseline, path, document, findings), strict=True):
        (hidden if each.recorded and not finding.is_notice else new).append(finding)
    return new, hidden
