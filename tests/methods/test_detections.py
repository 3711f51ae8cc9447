"""How the odds of a typo and those of its fixes make one finding."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from seigo.methods.typing.detections import UNKNOWN, Detection, mark_of
from seigo.pipeline.candidates import Origin, ScoredCandidate, is_mark, log_odds_of
from seigo.pipeline.ranking import confidence_of, rank, without_poor_fixes
from seigo.pipeline.stages import Pipeline
from seigo.text.edits import Edit

SPAN = Edit(2, 4, UNKNOWN)


def fixes_with(*chances):
    return tuple(
        ScoredCandidate(Edit(2, 3, kana), Origin.CONTEXT, log_odds_of(chance))
        for kana, chance in zip("あいうえお", sorted(chances, reverse=True), strict=False)
    )


def finding(chance, fixes):
    mark = mark_of(Detection(None, SPAN, fixes), log_odds_of(chance))
    [alternatives] = rank([*fixes, *filter(None, [mark])])
    return without_poor_fixes(alternatives, 0.2)


@given(st.floats(0.6, 0.99), st.lists(st.floats(0.001, 0.9), max_size=5))
def test_a_finding_is_as_sure_as_the_detector_or_as_its_fixes(chance, chances):
    fixes = fixes_with(*chances)
    expected = max(chance, confidence_of(fixes))
    assert confidence_of(finding(chance, fixes)) == pytest.approx(expected, abs=0.011)


def test_a_doubtful_span_is_left_to_its_fixes():
    assert finding(0.4, fixes_with(0.1)) == fixes_with(0.1)


@pytest.mark.parametrize(
    ("chances", "shown"), [((0.5, 0.1, 0.01), "あい"), ((0.1, 0.1), ""), ((), "")]
)
def test_a_poor_fix_is_not_shown(chances, shown):
    alternatives = finding(0.9, fixes_with(*chances))
    assert "".join(each.edit.text for each in alternatives if not is_mark(each)) == shown
    assert alternatives[0].edit == (Edit(2, 3, "あ") if shown else SPAN)


def test_the_detector_neither_makes_a_fix_sure_nor_keeps_it_from_being_so():
    is_sure = Pipeline(list).is_sure
    assert is_sure("鍵を置く。", finding(0.9999, fixes_with(0.95)))
    assert not is_sure("鍵を置く。", finding(0.9999, fixes_with(0.6)))
    assert not is_sure("鍵を置く。", finding(0.9999, ()))
