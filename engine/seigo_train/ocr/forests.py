"""Train the OCR profile: the confusion model, and the forests that judge its edits."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, cycle, islice, pairwise
from math import ceil
from random import Random

import numpy as np
from numpy.typing import NDArray

from seigo.methods.ocr.channel import Channel
from seigo.methods.ocr.evidence import TERM_FORESTS
from seigo.methods.ocr.method import HARM_WEIGHTS, Ocr
from seigo.methods.ocr.revision import revised
from seigo.methods.ocr.surface import Surface
from seigo.methods.ocr.terms import MendedSentence, Terms, fits_of, mended_text
from seigo.methods.typing.scorer import Featured
from seigo.models.alphabet import Alphabet
from seigo.models.model import Model
from seigo.pipeline.candidates import Candidate, ScoredCandidate
from seigo.pipeline.sentence import Sentence
from seigo.text.edits import Edit
from seigo.text.scripts import TERM, is_japanese
from seigo.text.symbols import SPACE, Symbols, fold, to_symbols
from seigo_train.alignment import character_edits, distance, run_edits
from seigo_train.bundle_writer import BundleWriter
from seigo_train.ocr.channel import write_confusion
from seigo_train.ocr.scanning import LINE_LENGTHS, Page, Scan, glyph_components, glyph_vectors
from seigo_train.progress import track
from seigo_train.ranking.examples import Example
from seigo_train.ranking.forest_fit import Shape, fit_forest, write_forest
from seigo_train.ranking.rows import Rows, forget_states, join
from seigo_train.typist.noise import Noise

WORST_LINE = 0.22  # A line with a higher error rate teaches only noise.
# The forests learn from this share of the pages, with a confusion model that has not seen them.
RANKER_SHARE = 0.4
HALF_MENDED = 0.4  # This share of the lines with several errors is also learned half mended.
UNSCANNED = 0.6  # So many unscanned sentences are added for each scanned one.
RANDOM_RATES = (0.05, 0.1)
WEIGHTS = {"scanned": 1.0, "half mended": 1.0, "random": 0.7, "clean": 2.0}
SHORTLIST = Shape(trees=80, depth=6, learning_rate=0.18)
JUDGES = Shape(trees=250, depth=6, learning_rate=0.06)
TERM_JUDGES = Shape(trees=160, depth=4, learning_rate=0.1)
# So many pages are joined into one document, in turn.
PAGES_TOGETHER = (1, 2, 4, 4, 8, 1, 2, 8, 30, 4, 8, 16, 30, 120)
LONG_DOCUMENT = 200  # This is counted in sentences.
# This share of a shorter document's terms gets further uses, and so many of them.
MENTIONED, MENTIONS = 0.6, (1, 1, 2, 3, 5, 7)
_PARTICLES = "のはをがにでと"
_AT_ONCE = 100
_INNER_STOP = re.compile("。(?=.)")


def _folded(page: Page) -> list[tuple[str, str]]:
    """Return each legible line, as read and as printed."""
    pairs = ([fold(text).replace(SPACE, "") for text in scan] for scan in page)
    return [
        (read, meant) for read, meant in pairs if distance(read, meant) < WORST_LINE * len(meant)
    ]


def _as_checked(scan: Scan) -> Iterator[tuple[Sentence, str]]:
    """Yield a line's sentences with their truth. A misread full stop cuts a sentence in two."""
    whole, truth = Surface(scan.read).tidied(), fold(scan.printed).replace(SPACE, "")
    stops = [] if "「" in whole.text else [stop.end() for stop in _INNER_STOP.finditer(whole.text)]
    edits = character_edits(whole.text, truth)

    def in_truth(offset: int) -> int:
        return offset + sum(len(e.text) - (e.end - e.start) for e in edits if e.start < offset)

    cuts = [(0, 0), *((stop, in_truth(stop)) for stop in stops), (len(whole.text), len(truth))]
    for (start, first), (end, last) in pairwise(cuts):
        outside = [Edit(0, start, ""), Edit(end, len(whole.text), "")]
        yield Sentence(revised(whole, outside)), truth[first:last]


