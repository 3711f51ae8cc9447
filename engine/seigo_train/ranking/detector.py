"""Train the forest that says whether a span is wrong, whatever its fixes are."""

import numpy as np

from seigo.methods.typing.detections import detection_features, detections_of, mark_of
from seigo.models.model import Model
from seigo.pipeline.candidates import Candidate, by_sentence
from seigo.pipeline.ranking import are_near
from seigo.text.edits import difference
from seigo.text.symbols import fold
from seigo_train.bundle_writer import BundleWriter
from seigo_train.ranking.forest_fit import Shape, fit_forest, fit_logistic, write_forest
from seigo_train.ranking.rows import Rows

DETECTOR = Shape(trees=120, depth=4, learning_rate=0.08)


def fit_detector(
    writer: BundleWriter, model: Model, rows: Rows, by_kind: dict[str, float]
) -> list[Candidate]:
    """Learn from scored rows. Return the marks, each from a forest that did not see it."""
    sentences = list(rows.examples)
    scored = zip(sentences, by_sentence(sentences, rows.candidates), strict=True)
    detections = [each for sentence, own in scored for each in detections_of(sentence, own)]
    spans = Rows(rows.examples, [Candidate(each.sentence, each.edit) for each in detections], {})
    typos = {
        sentence: difference(sentence.text, fold(example.right))
        for sentence, example in rows.examples.items()
        if example.wrong != example.right
    }
    labels = np.array(
        [
            each.sentence in typos
            and any(
                are_near(edit, typos[each.sentence], 1)
                for edit in (each.edit, *(fix.edit for fix in each.fixes))
            )
            for each in detections
        ]
    )
    features = detection_features(model, detections)
    trust = spans.trust(features["fixes_odds"].astype(np.float64))
    fitted = fit_forest(features, labels, trust * spans.weights(by_kind), spans.folds(), DETECTOR)
    inputs = np.column_stack((fitted.unseen_log_odds, np.ones(len(labels))))
    scale, shift = fit_logistic(inputs, labels, trust * spans.draft_weights(["real", "injected"]))
    write_forest(writer, "detector", fitted.booster, scale=scale, shift=shift)
    marks = map(mark_of, detections, (inputs @ (scale, shift)).tolist())
    return [Candidate(d.sentence, *mark) for d, mark in zip(detections, marks, strict=True) if mark]
