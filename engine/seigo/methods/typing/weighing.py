"""Keep a document's candidates weighed while it changes, by weighing again only what must be."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import filterfalse
from typing import TYPE_CHECKING

from seigo.methods.typing.context import LONG_DOCUMENT
from seigo.methods.typing.near_misses import NearMiss, TermIndex, keys_of
from seigo.models.usage import GRAM, Usage, gram_keys
from seigo.models.watchlist import Watchlist, hashed
from seigo.pipeline.evidence import Result, Weighed

if TYPE_CHECKING:
    from seigo.methods.typing.evidence import DocumentEvidence


def _watch(watchlist: Watchlist, strings: Mapping[str, Sequence[str]], are_grams: bool) -> None:
    flat = [each for own in strings.values() for each in own]
    if flat:
        padded = (each.rjust(GRAM, "\0") for each in flat)
        keys = gram_keys("".join(padded), GRAM)[::GRAM] if are_grams else hashed(flat)
        watchlist.add(keys, {owner: len(own) for owner, own in strings.items() if own})


class Weighing:
    """The `Weigh` function of one document.

    It keeps its work between calls, but what it returns depends only on the results that it is
    given. The order of the sentences does not matter.
    """

    def __init__(self, evidence: "DocumentEvidence", fields: Sequence[Usage]) -> None:
        self._evidence, self._fields = evidence, fields
        self._results: dict[str, Result] = {}
        self._texts: Counter[str] = Counter()  # Several sentences may fold to the same text.
        self._usage, self._index = Usage.empty(), TermIndex(())
        self._misses: dict[str, NearMiss] = {}
        self._weighed: Weighed = {}
        # These give the sentences that a changed count affects.
        self._by_gram, self._by_term = Watchlist(), Watchlist()
        self._by_likeness = Watchlist()  # This gives the terms that are near a changed one.

    def __call__(self, results: Mapping[str, Result], order: Iterable[str]) -> Weighed:
        gone = list(filterfalse(results.__contains__, self._results))
        added = {
            prose: results[prose] for prose in filterfalse(self._results.__contains__, results)
        }
        length = self._usage.length
        grams, terms = self._usage.revise(*self._distinct_changes(added, gone))
        for watchlist in (self._by_gram, self._by_term):
            watchlist.remove(gone)
        with_new_fix = self._revise_misses(terms)
        if min(length, self._usage.length) < LONG_DOCUMENT:  # The length bears on every weight.
            stale = set(self._results)
        else:
            stale = self._by_gram.watching(grams) | self._by_term.watching(hashed(terms))
            stale.update(added, self._holding(with_new_fix))
        asked = {prose: self._evidence.questions(result) for prose, result in added.items()}
        _watch(self._by_gram, {prose: grams for prose, (grams, _) in asked.items()}, True)
        _watch(self._by_term, {prose: terms for prose, (_, terms) in asked.items()}, False)
        weighed = self._weighed = dict(self._weighed)
        for prose in (*gone, *stale):
            weighed.pop(prose, None)
        some = {prose: self._results[prose] for prose in stale}
        weighed |= self._evidence.weigh_some(some, self._usage, self._fields, self._misses)
        return weighed

    def _distinct_changes(
        self, added: Mapping[str, Result], gone: Sequence[str]
    ) -> tuple[list[str], list[str]]:
        """Update the results. Return the folded sentences that are new, and those that are lost."""
        changes = Counter(result.text for result in added.values())
        changes.subtract(self._results.pop(prose).text for prose in gone)
        self._results |= added
        new = [text for text in changes if text not in self._texts]
        self._texts.update(changes)
        lost = [text for text in changes if not self._texts[text]]
        for text in lost:
            del self._texts[text]
        return new, lost

    def _revise_misses(self, changes: Mapping[str, int]) -> list[str]:
        """Update the near misses as the counts change. Return the terms whose fix changed."""
        counts = self._usage.terms
        likenesses = {term: keys_of(term) for term in changes}
        self._index.revise((term, counts[term]) for term in changes)
        self._by_likeness.remove([term for term in changes if not counts[term]])
        near = self._by_likeness.watching(hashed(k for keys in likenesses.values() for k in keys))
        new = {term: likenesses[term] for term, change in changes.items() if counts[term] == change}
        _watch(self._by_likeness, new, False)
        terms = near | changes.keys()
        found = self._evidence.misses(
            filter(counts.get, terms), self._usage, self._index, self._fields
        )
        changed = [term for term in terms if self._misses.pop(term, None) != found.get(term)]
        self._misses |= found
        return changed

    def _holding(self, terms: Sequence[str]) -> Iterable[str]:
        if not terms:
            return ()
        holds_one = re.compile("|".join(terms)).search
        return [prose for prose, result in self._results.items() if holds_one(result.text)]
