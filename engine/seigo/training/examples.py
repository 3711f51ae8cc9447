"""Sentences for the rankers to learn from, none of which the language models have seen."""

from collections import defaultdict
from collections.abc import Iterator
from random import Random
from typing import NamedTuple

from seigo.evaluation.pairs import Pair
from seigo.text.symbols import fold
from seigo.training.corpus import Part
from seigo.training.prepare import Source
from seigo.training.recipe import Recipe
from seigo.typist.inject import Injector

SENTENCE_LENGTHS = range(6, 160)


class Example(NamedTuple):
    wrong: str
    right: str  # the same as `wrong` for a clean sentence
    kind: str  # "real", "corrected" (a real pair's right side), "injected" or "clean"
    genre: str
    group: int  # examples that share text share a group, and so a fold


def held_out_documents(
    sources: list[Source], recipe: Recipe, part: Part, characters: int
) -> Iterator[tuple[str, list[str]]]:
    """Documents with their genres: up to `characters` of each genre, and twice that of the
    technical one, from which the real pairs come."""
    by_genre: dict[str, list[list[str]]] = defaultdict(list)
    for source in sources:
        for document in source.held_out(part):
            usable = [line for line in document if len(line) in SENTENCE_LENGTHS]
            pieces = (usable[first : first + 120] for first in range(0, len(usable), 120))
            by_genre[recipe.genre(source.name)] += pieces
    for genre, documents in sorted(by_genre.items()):
        Random(0).shuffle(documents)
        room = characters * (2 if genre == "technical" else 1)
        for document in documents:
            if room > 0:
                room -= sum(map(len, document))
                yield genre, document


def examples(
    documents: list[tuple[str, list[str]]], pairs: list[Pair], injector: Injector, spoiled: float
) -> Iterator[Example]:
    """Every sentence as it is, the share `spoiled` of them with a typo too, and the real pairs."""
    random = Random(0)
    for group, (genre, document) in enumerate(documents):
        for sentence in filter(None, dict.fromkeys(map(fold, document))):
            yield Example(sentence, sentence, "clean", genre, group)
            if random.random() < spoiled and (typo := injector.typo(sentence)):
                yield Example(typo.edit.apply(sentence), sentence, "injected", genre, group)
    for group, pair in enumerate(pairs):
        yield Example(pair.wrong, pair.right, "real", "technical", group)
        yield Example(pair.right, pair.right, "corrected", "technical", group)
