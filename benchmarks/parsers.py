"""Compare Seigo's own scanners with the parsers that could replace them. Needs the test extra."""

import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from importlib import import_module

from harness import ROOT, print_table
from reading import FORMATS, document

from seigo.text.formats import reader

SIZE = 40_000
LATER = "後の段落も読まれる。"
UNCLOSED = {
    "html": ["<!--", "<script>", '<a b="'],
    "latex": ["$", "\\[", "\\begin{verbatim}", "\\ref{"],
    "rst": ["``", ":math:`", "*"],
    "typst": ["$", "```", "/*", '#a("'],
    "org": ["#+begin_src", ":PROPERTIES:", "[["],
}

Read = Callable[[str], Iterable[str]]


def seconds_per_million(read: Read, text: str) -> str:
    began = time.process_time()
    list(read(text))
    return f"{(time.process_time() - began) / len(text) * 1e6:.1f}"


def recoveries(read: Read, signs: list[str]) -> int:
    """Count the unclosed signs after which the next paragraph is still read."""
    count = 0
    for sign in signs:
        with suppress(Exception):
            count += LATER in "".join(read(f"前の段落。\n\n{sign} a\n\n{LATER}\n"))
    return count


def rows() -> Iterator[list[object]]:
    sys.path.append(str(ROOT / "tests"))
    references = import_module("references").REFERENCES
    for name, signs in UNCLOSED.items():
        readers = (reader(name), references[name])
        text = document(FORMATS[name][0].replace("§", LATER), name, SIZE)
        recovered = [f"{recoveries(each, signs)} of {len(signs)}" for each in readers]
        yield [name, *recovered, *(seconds_per_million(each, text) for each in readers)]


if __name__ == "__main__":
    print_table(["format", "Seigo recovers", "the parser", "Seigo, s", "the parser, s"], rows())
