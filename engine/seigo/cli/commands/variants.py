"""`seigo variants` lists the words that some files spell in more than one way."""

import sys
from argparse import Namespace

from seigo.cli.output.census import MOST_LOCATIONS, Census, Word, rarer
from seigo.cli.output.formats import dump_json
from seigo.cli.running.run import read_prose
from seigo.cli.running.targets import Targets
from seigo.cli.terminal import complain, paint, safe, wants_colour


def _print(word: Word, colour: bool) -> None:
    print(
        paint(
            ", ".join(f"{form} {len(locations)}" for form, locations in word.items()), "1", colour
        )
    )
    for form, locations in rarer(word).items():
        for location in locations[:MOST_LOCATIONS]:
            print(safe(f"  {location.path}:{location.line}:{location.column}: {form}"))
        if len(locations) > MOST_LOCATIONS:
            print(f"  and {len(locations) - MOST_LOCATIONS} more: {form}")


def run(arguments: Namespace) -> int:
    targets, census = Targets(arguments), Census(arguments.kana)
    for target, document in read_prose(targets):
        census.add(target, document)
    words = census.words()
    if arguments.format == "json":
        entries = [
            [
                {
                    "text": form,
                    "count": len(locations),
                    "places": [each._asdict() for each in locations],
                }
                for form, locations in word.items()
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
