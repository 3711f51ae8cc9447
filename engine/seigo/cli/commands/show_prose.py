"""`seigo check --show-prose` prints the sentences that are read, so a user sees what is not."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from typing import NamedTuple

from seigo.cli.output.formats import dump_json
from seigo.cli.running.run import read_prose
from seigo.cli.running.targets import Targets
from seigo.cli.terminal import paint, safe, wants_colour
from seigo.errors import SeigoError
from seigo.text.mask import INSIDE
from seigo.text.prose import Prose


class _Sentence(NamedTuple):
    path: str
    start: int
    end: int
    line: int
    column: int
    text: str


def _sentences(name: str, document: Prose) -> Iterator[_Sentence]:
    """Yield the document's sentences, without the parts that ignore comments switch off."""
    masked = document.masked
    for span in document.sentences:
        offsets = range(span.start, span.end)
        if read := [n for n in offsets if masked[n] not in INSIDE and not document.is_disabled(n)]:
            line, column = document.lines.locate(read[0])
            start, end = document.to_source(read[0]), document.to_source(read[-1] + 1)
            yield _Sentence(
                name, start, end, line + 1, column + 1, "".join(masked[n] for n in read)
            )


def show_prose(arguments: Namespace) -> int:
    if arguments.format not in ("text", "json"):
        raise SeigoError(f"--show-prose prints text or json, not {arguments.format}")
    targets, colour = Targets(arguments), wants_colour(sys.stdout)
    collected: list[_Sentence] = []
    for target, document in read_prose(targets):
        sentences = _sentences(target.name, document)
        if arguments.format == "json":
            collected += sentences
            continue
        for each in sentences:
            location = paint(safe(f"{each.path}:{each.line}:{each.column}:"), "1", colour)
            print(location, safe(each.text))
    if arguments.format == "json":
        dump_json([each._asdict() for each in collected], sys.stdout)
    return targets.report_errors()
