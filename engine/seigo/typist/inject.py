"""Typos made on purpose, the way people make them, for training and for measuring."""

from collections import defaultdict
from collections.abc import Callable
from random import Random
from typing import NamedTuple

from seigo.models.analyser import Word, analyse, word_starts
from seigo.models.lexicon import Lexicon
from seigo.models.slips import Slip, consonant_of, slips
from seigo.models.typos import TypoCounts
from seigo.text.edits import Edit
from seigo.text.literary_kanji import is_plainer_spelling
from seigo.text.register import is_casual
from seigo.text.scripts import Script, is_japanese, kanji_in, script_of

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
_LOSS_BY_SCRIPT = {Script.HIRAGANA: 1.0, Script.KATAKANA: 1.0, Script.KANJI: 0.35}


class Typo(NamedTuple):
    """An edit that spoils a sentence, and the finding code of the result."""

    edit: Edit
    code: str


class _Sentence:
    def __init__(self, text: str) -> None:
        self.text = text
        self.words = analyse(text)
        self.starts = word_starts(self.words)

    def replace(self, first: int, text: str, count: int = 1) -> Edit:
        """The edit that puts `text` in place of `count` words."""
        return Edit(self.starts[first], self.starts[min(first + count, len(self.words))], text)


class Injector:
    """Spoils folded sentences. The mix of kinds follows the real pairs."""

    def __init__(self, lexicon: Lexicon, typos: TypoCounts, seed: int) -> None:
        self._lexicon = lexicon
        self._random = Random(seed)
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
        kinds: list[tuple[Callable[[_Sentence], Edit | None], str, float]] = [
            (self._lose_character, "missing-char", 15),
            (self._lose_particle, "missing-char", 9),
            (self._lose_two, "missing-char", 3),
            (self._add_stray, "extra-char", 7),
            (self._add_particle, "extra-char", 8),
            (self._add_anywhere, "extra-char", 3),
            (self._add_junk, "extra-char", 1.5),
            (self._replace_by_junk, "wrong-char", 2),
            (self._repeat, "extra-char", 6),
            (self._change_particle, "wrong-char", 11),
            (self._slip, "wrong-char", 12),
            (self._change_kana, "wrong-char", 4),
            (self._leave_romaji, "wrong-char", 1),
            (self._swap, "swapped-chars", 3),
            (self._convert_word, "wrong-kanji", 17),
            (self._convert_across_words, "wrong-kanji", 4),
            (self._change_one_kanji, "wrong-kanji", 2),
        ]
        self._kinds = [(make, code) for make, code, _ in kinds]
        self._kind_weights = [weight for _, _, weight in kinds]

    def typo(self, text: str) -> Typo | None:
        """One typo for the sentence, or None if it offers no place for any."""
        sentence = _Sentence(text)
        if not sentence.words:
            return None
        for make, code in self._random.choices(self._kinds, self._kind_weights, k=3):
            for _ in range(4):
                edit = make(sentence)
                if edit and is_japanese(text[edit.start : edit.end]) and edit.apply(text) != text:
                    return Typo(edit, code)
        return None

    def _draw(self, weights: dict[str, float]) -> str:
        return (
            self._random.choices(list(weights), list(weights.values()))[0]
            if any(weights.values())
            else ""
        )

    def _place(self, sentence: _Sentence, weight: Callable[[str], float]) -> int | None:
        weights = list(map(weight, sentence.text))
        return self._random.choices(range(len(weights)), weights)[0] if any(weights) else None

    def _word(self, sentence: _Sentence, suits: Callable[[Word], object]) -> int | None:
        places = [place for place, word in enumerate(sentence.words) if suits(word)]
        return self._random.choice(places) if places else None

    def _particle(self, sentence: _Sentence) -> int | None:
        return self._word(sentence, lambda w: w.surface in _CASE_PARTICLES and w.tag[:2] == "助詞")

    def _any_particle(self) -> str:
        return self._random.choices(_CASE_PARTICLES, _PARTICLE_WEIGHTS)[0]

    def _lose_character(self, sentence: _Sentence) -> Edit | None:
        place = self._place(sentence, lambda c: _LOSS_BY_SCRIPT.get(script_of(c), 0))
        if place is None or (sentence.text[place] == "ー" and place + 1 in sentence.starts):
            return None  # a final ー is optional
        return Edit(place, place + 1, "")

    def _lose_particle(self, sentence: _Sentence) -> Edit | None:
        place = self._particle(sentence)
        if place is None or is_casual(sentence.text):
            return None  # speech drops particles freely
        if sentence.words[place].surface in "はもの" and self._random.random() < 0.6:
            return None  # the sentence is often still right without these
        return sentence.replace(place, "")

    def _lose_two(self, sentence: _Sentence) -> Edit | None:
        if self._random.random() < 0.5:
            place = self._word(sentence, lambda w: len(w.surface) == 2 and not kanji_in(w.surface))
            return None if place is None else sentence.replace(place, "")
        place = self._place(sentence, lambda c: script_of(c) <= Script.KATAKANA)
        return None if place is None else Edit(place, min(place + 2, len(sentence.text)), "")

    def _add_stray(self, sentence: _Sentence) -> Edit | None:
        place = self._random.choice(sentence.starts[1:-1] or sentence.starts)
        return Edit(place, place, self._draw(self._strays))

    def _add_particle(self, sentence: _Sentence) -> Edit | None:
        """What editing leaves behind: a second particle, or one before a verb ending."""
        place = self._particle(sentence)
        if place is None or self._random.random() < 0.3:
            place = self._word(sentence, lambda word: word.tag.startswith(("動詞", "名詞")))
        if place is None:
            return None
        start = sentence.starts[place + (self._random.random() < 0.5)]
        return Edit(start, start, self._any_particle())

    def _add_anywhere(self, sentence: _Sentence) -> Edit | None:
        place = self._place(sentence, is_japanese)
        if place is None:
            return None
        script = script_of(sentence.text[place])
        stray = self._random.choice([c for c in sentence.text if script_of(c) == script])
        return Edit(place, place, stray)

    def _junk(self, length: int) -> str:
        """Any characters that begin words, as a stray conversion or paste may leave."""
        spelling, count = self._lexicon.surfaces.restore_key, len(self._lexicon.surfaces)
        junk = "".join(spelling(self._random.randrange(count))[:1] for _ in range(length))
        return junk if is_japanese(junk) else ""

    def _add_junk(self, sentence: _Sentence) -> Edit | None:
        place = self._place(sentence, is_japanese)
        return (
            None
            if place is None
            else Edit(place, place, self._junk(self._random.choice((1, 1, 2))))
        )

    def _replace_by_junk(self, sentence: _Sentence) -> Edit | None:
        place, junk = self._place(sentence, is_japanese), self._junk(self._random.choice((1, 1, 2)))
        if place is None or not junk or place + len(junk) > len(sentence.text):
            return None
        return Edit(place, place + len(junk), junk)

    def _repeat(self, sentence: _Sentence) -> Edit | None:
        if self._random.random() < 0.3:
            start = self._random.randrange(len(sentence.text))
            end = min(start + self._random.choice((1, 1, 1, 2)), len(sentence.text))
        else:
            first = self._random.randrange(len(sentence.words))
            start, end, _ = sentence.replace(first, "", self._random.choice((1, 1, 1, 2, 2, 3)))
        repeated = sentence.text[start:end]
        return Edit(end, end, repeated) if is_japanese(repeated) and repeated != "ー" else None

    def _change_particle(self, sentence: _Sentence) -> Edit | None:
        place = self._particle(sentence)
        if place is None:
            return None
        meant, typed = sentence.words[place].surface, self._any_particle()
        interchangeable = ({"は", "が"}, {"に", "へ"}, {"は", "も"}, {"が", "も"}, {"を", "も"})
        return None if {meant, typed} in interchangeable else sentence.replace(place, typed)

    def _slip(self, sentence: _Sentence) -> Edit | None:
        place = self._place(sentence, lambda c: c in self._typed_for and c not in "をのはがに")
        if place is None:
            return None
        return Edit(place, place + 1, self._draw(self._typed_for[sentence.text[place]]))

    def _change_kana(self, sentence: _Sentence) -> Edit | None:
        place = self._place(sentence, lambda c: script_of(c) <= Script.KATAKANA)
        if place is None:
            return None
        script = script_of(sentence.text[place])
        typed = self._random.choice([c for c in sentence.text if script_of(c) == script])
        return Edit(place, place + 1, typed)

    def _leave_romaji(self, sentence: _Sentence) -> Edit | None:
        place = self._place(sentence, lambda c: script_of(c) == Script.HIRAGANA)
        if place is None or not (letter := consonant_of(sentence.text[place])):
            return None
        if place == 0 or not is_japanese(sentence.text[place - 1 : place + 2].rstrip("、。")):
            return None
        return Edit(place, place + (self._random.random() < 0.6), letter)

    def _swap(self, sentence: _Sentence) -> Edit | None:
        place = self._place(sentence, lambda c: _LOSS_BY_SCRIPT.get(script_of(c), 0) ** 2)
        if place is None or place + 2 > len(sentence.text):
            return None
        return Edit(place, place + 2, sentence.text[place : place + 2][::-1])

    def _conversion(self, reading: str, meant: str, kanji_only: bool = True) -> str:
        """Another way in which an input method might write the reading."""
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
        return self._draw(weights)

    def _convert_word(self, sentence: _Sentence) -> Edit | None:
        place = self._word(sentence, lambda word: kanji_in(word.surface) and not word.is_name)
        if place is None:
            return None
        word = sentence.words[place]
        typed = self._conversion(word.reading, word.surface)
        return sentence.replace(place, typed) if typed else None

    def _convert_across_words(self, sentence: _Sentence) -> Edit | None:
        first = self._random.randrange(len(sentence.words))
        words = sentence.words[first : first + self._random.choice((1, 2, 2))]
        reading = "".join(word.reading for word in words)
        meant = "".join(word.surface for word in words)
        if len(reading) < 2 or not all(word.reading for word in words):
            return None
        typed = self._conversion(reading, meant) if len(words) > 1 else ""
        cut = self._random.randrange(1, len(reading))
        if not typed and cut != len(words[0].reading):
            head = self._conversion(reading[:cut], "", kanji_only=False)
            tail = self._conversion(reading[cut:], "", kanji_only=False)
            typed = head + tail if head and tail else ""
        new_kanji = set(kanji_in(typed)) - set(meant)
        return sentence.replace(first, typed, len(words)) if new_kanji else None

    def _change_one_kanji(self, sentence: _Sentence) -> Edit | None:
        place = self._place(sentence, lambda c: script_of(c) == Script.KANJI)
        entries = self._lexicon.entries(sentence.text[place]) if place is not None else ()
        if place is None or not entries:
            return None
        word = self._random.choice(entries).word
        typed = self._conversion(word.reading, word.surface)
        return Edit(place, place + 1, typed) if len(typed) == 1 else None
