"""`seigo variants`: the words that some files spell in more than one way."""

import sys
from argparse import Namespace
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from seigo.cli.output import dump_json
from seigo.cli.run import read_prose
from seigo.cli.targets import Target, Targets
from seigo.cli.terminal import complain, paint, safe, wants_colour
from seigo.dictionary import load_dictionary
from seigo.models.model import open_model
from seigo.style.proofreader import open_proofreader
from seigo.style.variants import Spelling
from seigo.text.lines import LineIndex
from seigo.text.prose import Placement, Prose
from seigo.text.symbols import to_symbols

MOST_PLACES = 10  # of each spelling, in text


class _Place(NamedTuple):
    path: str
    start: int
    end: int
    line: int
    column: int


class _Use(NamedTuple):
    place: _Place
    is_accepted: bool  # by a dictionary


def _uses(target: Target, document: Prose, with_kana: bool) -> Iterator[tuple[Spelling, _Use]]:
    settings, lines = target.settings, LineIndex(document.text)
    proofreader = open_proofreader(open_model(settings.model), with_kana or settings.kana_variants)
    optional = [settings.workspace_dictionary, settings.user_dictionary]
    dictionary = load_dictionary(settings.dictionaries, optional, settings.words)
    for span in document.sentences:
        if uses := proofreader.notes(span.prose).uses:
            symbols, placement = to_symbols(span.prose), Placement(document, span)
            for use in uses:
                in_prose = symbols.source_span(use.start, use.end)
                start, end = placement.span(*in_prose)
                if not document.is_disabled(start):
                    line, column = lines.locate(start)
                    source = map(document.to_source, (start, end))
                    place = _Place(target.name, next(source), next(source), line + 1, column + 1)
                    yield use.spelling, _Use(place, dictionary.holds(span.prose, *in_prose))


def _rivals(forms: dict[str, list[_Use]]) -> dict[str, list[_Place]]:
    """The commonest first, and the others where no dictionary accepts them."""
    (usual, uses), *others = sorted(forms.items(), key=lambda each: -len(each[1]))
    places = {form: [u.place for u in uses if not u.is_accepted] for form, uses in others}
    return {usual: [use.place for use in uses]} | {form: at for form, at in places.items() if at}


def _print(word: dict[str, list[_Place]], colour: bool) -> None:
    print(paint(", ".join(f"{form} {len(places)}" for form, places in word.items()), "1", colour))
    most = max(map(len, word.values()))
    is_tie = sum(len(places) == most for places in word.values()) > 1
    for form, places in word.items():
        if is_tie or len(places) < most:
            for place in places[:MOST_PLACES]:
                print(safe(f"  {place.path}:{place.line}:{place.column}: {form}"))
            if len(places) > MOST_PLACES:
                print(f"  and {len(places) - MOST_PLACES} more: {form}")


def run(arguments: Namespace) -> int:
    targets = Targets(arguments)
    groups: dict[str, dict[str, list[_Use]]] = defaultdict(lambda: defaultdict(list))
    for target, document in read_prose(targets):
        for (group, form), use in _uses(target, document, arguments.kana):
            groups[group][form].append(use)
    words = [word for word in map(_rivals, groups.values()) if len(word) > 1]
    words.sort(key=lambda word: -sum(map(len, word.values())))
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
