"""Takeuchi's experiments: random substitutions in a known field, and in one learned from them."""

import tempfile
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from pathlib import Path
from random import Random
from typing import Any

import numpy as np
from adaptation import FIELDS, adapt, field_texts
from harness import first_characters, percent, print_table
from numpy.typing import NDArray
from papers_source import ECONOMY, NEWS, SOURCES, Source, open_source

from seigo import Checker, Settings
from seigo.methods.papers.decode import Decoder, word_share
from seigo.methods.papers.takeuchi import Takeuchi
from seigo.models.alphabet import BOUNDARY
from seigo.models.lexicon.analyser import analyse
from seigo.models.model import Model, open_model
from seigo.models.ngram.backoff import UNSEEN, NgramModel
from seigo.models.ngram.words import WORD_BITS, WordNumbers
from seigo.pipeline.candidates import Candidate
from seigo.pipeline.sentence import Sentence
from seigo.text.edits import apply_edits
from seigo.text.symbols import Symbols, fold
from seigo_train.corpus import Split
from seigo_train.counting.interpolation import HELD_OUT_SENTENCES, mixture_weights
from seigo_train.evaluation.measures import measure, warnings_for
from seigo_train.evaluation.spoil import with_substitutions
from seigo_train.pairs import Pair

RATES = (0.1, 0.05)
CHARACTERS, ADAPTED_CHARACTERS = 10_000, 4300
DEFAULT_CHARACTERS, OCR_CHARACTERS = 5000, 2000  # so that the default model's rows are quick
ADAPTED_RATE = 0.043  # the paper's 177 substitutions in 4,286 characters
PUBLISHED_STAGES = ("97.2 / 34.0", "97.4", "97.7 / 28.9", "99.1")
PUBLISHED = {
    "combined": ("52.4 / 2.64", "92.9", "58.1 / 1.64", "96.4"),
    "word": ("52.4 / 2.82", "92.7", "57.5 / 1.88", "96.1"),
    "pos": ("46.6 / 3.35", "91.7", "51.4 / 2.00", "95.7"),
}


class Interpolated(NgramModel):
    """Replaces Kneser-Ney with equation 9: plain frequencies, mixed by deleted interpolation."""

    _SLICES = ((0, 3), (0, 2), (1, 3), (1, 2), (2, 3), (2, 2))  # each n-gram, then its history

    def __init__(self, source: Source, numbers: WordNumbers) -> None:
        words, tokens = source.prepared().words()
        table = np.array([*(numbers.word(word.surface) for word in words), BOUNDARY])
        rows = self._trigrams(table[tokens])
        self._counts = [
            np.unique(self._keys(rows[:, first:last]), return_counts=True)
            for first, last in self._SLICES
        ]
        held_out = islice(chain(*source.prepared().held_out(Split.RANKER)), HELD_OUT_SENTENCES)
        ids = [
            number
            for words in map(analyse, map(fold, held_out))
            for number in (*(numbers.word(word.surface) for word in words), BOUNDARY)
        ]
        chances = self._chances(self._trigrams(np.array(ids)))
        self.weights = mixture_weights(chances[chances.any(axis=1)])

    @staticmethod
    def _trigrams(ids: NDArray[np.integer]) -> NDArray[np.integer]:
        rows = np.lib.stride_tricks.sliding_window_view(np.r_[0, BOUNDARY, ids], 3).copy()
        rows[rows[:, 1] == BOUNDARY, 0] = 0
        return rows

    @staticmethod
    def _keys(rows: NDArray[np.integer]) -> NDArray[np.int64]:
        return rows @ (1 << WORD_BITS * np.arange(rows.shape[-1]))

    def _chances(self, rows: NDArray[np.integer]) -> NDArray[np.float64]:
        found = []
        for (first, last), (keys, counts) in zip(self._SLICES, self._counts, strict=True):
            wanted = self._keys(rows[..., first:last])
            places = np.searchsorted(keys, wanted).clip(max=len(keys) - 1)
            found.append(counts[places] * (keys[places] == wanted))
        return np.stack(found[0::2], axis=-1) / np.maximum(np.stack(found[1::2], axis=-1), 1)

    def score(self, ids: NDArray[np.integer], order: int | None = None) -> tuple[Any, Any]:
        """Score only the last word of each row of three, which is all that the decoder reads."""
        last = np.log(np.maximum(self._chances(ids) @ self.weights, np.exp(UNSEEN)))
        return np.broadcast_to(last[..., None], ids.shape), None


