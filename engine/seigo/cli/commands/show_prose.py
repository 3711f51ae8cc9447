"""`seigo check --show-prose` prints the sentences that are read, so a user sees what is not."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from typing import NamedTuple

from seigo.cli import messages
from seigo.cli.output.formats import dump_json
from seigo.cli.output.locating import as_entry, label_after, location_at
from seigo.cli.running.run import read_contents
from seigo.cli.running.targets import Target, Targets
from seigo.cli.terminal import paint, safe, wants_colour
from seigo.errors import SeigoError
from seigo.files.decoding import Decoded
from seigo.files.documents.locations import Location
from seigo.text.mask import INSIDE
from seigo.text.prose import Prose


class _Sentence(NamedTuple):
    path: str
    start: int
    end: int
    line: int
    column: int
    text: str
    location: Location | None


def _sentences(target: Target, content: Decoded, document: Prose) -> Iterator[_Sentence]:
    """Yield the document's sentences, without the parts that ignore comments switch off."""
    masked = document.masked
    for span in document.sentences:
        offsets = range(span.start, span.end)
        if read := [n for n in offsets if masked[n] not in INSIDE and not document.is_disabled(n)]:
            line, column = document.lines.locate(read[0])
            start, end = document.to_source(read[0]), document.to_source(read[-1] + 1)
            text, location = "".join(masked[n] for n in read), location_at(target, content, start)
            yield _Sentence(target.name, start, end, line + 1, column + 1, text, location)


def show_prose(arguments: Namespace) -> int:
    if arguments.format not in ("text", "json"):
        raise SeigoError(messages.PROSE_FORMAT.format(arguments.format))
    targets, colour = Targets(arguments), wants_colour(sys.stdout)
    collected: list[_Sentence] = []
    for target, content, document in read_contents(targets):
        sentences = _sentences(target, content, document)
        if arguments.format == "json":
            collected += sentences
            continue
        for each in sentences:
            position = paint(safe(f"{each.path}:{each.line}:{each.column}:"), "1", colour)
            print(position, safe(each.text + label_after(each.location, targets.language)))
    if arguments.format == "json":
        dump_json([as_entry(each._asdict(), targets.language) for each in collected], sys.stdout)
    return targets.report_errors()
