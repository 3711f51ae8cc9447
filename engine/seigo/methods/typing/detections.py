"""Give each suspicious span its own odds of being wrong, whether or not a good fix is known.

The ranker judges one fix at a time. Where the detector is sure of a typo, and surer than all
its fixes together, a mark with no fix makes up the difference.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seigo.methods.typing.features import ABSENT, Columns, ReadingSpans, columns
from seigo.methods.typing.filters import is_beyond_judgement
from seigo.models.forest import probability
from seigo.models.language_model import Label
from seigo.models.model import Model
from seigo.pipeline.candidates import Candidate, Origin, ScoredCandidate, log_odds_of
from seigo.pipeline.ranking import Alternatives, are_near, confidence_of, rank
from seigo.pipeline.sentence import Sentence
from seigo.pipeline.stages import RunStages
from seigo.text.edits import Edit
from seigo.text.register import is_casual
from seigo.text.scripts import is_japanese, script_of

UNKNOWN = "〓"  # This stands for the fix that is not known.
# A span is judged from these log odds of the tagger's, or from the lower ones in a non-word.
SUSPECT, SUSPECT_NON_WORD = -0.5, -3.0
WORTH_JUDGING = 0.02  # A span with fixes is judged from this confidence in them.
MOST_PEAKS = 4  # The tagger adds at most so many spans to one sentence.
# A span is marked from these log odds. Below them, the fixes' own odds tell typos better.
SURELY = 0.2
SLIGHTEST_MARK = 0.01


class Detection(NamedTuple):
    """A suspicious span of whole words, as an edit to `UNKNOWN`, with the fixes that it has."""

    sentence: Sentence
    edit: Edit
    fixes: Alternatives


def _odds_of_typo(kept: NDArray[np.float32]) -> NDArray[np.float32]:
    """Turn the tagger's log probabilities of no typo into log odds of one."""
    kept = np.minimum(kept, -1e-6)
    return np.log(-np.expm1(kept)) - kept


def tagger_odds_of(sentence: Sentence) -> NDArray[np.float16]:
    """Return the tagger's log odds of a typo at each offset."""
    return _odds_of_typo(sentence.reading.labels[:, Label.KEEP]).astype(np.float16)


def _whole_words(sentence: Sentence, start: int, end: int) -> Edit:
    for first, last in sentence.non_words:
        if first <= start < last:
            start, end = first, max(end, last)
    first, last = sentence.word_at(start), sentence.word_at(max(end - 1, start))
    return Edit(sentence.starts[first], sentence.starts[last + 1], UNKNOWN)


def detections_of(sentence: Sentence, candidates: Sequence[ScoredCandidate]) -> Iterator[Detection]:
    """Yield the spans that have fixes, and then those that only the tagger suspects."""
    taken = list(sentence.excused)
    for fixes in rank(candidates):
        if confidence_of(fixes) > WORTH_JUDGING:
            taken.append(fixes[0].edit)
            yield Detection(sentence, _whole_words(sentence, *fixes[0].edit[:2]), fixes)
    odds = tagger_odds_of(sentence)[:-1]
    is_suspect = odds > SUSPECT
    for start, end in sentence.non_words:
        is_suspect[start:end] = odds[start:end] > SUSPECT_NON_WORD
    for offset in sorted(is_suspect.nonzero()[0].tolist(), key=odds.item)[::-1][:MOST_PEAKS]:
        mark = Candidate(sentence, _whole_words(sentence, offset, offset + 1))
        if not any(are_near(mark.edit, edit) for edit in taken):
            taken.append(mark.edit)
            if is_japanese(mark.removed) and not is_beyond_judgement(mark):
                yield Detection(sentence, mark.edit, ())


def _facts(model: Model, detection: Detection) -> dict[str, float]:
    sentence, edit, fixes = detection
    text, (start, end, _) = sentence.text, edit
    words = sentence.words[sentence.word_at(start) : sentence.word_at(end - 1) + 1]
    decoded = (each for other, each in sentence.conversions.items() if are_near(other, edit, 0))
    return {
        "fixes_odds": log_odds_of(confidence_of(fixes)),
        "best_fix_odds": fixes[0].log_odds if fixes else ABSENT,
        "next_fix_odds": fixes[1].log_odds if len(fixes) > 1 else ABSENT,
        "decoded_gain": max((each.gain - each.slip_cost for each in decoded), default=ABSENT),
        "is_non_word": any(first <= end and start <= last for first, last in sentence.non_words),
        "non_words": len(sentence.non_words),
        "rarest": model.lexicon.commonness(words),
        "has_name": any(word.is_name for word in words),
        "length": end - start,
        "script": script_of(text[start]),
        "previous_script": script_of(text[start - 1 : start]),
        "next_script": script_of(text[end : end + 1]),
        "is_quoted": text.rfind("「", 0, start) > text.rfind("」", 0, start),
        "is_casual": is_casual(text),
        "is_full_sentence": text[-1] == "。",
        "is_ungrammatical": sentence.is_ungrammatical,
        "sentence_length": len(text),
    }


def detection_features(model: Model, detections: Sequence[Detection]) -> Columns:
    features = columns(_facts(model, each) for each in detections)
    texts = [each.sentence.text for each in detections]
    spans = ReadingSpans([d.sentence.reading for d in detections], [d.edit[:2] for d in detections])
    near, around, whole = spans.near(1), spans.near(3), spans.whole()
    suspicion = around.sum(spans.suspicion)
    as_typed = [d.edit._replace(text=d.sentence.text[slice(*d.edit[:2])]) for d in detections]
    by_ngrams = model.characters.score_edits(texts, as_typed)
    elsewhere = whole.sum(spans.character) - around.sum(spans.character)
    return features | {
        "tagger_odds": _odds_of_typo(near.min(spans.labels[:, Label.KEEP])),
        **{f"tagger_{k.name.lower()}": near.max(spans.labels[:, k]) for k in Label if k},
        "suspicion_near": suspicion,
        "suspicion_far": whole.sum(spans.suspicion) - suspicion,
        "cloze_lowest": near.min(spans.character),
        "head_fit_lowest": near.min(spans.words[:, 1]),
        "ngram_lowest": by_ngrams.lowest,
        "ngram_mean_match": by_ngrams.mean_match,
        "sentence_fit": elsewhere / features["sentence_length"],
    }


def mark_of(detection: Detection, log_odds: float) -> ScoredCandidate | None:
    """Return the mark that raises the confidence of a detection's fixes to these odds."""
    chance = 1 - probability(-log_odds) / max(1 - confidence_of(detection.fixes), 1e-6)
    if log_odds < SURELY or chance < SLIGHTEST_MARK:
        return None
    return ScoredCandidate(detection.edit, Origin.NO_FIX, log_odds_of(chance))


def with_marks(
    model: Model, run: RunStages, sentences: Sequence[Sentence]
) -> list[list[ScoredCandidate]]:
    """Run the stages, and add the detector's marks to their candidates."""
    found = dict(zip(sentences, run(sentences), strict=True))
    if detections := [each for s, own in found.items() for each in detections_of(s, own)]:
        log_odds = model.forest("detector").log_odds(detection_features(model, detections))
        for each, value in zip(detections, log_odds.tolist(), strict=True):
            found[each.sentence] += filter(None, [mark_of(each, value)])
    return list(found.values())
