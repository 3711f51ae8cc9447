"""Araki's experiments: finding an error in a phrase, and correcting one at a known place."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate, islice
from pathlib import Path
from random import Random
from typing import NamedTuple

import numpy as np
from harness import percent, print_table
from papers_source import ECONOMY, NEWS, SMALL_ECONOMY, Source, open_source

from seigo import Checker
from seigo.config.method_names import parse_method
from seigo.methods.papers.markov import Markov
from seigo.models.lexicon.analyser import analyse
from seigo.models.lexicon.phrases import phrases, reading_of
from seigo.models.model import Model, open_model
from seigo.text.edits import Edit
from seigo.text.scripts import is_japanese
from seigo.text.syllables import pack
from seigo_train.evaluation.measures import extent, warnings_for

PHRASES, PLACES = 2000, 1000
FEW_PHRASES = 400  # where each must be corrected too, which is slow
DEFAULT_PHRASES, DEFAULT_PLACES = 100, 300  # the default method reads whole sentences
SHORTEST = 5  # symbols in a phrase, which gives the papers' mean lengths of about 6 and 7
KINDS, LENGTHS = ("extra", "missing", "wrong"), (1, 2)
THRESHOLDS = (5, 6, 7, 8, 10, 12, 100)  # at the last, only an unseen chain is low
UNITS = {"character": "kanji-kana", "syllable": "syllables"}
_JIS = (bytes([row, cell]) for row in range(0xA1, 0xFF) for cell in range(0xA1, 0xFF))
CODE_TABLES = {
    "character": [c for code in _JIS if is_japanese(c := code.decode("euc_jp", "replace"))],
    "syllable": pack(  # the paper's 101
        "アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン"
        "ガギグゲゴザジズゼゾダデドバビブベボパピプペポ"
        + "".join(first + small for first in "キシチニヒミリギジビピ" for small in "ャュョ")
    ),
}
# The papers give figures with the error's kind and length unknown, and with them known.
PUBLISHED_DETECTION = {
    "character": (
        ("97-99 / 97-99", "100 / 57-58", "88-94 / 88-93"),
        ("95-100 / 95-99", "95-100 / 45-55", "-"),
    ),
    "syllable": (
        ("47-61 / 44-47", "91-95 / 16-21", "46-53 / 40-44"),
        ("90-95 / 40-50", "60-70 / 15-30", "-"),
    ),
}
# The paper gives figures for the global method, and for the best of the local ones.
PUBLISHED_CORRECTION = {
    "character": (
        ("42-44 / 71-75", "61-63 / 83-85", "52-57 / 82-83"),
        ("42 / 73", "56 / 81", "38 / 76"),
    ),
    "syllable": (
        ("33-40 / 76-82", "50-56 / 89-90", "45-54 / 86-88"),
        ("32 / 79", "47 / 86", "34 / 80"),
    ),
}
BEST_DIRECTIONS = ("backward", "middle", "forward")  # for each place, as the paper found


class Setting(NamedTuple):
    """What the papers state, and what we take them to have done where they are silent."""

    source: str = ECONOMY
    is_seen: bool = True
    reaches_edges: bool = False
    drawn: str = "code table"  # or evenly from the "corpus", or by "frequency" there
    is_known: bool = False
    is_checked: bool = False
    phrases: int = PHRASES


VARIATIONS = {
    NEWS: Setting(source=NEWS),
    ECONOMY: Setting(),
    SMALL_ECONOMY: Setting(source=SMALL_ECONOMY),
    "held-out text": Setting(is_seen=False),
    "errors at the edges too": Setting(reaches_edges=True),
    "characters of the corpus, evenly": Setting(drawn="corpus"),
    "characters of the corpus, by frequency": Setting(drawn="frequency"),
    "edges too, and characters of the corpus": Setting(reaches_edges=True, drawn="corpus"),
    "a fix of the right kind must pass the check": Setting(is_checked=True, phrases=FEW_PHRASES),
}


class Phrase(NamedTuple):
    sentence: str
    offset: int
    text: str


class Case(NamedTuple):
    phrase: Phrase
    error: Edit

    @property
    def wrong(self) -> str:
        return self.error.apply(self.phrase.text)

    def is_at(self, start: int, end: int) -> bool:
        """Whether the span has the error's place and length. A repeat has several right places."""
        place, length = self.error.start, len(self.error.text)
        mend = Edit(place, place + length, self.phrase.text[place : self.error.end])
        first, last = extent(self.wrong, mend)
        return first <= start and end <= last and end - start == length


