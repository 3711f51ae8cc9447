"""Give hints on sentences that may well parse: their brackets, forms and structure."""

import re
from collections.abc import Iterator

from seigo.grammar.brackets import brackets, matching_edits
from seigo.grammar.colloquial import colloquial_forms
from seigo.grammar.confidence import confidence
from seigo.grammar.listing import parallel_verb
from seigo.grammar.recogniser import Recogniser
from seigo.grammar.structure import structure_hints
from seigo.models.model import Model
from seigo.pipeline.grammar_findings import GrammarFinding, GrammarKind
from seigo.pipeline.sentence import Sentence
from seigo.text.register import is_casual, is_quoted

# These signs of speech are too slight for `is_casual`, but they excuse a spoken form.
_SPOKEN = re.compile(
    "[るたいだ](?:な|ね[ぇえ]|っけ)[。、]|もん[だでじ]|んだ[けかがろよ]|[るい]んだ。?$|[れっ]てな[いか]"
    "|じゃな|ぼく|俺"
)


def mismatched_brackets(sentence: Sentence) -> Iterator[GrammarFinding]:
    kind = GrammarKind.MISMATCHED
    for opener, closer in brackets(sentence.text).mismatched:
        fixes = matching_edits(sentence.symbols, opener, closer)
        written = sentence.symbols.source[sentence.symbols.starts[opener]]
        yield GrammarFinding(closer, closer + 1, kind, written, fixes, confidence(kind))


def informal_forms(
    model: Model, recogniser: Recogniser, sentence: Sentence
) -> list[GrammarFinding]:
    text = sentence.text
    hints = [
        GrammarFinding(start, end, kind, "", (fix,), confidence(kind))
        for start, end, kind, fix in colloquial_forms(model, sentence)
    ]
    verb = parallel_verb(sentence.words) if "たり" in text or "だり" in text else None
    # If the sentence parses, an extension of the grammar allows a lone たり.
    if verb and recogniser.failure(sentence.words) is not None:
        start, end = (sentence.starts[number] for number in verb)
        hints.append(
            GrammarFinding(
                start, end, GrammarKind.LONE_TARI, "", (), confidence(GrammarKind.LONE_TARI)
            )
        )
    return _outside_speech(text, hints)


def broken_structure(model: Model, sentence: Sentence) -> list[GrammarFinding]:
    return _outside_speech(sentence.text, list(structure_hints(model.frames, sentence)))


def _outside_speech(text: str, hints: list[GrammarFinding]) -> list[GrammarFinding]:
    if not hints or is_casual(text) or _SPOKEN.search(text):
        return []
    return [hint for hint in hints if not is_quoted(text, hint.start)]
