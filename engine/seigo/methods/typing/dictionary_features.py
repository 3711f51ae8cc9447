"""Features that tell whether an edit breaks up or makes a word or name of the dictionaries."""

from collections.abc import Sequence

import numpy as np

from seigo.methods.typing.features import Columns
from seigo.models.alphabet import code_points
from seigo.models.lexicon.headwords import LONGEST, Headword, Headwords
from seigo.pipeline.candidates import Candidate

_MARGIN = LONGEST - 1
_WIDTH = 2 * LONGEST + _MARGIN


def _covering(headwords: Headwords, spans: Sequence[tuple[str, int, int]]) -> Columns:
    """Return the lengths of the longest word and name that hold each span, or cross each gap."""
    windows = [
        (" " * _MARGIN + text)[start : start + _WIDTH].ljust(_WIDTH) for text, start, _ in spans
    ]
    kinds = headwords.find(code_points("".join(windows)).reshape(len(spans), _WIDTH).T)
    sizes = np.array([end - start for _, start, end in spans])
    lengths, starts = np.arange(LONGEST + 1)[:, None, None], np.arange(_WIDTH)[:, None]
    is_gap = sizes == 0
    holds = (starts <= _MARGIN - is_gap) & (starts + lengths >= _MARGIN + sizes + is_gap)
    return {
        str(kind.name).lower(): (lengths * (holds & (kinds & int(kind) > 0))).max(axis=(0, 1))
        for kind in Headword
    }


def dictionary_features(headwords: Headwords, candidates: Sequence[Candidate]) -> Columns:
    edits = [(each.sentence.text, each.edit) for each in candidates]
    before = _covering(headwords, [(text, e.start, e.end) for text, e in edits])
    after = _covering(headwords, [(e.apply(t), e.start, e.start + len(e.text)) for t, e in edits])
    return {
        "headword_before": before["word"],
        "headword_after": after["word"],
        "headword_gain": after["word"] - before["word"],
        "headname_before": before["name"],
        "headname_after": after["name"],
    }