def markov(model: Model, method: str) -> Markov:
    name, options = parse_method(method)
    return Markov(model, name, **options)


@cache
def phrases_of(source: Source, is_seen: bool, unit: str) -> list[Phrase]:
    """Return the phrases of kana and kanji whose readings are known, shuffled."""
    found = []
    for sentence in (source.seen if is_seen else source.unseen)[:1000]:
        parts = list(phrases(analyse(sentence)))
        texts = [
            pack(reading_of(part)) if unit == "syllable" else "".join(w.surface for w in part)
            for part in parts
        ]
        offsets = accumulate(map(len, texts), initial=0)
        for part, text, offset in zip(parts, texts, offsets, strict=False):
            if all(word.reading and is_japanese(word.surface) for word in part):
                found.append(Phrase("".join(texts), offset, text))
    Random(0).shuffle(found)
    return found


def cases(data: Path, unit: str, setting: Setting, kind: str, length: int) -> list[Case]:
    source, random = open_source(data, setting.source), Random(0)
    symbols, weights = list(CODE_TABLES[unit]), None
    if setting.drawn != "code table":
        characters = source.model(unit, "phrase").characters
        known = set(symbols) & set(characters.alphabet.characters)
        symbols = sorted(known)
        if setting.drawn == "frequency":
            ids = characters.alphabet.encode("".join(symbols))
            weights = np.exp(characters.log_frequencies[ids]).cumsum().tolist()
    long = (p for p in phrases_of(source, setting.is_seen, unit) if len(p.text) >= SHORTEST)
    covered, margin = 0 if kind == "extra" else length, 0 if setting.reaches_edges else 1
    made = []
    for phrase in islice(long, setting.phrases):
        start = random.randint(margin, len(phrase.text) - covered - margin)
        replaced, text = phrase.text[start : start + covered], ""
        while kind != "missing" and (not text or any(map(str.__eq__, text, replaced))):
            text = "".join(random.choices(symbols, cum_weights=weights, k=length))
        made.append(Case(phrase, Edit(start, start + covered, text)))
    return made


def _shares(right: int, found: int, errors: int) -> str:
    return f"{percent(right / max(found, 1))} / {percent(right / errors)}"


def _detection(data: Path, unit: str, setting: Setting, kind: str) -> str:
    """Measure detection as the papers do, at the threshold with the best precision times recall."""
    model = open_source(data, setting.source).model(unit, "phrase")
    tried: dict[int, list[tuple[Case, int, int]]] = {threshold: [] for threshold in THRESHOLDS}
    errors = 0
    for length in LENGTHS:
        some = cases(data, unit, setting, kind, length)
        costs = [model.characters.costs(case.wrong, 2) for case in some]
        known = f",kind={kind},length={length}" if setting.is_known else ""
        errors += len(some)
        for threshold, spans in tried.items():
            runs = map(markov(model, f"markov:threshold={threshold}{known}").runs_in, costs)
            spans += [(case, *span) for case, run in zip(some, runs, strict=True) for span in run]

    def hits(spans: Sequence[tuple[Case, int, int]]) -> int:
        return sum(case.is_at(start, end) for case, start, end in spans)

    best = max(tried.values(), key=lambda spans: hits(spans) ** 2 / max(len(spans), 1))
    if not setting.is_checked:
        return _shares(hits(best), len(best), errors)
    method = markov(model, "markov")
    fixes = [(case, method.corrections(case.wrong, start, end)) for case, start, end in best]
    kept = [(case, edits[0]) for case, edits in fixes if edits]
    right = sum(c.is_at(e.start, e.end) and bool(e.text) == (kind != "extra") for c, e in kept)
    return _shares(right, len(kept), errors)


