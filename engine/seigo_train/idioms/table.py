"""Choose the frames that the corpus shows to be fixed, and write them as a table."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from seigo.models.lexicon.analyser import analyse
from seigo.models.lexicon.entries import Lexicon
from seigo.style.usage.near_misses import LIGHT_VERBS, kind_of
from seigo.style.usage.set_phrases import KINDRED
from seigo.text.scripts import kanji_in
from seigo_train.idioms.phrases import EdictEntry, PhraseFrame
from seigo_train.idioms.relatives import Relatives

ATTESTED = 3  # documents with the right word, from which the counts say how fixed a frame is
ACCEPTED = 2  # documents from which another word in a frame is taken to be right too
FIXED = 10  # In a fixed frame, the right word is this many times as common as all others together.
FIXED_IF_LONG = 4
BOUND = 0.25  # With this share of its uses in the phrase, a word hardly has a literal sense left.
RARE = 150  # corpus uses of a word that seldom stands in any frame by chance

HEADER = """\
# Set phrases with one word left open. Do not edit: `python -m seigo_train.idioms` writes this file,
# and docs/reference/usage.md describes it.
#
# It is derived from JMdict/EDICT, the property of the Electronic Dictionary Research and
# Development Group (https://www.edrdg.org/), and is used under that group's licence. The file is
# under CC BY-SA 4.0 (https://creativecommons.org/licenses/by-sa/4.0/).
#
# Tabs part a row's columns: the spellings of its rarest word; its pattern; the words that are wrong
# there beside those of a like sound, where * is any noun of the right one's family; and the other
# words that are right there.
"""


class FrameTable:
    def __init__(
        self, entries: list[EdictEntry], frames: dict[str, list[PhraseFrame]], lexicon: Lexicon
    ) -> None:
        self._frames, self._lexicon = frames, lexicon
        self._relatives = Relatives(entries, [f for same in frames.values() for f in same], lexicon)
        self._readings: dict[str, set[str]] = defaultdict(set)
        for entry in entries:
            self._readings[entry.surface].add(entry.reading)
        self._by_ends: dict[tuple[str, str], list[str]] = defaultdict(list)
        for headword in self._readings:
            for ends in ((headword[0], headword[-1]), (headword[0], ""), ("", headword[-1])):
                self._by_ends[ends].append(headword)

    def _uses(self, frame: PhraseFrame, number: int) -> int:
        spellings = frame.phrase.spellings[number] | {frame.phrase.words[number].surface}
        return sum(map(self._lexicon.count, spellings))

    def _wrong_words(self, frame: PhraseFrame, rights: int, others: int) -> list[str] | None:
        """The more surely a frame is the phrase, the more words are wrong in it.

        An empty list leaves only the words of a like sound, and None drops the frame.
        """
        words, is_verb = frame.phrase.words, kind_of(frame.right) == "動詞"
        fixed = [number for number in frame.fixed_parts if words[number].base not in LIGHT_VERBS]
        if not fixed or others * (FIXED_IF_LONG if len(fixed) > 1 else FIXED) > rights:
            return None
        rarest = min(self._uses(frame, number) for number in fixed)
        is_attested = rights >= ATTESTED
        is_proverb = len(fixed) > 1 and frame.phrase.is_figurative
        if is_verb and (is_proverb or (is_attested and rights > BOUND * rarest)):
            synonyms = self._relatives.synonyms(frame) if frame.phrase.is_figurative else []
            return self._relatives.crossings(frame) + synonyms
        if is_proverb:
            # A noun's synonym too often makes an accepted variant: 軒 for 庇 in 庇を貸して.
            is_inner = fixed[0] < frame.slot < fixed[-1]
            is_sure = len(fixed) > 2 or rarest < RARE or (is_inner and is_attested)
            return [KINDRED] if is_sure and not others else []
        is_enclosed = 0 < frame.slot < len(words) - 1 and not others
        if len(fixed) > 1:
            return [] if is_attested or rarest < RARE else None
        return [] if is_attested and (is_enclosed or rights > BOUND * rarest) else None

    def _headwords_like(self, frame: PhraseFrame) -> set[str]:
        """Return what EDICT's headwords have in the open place, however the analyser cuts them."""
        before, after = frame.text_with("\0").split("\0")
        ends = self._by_ends[before[:1], after[-1:]]
        fitting = (each for each in ends if each.startswith(before) and each.endswith(after))
        words = (each[len(before) : len(each) - len(after)] for each in fitting)
        known = [word for word in words if self._lexicon.count(word)]
        return {*known, *(analyse(word)[0].base for word in known)}

    def _row(self, same: list[PhraseFrame], counts: Counter[str]) -> str | None:
        advisable = [frame for frame in same if frame.phrase.is_advisable]
        if not advisable:
            return None
        frame = max(advisable, key=lambda each: counts[each.right.base])
        listed = {spelling for each in same for spelling in each.phrase.spellings[each.slot]}
        readings = {reading for spelling in listed for reading in self._readings[spelling]}
        alike = listed | {
            word for word in counts if word in readings or self._readings[word] & readings
        }
        rights = sum(counts[word] for word in alike)
        wrong = self._wrong_words(frame, rights, counts.total() - rights)
        if wrong is None or not kanji_in("".join(listed)):
            return None
        attested = {word for word, documents in counts.items() if documents >= ACCEPTED}
        accepted = (listed | attested | self._headwords_like(frame)) - {frame.right.base}
        wrong = [
            word
            for word in wrong
            if word not in accepted | listed and not self._readings[word] & readings
        ]
        key = min(frame.fixed_parts, key=lambda number: self._uses(frame, number))
        lists = frame.phrase.spellings[key], set(wrong), accepted
        keys, *words = (" ".join(sorted(each)) for each in lists)
        return "\t".join([keys, frame.pattern, *words])

    def rows(self, counts: dict[str, Counter[str]]) -> Iterator[str]:
        for name, same in self._frames.items():
            if row := self._row(same, counts[name]):
                yield row

    def text(self, counts: dict[str, Counter[str]]) -> str:
        rows = "\n".join(sorted(self.rows(counts)))
        return f"{HEADER}frames = '''\n{rows}'''\n"
