"""Bring a baseline up to date with the findings of some of its documents."""

from collections import Counter
from collections.abc import Callable, Iterable
from pathlib import Path

from seigo.check.baseline.matching import file_finder, match
from seigo.config.baseline_file import Baseline, BaselineEntry
from seigo.findings import Finding
from seigo.text.prose import Prose


class Recording:
    """Changes the entries of the documents that it is told of, and keeps all others."""

    def __init__(self, path: Path, only_prunes: bool) -> None:
        self._baseline, self._only_prunes = Baseline(path), only_prunes
        self._replaced: set[str] = set()  # the documents whose old entries go
        self._matched: Counter[BaselineEntry] = (
            Counter()
        )  # the old entries that still have a finding
        self._recorded: list[BaselineEntry] = []
        self.added = 0

    def add(self, path: str, document: Prose, findings: Iterable[Finding]) -> None:
        """Record all the findings of a document. An unchanged one keeps its line as it is."""
        self._replaced.add(self._baseline.name_of(path) or "")
        wanted = [each for each in findings if not each.is_notice]
        for each in match(self._baseline, path, document, wanted):
            if each.recorded:
                self._matched[each.recorded] += 1
                self._recorded.append(each.recorded if each.is_unchanged else each.entry)
            elif not self._only_prunes:
                self.added += 1
                self._recorded.append(each.entry)

    def drop_from(self, folder: Path, is_excluded: Callable[[Path], bool]) -> None:
        """Drop the entries of a folder's gone and excluded documents. Its path is absolute."""
        baseline, find = self._baseline, file_finder(self._baseline)
        holds_all = baseline.path.is_relative_to(folder)
        own = baseline.name_of(folder)
        for name in baseline.by_document.keys() - self._replaced:
            is_inside = holds_all or (own and name.startswith(f"{own}/"))
            if is_inside and (not (file := find(name)) or is_excluded(file)):
                self._replaced.add(name)

    def write(self) -> tuple[int, int]:
        """Write the file, and return how many entries it has, and how many were stale."""
        unmatched = list((Counter(self._baseline.entries) - self._matched).elements())
        others = [each for each in unmatched if each.document not in self._replaced]
        self._baseline.write(others + self._recorded)
        return len(others) + len(self._recorded), len(unmatched) - len(others)
