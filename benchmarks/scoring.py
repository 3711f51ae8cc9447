"""Judge findings against real typos and against published text."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from seigo import Checker, Finding
from seigo.text.edits import Edit, difference
from seigo_train.evaluation.measures import extent, warnings_for
from seigo_train.pairs import Pair

WIDEST = 12  # a finding that covers more points to nothing


class Verdict(NamedTuple):
    """Holds the confidence of the best finding that achieves each outcome, or 0 if none does."""

    detected: float
    fixed: float
    offered: float  # the right fix is among the finding's first three


def lies_at(pair: Pair, start: int, end: int) -> bool:
    first, last = extent(pair.wrong, difference(pair.wrong, pair.right))
    return start <= last + 1 and end >= first - 1 and end - start <= WIDEST


def mends(pair: Pair, finding: Finding, depth: int = 1) -> bool:
    fixes = finding.fixes[:depth]
    return any(Edit(fix.start, fix.end, fix.text).apply(pair.wrong) == pair.right for fix in fixes)


class Draft(NamedTuple):
    """Holds sentences as their writer first had them, and their typos by sentence index."""

    sentences: list[str]
    typos: dict[int, Pair]


Case = tuple[Pair, list[Finding]]  # a typo, and the warnings in its sentence


def read_drafts(path: Path) -> Iterator[Draft]:
    for row in map(json.loads, filter(None, path.read_text(encoding="utf-8").split("\n"))):
        right = row["lines"]
        typos = {t["line"]: Pair(t["wrong"], right[t["line"]], t["category"]) for t in row["typos"]}
        yield Draft([typos[n].wrong if n in typos else s for n, s in enumerate(right)], typos)


def _moved(finding: Finding, by: int) -> Finding:
    fixes = tuple(replace(fix, start=fix.start + by, end=fix.end + by) for fix in finding.fixes)
    return replace(finding, start=finding.start + by, end=finding.end + by, fixes=fixes)


def cases_in(checker: Checker, drafts: Sequence[Draft]) -> Iterator[Case]:
    for sentences, typos in drafts:
        found = [f for f in checker.check("\n\n".join(sentences)) if f.severity == "warning"]
        for number, pair in typos.items():
            start = sum(len(each) + 2 for each in sentences[:number])
            yield (
                pair,
                [_moved(f, -start) for f in found if 0 <= f.start - start <= len(pair.wrong)],
            )


def verdicts(checker: Checker, pairs: Sequence[Pair], hints: bool = False) -> list[Verdict]:
    """Judge the findings on each pair, with its sentence checked alone."""
    found = warnings_for(checker, [pair.wrong for pair in pairs], hints)
    return judge(list(zip(pairs, found, strict=True)))


def judge(cases: Sequence[Case]) -> list[Verdict]:
    results = []
    for pair, found in cases:
        near = [each for each in found if lies_at(pair, each.start, each.end)]
        subsets = (near, *([each for each in near if mends(pair, each, depth)] for depth in (1, 3)))
        results.append(Verdict(*(max((f.confidence for f in some), default=0) for some in subsets)))
    return results


def shares(results: Sequence[Verdict], bar: float = 0) -> list[float]:
    return [
        sum(value > bar for value in column) / len(results) for column in zip(*results, strict=True)
    ]


def findings_in(checker: Checker, sentences: Sequence[str]) -> list[Finding]:
    """Check the sentences in documents of 100 one-sentence paragraphs."""
    pages = ("\n\n".join(sentences[first : first + 100]) for first in range(0, len(sentences), 100))
    return [finding for page in pages for finding in checker.check(page)]


def per_10k(count: int, sentences: Sequence[str]) -> float:
    return round(count / sum(map(len, sentences)) * 10_000, 1)


def alarm_rate(checker: Checker, sentences: Sequence[str]) -> float:
    return per_10k(sum(f.severity == "warning" for f in findings_in(checker, sentences)), sentences)