def spoiled(source: Source, rate: float, size: int, by_frequency: bool = False) -> list[Pair]:
    """Replace exactly `rate` of all symbols, signs included, with other symbols of the corpus."""
    sentences, random = first_characters(source.unseen, size), Random(0)
    symbols = sorted(source.symbols)
    weights = [source.symbols[symbol] for symbol in symbols] if by_frequency else None
    right = "\n".join(sentences)
    text, places = list(right), [place for place, symbol in enumerate(right) if symbol != "\n"]
    for place in random.sample(places, round(rate * len(places))):
        while text[place] == right[place]:
            [text[place]] = random.choices(symbols, weights)
    return list(map(Pair, "".join(text).split("\n"), sentences))


class Trial:
    """A spoiled text with its suspects and candidates, which every language model shares."""

    def __init__(self, model: Model, pairs: Sequence[Pair]) -> None:
        self.model, method = model, Takeuchi(model, None, "paper", 0, 0)
        self._truths = {Sentence(Symbols(w, w, [], [])): right for w, right, *_ in pairs}
        self._errors = self._wrong_places({each: each.text for each in self._truths})
        self._size = sum(map(len, self._truths.values()))
        spans = method.detect(list(self._truths))
        self._suspects = {(sentence, start) for sentence, start, end in spans if end == start + 1}
        self._options: dict[Sentence, list[Candidate]] = {each: [] for each in self._truths}
        for candidate in method.propose(spans):
            self._options[candidate.sentence].append(candidate)

    def _wrong_places(self, texts: dict[Sentence, str]) -> set[tuple[Sentence, int]]:
        return {
            (sentence, place)
            for sentence, text in texts.items()
            for place, symbol in enumerate(text)
            if symbol != self._truths[sentence][place]
        }

    def stages(self) -> list[str]:
        """Return the figures of the paper's tables 2 to 4."""
        hits = len(self._suspects & self._errors)
        offered = {
            (sentence, place)
            for sentence, options in self._options.items()
            for each in options
            for place, symbol in enumerate(each.edit.text, each.edit.start)
            if symbol == self._truths[sentence][place]
        }
        return [
            f"{percent(hits / len(self._errors))} / {percent(hits / len(self._suspects))}",
            percent(1 - len(self._errors - offered) / self._size),
        ]

    def outcome(self, decoder: Decoder) -> list[str]:
        """Return the paper's measures A, B and D."""
        texts = {}
        for sentence, options in self._options.items():
            best = decoder.best(sentence, [(each, each.log_odds) for each in options])
            texts[sentence] = apply_edits(sentence.text, [each.edit for each in best])
        left = self._wrong_places(texts)
        mended = len(self._errors - left) / len(self._errors)
        harmed = len(left - self._errors) / (self._size - len(self._errors))
        return _outcome(mended, harmed, 1 - len(left) / self._size)


def _outcome(mended: float, harmed: float, accuracy: float) -> list[str]:
    return [f"{percent(mended)} / {100 * harmed:.2f}", percent(accuracy)]


def _accuracy(pairs: Sequence[Pair], **settings: Any) -> dict[str, float]:
    findings = warnings_for(Checker(Settings(**settings)), [pair.wrong for pair in pairs])
    return dict(measure(pairs, findings)["accuracy"])


