"""Sentences for the rankers to learn from, none of which the language models have seen."""

import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator
from random import Random
from typing import NamedTuple

from seigo.text.symbols import fold
from seigo_train.corpus import Split
from seigo_train.pairs import Pair
from seigo_train.prepare import Source
from seigo_train.ranking.judgements import Judgements
from seigo_train.recipe import Recipe
from seigo_train.typist.inject import Injector

SENTENCE_LENGTHS = range(6, 160)
MOST_SPOILED = 0.5  # At most this share of the sentences gets a typo put in.


class Example(NamedTuple):
    wrong: str
    right: str  # This equals `wrong` for a clean sentence.
    # The kind is "real" (a pair), "found" (a typo in the corpus), "corrected" (the right side of
    # either), "injected" or "clean".
    kind: str
    genre: str
    group: int  # Examples that share text share a group, and so a fold.
    is_judged: bool = False  # Its warnings have verdicts.
    stands_for: float = 1.0  # It stands for so many sentences of the corpus.

    @property
    def is_published(self) -> bool:
        return self.kind in ("clean", "found")


class Sample(NamedTuple):
    """How many characters of each genre to take."""

    clean: int
    spoiled: int


def _room(genre: str) -> int:
    """The technical genre, from which the real pairs come, gets twice as much."""
    return 2 if genre == "technical" else 1


def held_out_documents(
    sources: list[Source], recipe: Recipe, part: Split, characters: int
) -> Iterator[tuple[str, list[str]]]:
    """Yield documents with their genres, up to `characters` of each genre."""
    by_genre: dict[str, list[list[str]]] = defaultdict(list)
    for source in sources:
        for document in source.held_out(part):
            usable = [line for line in document if len(line) in SENTENCE_LENGTHS]
            pieces = (usable[first : first + 120] for first in range(0, len(usable), 120))
            by_genre[recipe.genre(source.name)] += pieces
    for genre, documents in sorted(by_genre.items()):
        Random(0).shuffle(documents)
        room = characters * _room(genre)
        for document in documents:
            if room > 0:
                room -= sum(map(len, document))
                yield genre, document


def _lot(sentence: str) -> float:
    """Draw a number below 1 from the sentence itself, so that new verdicts change no sample."""
    return zlib.crc32(sentence.encode()) / 2**32


def _of_sentence(
    sentence: str, genre: str, group: int, judgements: Judgements
) -> Iterator[Example]:
    right = judgements.corrected(sentence)
    if right == sentence:
        yield Example(right, right, "clean", genre, group, bool(judgements.of(right)))
    elif right:
        yield Example(sentence, right, "found", genre, group, True)
        yield Example(right, right, "corrected", genre, group, True)


def _of_pair(pair: Pair, group: int, judgements: Judgements) -> Iterator[Example]:
    """Yield both sides of a pair, unless its right side has a typo too.

    Writers often mend one typo of two, and such a pair would teach that the other is right.
    """
    right = fold(pair.right)
    if judgements.corrected(right) == right:
        is_judged = bool(judgements.of(right))
        yield Example(pair.wrong, pair.right, "real", "technical", group)
        yield Example(pair.right, pair.right, "corrected", "technical", group, is_judged)


def examples(
    documents: list[tuple[str, list[str]]],
    pairs: list[Pair],
    injector: Injector,
    judgements: Judgements,
    sample: Sample,
) -> Iterator[Example]:
    """Yield the real pairs, the judged sentences, a sample of the others, and injected typos.

    Few of the unjudged sentences teach anything, so each one in the sample stands for those that
    were left out.
    """
    random, sizes = Random(0), Counter[str]()
    for genre, document in documents:
        sizes[genre] += sum(map(len, document))
    for group, (genre, document) in enumerate(documents):
        room = _room(genre) / sizes[genre]
        kept, spoiled = min(sample.clean * room, 1), min(sample.spoiled * room, MOST_SPOILED)
        for sentence in filter(None, dict.fromkeys(map(fold, document))):
            for example in _of_sentence(sentence, genre, group, judgements):
                if example.is_judged:
                    yield example
                elif _lot(sentence) < kept:
                    yield example._replace(stands_for=1 / kept)
                spoils = example.kind == "clean" and random.random() < spoiled
                if spoils and (typo := injector.typo(sentence)):
                    yield Example(typo.edit.apply(sentence), sentence, "injected", genre, group)
    groups: dict[str, int] = {}
    for pair in pairs:
        group = groups.setdefault(pair.source or pair.right, len(groups))
        yield from _of_pair(pair, group, judgements)
