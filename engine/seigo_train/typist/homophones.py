"""Draw wrong conversions from the lexicon, with no need of an input method."""

from math import exp

from seigo.models.lexicon.analyser import surface_of
from seigo.models.lexicon.entries import Lexicon
from seigo.pipeline.edited_words import EditedWords
from seigo.text.edits import Edit
from seigo.text.literary_kanji import is_plainer_spelling
from seigo.text.scripts import Script, kanji_in, script_of
from seigo_train.typist.draft import Draft

# An input method offers common words first, so a real wrong conversion is about as common as the
# word that was meant. The slope fits the real pairs' log ratios of the two counts.
OFFER_SLOPE = 0.8
_PARTICLES = frozenset("かがしとなねのはばへもやよわ")


class WrongHomophones:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon

    def _conversion(self, draft: Draft, reading: str, meant: str, kanji_only: bool = True) -> str:
        """Draw another way in which an input method might write the reading."""
        meant_kanji = set(kanji_in(meant))
        weights: dict[str, float] = {}
        for word, count in self._lexicon.with_reading(reading):
            kanji = set(kanji_in(word.surface))
            # With the same kanji, or fewer, it is only another spelling of the same word.
            if not kanji_only or not (
                kanji <= meant_kanji or (meant_kanji and meant_kanji < kanji)
            ):
                weight = count**0.5 * (0.15 if word.is_name else 1)
                weight *= not is_plainer_spelling(kanji_in(word.surface), kanji_in(meant))
                weights[word.surface] = max(weight, weights.get(word.surface, 0))
        return draft.draw(weights)

    def is_offered(self, draft: Draft, edit: Edit) -> bool:
        """Draw whether the conversion came early enough among the choices to be taken."""
        edited = EditedWords(draft.text, edit)
        meant, typed = map(self._lexicon.commonness, (edited.words_before, edited.words_after))
        return draft.random.random() < 1 / (1 + exp(OFFER_SLOPE * (meant - typed)))

    def convert_word(self, draft: Draft) -> Edit | None:
        place = draft.word(lambda word: kanji_in(word.surface) and not word.is_name)
        if place is None:
            return None
        word = draft.words[place]
        typed = self._conversion(draft, word.reading, word.surface)
        return draft.replace(place, typed) if typed else None

    def convert_across_words(self, draft: Draft) -> Edit | None:
        first = draft.random.randrange(len(draft.words))
        words = draft.words[first : first + draft.random.choice((1, 2, 2))]
        reading = "".join(word.reading for word in words)
        meant = surface_of(words)
        if len(reading) < 2 or not all(word.reading for word in words):
            return None
        typed = self._conversion(draft, reading, meant) if len(words) > 1 else ""
        cut = draft.random.randrange(1, len(reading))
        if not typed and cut != len(words[0].reading):
            head = self._conversion(draft, reading[:cut], "", kanji_only=False)
            tail = self._conversion(draft, reading[cut:], "", kanji_only=False)
            typed = head + tail if head and tail else ""
        new_kanji = set(kanji_in(typed)) - set(meant)
        return draft.replace(first, typed, len(words)) if new_kanji else None

    def change_one_kanji(self, draft: Draft) -> Edit | None:
        place = draft.place(lambda c: script_of(c) == Script.KANJI)
        entries = self._lexicon.entries(draft.text[place]) if place is not None else ()
        if place is None or not entries:
            return None
        word = draft.random.choice(entries).word
        typed = self._conversion(draft, word.reading, word.surface)
        return Edit(place, place + 1, typed) if len(typed) == 1 else None

    @staticmethod
    def leave_unconverted(draft: Draft) -> Edit | None:
        """Leave the suffix of a compound in kana, where the input method took it for a particle."""
        place = draft.word(
            lambda w: (
                w.tag.startswith("名詞,接尾") and kanji_in(w.surface) and w.reading in _PARTICLES
            )
        )
        if not place or not kanji_in(draft.words[place - 1].surface[-1]):
            return None
        return draft.replace(place, draft.words[place].reading)
