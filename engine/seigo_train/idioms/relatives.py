"""Find the verbs that a writer may put in a phrase by mistake, from what EDICT's entries mean."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable

from seigo.models.lexicon.entries import Lexicon
from seigo.style.usage.inflection import last_word
from seigo.style.usage.near_misses import kind_of
from seigo.text.scripts import kanji_in
from seigo_train.idioms.phrases import EdictEntry, PhraseFrame

RAREST = 20  # corpus uses of a word that comes to a writer's mind
MOST_SYNONYMS = 12
MAIN_GLOSSES = 5
COMMONEST_MEANING = 40  # An English word in more phrases' glosses does not make two of them alike.

_ENGLISH = re.compile("[a-z]{4,}")


def _stems(glosses: Iterable[str]) -> set[str]:
    return {word[:6] for gloss in glosses for word in _ENGLISH.findall(gloss)}


class Relatives:
    def __init__(
        self, entries: list[EdictEntry], frames: list[PhraseFrame], lexicon: Lexicon
    ) -> None:
        self._lexicon = lexicon
        self._glosses: dict[tuple[str, str], set[str]] = defaultdict(set)
        self._words: dict[str, set[str]] = defaultdict(set)
        for entry in entries:
            self._glosses[entry.surface, entry.reading].update(entry.glosses[:MAIN_GLOSSES])
            for gloss in entry.glosses[:MAIN_GLOSSES]:
                self._words[gloss].add(entry.surface)
        self._by_meaning: dict[tuple[str, str], list[PhraseFrame]] = defaultdict(list)
        meanings = Counter(
            stem for each in {f.phrase.glosses for f in frames} for stem in _stems(each)
        )
        for frame in frames:
            for stem in _stems(frame.phrase.glosses):
                if meanings[stem] <= COMMONEST_MEANING:
                    self._by_meaning[stem, frame.setting].append(frame)

    def _uses(self, verb: str) -> int:
        return sum(count for word, count in self._lexicon.entries(verb) if kind_of(word) == "動詞")

    def synonyms(self, frame: PhraseFrame) -> list[str]:
        """Return the common verbs that share a main gloss with the open one: 騙す for 欺く."""
        right = frame.right.base
        glosses = self._glosses[right, last_word(right).reading]
        words = {word for gloss in glosses for word in self._words[gloss] if kanji_in(word)}
        ranked = sorted((-self._uses(word), word) for word in words)
        return [word for uses, word in ranked[:MOST_SYNONYMS] if -uses >= RAREST]

    def crossings(self, frame: PhraseFrame) -> list[str]:
        """Return what phrases of a like meaning have in the same place: 踏む for 演じる."""
        stems = _stems(frame.phrase.glosses)
        others = (other for stem in stems for other in self._by_meaning[stem, frame.setting])
        shared = Counter(
            (other.name, other.right.base) for other in others if other.is_last == frame.is_last
        )
        return [word for (_, word), count in shared.items() if count >= min(len(stems), 2)]
