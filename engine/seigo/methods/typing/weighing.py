"""Keep a document's proposals weighed while it changes, by weighing only those that it affects."""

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
    """Called with the results of a document as it is now. What it returns does not depend on the
    earlier calls."""

    def __init__(self, evidence: "DocumentEvidence", fields: Sequence[Usage]) -> None:
        self._evidence, self._fields = evidence, fields
        self._results: dict[str, Result] = {}
        self._texts: Counter[str] = Counter()  # several sentences may fold to the same
        self._usage, self._index = Usage.empty(), TermIndex(())
        self._misses: dict[str, NearMiss] = {}
        self._weighed: Weighed = {}
        self._by_gram, self._by_term = Watchlist(), Watchlist()  # of sentences
        self._by_likeness = Watchlist()  # of terms

    def __call__(self, results: Mapping[str, Result], order: Iterable[str]) -> Weighed:
        gone = list(filterfalse(results.__contains__, self._results))
        come = {prose: results[prose] for prose in filterfalse(self._results.__contains__, results)}
        length = self._usage.length
        grams, terms = self._usage.revise(*self._distinct_changes(come, gone))
        for watchlist in (self._by_gram, self._by_term):
            watchlist.remove(gone)
        with_new_fix = self._revise_misses(terms)
        if min(length, self._usage.length) < LONG_DOCUMENT:  # its length bears on every weight
            stale = set(self._results)
        else:
            stale = self._by_gram.watching(grams) | self._by_term.watching(hashed(terms))
            stale.update(come, self._holding(with_new_fix))
        asked = {prose: self._evidence.questions(result) for prose, result in come.items()}
        _watch(self._by_gram, {prose: grams for prose, (grams, _) in asked.items()}, True)
        _watch(self._by_term, {prose: terms for prose, (_, terms) in asked.items()}, False)
        weighed = self._weighed = dict(self._weighed)
        for prose in (*gone, *stale):
            weighed.pop(prose, None)
        some = {prose: self._results[prose] for prose in stale}
        weighed |= self._evidence.weigh_some(some, self._usage, self._fields, self._misses)
        return weighed

    def _distinct_changes(
        self, come: Mapping[str, Result], gone: Sequence[str]
    ) -> tuple[list[str], list[str]]:
        """Take in the changes. Returns the folded sentences that are new, and that are no more."""
        changes = Counter(result.text for result in come.values())
        changes.subtract(self._results.pop(prose).text for prose in gone)
        self._results |= come
        new = [text for text in changes if text not in self._texts]
        self._texts.update(changes)
        lost = [text for text in changes if not self._texts[text]]
        for text in lost:
            del self._texts[text]
        return new, lost

    def _revise_misses(self, changes: Mapping[str, int]) -> list[str]:
        """From the changes of the terms' counts. Returns the terms whose fix has changed."""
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
