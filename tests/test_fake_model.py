"""The fake is the default here and in subprocesses, and it keeps the real model out of reach."""

import json
import subprocess
import sys

import pytest
from fake_model import RealModelNeeded
from support import TYPO

from seigo.models.model import open_model

UNLISTED = "今後ともよろしくお願いしすま。"  # a typo that only the real model knows


def lines_found_by_the_command():
    command = [sys.executable, "-m", "seigo", "check", "--format", "json", "-"]
    done = subprocess.run(command, input=f"{TYPO}\n{UNLISTED}".encode(), capture_output=True)
    return [each["line"] for each in json.loads(done.stdout) if each["code"] != "grammar"]


def test_a_subprocess_has_the_fake():
    assert lines_found_by_the_command() == [1]


@pytest.mark.real_model
def test_a_subprocess_of_a_marked_test_has_the_real_model():
    assert lines_found_by_the_command() == [1, 2]


def test_the_network_and_the_forests_cannot_be_loaded(model):
    with pytest.raises(RealModelNeeded):
        model.language_model.read([TYPO])
    with pytest.raises(RealModelNeeded):
        model.forest("ranker").log_odds({})
    with pytest.raises(RealModelNeeded):
        open_model().forest("ocr-shortlist")
