"""Give hints on a sentence that the grammar rejects.

Each hint needs further evidence, as a failure is more often the analyser's mistake than the
writer's.
"""

from collections.abc import Sequence
from itertools import compress

import numpy as np

from seigo.grammar.acceptor import Acceptor, Failure
from seigo.grammar.auxiliaries import misplaced_auxiliary
from seigo.grammar.brackets import brackets
from seigo.grammar.cases import Stray, plain_mends
from seigo.grammar.confidence import UNMEASURED, confidence
from seigo.grammar.conjugation import Mend, reconjugations
from seigo.grammar.near import single_repairs
from seigo.grammar.repairs import RepairRanker, gains
from seigo.grammar.rules import Grammar
from seigo.grammar.vocabulary import Vocabulary
from seigo.models.language_model import Label
from seigo.models.lexicon.analyser import word_starts
from seigo.models.model import Model
from seigo.pipeline.grammar_findings import GrammarFinding, GrammarKind
from seigo.pipeline.sentence import Sentence
from seigo.text.edits import Edit
from seigo.text.register import is_casual

# Each kind of hint needs at least this probability of a typo by the tagger.
LEAST_FOR_PLAIN = 0.03  # or any n-gram gain, as speeches taught the tagger 案を検討をする
LEAST_FOR_PARTICLE = 0.1
# A gain is a rise in log probability by the n-grams.
LEAST_OBJECT_GAIN = 3.0  # enough for a stray を that the tagger does not see
LEAST_MEND_GAINS = {GrammarKind.CONJUGATION: 5.0, GrammarKind.AUXILIARY: 3.0}
SHORTER_TEXT = 2.0  # what the n-grams give any deletion, for having a symbol less to explain
MOST_FIXES = 2
_OTHER_PARTICLES = ("が", "を", "に", "で", "と", "の", "")
_NEGATIVE, _CALLS_FOR_NEGATIVE = "否定語", "否定副詞"  # classes of the built-in grammar


def suspicion(sentence: Sentence, start: int, end: int) -> float:
    """Return the tagger's highest probability of a typo from `start` to `end`, both included."""
    return float(-np.expm1(sentence.reading.labels[max(start, 0) : end + 1, Label.KEEP].min()))


