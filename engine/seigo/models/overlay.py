"""Read an overlay, which holds what `seigo adapt` learned of a user's field."""

from collections import Counter
from functools import lru_cache
from pathlib import Path

from seigo.errors import ModelError
from seigo.files.reading import Stamp, stamp
from seigo.models.bundle import MANIFEST, Bundle
from seigo.models.usage import LENGTHS, GramCounts, Usage
from seigo.wording.phrase import Phrase

KIND = "overlay"
_DAMAGED = Phrase(
    "{}: オーバーレイが壊れています。seigo adapt をもう一度実行してください",
    "{}: the overlay is damaged; run seigo adapt again",
)


class Overlay:
    def __init__(self, folder: Path) -> None:
        bundle = Bundle(folder, KIND)
        self.grams = {
            n: GramCounts(bundle.array(f"grams-{n}"), bundle.array(f"counts-{n}"), n)
            for n in LENGTHS
        }
        self.usage = Usage(Counter(bundle.json("terms")), self.grams)
        self.words: dict[str, dict[str, int]] = bundle.json("words")  # counts by spelling and tag
        self.dropped_contexts: int = bundle.json("overlay")["dropped_contexts"]  # equation 13


@lru_cache(maxsize=4)
def _open(folder: Path, _stamp: Stamp) -> Overlay:
    try:
        return Overlay(folder)
    except (LookupError, TypeError, ValueError):
        raise ModelError(_DAMAGED.format(folder)) from None


def open_overlay(folder: Path) -> Overlay:
    return _open(folder, stamp(folder / MANIFEST))