def _outcome_rows(data: Path, trials: dict[str, list[Trial]]) -> Iterator[list[str]]:
    def row(name: str, decoder: Decoder, text: str = ECONOMY) -> list[str]:
        return [name, *(cell for trial in trials[text] for cell in trial.outcome(decoder))]

    economy = open_source(data, ECONOMY)
    model = economy.model()
    yield ["**published, combined**", *PUBLISHED["combined"]]
    for text, some in trials.items():
        own = some[0].model
        yield row(f"{text} (λ = {word_share(own):.2f})", Decoder(own, None, "combined"), text)
    yield row("economy, λ fixed at 0.9", Decoder(model, None, "combined", 0.9))
    plain = economy.model()
    plain.words.words = trigrams = Interpolated(economy, plain.words.numbers)
    weights = ", ".join(f"{weight:.2f}" for weight in trigrams.weights)
    yield row(f"economy, interpolated words ({weights})", Decoder(plain, None, "combined"))
    for words in ("word", "pos"):
        yield [f"**published, {words}**", *PUBLISHED[words]]
        yield row(ECONOMY, Decoder(model, None, words))


def _default_rows(data: Path) -> Iterator[list[str]]:
    model, by_paper, by_profile = open_model(), ["`takeuchi`, news"], ["`--profile ocr`, economy"]
    for rate in RATES:
        trial = Trial(model, spoiled(open_source(data, NEWS), rate, DEFAULT_CHARACTERS))
        by_paper += trial.outcome(Decoder(model, None, "combined"))
        result = _accuracy(spoiled(open_source(data, ECONOMY), rate, OCR_CHARACTERS), profile="ocr")
        by_profile += _outcome(result["improved"], result["harmed"], result["after"])
    yield from (by_paper, by_profile)


def substitution(data: Path, by_default: bool) -> None:
    def headings(*measures: str) -> list[str]:
        return ["", *(f"{1 - rate:.0%} right: {each}" for rate in RATES for each in measures)]

    outcomes = headings("mended / harmed", "accuracy")
    if by_default:
        print_table(outcomes, _default_rows(data))
        return
    sources = {name: open_source(data, name) for name in SOURCES}
    texts = {name: (source.model(), source, False) for name, source in sources.items()}
    texts["economy, errors by frequency"] = (sources[ECONOMY].model(), sources[ECONOMY], True)
    trials = {
        text: [Trial(model, spoiled(source, rate, CHARACTERS, by_frequency)) for rate in RATES]
        for text, (model, source, by_frequency) in texts.items()
    }
    stages = ([text, *chain(*(each.stages() for each in some))] for text, some in trials.items())
    print_table(headings("suspects", "candidates"), [["**published**", *PUBLISHED_STAGES], *stages])
    print_table(outcomes, _outcome_rows(data, trials))


def adaptation(data: Path, by_default: bool) -> None:
    """As in the paper, the overlay is learned from the noisy text that it then corrects."""
    sentences = list(chain(*field_texts(data, FIELDS[0])[::-1]))
    pairs = with_substitutions(sentences, ADAPTED_RATE, 0)
    size = OCR_CHARACTERS if by_default else ADAPTED_CHARACTERS
    tested = pairs[: len(first_characters(sentences, size))]
    with tempfile.TemporaryDirectory() as scratch:
        adapt([pair.wrong for pair in pairs], Path(scratch))
        overlay = Path(scratch, "overlay")
        if by_default:
            rows, name = [], "`--profile ocr`"
            result = _accuracy(tested, profile="ocr", overlay=overlay)
        else:
            rows, name = [["**published**", "10.2"]], "economy's model"
            folder = open_source(data, ECONOMY).model().bundle.folder
            result = _accuracy(tested, method="takeuchi", model=folder, overlay=overlay)
    rows.append([name, percent(result["errors_removed"])])
    print_table(["adapted to noisy text", "errors removed"], rows)
