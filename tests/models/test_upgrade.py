"""The upgrade of single parts. tests/package/test_released.py opens whole released models."""

import numpy as np
import pytest

from seigo.methods.typing.gates import Gates
from seigo.models.forest import NODE, Forest
from seigo.models.upgrade import upgraded
from seigo_train.bundle_writer import BundleWriter

pytestmark = pytest.mark.real_model


def test_a_forest_assumes_a_value_for_a_feature_that_is_gone(tmp_path):
    # The root asks for the dropped feature, and its high branch for one that is kept.
    splits = [(0, 0.5, 1, 2, 0), (0, 0, 1, 1, -9), (1, 3.0, 3, 4, 0)]
    writer = BundleWriter(tmp_path)
    writer.array("ocr-helps", np.array([*splits, (0, 0, 3, 3, 1), (0, 0, 4, 4, 2)], dtype=NODE))
    about = {"roots": [0], "depth": 2, "scale": 1, "shift": 0}
    writer.json("ocr-helps", about | {"features": ["decoder_gain", "channel"]})
    forest = Forest(upgraded(writer.open()), "ocr-helps")
    assert forest.log_odds({"channel": np.array([0.0, 5.0])}).tolist() == [1, 2]


def test_a_ranker_that_was_refitted_on_a_network_without_a_word_head_gets_todays_gates(tmp_path):
    writer = BundleWriter(tmp_path)
    learned = {"context": [0.5] * 12, "terms": [0.25] * 11, "doubts": [1.0, -2.0], "features": []}
    writer.json("ranker", learned | {"gates": {"rival": None, "sift": None, "reserve": None}})
    about = upgraded(writer.open()).json("ranker")
    assert None not in Gates(**about.pop("gates"))
    assert about == learned


@pytest.mark.parametrize(("doubts", "is_marked"), [([0.5, -2.0], True), (None, False)])
def test_a_model_without_a_detector_marks_the_spans_that_it_did(tmp_path, doubts, is_marked):
    writer = BundleWriter(tmp_path)
    writer.json("ranker", {"gates": {"rival": 0.0}, "doubts": doubts, "features": []})
    detector = Forest(upgraded(writer.open()), "detector")
    weak, strong = detector.log_odds({"tagger_odds": np.array([4.7, 4.9])})
    assert weak < -10 and (strong > 0) == is_marked
