"""Make typos in which characters and particles are lost, added, changed, repeated or swapped."""

from collections import defaultdict

from seigo.methods.typing.repetition import meant_repeats
from seigo.models.lexicon.entries import Lexicon
from seigo.models.slips import Slip, slips
from seigo.models.typos import TypoCounts
from seigo.text.edits import Edit
from seigo.text.register import is_casual
from seigo.text.scripts import Script, is_japanese, kanji_in, script_of
from seigo_train.typist.draft import Draft
from seigo_train.typist.keyboard import consonant_of

_CASE_PARTICLES = ("を", "が", "の", "に", "で", "と", "は", "も", "へ", "から")
_PARTICLE_WEIGHTS = (5, 4, 5, 4, 2, 2, 2, 0.5, 0.3, 0.3)
_SLIP_WEIGHTS = {
    Slip.NEIGHBOUR_KEY: 1.0,
    Slip.LOST_CONSONANT: 1.5,
    Slip.VOICING: 2.0,
    Slip.SMALL_KANA: 1.0,
    Slip.LOOK_ALIKE: 0.8,
    Slip.OTHER_KANA: 0.2,
    Slip.VOWEL: 0.7,
}
# The next three tables follow the real typos. A sentence is often still right without は, も or の.
_LOSS_BY_PARTICLE = {"に": 1.0, "を": 0.8, "と": 0.7, "で": 0.5, "の": 0.3, "が": 0.3}
_LOSS_BY_SCRIPT = {Script.HIRAGANA: 1.0, Script.KATAKANA: 2.2, Script.KANJI: 0.35}
_SLIPS_BY_SCRIPT = {Script.KATAKANA: 4.0}
_RARELY_LOST = 0.1
_INTERCHANGEABLE = ({"は", "が"}, {"に", "へ"}, {"は", "も"}, {"が", "も"}, {"を", "も"})


def _particle(draft: Draft) -> int | None:
    return draft.word(lambda w: w.surface in _CASE_PARTICLES and w.tag[:2] == "助詞")


def _any_particle(draft: Draft) -> str:
    return draft.random.choices(_CASE_PARTICLES, _PARTICLE_WEIGHTS)[0]


