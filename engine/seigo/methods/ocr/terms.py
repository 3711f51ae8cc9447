"""Propose edits from the document's own names and terms, with the features that judge them."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from math import log1p
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from seigo.methods.ocr.channel import Channel, shares
from seigo.methods.ocr.revision import placed
from seigo.methods.typing.features import Columns, columns
from seigo.models.language_model import Label
from seigo.models.model import Model
from seigo.models.spans import Spans
from seigo.models.usage import LENGTHS, Usage
from seigo.pipeline.candidates import Origin, ScoredCandidate
from seigo.text.edits import Edit, apply_edits
from seigo.text.scripts import TERM, is_japanese, script_of
from seigo.text.symbols import SPACE

# A character or a gap is looked up if the cloze head gives it a lower log probability than this.
ODD = -2.0
MOST_FILLINGS = 4  # So many characters are kept for one context.
UNEDITED = 20.0  # This stands for the log odds of the earlier edit, where there was none.

_Fillings = dict[tuple[str, str], str]


class MendedSentence(NamedTuple):
    """A sentence as it was read, and what it has been mended to by itself."""

    read: str
    candidates: Sequence[ScoredCandidate]
    mended: str
    fits: NDArray[np.float16]  # This is `fits_of` the mended text.


class Suggestions(NamedTuple):
    owners: list[int]  # Each edit belongs to the sentence of this number.
    edits: list[Edit]  # They apply to the mended text.
    features: Columns


def mended_text(read: str, candidates: Sequence[ScoredCandidate]) -> str:
    return apply_edits(read, (each.edit for each in candidates))


def fits_of(model: Model, texts: Sequence[str]) -> list[NDArray[np.float16]]:
    """Return for each text a table of the network's log probabilities, with a row for each offset.

    The columns are for the character, for no loss before it, and for no mistake there.
    """
    fits = {
        number: np.column_stack((each.character, each.complete, each.labels[:, Label.KEEP]))
        for number, each in model.language_model.read(texts)
    }
    return [fits[number].astype(np.float16) for number in range(len(texts))]


def _contexts(text: str, start: int, end: int, size: int) -> Iterator[tuple[str, str]]:
    """Yield each way to take `size` symbols from the sides of a span."""
    for left in range(max(size - (len(text) - end), 0), min(size, start) + 1):
        yield text[start - left : start], text[end : end + size - left]


def _fillings(usage: Usage) -> _Fillings:
    """Map each context to the characters that the terms most often have in it."""
    counts: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for term, count in usage.terms.items():
        for offset, character in enumerate(term):
            for context in _contexts(term, offset, offset + 1, min(len(term) - 1, 2)):
                counts[context][character] += count
    return {c: "".join(dict(some.most_common(MOST_FILLINGS))) for c, some in counts.items()}


def _uses(usages: Sequence[Usage], spans: Sequence[tuple[str, int, int]], own: int) -> Columns:
    """Look up the strings that hold each span or cross each gap.

    The features are the share of them that stand elsewhere, and how often the commonest does. `own`
    is 1 if the usages count the span itself.
    """
    found = {}
    for length in LENGTHS:
        strings, bounds = [""], []
        for text, start, end in spans:
            first, padded = len(strings), f"\n{text}\n"
            starts = range(max(start + 2 - length, 0), min(end, len(padded) - length) + 1)
            strings += [padded[offset : offset + length] for offset in starts]
            bounds.append((first, len(strings)) if len(strings) > first else (0, 1))
        counts = (np.sum([usage.strings(strings) for usage in usages], axis=0) - own).clip(0)
        within = Spans(*np.array(bounds).T)
        found[f"{length}_share"] = within.mean(counts > 0)
        found[f"{length}_most"] = within.max(np.log1p(counts).astype(np.float32))
    return found


class Terms:
    def __init__(self, model: Model, channel: Channel) -> None:
        self._model, self._channel = model, channel
        self._of_fields: WeakKeyDictionary[Usage, _Fillings] = WeakKeyDictionary()

    def _edits(self, sentence: MendedSentence, indexes: Sequence[_Fillings]) -> Iterator[Edit]:
        text = sentence.mended

        def fillings(start: int, end: int, sizes: tuple[int, ...]) -> Iterator[Edit]:
            for context in (c for size in sizes for c in _contexts(text, start, end, size)):
                for index in indexes:
                    yield from (Edit(start, end, each) for each in index.get(context, ""))

        for offset in np.flatnonzero(sentence.fits[:, [0, 2]].min(axis=1)[:-1] < ODD).tolist():
            yield from fillings(offset, offset + 1, (1, 2))
            if TERM.fullmatch(text[offset - 1 : offset] + text[offset + 1 : offset + 2]):
                yield Edit(offset, offset + 1, "")
        for offset in np.flatnonzero(sentence.fits[:, 1] < ODD / 2).tolist():
            yield from fillings(offset, offset, (2,))
        for (edit, _, _), span in zip(
            sentence.candidates, placed(sentence.candidates), strict=True
        ):
            # What was read may have been a name after all.
            yield Edit(*span, sentence.read[edit.start : edit.end].replace(SPACE, ""))

    def _facts(self, sentence: MendedSentence, edit: Edit) -> dict[str, float]:
        start, end, meant = edit
        printed = stands = sentence.mended[start:end]
        odds = UNEDITED
        for made, span in zip(sentence.candidates, placed(sentence.candidates), strict=True):
            if span == (start, end) and Origin.LAYOUT not in made.origin:
                printed = sentence.read[made.edit.start : made.edit.end].replace(SPACE, "")
                odds = made.log_odds
        near = sentence.fits[max(start - 1, 0) : end + 1].astype(np.float32)
        return {
            "habit_channel": self._channel.by_habit(printed, meant)
            - self._channel.by_habit(printed, stands),
            "printed_wrongly": self._channel.wrongly(printed),
            "odds_of_edit": odds,
            "restores": printed == meant,
            "removed_script": script_of(stands[:1]),
            "inserted_script": script_of(meant[:1]),
            "cloze_old": float(sentence.fits[start, int(start == end)]),
            "cloze_near": float(near[:, 0].sum()),
            "tagger_keep": float(sentence.fits[start, 2]),
            "tagger_near": float(near[:, 2].sum()),
            "sentence_edits": sum(Origin.LAYOUT not in each.origin for each in sentence.candidates),
        }

    def suggest(self, sentences: Sequence[MendedSentence], fields: Sequence[Usage]) -> Suggestions:
        usages = [Usage.of(sentence.mended for sentence in sentences), *fields]
        for field in fields:
            if field not in self._of_fields:
                self._of_fields[field] = _fillings(field)
        indexes = [_fillings(usages[0]), *(self._of_fields[field] for field in fields)]
        pairs = [
            (number, edit)
            for number, sentence in enumerate(sentences)
            for edit in dict.fromkeys(self._edits(sentence, indexes))
            if (removed := sentence.mended[edit.start : edit.end]) != edit.text
            and is_japanese(removed + edit.text)
        ]
        if not pairs:
            return Suggestions([], [], {})
        spans = [
            (edit.apply(sentences[n].mended), edit.start, edit.start + len(edit.text))
            for n, edit in pairs
        ]
        after = _uses(usages, spans, 0)
        as_read = _uses(
            [Usage.of(sentence.read.replace(SPACE, "") for sentence in sentences)], spans, 0
        )
        is_used = (after["2_most"] > 0) | (as_read["2_most"] > log1p(1.5))
        if not (kept := np.flatnonzero(is_used).tolist()):
            return Suggestions([], [], {})
        owners, edits = [pairs[n][0] for n in kept], [pairs[n][1] for n in kept]
        texts = [sentences[number].mended for number in owners]
        features = columns(self._facts(sentences[n], e) for n, e in zip(owners, edits, strict=True))
        before = _uses(usages, [(t, *e[:2]) for t, e in zip(texts, edits, strict=True)], 1)
        for name, values in before.items():
            features[f"stands_{name}"] = values
            features[f"seen_in_{name}"] = after[name][kept]
            features[f"as_read_{name}"] = as_read[name][kept]
            features[f"uses_{name}_gain"] = after[name][kept] - values
        features["ngram_gain"] = self._model.characters.gains(texts, edits)
        features["ngram_channel"] = total = features["ngram_gain"] + features["habit_channel"]
        groups = [(owner, edit.start) for owner, edit in zip(owners, edits, strict=True)]
        features["ngram_channel_share"] = shares(total, groups)
        features["length"] = np.full(len(kept), log1p(sum(usage.length for usage in usages)))
        return Suggestions(owners, edits, features)
