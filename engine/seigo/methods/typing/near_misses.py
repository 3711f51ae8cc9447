"""Propose a document's own terms in place of rare ones that are nearly the same."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from math import log, log1p
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Levenshtein

from seigo.methods.typing.accepted_spellings import is_same_loanword
from seigo.methods.typing.loanwords import is_one_slip, shortened
from seigo.models.alphabet import code_points
from seigo.models.lexicon.analyser import analyse
from seigo.models.lexicon.headwords import LONGEST, Headword
from seigo.models.lexicon.phrases import reading_of
from seigo.models.model import Model
from seigo.pipeline.candidates import Origin, ScoredCandidate
from seigo.text.edits import Edit, difference
from seigo.text.literary_kanji import is_respelling
from seigo.text.scripts import kanji_in

MOST_REPEATS = 3  # A term that stands more often is no mistake.
FEWEST_USES = 2  # The right term needs so many uses for each use of the mistake.
RARE_WORD = 100  # The models know enough about a word with this count in the corpus.
LONGEST_TERM = 24
LOWEST_SUSPICION = -9.0  # The tagger's log odds are raised to at least this.
_TITLE = re.compile("さん|ちゃん|くん|さま|[様氏殿君]|先生")


class _Pair(NamedTuple):
    """What two terms show by themselves."""

    is_kanji: bool
    reads_the_same: bool
    typed_count: float  # This is the logarithm of its count in the corpus.
    is_word: bool  # The dictionaries have the typed term.
    is_compound: bool  # The typed term is made of known words.
    is_coined: bool  # The corpus lacks the other term.


class NearMiss(NamedTuple):
    term: str
    facts: tuple[float, ...]


# These weights serve where training had too few cases. They trust a lone, unknown term to be a slip
# if the other stands three times. The features are a bias, the tagger's suspicion, the other term's
# uses, whether those are few, the typed term's repeats, and the fields of `_Pair`.
UNTRAINED = (0.8, 0, 0, -9, -9, 0, 0, -4, 0, -9, 0)


@lru_cache(maxsize=1 << 11)
def keys_of(term: str) -> tuple[str, ...]:
    """Return the keys under which a term is indexed. Terms that are near each other share one."""
    if len(term) > LONGEST_TERM:
        return ()
    if not kanji_in(term):
        return tuple(shortened(term)) if len(term) > 3 else ()
    return (f"={reading_of(analyse(term))}", *(shortened(term) if len(term) > 2 else ()))


class TermIndex:
    """Finds the terms that are near a typed one, among those that are used often enough."""

    def __init__(self, terms: Iterable[tuple[str, int]]) -> None:
        self._terms: dict[str, list[str]] = defaultdict(list)
        self._listed: set[str] = set()
        self.revise(terms)

    def revise(self, terms: Iterable[tuple[str, int]]) -> None:
        """Add or remove terms, each of which comes with its present count."""
        for term, count in terms:
            if count >= FEWEST_USES and term not in self._listed:
                self._listed.add(term)
                for key in keys_of(term):
                    self._terms[key].append(term)
            elif count < FEWEST_USES and term in self._listed:
                self._listed.remove(term)
                for key in keys_of(term):
                    self._terms[key].remove(term)
                    if not self._terms[key]:
                        del self._terms[key]

    def near(self, typed: str) -> Iterator[str]:
        return (
            term for key in keys_of(typed) for term in self._terms.get(key, ()) if term != typed
        )


class NearMisses:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._pair = lru_cache(maxsize=1 << 12)(self._compare)

    def _known_as(self, term: str) -> Headword:
        first, *others = analyse(term)
        kinds = Headword.NAME if first.is_name and not others else Headword(0)
        if len(term) <= LONGEST:
            kinds |= int(self._model.headwords.find(code_points(term))[len(term), 0])
        return kinds

    def _slip_between(self, typed: str, term: str) -> int | None:
        """Count the kana by which two kanji terms differ, if one may be a slip for the other."""
        start, end, text = difference(typed, term)
        if is_respelling(typed[start:end], text):
            return None
        entries = self._model.lexicon.entries
        first, second = ({e.word.reading for e in entries(k)} for k in (typed[start:end], text))
        distance = Levenshtein.distance(keys_of(typed)[0], keys_of(term)[0])
        return 0 if first & second - {""} else distance if distance < 2 else None

    def _compare(self, typed: str, term: str) -> _Pair | None:
        """Describe the pair, or return None if the typed term is one in its own right.

        It may be the other term with an affix, another spelling of it, or a second name.
        """
        count, known_as = self._model.lexicon.count, self._known_as(typed)
        is_kanji = bool(kanji_in(typed))
        if count(typed) >= RARE_WORD or term in typed or known_as == Headword.NAME:
            return None
        if is_kanji:
            slip = self._slip_between(typed, term)
        else:
            slip = 1 if is_one_slip(typed, term) and not is_same_loanword(typed, term) else None
            may_be_name = Headword.WORD not in self._known_as(term) and count(term) < RARE_WORD
            if may_be_name and typed[:-1] == term[:-1]:
                slip = None  # Names differ in their endings.
        if slip is None:
            return None
        words = analyse(typed)
        is_compound = len(words) > 1 and all(
            w.reading and len(w.surface) > 2 - is_kanji for w in words
        )
        is_word = Headword.WORD in known_as
        return _Pair(is_kanji, not slip, log1p(count(typed)), is_word, is_compound, not count(term))

    def find(
        self, typed: str, indexes: Iterable[TermIndex], uses: Callable[[str], int]
    ) -> NearMiss | None:
        """Return the most used term that the typed one may have been meant for."""
        near = {term for index in indexes for term in index.near(typed)}
        if not near or (repeats := uses(typed)) > MOST_REPEATS:
            return None
        for count, term in sorted(((uses(term), term) for term in near), reverse=True):
            if count >= FEWEST_USES * repeats and (pair := self._pair(typed, term)):
                return NearMiss(term, (log(min(count, 16)), count < 3, log(repeats), *pair))
        return None


def candidate_at(
    term: re.Match[str], miss: NearMiss, tagger_odds: NDArray[np.floating]
) -> tuple[ScoredCandidate, list[float]] | None:
    """Return the candidate, still without odds, and its features. A name with a title gets none."""
    if _TITLE.match(term.string, term.end()) or _TITLE.fullmatch(term[0][-1]):
        return None
    edit = Edit(*term.span(), miss.term).trimmed(term.string)
    origin = Origin.TERM | Origin.HOMOPHONE if kanji_in(miss.term) else Origin.TERM
    suspicion = max(
        float(tagger_odds[max(edit.start - 1, 0) : edit.end + 1].max()), LOWEST_SUSPICION
    )
    return ScoredCandidate(edit, origin, 0.0), [1.0, suspicion, *miss.facts]
