"""`seigo variants`: the words that some files spell in more than one way."""

import sys
from argparse import Namespace
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from seigo.cli.output.formats import dump_json
from seigo.cli.running.run import read_prose
from seigo.cli.running.targets import Target, Targets
from seigo.cli.terminal import complain, paint, safe, wants_colour
from seigo.config.dictionary import load_dictionary
from seigo.models.model import open_model
from seigo.style.proofreader import Proofreader
from seigo.style.spellings import Spelling
from seigo.text.lines import LineIndex
from seigo.text.prose import Placement, Prose
from seigo.text.symbols import to_symbols

MOST_PLACES = 10  # that the text output lists for each spelling


class Location(NamedTuple):
    path: str
    start: int
    end: int
    line: int
    column: int


Word = dict[str, list[Location]]  # by spelling


class _Use(NamedTuple):
    place: Location
    is_accepted: bool  # by a dictionary


def _uses(target: Target, document: Prose, with_kana: bool) -> Iterator[tuple[Spelling, _Use]]:
    settings, lines = target.settings, LineIndex(document.text)
    with_kana = with_kana or settings.kana_variants
    counting = replace(
        settings, method="default", profile="typing", variants=True, kana_variants=with_kana
    )
    optional = [settings.workspace_dictionary, settings.user_dictionary]
    dictionary = load_dictionary(settings.dictionaries, optional, settings.words)
    found = Proofreader(open_model(settings.model), counting).uses(document)
    for span, uses in groupby(found, itemgetter(0)):
        symbols, placement = to_symbols(span.prose), Placement(document, span)
        for _, use in uses:
            in_prose = symbols.source_span(use.start, use.end)
            start, end = placement.span(*in_prose)
            if not document.is_disabled(start):
                line, column = lines.locate(start)
                source = map(document.to_source, (start, end))
                place = Location(target.name, next(source), next(source), line + 1, column + 1)
                yield use.spelling, _Use(place, dictionary.holds(span.prose, *in_prose))


def _by_frequency(forms: dict[str, list[_Use]]) -> Word:
    """List the commonest spelling first, and the others where no dictionary accepts them."""
    (usual, uses), *others = sorted(forms.items(), key=lambda each: -len(each[1]))
    places = {form: [u.place for u in uses if not u.is_accepted] for form, uses in others}
    return {usual: [use.place for use in uses]} | {form: at for form, at in places.items() if at}


def rarer(word: Word) -> Word:
    """Drop the commonest spelling, unless several tie for that place."""
    most = max(map(len, word.values()))
    is_tie = sum(len(places) == most for places in word.values()) > 1
    return {form: places for form, places in word.items() if is_tie or len(places) < most}


class Census:
    """Collects the spellings in some documents."""

    def __init__(self, with_kana: bool = False) -> None:
        self._with_kana, self.documents = with_kana, 0
        self._groups: dict[str, dict[str, list[_Use]]] = defaultdict(lambda: defaultdict(list))

    def add(self, target: Target, document: Prose) -> None:
        self.documents += 1
        for (group, form), use in _uses(target, document, self._with_kana):
            self._groups[group][form].append(use)

    def words(self) -> list[Word]:
        """List the words that have several spellings, the commonest first."""
        words = [word for word in map(_by_frequency, self._groups.values()) if len(word) > 1]
        return sorted(words, key=lambda word: -sum(map(len, word.values())))


def _print(word: Word, colour: bool) -> None:
    print(paint(", ".join(f"{form} {len(places)}" for form, places in word.items()), "1", colour))
    for form, places in rarer(word).items():
        for place in places[:MOST_PLACES]:
            print(safe(f"  {place.path}:{place.line}:{place.column}: {form}"))
        if len(places) > MOST_PLACES:
            print(f"  and {len(places) - MOST_PLACES} more: {form}")


def run(arguments: Namespace) -> int:
    targets, census = Targets(arguments), Census(arguments.kana)
    for target, document in read_prose(targets):
        census.add(target, document)
    words = census.words()
    if arguments.format == "json":
        entries = [
            [
                {"text": form, "count": len(places), "places": [each._asdict() for each in places]}
                for form, places in word.items()
            ]
            for word in words
        ]
        dump_json([{"spellings": spellings} for spellings in entries], sys.stdout)
    else:
        for word in words:
            _print(word, wants_colour(sys.stdout))
    for message in targets.errors:
        complain(message)
    return 2 if targets.errors else 0
