"""Choose the best path through a sentence's lattice of candidate words.

This is the selection step of Takeuchi and Matsumoto, sections 2.2.3 and 2.3.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import log
from typing import NamedTuple

import numpy as np

from seigo.models.alphabet import BOUNDARY, UNKNOWN
from seigo.models.model import Model
from seigo.models.ngram.backoff import NgramModel
from seigo.models.overlay import Overlay
from seigo.pipeline.candidates import Candidate
from seigo.pipeline.sentence import Sentence

BEAM = 6
MOST_EDITS_IN_A_WORD = 2
WORD_SHARE = 0.17  # the default model's estimate, for a model that has none of its own
UNKNOWN_TAG = "名詞,サ変接続,*,*,*,*"  # the paper's class for unknown words
UNKNOWN_WORD, UNKNOWN_CHARACTER = -9.0, -3.0  # log probabilities
_FIELD_SHARE = 0.5  # an overlay's weight in P(word | tag)
_STEPS = 8  # nodes for each place, which leaves room for the characters inside an edit


class _Arc(NamedTuple):
    end: float
    character: str  # empty for a deletion
    cost: float
    edits: tuple[Candidate, ...]


class _Entry(NamedTuple):
    word: int
    tag: int
    emission: float  # log P(word | tag)


class _Path(NamedTuple):
    score: float
    history: tuple[int, int, int, int]  # the last two words, and their tags
    edits: tuple[Candidate, ...]


def word_share(model: Model) -> float:
    """Return the weight of the word trigram in equation 11, as training estimated it."""
    if not model.bundle.has("interpolation.json"):
        return WORD_SHARE
    return float(model.bundle.json("interpolation")["word_share"])


class Decoder:
    """Runs a beam search with the `language_model` "pos", "word" or "combined".

    These are the paper's equations 7, 8 and 10. "combined" is P(tag | two tags) times a mixture of
    P(word | tag) and the word trigram. `share` overrides the trigram's weight in that mixture.
    """

    def __init__(
        self, model: Model, overlay: Overlay | None, language_model: str, share: float | None = None
    ) -> None:
        self._share = share or word_share(model)
        self._model, self._language_model = model, language_model
        lexicon = model.lexicon
        totals = np.bincount(lexicon.table["tag"], lexicon.table["count"], len(lexicon.tags))
        self._tag_totals = dict(zip(lexicon.tags, totals.tolist(), strict=True))
        self._field = overlay.words if overlay else {}
        self._field_totals: dict[str, int] = defaultdict(int)
        for counts in self._field.values():
            for tag, count in counts.items():
                self._field_totals[tag] += count
        self._field_prefixes = {word[:n] for word in self._field for n in range(1, len(word) + 1)}
        self._entries = lru_cache(maxsize=1 << 14)(self._find_entries)
        self._begins_word = lru_cache(maxsize=1 << 16)(self._find_prefix)

    def _find_prefix(self, text: str) -> bool:
        words = self._model.lexicon.surfaces.iterkeys(text)
        return text in self._field_prefixes or next(words, None) is not None

    def _find_entries(self, surface: str) -> tuple[_Entry, ...]:
        entries = self._model.lexicon.entries(surface)
        chances: dict[str, float] = defaultdict(float)
        for word, count in entries[:3]:
            if count * 20 > entries[0].frequency:
                chances[word.tag] += count / self._tag_totals[word.tag]
        if self._field:
            chances = defaultdict(
                float, {tag: p * (1 - _FIELD_SHARE) for tag, p in chances.items()}
            )
            for tag, count in self._field.get(surface, {}).items():
                chances[tag] += _FIELD_SHARE * count / (self._field_totals[tag] + 100)
        numbers = self._model.words.numbers
        return tuple(
            _Entry(numbers.word(surface), numbers.tag(t), log(p)) for t, p in chances.items()
        )

    @staticmethod
    def _arcs(text: str, options: Sequence[tuple[Candidate, float]]) -> dict[float, list[_Arc]]:
        """Return the lattice's arcs, by the node that they leave.

        Offset n of the text is node n * _STEPS. Insertions there end halfway to the next offset.
        """
        arcs: dict[float, list[_Arc]] = defaultdict(list)
        after_insertion = _STEPS // 2
        for place, character in enumerate(text):
            for node in (place * _STEPS, place * _STEPS + after_insertion):
                arcs[node].append(_Arc((place + 1) * _STEPS, character, 0, ()))
        for number, (candidate, cost) in enumerate(options):
            start, end, inserted = candidate.edit
            last = end * _STEPS + after_insertion * (start == end)
            inner = [start * _STEPS + 1 + (number * 4 + n) / 1e6 for n in range(len(inserted) - 1)]
            nodes = [start * _STEPS, *inner, last]
            for n, character in enumerate(inserted or [""]):
                arc = _Arc(nodes[n + 1], character, cost * (n == 0), (candidate,) * (n == 0))
                arcs[nodes[n]].append(arc)
        return arcs

    def _words(self, arcs: dict[float, list[_Arc]], node: float) -> Iterator[tuple[_Arc, _Entry]]:
        """Yield the known words that begin at a node."""
        pending = [_Arc(node, "", 0, ())]
        for end, text, cost, edits in pending:
            for arc in arcs.get(end, ()):
                longer = _Arc(arc.end, text + arc.character, cost + arc.cost, edits + arc.edits)
                if len(longer.edits) <= MOST_EDITS_IN_A_WORD and self._begins_word(
                    longer.character
                ):
                    pending.append(longer)
                    if arc.character:
                        yield from ((longer, entry) for entry in self._entries(longer.character))

    def _unknown_words(self, sentence: Sentence) -> dict[float, list[tuple[_Arc, _Entry]]]:
        """Let any character stand as it is, and also any word that the analyser made up."""
        spans = {(place, place + 1) for place in range(len(sentence.text))}
        spans.update(zip(sentence.starts, sentence.starts[1:], strict=False))
        tag = self._model.words.numbers.tag(UNKNOWN_TAG)
        unknown: dict[float, list[tuple[_Arc, _Entry]]] = defaultdict(list)
        for start, end in sorted(spans):
            if not self._entries(sentence.text[start:end]):
                entry = _Entry(UNKNOWN, tag, UNKNOWN_WORD + UNKNOWN_CHARACTER * (end - start))
                unknown[start * _STEPS].append((_Arc(end * _STEPS, "", 0, ()), entry))
        return unknown

    def _scores(self, paths: list[_Path], entries: list[_Entry]) -> np.ndarray:
        """Return [path, entry]: the log probability of the entry after the path."""
        histories, following = np.array([p.history for p in paths]), np.array(entries)
        emissions = following[:, 2]

        def trigrams(model: NgramModel, first: int, column: int) -> np.ndarray:
            rows = np.empty((len(paths), len(entries), 3), dtype=np.int64)
            rows[..., :2], rows[..., 2] = (
                histories[:, None, first : first + 2],
                following[:, column],
            )
            return model.score(rows)[0][..., 2]

        def by_tags() -> np.ndarray:
            return trigrams(self._model.words.tags, 2, 1) + emissions

        if self._language_model == "pos":
            return by_tags()
        is_unknown = following[:, 0] == UNKNOWN
        by_words = np.where(is_unknown, emissions - 2, trigrams(self._model.words.words, 0, 0))
        if self._language_model == "word":
            return by_words
        mixed = np.logaddexp(log(self._share) + by_words, log(1 - self._share) + emissions)
        return by_tags() - emissions + mixed

    def best(
        self, sentence: Sentence, options: Sequence[tuple[Candidate, float]]
    ) -> tuple[Candidate, ...]:
        """Return the edits on the best path. Each option has its log confusion probability."""
        arcs, unknown = self._arcs(sentence.text, options), self._unknown_words(sentence)
        start = (0, BOUNDARY, 0, BOUNDARY)
        reached: dict[float, dict[tuple[int, ...], _Path]] = defaultdict(dict)
        reached[0][start] = _Path(0, start, ())
        last = len(sentence.text) * _STEPS
        for node in sorted(arcs):
            paths = sorted(reached[node].values(), key=lambda path: -path.score)[:BEAM]
            words = [*self._words(arcs, node), *unknown.get(node, ())] if paths else []
            if not words:
                continue
            scores = self._scores(paths, [entry for _, entry in words])
            scores = scores + np.array([path.score for path in paths])[:, None]
            ranked = np.argsort(-scores, axis=0, kind="stable")[:2].T.tolist()
            for column, ((arc, entry), rows) in enumerate(zip(words, ranked, strict=True)):
                for row in rows:
                    path, score = paths[row], float(scores[row, column]) + arc.cost
                    history = (path.history[1], entry.word, path.history[3], entry.tag)
                    known = reached[arc.end].get(history)
                    if known is None or score > known.score:
                        reached[arc.end][history] = _Path(score, history, path.edits + arc.edits)
        paths = [*reached[last].values(), *reached[last + _STEPS // 2].values()]
        if not paths:
            return ()
        ends = self._scores(paths, [_Entry(BOUNDARY, BOUNDARY, 0)])[:, 0]
        return paths[int(np.argmax(ends + [path.score for path in paths]))].edits
