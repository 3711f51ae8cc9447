"""Describe a finding by hashes of the prose around it, so that it is known again after edits.

Baselines store these hashes. A change to any of them needs a new format, and code for the old one.
That is also why sentences are cut here by a plain rule, which does not follow the checker's.
"""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import lru_cache

from seigo.config.baseline_file import BaselineEntry, short_hash
from seigo.findings import Finding
from seigo.text.edits import Span
from seigo.text.mask import MARKS, STOPS, passage_around
from seigo.text.prose import Prose

NEAR = 4  # characters on either side of the marked text
AROUND = 14  # characters on either side, from which pairs are sampled
SAMPLE = 8  # So few pairs, at a byte each, show a likeness but cannot give the text back.

_SENTENCE = re.compile(rf"[^\s{MARKS}][^{STOPS}。．！？]{{0,1000}}[。．！？]*")
_LAYOUT = re.compile(rf"[\s{MARKS}]+")


def _plain(masked: str) -> str:
    """Drop the markup and the spaces, so that wrapping and emphasis change nothing."""
    return unicodedata.normalize("NFC", _LAYOUT.sub("", masked))


def _pairs(head: str, tail: str) -> list[str]:
    """Hash each pair of characters near the marked text, with the side on which it stands."""
    sides = {"<": head[-AROUND:], ">": tail[:AROUND]}
    pairs = {side + text[n : n + 2] for side, text in sides.items() for n in range(len(text) - 1)}
    return sorted(short_hash(pair, 8) for pair in pairs)


@lru_cache(maxsize=1 << 14)
def _described(document: str, code: str, *masked: str) -> tuple[BaselineEntry, frozenset[str]]:
    previous, head, marked, tail, following = map(_plain, masked)
    # The first digits choose the sample, and the last are stored, so that the choice tells nothing.
    pairs = [each[-2:] for each in _pairs(head, tail)]
    entry = BaselineEntry(
        document,
        code,
        start=len(head),
        end=len(head + marked),
        sentence=short_hash(head + marked + tail, 8),
        previous=short_hash(previous, 2),
        following=short_hash(following, 2),
        marked=short_hash(marked, 3),
        near=short_hash(head[-NEAR:] + marked + tail[:NEAR], 4),
        sample="".join(sorted(pairs[:SAMPLE])),
    )
    return entry, frozenset(pairs)


def _sentences_around(masked: str, offset: int) -> list[Span]:
    """Cut enough passages to find the sentence at an offset, and the ones before and after it."""
    reach = AROUND
    while True:
        first, last = passage_around(masked, max(offset - reach, 0), offset + reach)
        spans = [each.span() for each in _SENTENCE.finditer(masked, first, last)]
        has_previous = not first or (len(spans) > 1 and spans[1][0] <= offset)
        if has_previous and (last == len(masked) or (spans and spans[-1][0] > offset)):
            return spans
        reach *= 4


def describe(
    name: str, document: Prose, findings: Sequence[Finding]
) -> Iterator[tuple[BaselineEntry, frozenset[str]]]:
    """Yield an entry for each finding, and all the pairs from which its sample is drawn."""
    masked = document.masked
    spans: list[Span] = []

    def sentence(number: int) -> str:
        return masked[slice(*spans[number])] if 0 <= number < len(spans) else ""

    for each in findings:
        start, end = map(document.from_source, (each.start, each.end))
        if not (len(spans) > 1 and spans[1][0] <= start < spans[-1][0]):
            spans = _sentences_around(masked, start)
        number = bisect_right(spans, (start, len(masked))) - 1
        if number >= 0 and start < spans[number][1]:
            first, last = spans[number]
            parts = masked[first:start], masked[start:end], masked[end:last]
        else:  # It lies in markup, as a directive does.
            parts = "", each.text, ""
        yield _described(name, each.code, sentence(number - 1), *parts, sentence(number + 1))
