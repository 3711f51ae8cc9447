"""Run the grammar within the default method, where it gives hints and proposes candidates."""

from bisect import bisect_right
from collections.abc import Sequence
from weakref import WeakKeyDictionary

import numpy as np

from seigo.grammar import usage
from seigo.grammar.acceptor import Acceptor, Failure
from seigo.grammar.hints import Adviser, suspicion
from seigo.grammar.repairs import gains
from seigo.grammar.rules import Grammar
from seigo.grammar.vocabulary import Vocabulary
from seigo.models.language_model import Label
from seigo.models.lexicon.analyser import word_starts
from seigo.models.model import Model
from seigo.pipeline.candidates import Candidate, Origin, distinct
from seigo.pipeline.sentence import Sentence, SuspectSpan
from seigo.text.edits import Edit
from seigo.text.scripts import is_japanese

# These bound the work on one sentence.
WORDS_BEFORE = 2  # words before the failure are tried too, as the mistake may lie there
NEAR_WORDS = 12_000
SPELLINGS_SCORED = 300
FIXES_TRIED = 8
SUSPECT = 0.3  # a span is worth repairing from this probability of a typo by the tagger


class LiveGrammar:
    def __init__(self, model: Model, grammar: Grammar) -> None:
        self._model, self._grammar = model, grammar
        self._acceptor = Acceptor(model, grammar)
        self._vocabulary = Vocabulary(model, grammar, rarest=1, most=NEAR_WORDS)
        self._adviser = Adviser(model, grammar, self._acceptor, self._vocabulary)
        self._failures: WeakKeyDictionary[Sentence, Failure] = WeakKeyDictionary()

    def detect(self, sentences: Sequence[Sentence]) -> list[SuspectSpan]:
        """Parse without error rules, and return the spans that are worth repairing.

        Each sentence also gets the hints that need no repair.
        """
        spans, recogniser = [], self._acceptor.recogniser
        failures = self._acceptor.failures([sentence.words for sentence in sentences])
        for sentence, failure in zip(sentences, failures, strict=True):
            if failure:
                sentence.is_ungrammatical, self._failures[sentence] = True, failure
            if self._grammar.is_built_in:
                sentence.hints += usage.mismatched_brackets(sentence)
                sentence.hints += usage.informal_forms(self._model, recogniser, sentence)
                sentence.hints += usage.broken_structure(self._model, sentence)
                if failure and (hint := self._adviser.on_form(sentence, failure)):
                    sentence.hints.append(hint)
            if failure and self._is_worth_repairing(sentence, failure):
                spans.append(SuspectSpan(sentence, failure.place, failure.place))
        return spans

    def propose(self, sentences: Sequence[Sentence]) -> list[Candidate]:
        """Propose candidates for each failing sentence, and give it the hint that they support."""
        candidates: list[Candidate] = []
        for sentence in sentences:
            failure = self._failures.get(sentence)
            if failure and self._is_worth_repairing(sentence, failure):
                candidates += self._best(sentence, self._repairs(sentence, failure))
        return candidates

    def endorse(self, candidates: Sequence[Candidate]) -> None:
        """Mark the candidates that make an ungrammatical sentence parse."""
        hopeful = [each for each in candidates if each.sentence.is_ungrammatical]
        texts = [each.edit.apply(each.sentence.text) for each in hopeful]
        for each, parses in zip(hopeful, self._acceptor.accepts(texts), strict=True):
            if parses:
                each.origin |= Origin.GRAMMAR

    def _is_worth_repairing(self, sentence: Sentence, failure: Failure) -> bool:
        if failure.stray or not self._grammar.is_built_in:
            return True
        starts, number = word_starts(failure.words), failure.number
        first, last = max(number - WORDS_BEFORE, 0), min(number + 1, len(failure.words))
        return suspicion(sentence, starts[first], starts[last]) >= SUSPECT

    def _repairs(self, sentence: Sentence, failure: Failure) -> list[Edit]:
        if failure.stray:
            hint = self._adviser.on_particle(sentence, failure, failure.stray)
            edits = list(hint.fixes) if hint else []
        else:
            starts = word_starts(failure.words)
            places = self._places(sentence, starts, failure.number)
            hint, edits = (
                self._adviser.on_word(sentence, failure, places)
                if failure.breaks_rules
                else (None, [])
            )
            edits += self._respellings(sentence, [starts[place] for place in places])
        if hint and not sentence.hints:
            sentence.hints.append(hint)
        return edits

    @staticmethod
    def _places(sentence: Sentence, starts: list[int], failure: int) -> list[int]:
        """Return the indices of the words to repair: those at the failure, and the most suspect."""
        places = set(range(max(failure - WORDS_BEFORE, 0), failure + 1))
        kept = sentence.reading.labels[: starts[failure] + 1, Label.KEEP]
        if kept.min() < np.log(1 - SUSPECT):
            places.add(bisect_right(starts, int(kept.argmin())) - 1)
        return sorted(places)

    def _respellings(self, sentence: Sentence, starts: list[int]) -> list[Edit]:
        """Return edits to the common words that are one edit from the text at `starts`."""
        trie = self._vocabulary.trie
        word, start, end, distance = trie.search(sentence.text, 1, starts)
        # One character is near every other, so such matches say nothing.
        rows = np.flatnonzero((distance == 1) & (end - start > 1))
        worth = np.log(self._vocabulary.counts[word[rows]]) + 2 * (end - start)[rows]
        rows = rows[np.argsort(-worth, kind="stable")[:SPELLINGS_SCORED]]
        return [Edit(int(start[row]), int(end[row]), trie.words[word[row]]) for row in rows]

    def _best(self, sentence: Sentence, edits: list[Edit]) -> list[Candidate]:
        candidates = distinct((sentence, edit, Origin.CONTEXT) for edit in edits)
        candidates = [each for each in candidates if is_japanese(each.removed + each.edit.text)]
        if not candidates:
            return []
        scores = gains(self._model, sentence.text, [each.edit for each in candidates])
        best = np.argsort(-scores, kind="stable")[:FIXES_TRIED]
        return [candidates[number] for number in best.tolist() if scores[number] > 0]
