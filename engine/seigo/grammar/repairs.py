"""Order a parser's equally short repairs by the statistical models, and turn them into edits."""

from collections.abc import Sequence

import numpy as np

from seigo.grammar.brackets import CLOSERS, brackets, partner
from seigo.grammar.earley import Repair
from seigo.grammar.rules import Grammar
from seigo.grammar.vocabulary import Vocabulary
from seigo.models.model import Model
from seigo.pipeline.grammar_findings import GrammarFinding, GrammarKind
from seigo.pipeline.sentence import Sentence
from seigo.text.edits import Edit

# These log odds of each kind of repair are added to the n-grams' score. Inserting a word is
# favoured, as a longer text always scores lower, and a hint that names what is missing helps most.
_PRIORS = {"missing": 3.0, "spelling": 0.0, "wrong": -3.0, "extra": -6.0}
CLEAR_LEAD = 2.0  # a word is offered as a fix only if it leads the next by this much


def gains(model: Model, text: str, edits: Sequence[Edit]) -> np.ndarray:
    """Return how much each edit raises the text's log probability by the character n-grams."""
    return model.characters.gains([text] * len(edits), edits)


class RepairRanker:
    """Ranks repairs and makes hints of them. Their spans count symbols here, not words."""

    def __init__(self, model: Model, grammar: Grammar, vocabulary: Vocabulary) -> None:
        self._model, self._grammar, self._vocabulary = model, grammar, vocabulary

    def edits(self, repair: Repair) -> list[Edit]:
        """Return the edits that make the repair with each of the commonest words that fit."""
        if repair.kind == "extra":
            return [Edit(repair.start, repair.end, "")]
        words = self._vocabulary.examples.get(repair.terminal, ())
        return [
            Edit(repair.start, repair.end, text) for text in dict.fromkeys(w.surface for w in words)
        ]

    def order(
        self, text: str, options: dict[Repair, list[Edit]]
    ) -> list[tuple[float, Repair, list[tuple[float, Edit]]]]:
        """Return (score, repair, scored edits) for each repair that has edits, best first."""
        edits = list(dict.fromkeys(edit for some in options.values() for edit in some))
        scores = (
            dict(zip(edits, gains(self._model, text, edits).tolist(), strict=True)) if edits else {}
        )
        ordered = []
        for repair, some in options.items():
            if scored := sorted(((scores[edit], edit) for edit in some), reverse=True):
                ordered.append((scored[0][0] + _PRIORS[repair.kind], repair, scored))
        return sorted(ordered, reverse=True)

    def label(self, repair: Repair) -> str:
        terminal = self._grammar.terminals.get(repair.terminal)
        if terminal is None:
            return ""
        return (repair.kind == "wrong" and terminal.form_label) or terminal.label

    def unclosed(
        self, sentence: Sentence, opener: int, confidence: float
    ) -> tuple[GrammarFinding, float]:
        """Return a hint on an unclosed bracket, and the gain of the best place to close it.

        The parser fails at the end of the sentence, but the hint marks where the bracket opened.
        """
        text, closer = sentence.text, partner(sentence.symbols, opener)
        places = range(min(opener + 2, len(text)), len(text) + 1)
        edits = [Edit(place, place, CLOSERS[text[opener]]) for place in places]
        scores = gains(self._model, text, edits)
        best = np.argsort(-scores, kind="stable")[:2].tolist()
        fixes = tuple(edits[number]._replace(text=closer) for number in best)
        return GrammarFinding(
            opener, opener + 1, GrammarKind.UNCLOSED, "", fixes, confidence
        ), scores.max()

    def hint(
        self,
        sentence: Sentence,
        repair: Repair,
        scored: list[tuple[float, Edit]],
        confidence: float,
    ) -> GrammarFinding:
        if scored[0][1].text in CLOSERS.values() and (unclosed := brackets(sentence.text).unclosed):
            return self.unclosed(sentence, unclosed[-1], confidence)[0]
        marked = sentence.text[repair.start : repair.end]
        expected = marked if repair.kind == "extra" else self.label(repair) or repair.terminal
        runner_up = scored[1][0] if len(scored) > 1 else -np.inf
        examples = self._vocabulary.examples.get(repair.terminal, ())
        # Only function words and signs get a fix. The n-grams cannot guess a noun or a verb.
        is_closed = all(word.tag.startswith(("助", "記号")) for word in examples)
        fixes = (
            (scored[0][1],) if is_closed and scored[0][0] > max(runner_up + CLEAR_LEAD, 0) else ()
        )
        kind = GrammarKind.WRONG if repair.kind == "spelling" else GrammarKind(repair.kind)
        return GrammarFinding(repair.start, repair.end, kind, expected, fixes, confidence)
