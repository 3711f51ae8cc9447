"""Train the OCR profile: the confusion model, and the forests that judge its edits."""

import json
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from random import Random

import numpy as np
from numpy.typing import NDArray

from seigo.methods.ocr.method import Ocr, Shortlisted, edited
from seigo.models.alphabet import Alphabet
from seigo.models.bundle import BundleWriter
from seigo.models.model import Model
from seigo.pipeline.stages import Sentence
from seigo.text.alignment import distance, run_edits
from seigo.text.scripts import is_japanese
from seigo.text.symbols import CODE, SPACE, fold, to_symbols
from seigo.training.examples import Example
from seigo.training.forest_fit import Shape, fit_forest, write_forest
from seigo.training.progress import track
from seigo.training.rows import Rows, forget_states, join
from seigo.training.scanning import glyph_vectors, scan
from seigo.typist.noise import Noise

WORST_LINE = 0.22  # error rate; worse lines teach only noise
RANKER_SHARE = 0.22  # of the scans; the confusion model that the forests learn with lacks them
RANDOM_RATES = (0.05, 0.1)
WEIGHTS = {"scanned": 1.0, "random": 0.5, "clean": 1.5}
SHORTLIST = Shape(trees=80, depth=6, learning_rate=0.18)
JUDGES = Shape(trees=250, depth=6, learning_rate=0.06)
_AT_ONCE = 100


def scanned_pairs(sentences: list[str], lines: int, cache: Path) -> list[tuple[str, str]]:
    """(as read, as printed), both folded."""
    usable = [each for each in sentences if 12 <= len(each) <= 80 and CODE not in each]
    Random(0).shuffle(usable)
    usable = usable[:lines]
    saved: dict[str, str] = json.loads(cache.read_text(encoding="utf-8")) if cache.exists() else {}
    if missing := [each for each in usable if each not in saved]:
        saved.update(zip(missing, scan(missing, len(saved)), strict=True))
        cache.write_text(json.dumps(saved), encoding="utf-8")
    pairs = [
        (fold(saved[each]).replace(SPACE, ""), fold(each).replace(SPACE, "")) for each in usable
    ]
    return [
        (read, printed)
        for read, printed in pairs
        if distance(read, printed) < WORST_LINE * len(printed)
    ]


def write_confusion(
    writer: BundleWriter, pairs: Sequence[tuple[str, str]], characters: str
) -> None:
    counts = Counter(
        (read[start:end], text)
        for read, printed in pairs
        for start, end, text in run_edits(read, printed)
        if max(end - start, len(text)) <= 2
    )
    for (read, printed), count in list(counts.items()):
        if len(read) == len(printed) == 2:
            counts.update(dict.fromkeys(zip(read, printed, strict=True), count))
    everything = "\n".join(printed for _, printed in pairs)
    totals = Counter(everything) | Counter({text: everything.count(text) for _, text in counts})
    rows = [[*edit, count] for edit, count in counts.most_common()]
    writer.json("confusion", {"alphabet": characters, "totals": totals, "counts": rows})


def _examples(
    model: Model, scans: Sequence[tuple[str, str]], clean: Sequence[str]
) -> list[Example]:
    """Scans; random errors, for engines that err otherwise; and sentences without errors."""
    noise = Noise(list(filter(is_japanese, model.characters.alphabet.characters[:3000])), 0)
    examples = [Example(read, printed, "scanned", "", n) for n, (read, printed) in enumerate(scans)]
    for n, text in enumerate(clean[: 3 * len(scans) // 2]):
        wrong = text
        if n % 4 == 0:
            wrong = noise.substitute(text, RANDOM_RATES[n // 4 % 2])
        elif n % 8 == 1 and (loss := noise.error(text, "missing", 1)):
            wrong = loss.apply(text)
        examples.append(Example(wrong, text, "clean" if wrong == text else "random", "", n // 8))
    return examples


def _changes(rows: Rows) -> NDArray[np.int64]:
    """How much nearer to the truth each candidate brings its sentence."""
    before = {s: distance(s.text, example.right) for s, example in rows.examples.items()}
    return np.array(
        [
            before[c.sentence]
            - distance(c.edit.apply(c.sentence.text), rows.examples[c.sentence].right)
            for c in rows.candidates
        ]
    )


def _helps(rows: Rows) -> NDArray[np.bool_]:
    """An edit of two characters must get both right."""
    sizes = np.array([max(len(each.removed), len(each.edit.text)) for each in rows.candidates])
    return _changes(rows) >= sizes


def _proposed(ocr: Ocr, examples: dict[Sentence, Example]) -> list[Shortlisted]:
    sentences, parts = sorted(examples, key=lambda sentence: len(sentence.text)), []
    for first in track(range(0, len(sentences), _AT_ONCE), "Proposing OCR fixes"):
        parts.append(ocr.candidates(sentences[first : first + _AT_ONCE]))
        forget_states(sentences[first : first + _AT_ONCE])
    return [part for part in parts if part.candidates]


def _rows(examples: dict[Sentence, Example], parts: Sequence[Shortlisted]) -> Rows:
    parts = [part for part in parts if part.candidates]
    return Rows(
        examples, [c for part in parts for c in part.candidates], join([p.features for p in parts])
    )


def _half_mended(examples: dict[Sentence, Example]) -> dict[Sentence, Example]:
    """Sentences as a later pass meets them: with some of their errors gone."""
    random, mended = Random(0), {}
    for sentence, example in examples.items():
        edits = run_edits(sentence.text, example.right)
        if len(edits) > 1 and random.random() < 0.4:
            mended[edited(sentence, random.sample(edits, (len(edits) + 1) // 2))] = example
    return mended


def train_ocr(writer: BundleWriter, scans: list[tuple[str, str]], clean: Sequence[str]) -> Rows:
    characters = writer.open().json("alphabet")
    writer.array("confusion-glyphs", glyph_vectors(Alphabet(characters).characters))
    split = int(len(scans) * RANKER_SHARE)
    write_confusion(writer, scans[split:], characters)
    model = Model(writer.folder)
    ocr = Ocr(model, None)
    examples = {Sentence(to_symbols(e.wrong)): e for e in _examples(model, scans[:split], clean)}
    examples |= _half_mended(examples)

    parts = _proposed(ocr, examples)
    rows = _rows(examples, parts)
    quick = fit_forest(
        rows.features, _helps(rows), rows.weights(WEIGHTS), rows.folds() % 2, SHORTLIST
    )
    write_forest(writer, "ocr-shortlist", quick.booster)
    odds = np.split(quick.unseen_log_odds, np.cumsum([len(part.candidates) for part in parts]))
    pairs = track(list(zip(parts, odds, strict=False)), "Decoding")
    rows = _rows(examples, [ocr.shortlist(*pair) for pair in pairs])
    for name, labels in (("ocr-helps", _helps(rows)), ("ocr-harms", _changes(rows) < 0)):
        # What speaks for helping speaks against harming, so that forest learns the opposite.
        sign = 1 if name == "ocr-helps" else -1
        fitted = fit_forest(rows.features, labels ^ (sign < 0), rows.weights(WEIGHTS), None, JUDGES)
        write_forest(writer, name, fitted.booster, scale=sign)
    write_confusion(writer, scans, characters)
    return rows
