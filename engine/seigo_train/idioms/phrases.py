"""Read EDICT's set phrases, and make a frame of each by leaving one of its words open."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from seigo.models.lexicon.analyser import Word, analyse, surface_of
from seigo.models.lexicon.entries import Lexicon
from seigo.style.usage.near_misses import kind_of
from seigo.text.scripts import is_japanese, kanji_in, to_hiragana
from seigo_train.counting.dictionaries import edict_entries

LONGEST = 12  # words in a phrase
FAMILIAR = 4.5  # the log count from which a word in kanji is advised rather than its kana
RAREST_SPELLING = 5  # corpus uses from which another spelling of a word is matched too

_BRACKETED = re.compile(r"\(([^()]*)\)")
_SET = frozenset(("exp", "id", "proverb", "yoji"))
_FIGURATIVE = frozenset(("id", "proverb", "yoji"))
_NOT_TO_ADVISE = frozenset(("col", "iK", "ik", "io", "oK", "arch", "obs", "sl", "vulg", "obsc"))
_NEGATIVE = ("ない", "無い", "ぬ", "ありません")
# A long phrase is still itself with these particles changed.
_PARTICLES = {"が": ("が", "も", "は", "の"), "も": ("も", "が", "は"), "を": ("を", "も", "は")}


class EdictEntry(NamedTuple):
    surface: str
    reading: str
    tags: frozenset[str]
    glosses: tuple[str, ...]


class SetPhrase(NamedTuple):
    words: list[Word]
    spellings: list[frozenset[str]]  # of each word, in its dictionary form
    tags: frozenset[str]
    glosses: tuple[str, ...]

    @property
    def is_advisable(self) -> bool:
        return self.tags.isdisjoint(_NOT_TO_ADVISE)

    @property
    def is_figurative(self) -> bool:
        return not self.tags.isdisjoint(_FIGURATIVE)

    @property
    def parts(self) -> list[int]:
        """The numbers of its nouns, verbs and adjectives."""
        return [number for number, word in enumerate(self.words) if kind_of(word)]


class PhraseFrame(NamedTuple):
    phrase: SetPhrase
    slot: int  # the number of the word that is left open

    @property
    def right(self) -> Word:
        return self.phrase.words[self.slot]

    @property
    def fixed_parts(self) -> list[int]:
        return [number for number in self.phrase.parts if number != self.slot]

    @property
    def name(self) -> str:
        """Phrases that differ only in the open word give frames of the same name."""
        bases = [word.base for word in self.phrase.words]
        return " ".join([*bases[: self.slot], kind_of(self.right), *bases[self.slot + 1 :]])

    @property
    def is_last(self) -> bool:
        return self.slot == self.phrase.parts[-1]

    @property
    def is_in_compound(self) -> bool:
        """Whether the open word is joined to a noun, which nearly any other may be."""
        words = self.phrase.words
        beside = words[max(self.slot - 1, 0) : self.slot] + words[self.slot + 1 : self.slot + 2]
        return kind_of(self.right) == "名詞" and any(
            w.tag.startswith(("名詞", "接頭詞")) for w in beside
        )

    @property
    def setting(self) -> str:
        """The kind of the open word, with the particle that binds it to the phrase."""
        neighbour = self.phrase.words[self.slot + (-1 if self.is_last else 1)]
        return kind_of(self.right) + neighbour.base

    def text_with(self, word: str) -> str:
        words = self.phrase.words
        return surface_of(words[: self.slot]) + word + surface_of(words[self.slot + 1 :])

    @property
    def pattern(self) -> str:
        terms = []
        for word, own in zip(self.phrase.words, self.phrase.spellings, strict=True):
            if word.base in _NEGATIVE:
                own |= set(_NEGATIVE)
            elif len(self.fixed_parts) > 1:
                own |= set(_PARTICLES.get(word.base, ()))
            terms.append("|".join(sorted(own)))
        terms[self.slot] = f"#{kind_of(self.right)}>{self.right.base}"
        return " ".join(terms)

    @property
    def pieces(self) -> list[str]:
        """The text on either side of the open word, without the ending that may be inflected."""
        words = self.phrase.words
        before, after = surface_of(words[: self.slot]), surface_of(words[self.slot + 1 :])
        is_inflected = words[-1].tag.endswith("基本形")
        return [piece for piece in (before, after[:-1] if is_inflected else after) if piece]


def read_entries(edict: Path) -> list[EdictEntry]:
    entries = []
    for surface, reading, senses in edict_entries(edict):
        tags = frozenset(tag for listed in _BRACKETED.findall(senses) for tag in listed.split(","))
        glosses = (gloss.strip() for gloss in _BRACKETED.sub("", senses).split("/"))
        reading = to_hiragana(reading or surface)
        entries.append(EdictEntry(surface, reading, tags, tuple(filter(None, glosses))))
    return entries


def _plainer_spellings(word: Word, lexicon: Lexicon) -> Iterator[str]:
    """Yield the word with kana for some or all of its kanji: 取りつく and とりつく."""
    if kind_of(word) and kanji_in(word.base):
        for entry in lexicon.with_reading(word.reading):
            other, kanji = entry.word, set(kanji_in(entry.word.base))
            is_plainer = kanji <= set(word.base) and (kanji or len(other.base) > 2)
            if is_plainer and entry.frequency >= RAREST_SPELLING and other.tag == word.tag:
                yield other.base


def _phrase(entries: list[EdictEntry], lexicon: Lexicon) -> SetPhrase | None:
    """Join the spellings of one phrase. The one with the most familiar kanji is advised."""
    analyses = [analyse(entry.surface + "。")[:-1] for entry in entries]
    # Where the readings differ, the analyser has cut the phrase wrongly or misread a word.
    sound = [
        (words, entry)
        for words, entry in zip(analyses, entries, strict=True)
        if all(word.reading for word in words) and kanji_in(entry.surface)
    ]
    exact = [each for each in sound if "".join(w.reading for w in each[0]) == entries[0].reading]
    if not sound:
        return None
    words, entry = max(
        exact or sound,
        key=lambda each: (
            each[1].tags.isdisjoint(_NOT_TO_ADVISE),
            min(lexicon.commonness(each[0]), FAMILIAR),
            len(kanji_in(each[1].surface)),
            sum(lexicon.commonness([word]) for word in each[0]),
        ),
    )
    spellings = [{word.base, *_plainer_spellings(word, lexicon)} for word in words]
    for other in analyses:
        if [word.tag[:2] for word in other] == [word.tag[:2] for word in words]:
            for own, word in zip(spellings, other, strict=True):
                own.add(word.base)
    return SetPhrase(words, list(map(frozenset, spellings)), entry.tags, entry.glosses)


def set_phrases(entries: list[EdictEntry], lexicon: Lexicon) -> list[SetPhrase]:
    same: dict[tuple[str, tuple[str, ...]], list[EdictEntry]] = defaultdict(list)
    for entry in entries:
        if entry.tags & _SET and is_japanese(entry.surface):
            same[entry.reading, entry.glosses].append(entry)
    phrases = (_phrase(spellings, lexicon) for spellings in same.values())
    return [each for each in phrases if each and len(each.parts) > 1 and len(each.words) <= LONGEST]


def frames_of(phrases: list[SetPhrase]) -> dict[str, list[PhraseFrame]]:
    """Group the frames by name. A frame must keep a kanji, or it would match by chance."""
    frames: dict[str, list[PhraseFrame]] = defaultdict(list)
    for phrase in phrases:
        for frame in (PhraseFrame(phrase, slot) for slot in phrase.parts):
            is_telling = any(len(each) > 1 for each in frame.pieces) and kanji_in(
                "".join(frame.pieces)
            )
            if is_telling and not frame.is_in_compound and kind_of(frame.right) != "形容詞":
                frames[frame.name].append(frame)
    return frames
