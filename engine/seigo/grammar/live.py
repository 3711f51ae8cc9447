"""The grammar's part in the default method: fixes for the ranker, and hints on structure."""

from collections.abc import Sequence

import numpy as np

from seigo.grammar.near import single_repairs
from seigo.grammar.recogniser import Recogniser
from seigo.grammar.repairs import Judge, gains
from seigo.grammar.rules import Grammar
from seigo.grammar.vocabulary import Vocabulary
from seigo.models.analyser import analyse
from seigo.models.given_names import hiragana_names
from seigo.models.model import Model
from seigo.models.network_input import Label
from seigo.pipeline.stages import Candidate, Origin, Sentence, Site, distinct
from seigo.text.edits import Edit, apply_edits
from seigo.text.register import is_casual
from seigo.text.scripts import is_japanese
from seigo.text.symbols import FOREIGN

# These bound the work on one sentence.
WORDS_BEFORE = 2  # the failure; the fault lies at or before it
NEAR_WORDS = 12_000
SPELLINGS_SCORED = 300
FIXES_TRIED = 8
SUSPECT = 0.3  # the tagger's probability from which a place is repaired as well

HINT_CONFIDENCE = 0.3  # a hint has no calibrated confidence of its own


class LiveGrammar:
    def __init__(self, model: Model, grammar: Grammar) -> None:
        self._model, self._grammar = model, grammar
        self._recogniser = Recogniser(grammar)
        self._vocabulary = Vocabulary(model.lexicon, grammar, rarest=1, most=NEAR_WORDS)
        self._judge = Judge(model, grammar, self._vocabulary)

    def _parses(self, text: str) -> bool:
        return self._recogniser.failure(analyse(text)) is None

    def _parses_with_names(self, text: str) -> bool:
        names = [Edit(*span, FOREIGN) for span in hiragana_names(text, self._model.lexicon)]
        return bool(names) and self._parses(apply_edits(text, names))

    def detect(self, sentences: Sequence[Sentence]) -> list[Site]:
        """Parse without error rules, and give the place where each failing sentence fails."""
        sites = []
        for sentence in sentences:
            sentence.failure = self._recogniser.failure(sentence.words)
            if sentence.failure is not None and self._parses_with_names(sentence.text):
                sentence.failure = None
            if sentence.failure is not None:
                start = sentence.starts[sentence.failure]
                sites.append(Site(sentence, start, start))
        return sites

    def propose(self, sentences: Sequence[Sentence]) -> list[Candidate]:
        """Give each failing sentence its hint, and suggest fixes for it."""
        candidates: list[Candidate] = []
        for sentence in sentences:
            if sentence.failure is not None:
                places = self._places(sentence, sentence.failure)
                edits = self._structural(sentence, places) + self._respellings(sentence, places)
                candidates += self._best(sentence, edits)
        return candidates

    def endorse(self, candidates: Sequence[Candidate]) -> None:
        """Mark the candidates that make an ungrammatical sentence parse."""
        for each in candidates:
            if each.sentence.failure is not None and self._parses(
                each.edit.apply(each.sentence.text)
            ):
                each.origin |= Origin.GRAMMAR

    @staticmethod
    def _places(sentence: Sentence, failure: int) -> list[int]:
        places = set(range(max(failure - WORDS_BEFORE, 0), failure + 1))
        kept = sentence.reading.labels[: sentence.starts[failure] + 1, Label.KEEP]
        if kept.min() < np.log(1 - SUSPECT):
            places.add(sentence.word_at(int(kept.argmin())))
        return sorted(places)

    def _structural(self, sentence: Sentence, places: list[int]) -> list[Edit]:
        classes = [self._grammar.classes(word) for word in sentence.words]
        terminals = [
            name
            for name, terminal in self._grammar.terminals.items()
            if terminal.label and name in self._vocabulary.examples
        ]
        repairs = [
            repair._replace(start=sentence.starts[repair.start], end=sentence.starts[repair.end])
            for repair in single_repairs(self._recogniser, classes, places, terminals)
        ]
        ordered = self._judge.order(sentence.text, {r: self._judge.edits(r) for r in repairs})
        if ordered and not is_casual(sentence.text):
            _, repair, scored = ordered[0]
            sentence.hint = self._judge.hint(sentence, repair, scored, HINT_CONFIDENCE)
        return [scored[0][1] for _, _, scored in ordered]

    def _respellings(self, sentence: Sentence, places: list[int]) -> list[Edit]:
        """Common words one edit from the text at the suspicious places."""
        trie, starts = self._vocabulary.trie, [sentence.starts[place] for place in places]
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
