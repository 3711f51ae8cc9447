"""Each published figure, beside ours by the paper's method and ours by the default method."""

import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

import harness
import numpy as np
from adaptation import FIELDS, adapt, field_texts
from harness import SEIGO, percent, print_table

from seigo import Checker, Settings
from seigo.evaluation.measures import extent, measure, warnings_for
from seigo.evaluation.pairs import Pair
from seigo.evaluation.spoil import with_substitutions
from seigo.method_names import parse_method
from seigo.methods.papers.markov import Markov
from seigo.models.analyser import analyse
from seigo.models.model import Model, open_model
from seigo.models.phrases import phrases
from seigo.text.edits import Edit
from seigo.text.scripts import is_japanese
from seigo.text.syllables import pack, unpack
from seigo.text.symbols import fold
from seigo.training.corpus import Part
from seigo.typist.noise import Noise

# The nearest that the corpus has to the papers' newspapers.
SOURCES = ("wiki-jaquad", "gov-ict-whitepaper")
PHRASES, PLACES, NOISY_CHARACTERS = 400, 400, 8_000
THRESHOLDS = (6.0, 8.0, 10.0, 14.0)
DETECTION = {
    "character": {"extra": "97-99 / 97-99", "missing": "100 / 57-58", "wrong": "88-94 / 88-93"},
    "syllable": {"extra": "47-61 / 44-47", "missing": "91-95 / 16-21", "wrong": "46-53 / 40-44"},
}
CORRECTION = ("42-44 / 71-75", "61-63 / 83-85", "52-57 / 82-83")


class Case(NamedTuple):
    """A phrase with an error, and where the phrase stands in its sentence."""

    sentence: str
    offset: int
    phrase: str
    error: Edit


def markov(model: Model, method: str) -> Markov:
    name, options = parse_method(method)
    return Markov(model, name, **options)


def trigram_model(data: Path, unit: str, scope: str) -> Path:
    """As in the papers, trigrams of one kind of text, which need no pruning."""
    folder = harness.CACHE / f"{unit}-{scope}"
    if not folder.exists():
        files = [str(data / "corpus" / f"{name}.txt.xz") for name in SOURCES]
        options = ["--unit", unit, "--scope", scope, "--order", "3", "--output", str(folder)]
        subprocess.run([*SEIGO, "train", *files, *options], check=True, capture_output=True)
    return folder


def sentences_of(data: Path, wanted: Part) -> list[str]:
    sentences: list[str] = []
    for name in SOURCES:
        documents = harness.RECIPE.documents(data / "corpus" / f"{name}.txt.xz")
        own = (s for part, each in documents if part is wanted for s in each[:30] if len(s) >= 12)
        sentences += harness.first_characters(own, 30_000)
    Random(0).shuffle(sentences)
    return sentences


def phrases_of(sentences: Sequence[str], unit: str) -> list[tuple[str, int, str]]:
    """Those of four symbols or more, as the papers' are six or seven on average."""
    found = []
    for sentence in sentences:
        offset = 0
        for words in phrases(analyse(sentence)):
            text = "".join(word.surface for word in words)
            if is_japanese(text) and all(word.reading for word in words):
                phrase = (
                    pack("".join(word.reading for word in words)) if unit == "syllable" else text
                )
                found.append((sentence, offset, phrase))
            offset += len(text)
    Random(0).shuffle(found)
    return [each for each in found if len(each[2]) >= 4]


def cases(model: Model, sentences: Sequence[str], kind: str) -> list[Case]:
    """Errors of one and of two characters, drawn evenly from the model's alphabet."""
    noise = Noise([c for c in model.characters.alphabet.characters if is_japanese(unpack(c))], 0)
    chosen = enumerate(phrases_of(sentences, model.unit)[:PHRASES])
    errors = (
        (each, noise.error(each[2], kind, 1 + number % 2, fits=True)) for number, each in chosen
    )
    return [Case(*each, error) for each, error in errors if error]


def detection(model: Model, some: Sequence[Case]) -> str:
    """The exact span must be found. As in the papers, at the threshold that serves best."""
    results = []
    for threshold in THRESHOLDS:
        method, right, found = markov(model, f"markov:threshold={threshold}"), 0, 0
        for _, _, phrase, error in some:
            wrong, spans = error.apply(phrase), list(method.runs(error.apply(phrase)))
            mend = Edit(error.start, error.start + len(error.text), phrase[error.start : error.end])
            first, last = extent(wrong, mend)
            right += any(first <= a and b <= last and b - a == len(error.text) for a, b in spans)
            found += len(spans)
        results.append((right / max(found, 1), right / len(some)))
    return " / ".join(map(percent, max(results, key=lambda pair: pair[0] * pair[1])))


