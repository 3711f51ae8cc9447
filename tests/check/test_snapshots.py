"""Pages of correct prose in several genres, and one draft with a typo on each line.

A new false alarm, or a new miss, shows as a diff. To accept a change, run with UPDATE_SNAPSHOTS=1.
"""

import os

import pytest
from support import ROOT

FOLDER = ROOT / "tests/snapshots"
EXPECTED = ROOT / "tests/snapshots.txt"


@pytest.mark.real_model
def test_the_findings_are_as_recorded(checker):
    report = "".join(
        f"{page.name}:{each.line}:{each.column}: {each.severity} {each.message}\n"
        for page in sorted(FOLDER.iterdir())
        for each in checker.check(page.read_text(encoding="utf-8"), path=page)
    )
    if os.environ.get("UPDATE_SNAPSHOTS"):
        EXPECTED.write_text(report, encoding="utf-8")
    assert report == EXPECTED.read_text(encoding="utf-8")