def _scanned(pages: Sequence[Page]) -> dict[Sentence, Example]:
    return {
        sentence: Example(sentence.text, truth, "scanned", "", number)
        for number, page in enumerate(pages)
        for scan in page
        if _folded([scan])
        for sentence, truth in _as_checked(scan)
    }


def _half_mended(examples: dict[Sentence, Example]) -> dict[Sentence, Example]:
    """Make sentences as a later pass meets them, with some of their errors gone."""
    random, mended = Random(0), {}
    for sentence, example in examples.items():
        edits = run_edits(sentence.text, example.right)
        if len(edits) > 1 and random.random() < HALF_MENDED:
            symbols = revised(sentence.symbols, random.sample(edits, (len(edits) + 1) // 2))
            mended[Sentence(symbols)] = example._replace(kind="half mended")
    return mended


def _unscanned(model: Model, texts: Iterable[str]) -> dict[Sentence, Example]:
    """Make sentences without errors, and some with random ones, for engines that err otherwise."""
    noise = Noise(list(filter(is_japanese, model.characters.alphabet.characters[:3000])), 0)
    examples = {}
    for n, text in enumerate(texts):
        wrong = text
        if n % 5 == 0:
            wrong = noise.substitute(text, RANDOM_RATES[n // 5 % 2])
        elif n % 10 == 1 and (loss := noise.error(text, "missing", 1)):
            wrong = loss.apply(text)
        kind = "clean" if wrong == text else "random"
        examples[Sentence(to_symbols(wrong))] = Example(wrong, text, kind, "", n // 10)
    return examples


def _improvements(rows: Rows) -> NDArray[np.int64]:
    """Return how much nearer to the truth each candidate brings its sentence."""
    before = {s: distance(s.text, example.right) for s, example in rows.examples.items()}
    return np.array(
        [
            before[c.sentence]
            - distance(c.edit.apply(c.sentence.text), rows.examples[c.sentence].right)
            for c in rows.candidates
        ]
    )


def _helps(rows: Rows) -> NDArray[np.bool_]:
    """Tell whether each candidate helps. An edit of two characters must get both right."""
    sizes = np.array([max(len(each.removed), len(each.edit.text)) for each in rows.candidates])
    return _improvements(rows) >= sizes


def _proposed(ocr: Ocr, examples: dict[Sentence, Example]) -> list[Featured]:
    sentences, parts = sorted(examples, key=lambda sentence: len(sentence.text)), []
    for first in track(range(0, len(sentences), _AT_ONCE), "Proposing OCR fixes"):
        parts.append(ocr.candidates(sentences[first : first + _AT_ONCE]))
        forget_states(sentences[first : first + _AT_ONCE])
    return [part for part in parts if part.candidates]


def _rows(examples: dict[Sentence, Example], parts: Sequence[Featured]) -> Rows:
    parts = [part for part in parts if part.candidates]
    return Rows(
        examples, [c for part in parts for c in part.candidates], join([p.features for p in parts])
    )


def _write_judges(writer: BundleWriter, names: Sequence[str], rows: Rows, shape: Shape) -> None:
    """Fit and write the forests for helping and for harming.

    What speaks for helping speaks against harming, so the second learns the opposite, and is scaled
    by -1.
    """
    labels = _helps(rows), _improvements(rows) >= 0
    for name, label, sign in zip(names, labels, (1, -1), strict=True):
        fitted = fit_forest(rows.features, label, rows.weights(WEIGHTS), None, shape)
        write_forest(writer, name, fitted.booster, scale=sign)


def _shortlisted(writer: BundleWriter, ocr: Ocr, examples: dict[Sentence, Example]) -> Rows:
    parts = _proposed(ocr, examples)
    rows = _rows(examples, parts)
    quick = fit_forest(
        rows.features, _helps(rows), rows.weights(WEIGHTS), rows.folds() % 2, SHORTLIST
    )
    write_forest(writer, "ocr-shortlist", quick.booster)
    odds = np.split(quick.unseen_log_odds, np.cumsum([len(part.candidates) for part in parts]))
    pairs = track(list(zip(parts, odds, strict=False)), "Reading the OCR fixes")
    return _rows(examples, [ocr.shortlist(*pair) for pair in pairs])


def _mentions(examples: Iterable[Example], random: Random) -> Iterator[MendedSentence]:
    """Make further uses of some of the examples' terms.

    Held-out pages are too short to repeat a name as a real document does.
    """
    terms = dict.fromkeys(term for each in examples for term in TERM.findall(each.right))
    for term in terms:
        if random.random() < MENTIONED:
            for particle in random.sample(_PARTICLES, random.choice(MENTIONS)):
                text = term + particle
                yield MendedSentence(text, (), text, np.zeros((len(text) + 1, 3), dtype=np.float16))


def _term_rows(
    model: Model, scanned: dict[Sentence, Example], made: dict[Sentence, list[ScoredCandidate]]
) -> Rows:
    """Collect what documents of various lengths suggest for their mended sentences."""
    texts = [mended_text(each.text, made.get(each, ())) for each in scanned]
    pages: dict[int, list[tuple[MendedSentence, Example]]] = defaultdict(list)
    for (each, example), text, fits in zip(
        scanned.items(), texts, fits_of(model, texts), strict=True
    ):
        pages[example.group].append(
            (MendedSentence(each.text, sorted(made.get(each, ())), text, fits), example)
        )
    terms = Terms(model, Channel(model.confusion))
    pending, sizes = iter(pages.values()), cycle(PAGES_TOGETHER)
    examples: dict[Sentence, Example] = {}
    parts, random = [], Random(0)
    while document := list(chain(*islice(pending, next(sizes)))):
        mended = [each for each, _ in document]
        if len(document) < LONG_DOCUMENT:
            mended += _mentions((example for _, example in document), random)
        found = terms.suggest(mended, ())
        sentences = [Sentence(Symbols(each.mended, "", [], [])) for each, _ in document]
        examples.update(zip(sentences, (example for _, example in document), strict=True))
        candidates = [
            Candidate(sentences[n], e) for n, e in zip(found.owners, found.edits, strict=True)
        ]
        parts.append(Featured(candidates, found.features))
    return _rows(examples, parts)


def train_ocr(writer: BundleWriter, pages: Sequence[Page], sentences: Sequence[str]) -> None:
    """Train and write the profile. `sentences` are correct ones that no language model has seen."""
    characters = writer.open().json("alphabet")
    components = glyph_components(Alphabet(characters).characters)
    writer.array("confusion-glyphs", glyph_vectors(components))
    split, pairs = ceil(len(pages) * RANKER_SHARE), list(map(_folded, pages))
    write_confusion(writer, list(chain(*pairs[split:])), characters, components)

    model, scanned = Model(writer.folder), _scanned(pages[:split])
    printed = {text for _, text in chain(*pairs[:split])}
    # None is longer than the scans, or the forests would learn that long sentences have no errors.
    texts = dict.fromkeys(fold(each) for each in sentences if len(each) <= LINE_LENGTHS[-1])
    clean = [text for text in texts if text and text not in printed and SPACE not in text]
    Random(0).shuffle(clean)
    unscanned = _unscanned(model, clean[: int(UNSCANNED * len(scanned))])
    rows = _shortlisted(writer, Ocr(model, None), scanned | _half_mended(scanned) | unscanned)
    _write_judges(writer, ("ocr-helps", "ocr-harms"), rows, JUDGES)

    model = Model(writer.folder)
    ocr = Ocr(model, None)
    made = ocr.choose(ocr.judge(Featured(rows.candidates, rows.features)), HARM_WEIGHTS[1])
    _write_judges(writer, TERM_FORESTS, _term_rows(model, scanned, made), TERM_JUDGES)
    write_confusion(writer, list(chain(*pairs)), characters, components)
