"""Words and set phrases with one kanji changed for another of the same sound or shape."""

from collections.abc import Iterator
from functools import cache

from seigo.models.confusion import Confusion
from seigo.models.lexicon.analyser import analyse
from seigo.models.lexicon.entries import Lexicon
from seigo.style.tables import MisspellingKind
from seigo.text.literary_kanji import is_plainer_spelling
from seigo.text.scripts import is_japanese, kanji_in
from seigo.text.symbols import fold
from seigo_train.proofreading.kana_suspects import COMMON
from seigo_train.proofreading.references import ReferenceEntry, References
from seigo_train.proofreading.sounds import Sounds
from seigo_train.proofreading.suspects import Suspect

ALIKE = 0.75  # the likeness of glyphs that a reader takes for each other
RELATED = 0.3  # the likeness of kanji with a part in common, which often gives both their sound
FAMILIAR = 200  # uses of a word of two kanji, for its misspellings to be worth their room


def differ_in_a_kanji(first: str, second: str) -> bool:
    """Tell whether one kanji differs, and neither is a literary way to write the other."""
    pairs = [a + b for a, b in zip(first, second, strict=False) if a != b]
    if len(first) != len(second) or len(pairs) != 1 or kanji_in(pairs[0]) != pairs[0]:
        return False
    return not (is_plainer_spelling(first, second) or is_plainer_spelling(second, first))


def is_everyday(kanji: str) -> bool:
    """Tell whether it is in level 1 of JIS X 0208. Whoever writes any other has chosen it."""
    return b"\xb0" <= kanji.encode("euc_jp", "ignore") < b"\xd0"


class KanjiSuspects:
    def __init__(self, references: References, lexicon: Lexicon, glyphs: Confusion) -> None:
        self._references, self._lexicon = references, lexicon
        self._entries = [entry for entry in references.entries if entry.is_regular]
        self._sounds = Sounds(self._entries, lexicon)
        self._likeness = cache(glyphs.likeness)
        self._nearest = cache(lambda kanji: kanji_in(glyphs.look_alikes(kanji, 3)))

    def __iter__(self) -> Iterator[Suspect]:
        for entry in self._entries:
            right, kanji = entry.surface, len(kanji_in(entry.surface))
            changed: Iterator[tuple[str, MisspellingKind]]
            if "yoji" in entry.tags and len(right) == kanji == 4:
                yield from self._by_half(entry)
                changed = (
                    (wrong, MisspellingKind.FOUR_KANJI) for wrong, _ in self._by_kanji(entry)
                )
            elif len(right) == kanji == 2 and self._lexicon.count(right) >= FAMILIAR:
                changed = self._non_words(entry)
            elif "exp" in entry.tags and len(right) > max(kanji, 3) and kanji > 1:
                changed = ((wrong, MisspellingKind.PHRASE) for wrong in self._by_word(entry))
            else:
                continue
            for wrong, kind in changed if is_japanese(right) and fold(right) == right else ():
                if differ_in_a_kanji(wrong, right) and not self._references.knows(wrong):
                    yield Suspect.of(wrong, entry, kind)

    def _by_kanji(self, entry: ReferenceEntry) -> Iterator[tuple[str, bool]]:
        """Yield the word with one kanji changed, and whether the new kanji sounds the same."""
        right = entry.surface
        sounds = self._sounds.of_each(right, entry.reading) or [""] * len(right)
        for place, (kanji, sound) in enumerate(zip(right, sounds, strict=True)):
            same = self._sounds.read_as(sound)
            alike = [each for each in self._nearest(kanji) if self._likeness(kanji, each) >= ALIKE]
            for other in filter(is_everyday, (*same, *alike)) if kanji != "々" else ():
                yield right[:place] + other + right[place + 1 :], other in same

    def _by_half(self, entry: ReferenceEntry) -> Iterator[Suspect]:
        """Change half of a compound for a word of the same reading, as an input method does."""
        right, sounds = entry.surface, self._sounds.of_each(entry.surface, entry.reading) or []
        for start in (0, 2) if sounds and fold(right) == right else ():
            for word, count in self._lexicon.with_reading("".join(sounds[start : start + 2])):
                other = word.surface
                wrong = right[:start] + other + right[start + 2 :]
                is_new = len(kanji_in(other)) == len(other) == 2 and set(other).isdisjoint(right)
                if (
                    is_new
                    and count >= COMMON
                    and not (word.is_name or self._references.knows(wrong))
                ):
                    yield Suspect(wrong, right, MisspellingKind.FOUR_KANJI)

    def _non_words(self, entry: ReferenceEntry) -> Iterator[tuple[str, MisspellingKind]]:
        """Change a kanji for a look-alike, or for a related one or a homophone's of its sound."""
        right = entry.surface
        homophones = [
            word.surface
            for word, count in self._lexicon.with_reading(entry.reading)
            if count >= FAMILIAR and len(word.surface) == 2 and not word.is_name
        ]
        for wrong, sounds_same in self._by_kanji(entry):
            place = int(wrong[0] == right[0])
            if not sounds_same:
                yield wrong, MisspellingKind.SAME_SHAPE
            elif self._likeness(wrong[place], right[place]) >= RELATED or any(
                each[place] == wrong[place] for each in homophones
            ):
                yield wrong, MisspellingKind.SAME_SOUND

    def _by_word(self, entry: ReferenceEntry) -> Iterator[str]:
        """Change a word of a phrase for another of its reading, as an input method does."""
        start, right = 0, entry.surface
        for word in analyse(right):
            end = start + len(word.surface)
            for other, count in self._lexicon.with_reading(word.reading):
                is_alike = other.tag[:2] == word.tag[:2] and not other.is_name
                is_usual = count >= COMMON and all(map(is_everyday, kanji_in(other.surface)))
                if (
                    is_alike
                    and is_usual
                    and not self._references.are_one_word(word.base, other.base)
                ):
                    yield right[:start] + other.surface + right[end:]
            start = end