def default_detection(some: Sequence[Case]) -> str:
    """The default method reads the whole sentence; its warnings within the phrase count."""
    wrong = [Edit(o + error.start, o + error.end, error.text).apply(s) for s, o, _, error in some]
    right = found = 0
    for (_, offset, phrase, error), findings in zip(
        some, warnings_for(Checker(), wrong), strict=True
    ):
        start, end = offset + error.start, offset + error.start + len(error.text)
        inside = [
            f for f in findings if offset <= f.end and f.start <= offset + len(error.apply(phrase))
        ]
        right += any(f.start <= end and start <= f.end for f in inside)
        found += len(inside)
    return f"{percent(right / max(found, 1))} / {percent(right / len(some))}"


def detection_rows(data: Path, sentences: Sequence[str]) -> Iterator[list[str]]:
    outside, inside = list(map(fold, sentences)), list(map(fold, sentences_of(data, Part.MODELS)))
    for unit, published in DETECTION.items():
        model = Model(trigram_model(data, unit, "phrase"))
        for kind, figure in published.items():
            unseen = cases(model, outside, kind)
            seen = detection(model, cases(model, inside, kind))
            ours = f"{detection(model, unseen)} (seen text: {seen})"
            units = "syllable" if unit == "syllable" else "kanji-kana"
            name = f"Detection in {units} phrases, {kind}: precision / recall"
            yield [name, figure, ours, default_detection(unseen) if unit == "character" else "-"]


def correction_rows(folder: Path, sentences: Sequence[str]) -> Iterator[list[str]]:
    model, network = Model(folder), open_model().network
    found = phrases_of(list(map(fold, sentences)), "character")[:PLACES]
    readings = dict(network.read([sentence for sentence, _, _ in found]))

    def top(choices: Sequence[str], place: int) -> str:
        truths = [phrase[place] for _, _, phrase in found]
        hits = [
            np.mean([t in c[:n] for t, c in zip(truths, choices, strict=True)]) for n in (1, 10)
        ]
        return " / ".join(percent(float(hit)) for hit in hits)

    for place, figure in enumerate(CORRECTION):
        left = np.array(
            [readings[n].left[offset + place] for n, (_, offset, _) in enumerate(found)]
        )
        right = np.array(
            [readings[n].right[offset + place + 1] for n, (_, offset, _) in enumerate(found)]
        )
        by_network = [network.alphabet.best(row, 10) for row in network.between(left, right)]
        whole, short, local = (
            top(
                [markov(model, method).choices(s, offset + place, 10) for s, offset, _ in found],
                place,
            )
            for method in (
                "global",
                "global:shortlist=30",
                f"local:direction={('backward', 'middle', 'forward')[place]}",
            )
        )
        ours = f"{whole} (shortlist of 30: {short}; local: {local})"
        yield [
            f"Global correction, character {place + 1} of the phrase: top 1 / top 10",
            figure,
            ours,
            top(by_network, place),
        ]


def accuracy(pairs: Sequence[Pair], key: str, **settings: Any) -> str:
    checker = Checker(Settings(**settings))
    return percent(
        measure(pairs, warnings_for(checker, [pair.wrong for pair in pairs]))["accuracy"][key]
    )


def substitution_rows(data: Path, folder: Path, sentences: Sequence[str]) -> Iterator[list[str]]:
    for rate, figure in ((0.1, "92.9"), (0.05, "96.4")):
        pairs = with_substitutions(sentences, rate, 0)[
            : len(harness.first_characters(sentences, NOISY_CHARACTERS))
        ]
        before = percent(measure(pairs, [[] for _ in pairs])["accuracy"]["before"])
        ours = (
            accuracy(pairs, "after", method="takeuchi", model=folder),
            accuracy(pairs, "after", profile="ocr"),
        )
        yield [f"Random substitutions: character accuracy, from {before}", figure, *ours]
    # As in the paper, the overlay is learned from the noisy text that it then corrects.
    pairs = with_substitutions(
        [s for part in field_texts(data, FIELDS[0])[::-1] for s in part], 0.045, 0
    )
    tested = pairs[
        : len(harness.first_characters((pair.wrong for pair in pairs), NOISY_CHARACTERS))
    ]
    with tempfile.TemporaryDirectory() as scratch:
        adapt([pair.wrong for pair in pairs], Path(scratch))
        overlay = Path(scratch, "overlay")
        paper = accuracy(tested, "errors_removed", method="takeuchi", model=folder, overlay=overlay)
        default = accuracy(tested, "errors_removed", profile="ocr", overlay=overlay)
        yield ["Adapting from noisy text alone: substitutions removed", "10.2", paper, default]


def main() -> None:
    data = harness.data_folder(__doc__)
    sentences = sentences_of(data, Part.TEST)
    folder = trigram_model(data, "character", "sentence")
    rows = chain(
        detection_rows(data, sentences),
        correction_rows(folder, sentences),
        substitution_rows(data, folder, sentences),
    )
    print_table(["experiment (%)", "published", "the paper's method", "the default method"], rows)


if __name__ == "__main__":
    main()
