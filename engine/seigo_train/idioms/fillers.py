"""Count the words that a corpus puts in each frame."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from seigo.models.lexicon.analyser import analyse
from seigo.style.usage.near_misses import fillings
from seigo.style.usage.patterns import parse
from seigo.text.symbols import fold
from seigo_train.corpus import read_documents
from seigo_train.idioms.phrases import PhraseFrame

MOST_SENTENCES = 400  # that are analysed for one frame
FREE = 15  # A frame with this many other words, and few right ones, needs no more counting.
KEY_LENGTH = 3
MARGIN = 16  # characters that are analysed on either side of a frame


class _Search:
    """Finds the frames whose text a sentence holds, which is far quicker than analysing it."""

    def __init__(self, frames: dict[str, list[PhraseFrame]]) -> None:
        self._pieces = {name: same[0].pieces for name, same in frames.items()}
        self._by_key: dict[str, set[str]] = defaultdict(set)
        for name in frames:
            self._by_key[self._key(name)].add(name)

    def _key(self, name: str) -> str:
        return max(self._pieces[name], key=len)[:KEY_LENGTH]

    def drop(self, name: str) -> None:
        self._by_key[self._key(name)].remove(name)
        if not self._by_key[self._key(name)]:
            del self._by_key[self._key(name)]

    def windows(self, sentence: str) -> Iterator[tuple[str, str]]:
        pairs = list(map(str.__add__, sentence, sentence[1:]))
        keys = self._by_key.keys() & [*pairs, *map(str.__add__, pairs, sentence[2:])]
        for name in [name for key in keys for name in self._by_key[key]]:
            pieces = self._pieces[name]
            if pieces[0] in sentence and pieces[-1] in sentence:
                longest = max(pieces, key=len)
                start = sentence.find(longest)
                window = sentence[max(start - MARGIN, 0) : start + len(longest) + MARGIN]
                if pieces[0] in window and pieces[-1] in window:
                    yield name, window


def count_fillers(
    frames: dict[str, list[PhraseFrame]], files: Iterable[Path]
) -> dict[str, Counter[str]]:
    """Return each frame's words, with the number of documents that have them there."""
    search, tried = _Search(frames), Counter[str]()
    counts: dict[str, Counter[str]] = {name: Counter() for name in frames}
    patterns = {name: parse(same[0].pattern) for name, same in frames.items()}
    for document in (each for path in files for each in read_documents(path)):
        seen: set[tuple[str, str]] = set()
        for name, window in (each for line in document for each in search.windows(line)):
            words, own = analyse(fold(window)), counts[name]
            new = {(name, word.base) for _, word in fillings(patterns[name], words)} - seen
            own.update(base for _, base in new)
            seen |= new
            tried[name] += 1
            rights = sum(own[frame.right.base] for frame in frames[name])
            if tried[name] >= MOST_SENTENCES or len(own) >= FREE + rights:
                search.drop(name)
    return counts
