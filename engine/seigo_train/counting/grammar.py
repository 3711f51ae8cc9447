"""Count what the grammar weighs: which words meet, and which particles each predicate takes."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

import marisa_trie
import numpy as np
from numpy.typing import NDArray

from seigo.models.lexicon import frames, joints
from seigo.models.lexicon.analyser import Word, analyse
from seigo.models.lexicon.clauses import clauses
from seigo_train.bundle_writer import BundleWriter
from seigo_train.counting.hashtable import build_table
from seigo_train.prepare import Source
from seigo_train.progress import track
from seigo_train.recipe import Recipe

SAMPLED_CHARACTERS = 70_000_000
RAREST_OWN_KIND = 100  # a rarer function word counts by its part of speech
LEAST_EXPECTED = 0.5  # a joint that chance would give less often can never count as avoided
MOST_COUNTED = 0xFFFF  # the largest value that a hash table holds
RAREST_PREDICATE = 15
MOST_PREDICATES = 12_000


def analysed_sample(sources: list[Source], recipe: Recipe) -> Iterator[list[Word]]:
    """Draw sentences by the weights of their sources, none twice, and yield their words."""
    size = sum(recipe.weight(each.name) * sum(map(len, each.sentences())) for each in sources)
    for source in track(sources, "Counting joints and particles"):
        sentences = source.sentences()
        share = recipe.weight(source.name) * SAMPLED_CHARACTERS / max(size, 1)
        for number in np.flatnonzero(np.random.default_rng(0).random(len(sentences)) < share):
            yield analyse(sentences[number])


def _write_joints(writer: BundleWriter, words: list[Word], tokens: NDArray[np.int32]) -> None:
    """Write the joints' counts. `tokens` index `words`, with -1 around each sentence."""
    uses: Counter[str | None] = Counter()
    for word, count in zip(words, np.bincount(tokens + 1)[1:].tolist(), strict=True):
        uses[joints.own_kind(word)] += count
    numbers = {"edge": joints.EDGE, "unseen": joints.UNSEEN}
    names = [
        own
        if (own := joints.own_kind(w)) and uses[own] >= RAREST_OWN_KIND
        else joints.shared_kind(w)
        for w in words
    ]
    kind_of = [*(numbers.setdefault(name, len(numbers)) for name in names), joints.EDGE]
    kinds, size = np.array(kind_of, dtype=np.int32)[tokens], len(numbers)
    counts = np.bincount(kinds[:-1] * size + kinds[1:], minlength=size**2).reshape(size, size)
    totals = counts.sum(axis=1)
    first, second = np.nonzero(counts * (np.outer(totals, totals) > LEAST_EXPECTED * totals.sum()))
    seen = np.minimum(counts[first, second], MOST_COUNTED)
    writer.array(joints.NAME, build_table(joints.joint_keys(first, second), seen))
    writer.json(joints.NAME, dict(zip(numbers, totals.tolist(), strict=True)))


def _write_frames(writer: BundleWriter, rows: dict[tuple[str, str], list[int]]) -> None:
    counts: dict[str, NDArray[np.int64]] = defaultdict(lambda: np.zeros(frames.COLUMNS, np.int64))
    for (predicate, voice), row in rows.items():
        for name in (predicate, frames.ANY):
            counts[frames.frame_key(name, voice)] += row
    commonest = sorted(counts, key=lambda key: -counts[key][0])[:MOST_PREDICATES]
    keys = marisa_trie.Trie([key for key in commonest if counts[key][0] >= RAREST_PREDICATE])
    table = np.zeros((len(keys), frames.COLUMNS), dtype=np.uint8)
    for key, number in keys.items():
        table[number] = np.rint(np.log1p(counts[key]) / frames.COUNT_STEP).clip(0, 255)
    writer.trie(frames.NAME, keys)
    writer.array(frames.NAME, table)


def has_grammar_tables(writer: BundleWriter) -> bool:
    return writer.has(f"{joints.NAME}.json")  # the last to be written


def write_grammar_tables(writer: BundleWriter, sentences: Iterable[list[Word]]) -> None:
    numbers: dict[Word, int] = {}
    tokens = array("i", [-1])
    rows: dict[tuple[str, str], list[int]] = defaultdict(lambda: [0] * frames.COLUMNS)
    for words in sentences:
        tokens.extend([numbers.setdefault(word, len(numbers)) for word in words])
        tokens.append(-1)
        for clause in clauses(words):
            row = rows[clause.predicate, clause.voice]
            row[0] += 1
            for number in clause.particles:
                row[frames.column(words[number].surface, number + 1 == clause.start)] += 1
    _write_frames(writer, rows)
    _write_joints(writer, list(numbers), np.array(tokens, dtype=np.int32))
