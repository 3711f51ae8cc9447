"""Say by which markup an edit can change how distant text is read.

A format without a row here is read whole after every edit. In reStructuredText, for example, a
table or an indentation reaches far without a sign.
"""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from seigo.text.edits import Span
from seigo.text.formats.front_matter import front_matter
from seigo.text.formats.markdown_fences import indented_code
from seigo.text.formats.tags import CODE_TEMPLATES, OPAQUE
from seigo.text.mask import BREAK

LINE_END = r"\n"
NOTHING = "(?!)"


class Reach(NamedTuple):
    """Lists what reaches past a paragraph in a format. Listing too much only costs time."""

    # This matches the signs that open, close or define something for distant text.
    signs: str = NOTHING
    # This matches at the line ends that no markup goes past, unless it has such a sign.
    edge: str = r"\n\n"
    # In masked text, this matches the openers that wait for a closer as common as a quote.
    unfinished: str = NOTHING
    # A window is put between these two. If it leaves anything open, or closes what it did not open,
    # the second is read differently.
    frame: tuple[str, str] = ("", "")
    # Given a text, its masked text and a window, this returns the definitions that it needs.
    definitions: Callable[[str, str, str], str] = lambda _text, _masked, _window: ""
    # This returns the part of a text that is read by rules of its own, because it stands first.
    head: Callable[[str], str] = lambda _text: ""
    # This yields the spans of a text in which any word may change how all of the span is read.
    wholes: Callable[[str], Iterable[Span]] = lambda _text: ()


_LABEL = re.compile(r"\[(?:[^\[\]]++|(?<=\\)[\[\]](?!:))++\]:")


def _as_compared(text: str) -> bytes:
    """Drop all that Markdown's parser may disregard when it compares labels."""
    return text.encode("ascii", "replace").lower().translate(None, b" \t\n>")


def _link_definitions(text: str, masked: str, window: str) -> str:
    """The reader also notices the labels that define nothing, so those stay in mid-line."""
    used = _as_compared(window)
    labels = _LABEL.finditer(text) if b"]" in used else ()
    return "\n\n".join(
        f"{label[0]} a" if masked[label.end() - 1] == BREAK else f"a {label[0]}"
        for label in labels
        if _as_compared(label[0][:-1]) in used
    )


_OF_HTML = (
    rf"<!--|-->|<[?%]|[?%]>|\{{/\*|\*/\s*+\}}|</?(?i:{'|'.join(OPAQUE)})\s*+>?"
    rf"|\{{(?:%|\{{[<%])[^{{}}]{{0,20}}(?:{'|'.join(CODE_TEMPLATES)})[^{{}}]{{0,20}}+\}}?"
)
_HTML_CLOSERS = "".join(
    [
        *(f"</{name}>" for name in OPAQUE),
        *(f"{{% end{name} %}}" for name in CODE_TEMPLATES),
        "--> ?> %> */}}",
    ]
)
_OPEN_TAG = r"<[A-Za-z/][^<>\"'{]{0,500}+(?:(?<![^=\s])[\"']|\{)"
_OF_MARKDOWN = rf"^[ \t>*+0-9.):-]*?(?:(?:```|~~~).*+|:::[ -~]*+.?)|{_LABEL.pattern}|{_OF_HTML}"
_MARKDOWN = Reach(
    _OF_MARKDOWN,
    edge=r"\n\n\S",  # An indented line may belong to a list or a box that began long before.
    unfinished=rf"{_OPEN_TAG}|\{{\{{",
    frame=("", f"あれです。\n\n{_HTML_CLOSERS}\n\n{'`' * 20}\n\n{'~' * 20}"),
    definitions=_link_definitions,
    head=front_matter,
    wholes=indented_code,
)

REACHES = {
    "text": Reach(edge=LINE_END),
    "markdown": _MARKDOWN,
    "mdx": _MARKDOWN._replace(signs=rf"{_OF_MARKDOWN}|[{{}}]", unfinished=rf"{_OPEN_TAG}|\{{"),
    "html": Reach(
        rf"{_OF_HTML}|</[^\0-\x7f]++>|<[^\0-\x7f]++>",
        edge=LINE_END,
        unfinished=rf"{_OPEN_TAG}|\{{[{{%]",
        frame=("", f"あれです。\n\n{_HTML_CLOSERS}"),
    ),
    "latex": Reach(
        r"\\(?:begin|end|lstnewenvironment|DefineVerbatimEnvironment|newtcblisting) ?\{[^{}\n]*+\}",
        frame=(r"\ruby{", "字}{じ}"),
    ),
    "review": Reach(r"^//(?:\}|[a-z]++\[?)|\]?\{[ \t]*+$"),
    "asciidoc": Reach(r"^(?:\[.*\][ \t]*+\n?)?(?:[-.+/]{2,}+[ \t]*+$|```.*+)|^\[.*\][ \t]*+$"),
    "org": Reach(r"^[ \t]*+(?i:#\+(?:begin|end)_\w*+|:(?:properties|logbook|end):.*+)|^\*++ "),
    "typst": Reach(
        r'```+.?|/\*|\*/|\\*"[ \t]*+[!-~\n]?',
        frame=("#a((((([", 'あれです。\n\n]))))) です。*/ ``` "\n'),
    ),
}
