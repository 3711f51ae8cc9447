"""No fix simply deletes a negation."""

import numpy as np
import pytest

from seigo.methods.typing.shortlist import shortlist
from seigo.pipeline.candidates import Candidate, Origin
from seigo.pipeline.sentence import Sentence
from seigo.text.edits import difference
from seigo.text.symbols import to_symbols


@pytest.mark.parametrize(
    ("typed", "fixed", "is_kept"),
    [
        ("その日程で問題ないです。", "その日程で問題です。", False),
        ("この本は必要ないと思う。", "この本は必要と思う。", False),
        ("予約なしで入れます。", "予約で入れます。", False),
        ("窓は開けないでください。", "窓は開けてください。", False),
        ("その話は知らないないと思う。", "その話は知らないと思う。", True),
        ("その話は知りないと思う。", "その話は知らないと思う。", True),
        ("その話はは知らないと思う。", "その話は知らないと思う。", True),
    ],
)
def test_a_fix_keeps_the_only_negation(model, typed, fixed, is_kept):
    candidate = Candidate(Sentence(to_symbols(typed)), difference(typed, fixed), Origin.CONTEXT)
    assert bool(shortlist(model, [candidate], np.zeros(1), -1).numbers) == is_kept