def _default_detection(data: Path, kind: str) -> str:
    """Measure the default method, which reads the whole sentence.

    Only its warnings within the phrase count, and any overlap with the error is a hit.
    """
    setting = Setting(is_seen=False, phrases=DEFAULT_PHRASES)
    some = [case for n in LENGTHS for case in cases(data, "character", setting, kind, n)]
    errors = [Edit(p.offset + e.start, p.offset + e.end, e.text) for p, e in some]
    wrong = [error.apply(case.phrase.sentence) for case, error in zip(some, errors, strict=True)]
    right = found = 0
    for case, error, findings in zip(some, errors, warnings_for(Checker(), wrong), strict=True):
        first, last = case.phrase.offset, case.phrase.offset + len(case.wrong)
        inside = [f for f in findings if first <= f.end and f.start <= last]
        right += any(
            f.start <= error.start + len(error.text) and error.start <= f.end for f in inside
        )
        found += len(inside)
    return _shares(right, found, len(some))


def _detection_rows(data: Path, unit: str) -> Iterator[list[str]]:
    unknown, known = PUBLISHED_DETECTION[unit]
    yield ["**published**", *unknown]
    for name, setting in VARIATIONS.items():
        yield [name, *(_detection(data, unit, setting, kind) for kind in KINDS)]
    yield ["**published, kind and length known**", *known]
    for name in (NEWS, ECONOMY):
        setting = Setting(source=name, is_known=True)
        yield [name, *(_detection(data, unit, setting, kind) for kind in KINDS)]


def detection(data: Path, by_default: bool) -> None:
    if by_default:
        row = ["the default method, held-out text", *(_default_detection(data, k) for k in KINDS)]
        print_table([UNITS["character"], *KINDS], [row])
        return
    for unit, name in UNITS.items():
        print_table([name, *KINDS], _detection_rows(data, unit))


def _places(source: Source, unit: str, place: int) -> list[tuple[str, int]]:
    long = (each for each in phrases_of(source, False, unit) if len(each.text) > place)
    return [(sentence, offset + place) for sentence, offset, _ in islice(long, PLACES)]


def _top(places: Sequence[tuple[str, int]], choices: Sequence[str]) -> str:
    pairs = list(zip(places, choices, strict=True))
    hits = (sum(text[place] in best[:count] for (text, place), best in pairs) for count in (1, 10))
    return " / ".join(percent(hit / len(pairs)) for hit in hits)


def _correction_rows(data: Path, unit: str) -> Iterator[list[str]]:
    def row(name: str, learned: str, tested: str, method: str) -> list[str]:
        model, cells = open_source(data, learned).model(unit), [name]
        for place, direction in enumerate(BEST_DIRECTIONS):
            choices = markov(model, method.format(direction)).choices
            places = _places(open_source(data, tested), unit, place)
            cells.append(_top(places, [choices(*each, 10) for each in places]))
        return cells

    whole, local = PUBLISHED_CORRECTION[unit]
    yield ["**published, global**", *whole]
    yield row("economy", ECONOMY, ECONOMY, "global")
    yield row("economy, shortlist of 30", ECONOMY, ECONOMY, "global:shortlist=30")
    yield row("news", NEWS, NEWS, "global")
    yield row("economy's model on news", ECONOMY, NEWS, "global")
    yield ["**published, best local**", *local]
    yield row("economy", ECONOMY, ECONOMY, "local:direction={}")
    yield row("economy's model on news", ECONOMY, NEWS, "local:direction={}")


def _by_network(places: Sequence[tuple[str, int]]) -> str:
    network = open_model().language_model
    readings = dict(network.read([text for text, _ in places]))
    rows = network.fillers([(readings[n], at, at + 1) for n, (_, at) in enumerate(places)])
    return _top(places, [network.alphabet.best(row, 10) for row in rows])


def correction(data: Path, by_default: bool) -> None:
    headings = ["character 1", "character 2", "character 3"]
    if by_default:
        source = open_source(data, ECONOMY)
        places = (_places(source, "character", place)[:DEFAULT_PLACES] for place in range(3))
        row = ["the default method's cloze head, economy", *map(_by_network, places)]
        print_table([UNITS["character"], *headings], [row])
        return
    for unit, name in UNITS.items():
        print_table([name, *headings], _correction_rows(data, unit))
