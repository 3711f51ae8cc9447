"""Atsumi's method on its own, which parses the whole lattice with error rules everywhere."""

from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from seigo.grammar.acceptor import Acceptor
from seigo.grammar.confidence import UNMEASURED
from seigo.grammar.earley import Edge, OutOfWorkError, Parse, Parser, Repair
from seigo.grammar.lattice import Matches
from seigo.grammar.recogniser import ItemSet
from seigo.grammar.repairs import RepairRanker
from seigo.grammar.rules import Grammar
from seigo.grammar.vocabulary import EXAMPLES, Vocabulary
from seigo.models.model import Model
from seigo.pipeline.candidates import Candidate, Origin, distinct
from seigo.pipeline.sentence import Sentence, SuspectSpan
from seigo.pipeline.stages import Pipeline, Stages
from seigo.text.edits import Edit, apply_edits
from seigo.text.scripts import is_japanese

WORD_DISTANCE = 2
WORK = 3_000_000  # the most parser steps for one sentence
MOST_JUDGED = 20_000  # the most repairs that the n-grams score
MOST_WEIGHED = 200  # the most parses of an absurd sentence that are tested for sense


class ParseOutcome(NamedTuple):
    parse: Parse
    edits: list[list[tuple[float, Edit]]]  # for each repair, best first


