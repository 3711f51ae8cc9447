"""Make an OCR engine's errors, as the OCR profile relies on the same tagger as typing does."""

from collections import defaultdict

from seigo.models.confusion import Confusion
from seigo.text.edits import Edit
from seigo.text.scripts import is_japanese, kanji_in
from seigo_train.typist.draft import Draft

LOOK_ALIKES = 8
# Most misreadings of a kanji are too rare to have been counted, so this share is made by its glyph.
BY_GLYPH = 0.5
KANJI_WEIGHT = 3  # A kanji is misread so many times as often as a kana.


class Misreader:
    def __init__(self, confusion: Confusion) -> None:
        self._confusion = confusion
        self._printed: dict[str, dict[str, float]] = defaultdict(dict)
        for (printed, meant), count in confusion.counts.items():
            if printed and is_japanese(printed):
                self._printed[meant][printed] = count

    def misread(self, draft: Draft) -> Edit | None:
        place = draft.place(lambda each: KANJI_WEIGHT if kanji_in(each) else is_japanese(each))
        if place is None:
            return None
        meant = draft.text[place]
        printed = draft.draw(self._printed[meant])
        if kanji_in(meant) and (not printed or draft.random.random() < BY_GLYPH):
            alike = self._confusion.look_alikes(meant, LOOK_ALIKES)
            printed = draft.draw(dict.fromkeys(filter(is_japanese, alike), 1))
        return Edit(place, place + 1, printed) if printed else None