class Adviser:
    def __init__(
        self, model: Model, grammar: Grammar, acceptor: Acceptor, vocabulary: Vocabulary
    ) -> None:
        self._model, self._grammar, self._acceptor = model, grammar, acceptor
        self._vocabulary, self._ranker = vocabulary, RepairRanker(model, grammar, vocabulary)

    def on_form(self, sentence: Sentence, failure: Failure) -> GrammarFinding | None:
        """Give a hint on a mistake that the tagger does not know, with the n-grams as evidence."""
        if not failure.words or is_casual(sentence.text):
            return None
        hint = self._on_conjugation(sentence, failure)
        return hint or (self._on_whole(sentence, failure) if failure.breaks_rules else None)

    def _on_conjugation(self, sentence: Sentence, failure: Failure) -> GrammarFinding | None:
        for mend in reconjugations(self._model.lexicon, sentence, failure.place):
            if hint := self._mended(sentence.text, failure, mend, GrammarKind.CONJUGATION):
                return hint
        auxiliary = misplaced_auxiliary(sentence.text, failure)
        return auxiliary and self._mended(sentence.text, failure, auxiliary, GrammarKind.AUXILIARY)

    def _mended(
        self, text: str, failure: Failure, mend: Mend, kind: GrammarKind
    ) -> GrammarFinding | None:
        is_likelier = gains(self._model, text, [mend.fix])[0] > LEAST_MEND_GAINS[kind]
        # The corpus avoids this very joint.
        is_avoided = kind == GrammarKind.AUXILIARY and failure.weight is not None
        if (is_likelier or is_avoided) and self._acceptor.accepts([mend.fix.apply(text)])[0]:
            return GrammarFinding(
                mend.start, mend.end, kind, mend.about, (mend.fix,), confidence(kind)
            )
        return None

    def _on_whole(self, sentence: Sentence, failure: Failure) -> GrammarFinding | None:
        """Give a hint on something that was begun and never ended, or the reverse."""
        text, found = sentence.text, brackets(sentence.text)
        if failure.words[0].surface == "を" and not failure.number and text.endswith("。"):
            return GrammarFinding(
                0, 0, GrammarKind.HEADLESS, "", (), confidence(GrammarKind.HEADLESS)
            )
        if failure.place in found.unopened:
            kind = GrammarKind.UNOPENED
            return GrammarFinding(failure.place, failure.place + 1, kind, "", (), confidence(kind))
        if failure.number < len(failure.words) - 1:
            return None
        if found.unclosed:
            opener = found.unclosed[-1]
            hint, gain = self._ranker.unclosed(sentence, opener, confidence(GrammarKind.UNCLOSED))
            # A sentence that opens with a bracket may be the first of a long quotation.
            return hint if opener or (gain > 0 and hint.fixes[0].start < len(text) - 1) else None
        if not text.endswith("。") or len(failure.words) < 3:
            return None
        start, end = len(text) - 1 - len(failure.words[-2].surface), len(text) - 1
        is_predicate = failure.words[-2].tag.startswith(("動詞", "形容詞", "助動詞"))
        if is_predicate and self._lacks_negative(failure):
            return GrammarFinding(
                start, end, GrammarKind.NEGATIVE, "", (), confidence(GrammarKind.NEGATIVE)
            )
        return None

    def _lacks_negative(self, failure: Failure) -> bool:
        mended = [*failure.classes[:-1], frozenset([_NEGATIVE]), failure.classes[-1]]
        return (
            any(_CALLS_FOR_NEGATIVE in classes for classes in failure.classes)
            and self._acceptor.recogniser.failure_of(mended) is None
        )

    def on_particle(
        self, sentence: Sentence, failure: Failure, stray: Stray
    ) -> GrammarFinding | None:
        """Give a hint on a stray particle, with fixes that make the sentence grammatical.

        Only a second を is marked without a fix.
        """
        text, starts = sentence.text, word_starts(failure.words)
        spans = [(starts[number], starts[number + 1]) for number in stray.particles]
        evidence = max(suspicion(sentence, *span) for span in spans)
        if plain := plain_mends(failure.words, stray):
            kind = GrammarKind.VERBAL_OBJECT
            edits = [Edit(starts[number], starts[number + 1], new) for number, new in plain]
            if evidence < LEAST_FOR_PLAIN and gains(self._model, text, edits).max() <= 0:
                return None
        else:
            kind, (edits, gain) = stray.kind, self._likelier_particles(text, spans)
            is_clear = kind != GrammarKind.CASE and gain >= LEAST_OBJECT_GAIN
            if evidence < LEAST_FOR_PARTICLE and not is_clear:
                return None
        accepted = self._acceptor.accepts([edit.apply(text) for edit in edits])
        if not (fixes := tuple(compress(edits, accepted))) and kind != GrammarKind.SECOND_OBJECT:
            return None
        start, end = fixes[0][:2] if fixes else spans[-1]
        return GrammarFinding(start, end, kind, stray.predicate, fixes, confidence(kind))

    def _likelier_particles(
        self, text: str, spans: list[tuple[int, int]]
    ) -> tuple[list[Edit], float]:
        """Return the best changes of particle that make the text likelier, and the best gain."""
        edits = [Edit(*span, particle) for span in spans for particle in _OTHER_PARTICLES]
        scores = gains(self._model, text, edits) - [SHORTER_TEXT * (not e.text) for e in edits]
        best = np.argsort(-scores, kind="stable")[:MOST_FIXES]
        return [edits[number] for number in best if scores[number] > 0], scores.max()

    def on_word(
        self, sentence: Sentence, failure: Failure, places: Sequence[int]
    ) -> tuple[GrammarFinding | None, list[Edit]]:
        """Try one error rule at each of the words. Return a hint, and each repair's best edit.

        Only a user's own grammar gives the hint. The built-in one knows too little of why a parse
        failed, so it leaves the judgement of these edits to the ranker.
        """
        terminals = [
            name
            for name, terminal in self._grammar.terminals.items()
            if terminal.label and name in self._vocabulary.examples
        ]
        starts, recogniser = word_starts(failure.words), self._acceptor.recogniser
        repairs = [
            repair._replace(start=starts[repair.start], end=starts[repair.end])
            for repair in single_repairs(recogniser, failure.classes, places, terminals)
        ]
        ordered = self._ranker.order(sentence.text, {r: self._ranker.edits(r) for r in repairs})
        edits = [scored[0][1] for _, _, scored in ordered]
        if not ordered or self._grammar.is_built_in or is_casual(sentence.text):
            return None, edits
        return self._ranker.hint(sentence, *ordered[0][1:], UNMEASURED), edits
