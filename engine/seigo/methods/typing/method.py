"""The default method: the network detects, every model scores, and the ranker decides."""

from collections.abc import Sequence
from functools import partial

from seigo.grammar.live import LiveGrammar
from seigo.grammar.rules import Grammar
from seigo.methods.typing.decoder.decode import Decoder
from seigo.methods.typing.decoder.near_words import try_near_words
from seigo.methods.typing.detect import detect, read
from seigo.methods.typing.detections import with_marks
from seigo.methods.typing.evidence import DocumentEvidence
from seigo.methods.typing.gates import Gates
from seigo.methods.typing.loanwords import Loanwords
from seigo.methods.typing.propose import Proposer
from seigo.methods.typing.scorer import Scorer
from seigo.methods.typing.second_look import look_twice
from seigo.models.lexicon.non_words import non_words
from seigo.models.model import Model
from seigo.pipeline.candidates import Candidate, Origin, distinct
from seigo.pipeline.sentence import Sentence, SuspectSpan
from seigo.pipeline.stages import Pipeline, Stages, Thresholds

POOR_SHARE = 0.2  # A first fix with less of its finding's confidence would mostly mislead.


class TypingErrors:
    """The three stages of the default method. `gates` default to those stored in the model."""

    def __init__(self, model: Model, grammar: Grammar | None, gates: Gates | None = None) -> None:
        self._model = model
        self.gates = gates = gates or Gates(**model.forest("ranker").about["gates"])
        self._propose = Proposer(model, gates)
        self._decode = Decoder(model, gates)
        self._grammar = LiveGrammar(model, grammar) if grammar else None
        self.scorer = Scorer(model, gates, self._endorse)
        # Each of these looks for one kind of typo that the tagger is apt to miss.
        self._specialists: list[Loanwords | LiveGrammar] = [
            Loanwords(model.lexicon),
            *filter(None, [self._grammar]),
        ]

    def detect(self, sentences: Sequence[Sentence]) -> list[SuspectSpan]:
        word_fits = read(self._model, sentences)
        for each in sentences:
            each.non_words = non_words(each.words, self._model.lexicon, self._model.headwords)
        spans = detect(sentences, self.gates.site)
        spans += try_near_words(self._model, sentences, word_fits, self.gates.rival)
        return spans + [span for each in self._specialists for span in each.detect(sentences)]

    def propose(self, spans: Sequence[SuspectSpan]) -> list[Candidate]:
        sentences = list(dict.fromkeys(span.sentence for span in spans))
        at_spans = self._propose(spans)
        candidates = [found for each in self._specialists for found in each.propose(sentences)]
        self._decode(spans)
        candidates += [
            Candidate(sentence, edit, Origin.SLIP if conversion.slip_cost else Origin.HOMOPHONE)
            for sentence in sentences
            for edit, conversion in sentence.conversions.items()
        ]
        return distinct(((each.sentence, each.edit, each.origin) for each in candidates), at_spans)

    def _endorse(self, candidates: Sequence[Candidate]) -> None:
        if self._grammar:
            self._grammar.endorse(candidates)

    def pipeline(self) -> Pipeline:
        stages = Stages(self.detect, self.propose, self.scorer)
        thresholds = Thresholds(**self._model.forest("ranker").about["thresholds"])
        evidence = DocumentEvidence(self._model)
        run = partial(with_marks, self._model, partial(look_twice, stages))
        return Pipeline(
            run, thresholds, evidence=evidence, poor_share=POOR_SHARE, hints_at=("high",)
        )
