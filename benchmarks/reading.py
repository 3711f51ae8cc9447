"""Measure whether the time to read markup is linear in its size.

Each format is tried on ordinary text, and on thousands of opening signs that nothing closes.
"""

import argparse
import json
import time
from collections.abc import Iterator
from contextlib import suppress
from itertools import product

from harness import print_table

from seigo import SeigoError
from seigo.text.prose import Prose

# The size grows this much, as a linear reader's time does; a quadratic one's grows 64 times.
GROWTH = 8
TOO_QUICK = 0.08  # seconds; the ratio of shorter times is noise

_WORDS = "窓を少し開けて、風を通します。"
_COMMON = [*"あ \n`「《", "（あ", "http://a/あ", "a/あ.", "seigo-disable-line ", "［＃「"]
_HTML = ["<", "<a ", '<a b="', "<!--", "<script>", "<code>", "<rt>", "{{", "{%", "{", "<?php", "&"]
_DIALECTS = ["[^", "$", "$$", "\\(", "!!! a", ":::", "```{note}", "==", "<A>"]
_MARKDOWN = [*_HTML, *_DIALECTS, "*あ", "_", "[", "![あ](", "[あ]: ", "```", "|", "- "]
_PROGRAM = ["/*", "//あ", "#あ", '"', "'", '"""', "(", "{", "<", "${", "/", "<<A"]

# Each format has a piece of ordinary text, with § for its words, and the signs that open something.
FORMATS = {
    "text": ("§\n・§\n\n", ["｜", "〔ママ〕", "> ", "\t"]),
    "markdown": ("# §\n\n- **§**`a`[§](b)\n  - $x$§\n\n```\na\n```\n\n", _MARKDOWN),
    "mdx": ('<A b="c">\n  §{d}\n</A>\n\n', [*_MARKDOWN, "import {", "{/*"]),
    "html": ('<p class="a">§<b>§</b></p>\n', _HTML),
    "latex": (
        "\\section{§}\n§$x$\\emph{§} % a\n\n",
        ["$", "\\[", "\\a[", "\\ref{", "\\begin{a}", "\\begin{verbatim}", "\\verb|", "%", "\\a{}"],
    ),
    "rst": (
        "§\n====\n\n- § ``a`` §::\n\n    b\n\n",
        ["``", "*あ", ":a:`", "|", ".. a::", ".. ", "- ", "== ==", "+--", "[", "::"],
    ),
    "asciidoc": (
        "== §\n\n* § `a` §\n\n----\nb\n----\n\n",
        ["----", "[source]", "link:a[", "<<", "+", "*あ", "footnote:[", "image:", ".あ", "["],
    ),
    "review": ("= §\n\n§@<b>{§}\n\n", ["@<b>{", "@<m>$", "//list[", "//list{", "@<ruby>{"]),
    "typst": (
        "= §\n\n*§*#emph[§] $x$\n\n",
        ["#a(", "#let a = ", '#a("', "/*", "$", "```", "[", "*", "@a.", "<a", "/ ", "#a[]"],
    ),
    "org": (
        "* §\n- § =a= [[b][§]]\n\n",
        ["#+begin_src", ":PROPERTIES:", "[[", " =a", " /あ", "[fn::", "* ", "- ", "$", "|"],
    ),
    "notebook": ("# §\n\n§`a`§\f", ["\\", '"', "$$"]),
    "po": ('msgid "a"\nmsgstr "§%s"\n\n', ['msgstr "', '"', "%", "\\"]),
    "subtitles": ("1\n00:01,000 --> 00:02,000\n§\n\n", ["0 --> 1", "{\\", "<v ", "1"]),
    "ass": ("Dialogue: 0,0,0,a,,0,0,0,,§\n", ["Dialogue: ", "{\\", ","]),
    "python": ('def f(a):\n    """§"""\n    return "§"  # §\n\n', _PROGRAM),
    "c": ('/* § */\nint f() { return g("§"); } // §\n\n', _PROGRAM),
    "tsx": ('// §\nconst a = <p b="c">§</p>;\n\n', [*_PROGRAM, "<a>"]),
    "yaml": ("a: §\nb:\n  - '§' # §\n", [*_PROGRAM, "- ", "a: |", "["]),
}


def document(edited: str, name: str, size: int) -> str:
    """Repeat a piece an odd number of times, so that at every size a quote is left open."""
    text = _WORDS + "\n\n" + edited * (size // len(edited) | 1)
    if name != "notebook":
        return text
    cells = [
        {"cell_type": "markdown", "source": cell.splitlines(True)} for cell in text.split("\f")
    ]
    return json.dumps({"cells": cells}, ensure_ascii=False)


def seconds(text: str, name: str, times: int = 1) -> float:
    began = time.process_time()
    for _ in range(times):
        with suppress(SeigoError):  # a quick refusal is linear too
            Prose(text, name, strings=True)
    return (time.process_time() - began) / times


def growth(edited: str, name: str, size: int) -> tuple[float, float]:
    """Return how many times the time grows with the size, and the longer time."""
    small, large = (document(edited, name, n) for n in (size // GROWTH, size))
    longer = seconds(large, name)
    if longer < TOO_QUICK:
        return 0, longer
    shorter = max(seconds(small, name, GROWTH), TOO_QUICK / GROWTH**2)
    if longer > 1.5 * GROWTH * shorter:  # the first reading may have loaded something
        longer = min(longer, seconds(large, name))
    return longer / shorter, longer


def rows(names: list[str], size: int) -> Iterator[list[str]]:
    for name in names:
        template, signs = FORMATS[name]
        ordinary = template.replace("§", _WORDS)
        seconds(document(ordinary, name, 0), name)  # loads the reader
        ratio, longer = growth(ordinary, name, 1_000_000)
        stretches = [sign + gap for sign, gap in product([*_COMMON, *signs], ("", "\n", "\n\n"))]
        measured = {edited: growth(edited, name, size) for edited in stretches}
        worst = max(measured, key=lambda edited: measured[edited][0])
        slowest = max(each for _, each in measured.values())
        yield [
            name,
            f"{longer:.1f} s",
            f"{ratio:.0f}",
            f"{slowest:.2f} s",
            f"{measured[worst][0]:.0f} ({worst!r})" if slowest >= TOO_QUICK else "too quick",
        ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("formats", nargs="*", default=list(FORMATS), metavar="FORMAT")
    parser.add_argument("--size", type=int, default=40_000, help="of the texts of signs")
    arguments = parser.parse_args()
    growth_title = f"time for {GROWTH} times the size"
    print_table(
        ["format", "1M characters", growth_title, "slowest signs", f"worst {growth_title}"],
        list(rows(arguments.formats, arguments.size)),
    )


if __name__ == "__main__":
    main()