class WholeParser:
    """Parses whole sentences, with errors allowed anywhere.

    `exact` says where the words without errors come from: the "lexicon", as in the paper, or the
    "analyser", whose single segmentation lets far fewer mistakes pass.
    """

    def __init__(self, model: Model, grammar: Grammar, exact: str, rarest: int) -> None:
        self._exact = exact
        self._parser, self._acceptor = Parser(grammar), Acceptor(model, grammar)
        self._vocabulary = vocabulary = Vocabulary(model, grammar, rarest)
        self._ranker = RepairRanker(model, grammar, vocabulary)
        of_words = [vocabulary.classes[word] for word in vocabulary.trie.words]
        self._class_sets = list(dict.fromkeys(of_words))
        numbers = {classes: number for number, classes in enumerate(self._class_sets)}
        self._class_set_of = np.array([numbers[classes] for classes in of_words], dtype=np.intp)

    def _lattice(self, sentence: Sentence, limit: int) -> tuple[list[Edge], Matches]:
        # The analyser supplies what the trie lacks: unknown words, Latin text, numbers and signs.
        edges = list(
            map(
                Edge,
                sentence.starts,
                sentence.starts[1:],
                self._acceptor.lenient_classes(sentence.words),
            )
        )
        matches = self._vocabulary.trie.search(sentence.text, limit)
        size, sets = len(sentence.text) + 1, len(self._class_sets)
        spans = (matches.start * size + matches.end) * (limit + 1) + matches.distance
        merged: dict[int, frozenset[str]] = {}
        for key in np.unique(spans * sets + self._class_set_of[matches.word]).tolist():
            merged[key // sets] = (
                merged.get(key // sets, frozenset()) | self._class_sets[key % sets]
            )
        for key, classes in merged.items():
            (start, end), distance = divmod(key // (limit + 1), size), key % (limit + 1)
            typed = sentence.text[start:end]
            if not distance and self._exact == "lexicon":
                classes = self._vocabulary.plausible_classes(typed)
            if (distance or self._exact == "lexicon") and classes and is_japanese(typed):
                edges.append(Edge(start, end, classes, distance))
        return edges, matches

    def accepts(self, sentence: Sentence) -> bool:
        return self._has_parse(sentence) and not self._acceptor.outweighs(sentence.words)

    def _has_parse(self, sentence: Sentence) -> bool:
        recogniser = self._acceptor.recogniser
        states: list[set[ItemSet]] = [{recogniser.start()}, *(set() for _ in sentence.text)]
        for edge in sorted(self._lattice(sentence, 0)[0], key=lambda edge: edge.start):
            for state in states[edge.start]:
                states[edge.end].update(recogniser.walk(state, [edge.classes]))
        return any(state.accepts for state in states[-1])

    def _edits(self, repair: Repair, matches: Matches) -> list[Edit]:
        if repair.kind != "spelling":
            return self._ranker.edits(repair)
        here = (
            (matches.start == repair.start) & (matches.end == repair.end) & (matches.distance > 0)
        )
        fits = np.array([repair.terminal in classes for classes in self._class_sets])
        rows = np.flatnonzero(here)
        rows = rows[fits[self._class_set_of[matches.word[rows]]]]
        order = np.lexsort((-self._vocabulary.counts[matches.word[rows]], matches.distance[rows]))
        words = matches.word[rows[order[:EXAMPLES]]].tolist()
        return [Edit(repair.start, repair.end, self._vocabulary.trie.words[word]) for word in words]

    def parse(self, sentence: Sentence, most_errors: int, k: int = 0) -> list[ParseOutcome]:
        """Return the parses within minimum + k errors.

        The n-grams order the parses that have equally many errors. Raises OutOfWorkError.
        """
        parses: list[Parse] = []
        has_parse = self._has_parse(sentence)
        is_absurd = has_parse and self._acceptor.outweighs(sentence.words)
        for least in range(0 if has_parse and not is_absurd else 1, most_errors + 1):
            bound = min(least + k, most_errors)
            edges, matches = self._lattice(sentence, min(bound, WORD_DISTANCE))
            try:
                parses = self._parser.parse(edges, len(sentence.text), bound, k + is_absurd, WORK)
                parses = [parse for parse in parses if parse.errors or not is_absurd]
            except RecursionError:
                raise OutOfWorkError from None
            if parses:
                break
        repairs = list(dict.fromkeys(repair for parse in parses for repair in parse.repairs))
        options = {repair: self._edits(repair, matches) for repair in repairs[:MOST_JUDGED]}
        scored = {
            r: (score, edits) for score, r, edits in self._ranker.order(sentence.text, options)
        }
        usable = [parse for parse in parses if all(repair in scored for repair in parse.repairs)]
        usable.sort(key=lambda parse: (parse.errors, -sum(scored[r][0] for r in parse.repairs)))
        judged = [
            ParseOutcome(parse, [scored[each][1] for each in parse.repairs]) for parse in usable
        ]
        return self._sensible(sentence, judged[:MOST_WEIGHED]) if is_absurd else judged

    def _sensible(self, sentence: Sentence, judged: list[ParseOutcome]) -> list[ParseOutcome]:
        """Keep the parses whose edits make an absurd sentence acceptable.

        Such a sentence parses already, so the rules allow a repair anywhere, but few repairs help.
        """
        texts = [apply_edits(sentence.text, [s[0][1] for s in each.edits]) for each in judged]
        return list(compress(judged, self._acceptor.accepts(texts)))

    def pipeline(self, most_errors: int) -> Pipeline:
        def detect(sentences: Sequence[Sentence]) -> list[SuspectSpan]:
            return [
                SuspectSpan(each, 0, len(each.text)) for each in sentences if not self.accepts(each)
            ]

        def propose(spans: Sequence[SuspectSpan]) -> list[Candidate]:
            return [each for span in spans for each in self._repair(span.sentence, most_errors)]

        return Pipeline(Stages(detect, propose), grouping_distance=0, hint_severity="warning")

    def _repair(self, sentence: Sentence, most_errors: int) -> list[Candidate]:
        """Turn the best parse into candidates and a hint.

        As in the paper, a misspelled or extra word gets a fix, while for a missing or wrong word
        only its place and class are named.
        """
        try:
            best = self.parse(sentence, most_errors)[:1]
        except OutOfWorkError:
            return []
        edits = []
        for parse, scored_edits in best:
            for repair, scored in zip(parse.repairs, scored_edits, strict=True):
                if repair.kind in ("spelling", "extra") and is_japanese(
                    sentence.text[repair.start : repair.end]
                ):
                    edits.append(scored[0][1])
                else:
                    sentence.hints = [self._ranker.hint(sentence, repair, scored, UNMEASURED)]
        candidates = distinct((sentence, edit, Origin.GRAMMAR) for edit in edits)
        for each in candidates:
            each.log_odds = 0.5
        return candidates
