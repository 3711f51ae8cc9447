"""`seigo variants` lists the words that some files spell in more than one way."""

import sys
from argparse import Namespace
from typing import Any

from seigo.cli import messages
from seigo.cli.output.census import MOST_OCCURRENCES, Census, Word, rarer
from seigo.cli.output.formats import dump_json
from seigo.cli.output.locating import as_entry, label_after
from seigo.cli.running.run import read_contents
from seigo.cli.running.targets import Targets
from seigo.cli.terminal import paint, safe, wants_colour


def _print(word: Word, language: str, colour: bool) -> None:
    print(paint(", ".join(f"{form} {len(uses)}" for form, uses in word.items()), "1", colour))
    for form, uses in rarer(word).items():
        for use in uses[:MOST_OCCURRENCES]:
            label = label_after(use.location, language)
            print(safe(f"  {use.path}:{use.line}:{use.column}: {form}{label}"))
        if len(uses) > MOST_OCCURRENCES:
            print(f"  {messages.MORE_USES.say(language, len(uses) - MOST_OCCURRENCES, form)}")


def _as_json(word: Word, language: str) -> dict[str, Any]:
    spellings = [
        {
            "text": form,
            "count": len(uses),
            "places": [as_entry(u._asdict(), language) for u in uses],
        }
        for form, uses in word.items()
    ]
    return {"spellings": spellings}


def run(arguments: Namespace) -> int:
    targets, census = Targets(arguments), Census(arguments.kana)
    for target, content, document in read_contents(targets):
        census.add(target, content, document)
    if arguments.format == "json":
        dump_json([_as_json(word, targets.language) for word in census.words()], sys.stdout)
    else:
        for word in census.words():
            _print(word, targets.language, wants_colour(sys.stdout))
    return targets.report_errors()
