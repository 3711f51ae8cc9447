"""A stand-in for the shipped network and forests, so that retraining changes no test of logic.

It finds the typos in TYPOS and no others. The rest of the engine runs as it does for users, with
the shipped lexicon, n-grams and tables. To test with another typo, add a row.
"""

from functools import lru_cache

import numpy as np

from seigo.models import model as models
from seigo.models.alphabet import Alphabet
from seigo.models.forest import Forest
from seigo.models.language_model import Label, Reading
from seigo.text.edits import difference
from seigo.text.scripts import kanji_in

THRESHOLDS = {"low": 0.6, "normal": 0.4, "high": 0.2, "sure": 0.95}

# Each row has a typo, its fix, and the confidence of that fix in a sentence that stands alone.
# A fix deletes characters or writes one. Typos are in symbols, as `to_symbols` gives them.
TYPOS = [
    ("をを", "を", 0.99),
    ("がが", "が", 0.99),
    ("はは極秘", "は極秘", 0.99),
    ("てくだい", "てください", 0.99),
    ("しまa", "します", 0.99),
    ("スケジュル", "スケジュール", 0.99),
    ("ダウンロド", "ダウンロード", 0.99),
    ("必要あり", "必要があり", 0.9),
    ("Aインストール", "Aをインストール", 0.9),
    ("読みない", "読まない", 0.9),
    ("書意外", "書以外", 0.9),
    ("鍵意外", "鍵以外", 0.9),
    ("がを", "を", 0.8),
    ("がを", "が", 0.1),
    ("資料配り", "資料を配り", 0.5),
    ("地図作り", "地図を作り", 0.3),
    ("夕食作り", "夕食を作り", 0.15),
]

# These weights are not zero, so that an edit can change the confidence of a distant finding.
EVIDENCE = {"typed string": -0.25, "fixed string": 0.5, "typed word": -0.25, "fixed word": 0.5}
NEVER = -30.0  # a log probability


def _label(removed, inserted):
    if not removed:
        return Label.MISSING_BEFORE
    if not inserted:
        return Label.EXTRA
    return Label.KANJI if kanji_in(removed) else Label.WRONG


def _fixes_in(text):
    """Yield the row's number and the edit for each typo in the text."""
    for row, (typo, fix, _) in enumerate(TYPOS):
        for start in range(len(text)):
            if text.startswith(typo, start):
                fixed = text[:start] + fix + text[start + len(typo) :]
                yield row, difference(text, fixed).trimmed(text)


class FakeLanguageModel:
    """Its state at a symbol says, for each row of TYPOS, where the span to fix from there ends."""

    def __init__(self):
        self._inserted = [difference(typo, fix).text for typo, fix, _ in TYPOS]
        self.alphabet = Alphabet("".join(dict.fromkeys("".join(self._inserted))))

    def read(self, texts):
        return enumerate(map(self._read, texts))

    def _read(self, text):
        size = len(text) + 1
        labels = np.full((size, len(Label)), NEVER, dtype=np.float32)
        labels[:, Label.KEEP] = 0
        ends = np.full((size, len(TYPOS)), -1, dtype=np.float32)
        for row, (start, end, inserted) in _fixes_in(text):
            ends[start, row] = end
            span = slice(start, max(end, start + 1))
            labels[span] = NEVER
            labels[span, _label(text[start:end], inserted)] = 0
        return Reading(labels, *np.zeros((2, size), dtype=np.float32), ends, ends)

    def _chances_in(self, blank):
        reading, start, end = blank
        rows = np.flatnonzero(reading.left[start] == end)
        return {self._inserted[row]: np.log(TYPOS[row][2]) for row in rows}

    def fillers(self, blanks):
        known = map(self._chances_in, blanks)
        rows = [[each.get(c, NEVER) for c in self.alphabet.characters] for each in known]
        return np.array(rows, dtype=np.float32)

    def chances(self, blanks, characters):
        pairs = zip(map(self._chances_in, blanks), characters, strict=True)
        return np.array([known.get(c, NEVER) for known, c in pairs], dtype=np.float32)

    def word_contexts(self, blanks):
        return np.zeros((len(blanks), 1), dtype=np.float32)

    def word_fits(self, contexts, words):
        """Every word is as likely in a blank as it is anywhere."""
        return np.zeros(words.shape[:-1], dtype=np.float32)


class FakeForest:
    """It takes the language model's chance of each fix as the fix's confidence."""

    def __init__(self):
        # These import the module of models, which is what imports this one in a subprocess.
        from seigo.methods.typing.context import FIELD_WEIGHTS
        from seigo.methods.typing.near_misses import UNTRAINED

        self.about = {
            "gates": {},
            "thresholds": THRESHOLDS,
            "context": [EVIDENCE.get(name, 0.0) for name in FIELD_WEIGHTS],
            "terms": UNTRAINED,
        }

    def log_odds(self, features):
        chances = features["cloze_new"].astype(np.float64)
        return chances - np.log(-np.expm1(chances))


class FakeDetector:
    """It is as sure of a typo as its fixes are together, so it marks nothing."""

    def log_odds(self, features):
        return features["fixes_odds"].astype(np.float64)


class RealModelNeeded(BaseException):
    """This is no Exception, as the engine would catch one and carry on."""


def _refuse(*_):
    raise RealModelNeeded("this test needs the network or a forest; mark it real_model")


class FakeModel(models.Model):
    language_model = FakeLanguageModel()

    def forest(self, name):
        if name == "detector":
            return FakeDetector()
        return FakeForest() if name in ("shortlist", "ranker") else _refuse()


@lru_cache(maxsize=3)
def _open(folder, _stamp):
    return FakeModel(folder)


def install(patch=setattr):
    """Make `open_model` give the fake, and put the real network and forests out of reach."""
    patch(models, "_open", _open)
    patch(models.Model, "language_model", property(_refuse))
    patch(Forest, "__init__", _refuse)
    patch(Forest, "log_odds", _refuse)
