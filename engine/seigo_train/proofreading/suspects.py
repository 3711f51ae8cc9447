"""A spelling that may be a mistake. The corpus has yet to judge it."""

from typing import NamedTuple

from seigo.style.tables import MisspellingKind
from seigo.text.edits import Edit, difference
from seigo_train.proofreading.occurrences import ANY_KANJI
from seigo_train.proofreading.references import ReferenceEntry

# These endings follow a stem, by EDICT's class of conjugation.
_ENDINGS = {
    "v5k": ("く", "か", "き", "け", "こ", "い"),
    "v5k-s": ("く", "か", "き", "け", "こ", "っ"),
    "v5g": ("ぐ", "が", "ぎ", "げ", "ご", "い"),
    "v5s": ("す", "さ", "し", "せ", "そ"),
    "v5t": ("つ", "た", "ち", "て", "と", "っ"),
    "v5b": ("ぶ", "ば", "び", "べ", "ぼ", "ん"),
    "v5m": ("む", "ま", "み", "め", "も", "ん"),
    "v5r": ("る", "ら", "り", "れ", "ろ", "っ"),
    "v5u": ("う", "わ", "い", "え", "お", "っ"),
    "v1": ("る", "", "れ", "よ"),
    "vs-s": ("する", "し", "す", "さ", "せ", "すれ"),
    "vs-i": ("する", "し", "さ", "せ", "すれ"),
    "vz": ("ずる", "じ", "ず"),
    "adj-i": ("い", "く", "かっ", "けれ"),
}


class Suspect(NamedTuple):
    """Two stems, each of which takes any of the `endings`. A dictionary cites the first."""

    wrong: str
    right: str
    kind: MisspellingKind
    endings: tuple[str, ...] = ("",)
    is_listed: bool = False  # a dictionary has it as a form of the right word

    @classmethod
    def of(
        cls, wrong: str, right: ReferenceEntry, kind: MisspellingKind, is_listed: bool = False
    ) -> "Suspect":
        for tag in sorted(right.tags & _ENDINGS.keys()):
            cited = _ENDINGS[tag][0]
            if wrong.endswith(cited) and right.surface.endswith(cited):
                stems = wrong.removesuffix(cited), right.surface.removesuffix(cited)
                return cls(*stems, kind, _ENDINGS[tag], is_listed)
        return cls(wrong, right.surface, kind, is_listed=is_listed)

    @property
    def edit(self) -> Edit:
        return difference(self.wrong, self.right)

    @property
    def frame(self) -> str:
        """The stem with any kanji for the wrong one, or without the wrong half."""
        edit = self.edit
        return edit._replace(text=ANY_KANJI if len(edit.text) == 1 else "").apply(self.wrong)

    def forms(self, stem: str) -> list[str]:
        return [stem + ending for ending in self.endings]