class CharacterSlips:
    def __init__(self, lexicon: Lexicon, typos: TypoCounts) -> None:
        self._lexicon = lexicon
        self._confusions = {
            meant: {
                typed: typos.counts.get((typed, meant), 0) + weight / 2
                for typed, weight in zip(_CASE_PARTICLES, _PARTICLE_WEIGHTS, strict=True)
                if typed != meant and {meant, typed} not in _INTERCHANGEABLE
            }
            for meant in _CASE_PARTICLES
        }
        self._most_confused = max(sum(each.values()) for each in self._confusions.values())
        self._typed_for: dict[str, dict[str, float]] = defaultdict(dict)
        for (meant, typed), slip in slips().items():
            self._typed_for[meant][typed] = _SLIP_WEIGHTS[slip]
        self._strays = dict.fromkeys("あいうえおんっしすたてなるれらかくこまり", 1.0)
        for (typed, meant), count in typos.counts.items():
            if not is_japanese(typed + meant) or not typed:
                continue
            if not meant and (len(typed) == 1 or not kanji_in(typed)):
                self._strays[typed] = self._strays.get(typed, 0) + count**0.8
            elif len(meant) == 1 and not kanji_in(typed + meant):
                self._typed_for[meant][typed] = self._typed_for[meant].get(typed, 0) + count**0.7

    def lose_character(self, draft: Draft) -> Edit | None:
        place = draft.place(lambda c: _LOSS_BY_SCRIPT.get(script_of(c), 0))
        if place is None or (draft.text[place] == "ー" and place + 1 in draft.starts):
            return None  # a final ー is optional
        return Edit(place, place + 1, "")

    def lose_particle(self, draft: Draft) -> Edit | None:
        place = _particle(draft)
        if place is None or is_casual(draft.text):
            return None  # speech drops particles freely
        if draft.random.random() > _LOSS_BY_PARTICLE.get(draft.words[place].surface, _RARELY_LOST):
            return None
        return draft.replace(place, "")

    def lose_two(self, draft: Draft) -> Edit | None:
        if draft.random.random() < 0.5:
            place = draft.word(lambda w: len(w.surface) == 2 and not kanji_in(w.surface))
            return None if place is None else draft.replace(place, "")
        place = draft.place(lambda c: script_of(c) <= Script.KATAKANA)
        return None if place is None else Edit(place, min(place + 2, len(draft.text)), "")

    def add_stray(self, draft: Draft) -> Edit | None:
        place = draft.random.choice(draft.starts[1:-1] or draft.starts)
        return Edit(place, place, draft.draw(self._strays))

    def add_particle(self, draft: Draft) -> Edit | None:
        """Add a particle as editing may leave one: beside another, or before a verb's ending."""
        place = _particle(draft)
        if place is None or draft.random.random() < 0.3:
            place = draft.word(lambda word: word.tag.startswith(("動詞", "名詞")))
        if place is None:
            return None
        start = draft.starts[place + (draft.random.random() < 0.5)]
        return Edit(start, start, _any_particle(draft))

    def add_anywhere(self, draft: Draft) -> Edit | None:
        place = draft.place(is_japanese)
        if place is None:
            return None
        script = script_of(draft.text[place])
        stray = draft.random.choice([c for c in draft.text if script_of(c) == script])
        return Edit(place, place, stray)

    def _junk(self, draft: Draft, length: int) -> str:
        """Draw random characters that begin words, as a stray conversion or paste may leave."""
        spelling, count = self._lexicon.surfaces.restore_key, len(self._lexicon.surfaces)
        junk = "".join(spelling(draft.random.randrange(count))[:1] for _ in range(length))
        return junk if is_japanese(junk) else ""

    def add_junk(self, draft: Draft) -> Edit | None:
        place = draft.place(is_japanese)
        return (
            None
            if place is None
            else Edit(place, place, self._junk(draft, draft.random.choice((1, 1, 2))))
        )

    def replace_by_junk(self, draft: Draft) -> Edit | None:
        place, junk = draft.place(is_japanese), self._junk(draft, draft.random.choice((1, 1, 2)))
        if place is None or not junk or place + len(junk) > len(draft.text):
            return None
        return Edit(place, place + len(junk), junk)

    def repeat(self, draft: Draft) -> Edit | None:
        if draft.random.random() < 0.3:
            start = draft.random.randrange(len(draft.text))
            end = min(start + draft.random.choice((1, 1, 1, 2)), len(draft.text))
        else:
            first = draft.random.randrange(len(draft.words))
            start, end, _ = draft.replace(first, "", draft.random.choice((1, 1, 1, 2, 2, 3)))
        repeated = draft.text[start:end]
        edit = Edit(end, end, repeated)
        if not is_japanese(repeated) or repeated == "ー":
            return None
        is_right = any(first < end < last for first, last in meant_repeats(edit.apply(draft.text)))
        return None if is_right else edit

    def change_particle(self, draft: Draft) -> Edit | None:
        place = _particle(draft)
        if place is None:
            return None
        confusions = self._confusions[draft.words[place].surface]
        if draft.random.random() * self._most_confused > sum(confusions.values()):
            return None
        return draft.replace(place, draft.draw(confusions))

    def slip(self, draft: Draft) -> Edit | None:
        def weight(character: str) -> float:
            can_slip = character in self._typed_for and character not in "をのはがに"
            return can_slip * _SLIPS_BY_SCRIPT.get(script_of(character), 1)

        place = draft.place(weight)
        if place is None:
            return None
        return Edit(place, place + 1, draft.draw(self._typed_for[draft.text[place]]))

    def change_kana(self, draft: Draft) -> Edit | None:
        place = draft.place(lambda c: script_of(c) <= Script.KATAKANA)
        if place is None:
            return None
        script = script_of(draft.text[place])
        typed = draft.random.choice([c for c in draft.text if script_of(c) == script])
        return Edit(place, place + 1, typed)

    def leave_romaji(self, draft: Draft) -> Edit | None:
        place = draft.place(lambda c: script_of(c) == Script.HIRAGANA)
        if place is None or not (letter := consonant_of(draft.text[place])):
            return None
        if place == 0 or not is_japanese(draft.text[place - 1 : place + 2].rstrip("、。")):
            return None
        return Edit(place, place + (draft.random.random() < 0.6), letter)

    def swap(self, draft: Draft) -> Edit | None:
        place = draft.place(lambda c: _LOSS_BY_SCRIPT.get(script_of(c), 0) ** 1.5)
        if place is None or place + 2 > len(draft.text):
            return None
        return Edit(place, place + 2, draft.text[place : place + 2][::-1])
