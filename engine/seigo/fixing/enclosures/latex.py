"""Find the environments of LaTeX, and the arguments of its commands."""

import re
from collections.abc import Iterator

from seigo.fixing.enclosures.kinds import Enclosure, TextKind, kind_of, names
from seigo.text.mask import BLOCK, BREAK
from seigo.text.symbols import CODE

_PROSE_ENVIRONMENTS = names(
    "alertblock block columns cor defn description document enumerate exampleblock flushleft"
    " flushright frame itembox itemize lem longtable minipage multicols prop screen subfigure"
    " tabular tabularx tcolorbox thm wrapfigure"
)
_WITH_TITLE = ("frame", "block", "alertblock", "exampleblock", "itembox")
_PROSE_COMMANDS = names(
    "caption footnote footnotetext framesubtitle frametitle intertext item marginpar subcaption"
    " subtitle thanks"
)
_HEADINGS = names("title part chapter section subsection subsubsection paragraph subparagraph")
# These leave their argument the kind that the markup around them gives it.
_STYLES = re.compile(
    r"text(?:bf|it|gt|mc|sf|rm|sc|sl|up|color)|emph|underline|uline|kenten|j?ruby|alert|structure"
    r"|[mf]box|(?:color|scale|raise|rotate|par)box|color|multi(?:column|row)|centerline"
    r"|href|hyper(?:ref|link|target)|par|noindent|centering|hline|newpage|clearpage|maketitle"
)
_TOKEN = re.compile(
    r"\\(?P<bound>begin|end) ?\{(?P<environment>[^{}*\n]{1,60}+)\*?\}"
    r"|\\(?P<command>[A-Za-z@]++)\*?|\\.|%.*+|[][{}]"
)
_THEOREM = re.compile(r"\\newtheorem\*?\{([^{}]{1,60}+)\}")
_BEFORE_ARGUMENT = re.compile(r"(?:<[0-9+,.-]{1,20}+>)?[ \t]*+(?:%.*+)?\n?[ \t]*+")
_SWITCHED_OFF = re.compile(r"\\iffalse\b.*?(?:\\fi\b|\Z)", re.DOTALL)
_CLOSERS = {"{": "}", "[": "]"}

# This maps { and [ to the kind of such an argument. None leaves the kind that is around it.
_Arguments = dict[str, TextKind | None]


def _of_command(name: str) -> _Arguments:
    kind = None if _STYLES.fullmatch(name) else kind_of(name, _PROSE_COMMANDS)
    if name in _HEADINGS:
        kind = TextKind.NAME
    elif kind is TextKind.PROSE and name not in _PROSE_COMMANDS:
        # A command such as \figure is the writer's own, and may take a file's name.
        kind = TextKind.UNKNOWN
    return {"{": kind, "[": TextKind.UNKNOWN if kind is None else kind}


def _of_environment(name: str, kind: TextKind) -> _Arguments:
    return {"{": kind if name in _WITH_TITLE else TextKind.UNKNOWN, "[": kind}


def latex(text: str, masked: str) -> Iterator[Enclosure]:
    """An environment or an argument that is never closed reaches to the end of the text."""
    known = _PROSE_ENVIRONMENTS.union(_THEOREM.findall(text))
    environments: dict[str, list[int]] = {}
    groups: list[tuple[str, int, TextKind | None, _Arguments]] = []
    arguments: _Arguments = {}  # These belong to the command that ends at `last`.
    last = 0
    for skipped in _SWITCHED_OFF.finditer(text):
        if masked[skipped.start()] == CODE:  # It is no part of a comment or a listing.
            yield Enclosure(*skipped.span(), TextKind.QUOTATION)
    for token in _TOKEN.finditer(text):
        sign, name, (start, end) = token[0], token["environment"], token.span()
        if token["bound"] == "begin" and masked[start] == BREAK:
            environments.setdefault(name, []).append(end)
            arguments, last = _of_environment(name, kind_of(name, known)), end
        elif token["bound"] == "end" and masked[start] == BREAK and environments.get(name):
            yield Enclosure(environments[name].pop(), start, kind_of(name, known))
        elif token["command"]:
            arguments, last = _of_command(token["command"]), end
        elif sign in _CLOSERS:
            if not _BEFORE_ARGUMENT.fullmatch(text, last, start):
                arguments = {}
            if masked[start] != BLOCK and (sign == "{" or arguments):
                groups.append((_CLOSERS[sign], end, arguments.get(sign), arguments))
        elif groups and sign in "]}" and masked[start] != BLOCK:
            while sign == "}" and len(groups) > 1 and groups[-1][0] == "]":
                groups.pop()  # The bracket was only text.
            if sign == groups[-1][0]:
                _, opened, kind, arguments = groups.pop()
                last = end
                if kind is not None:
                    yield Enclosure(opened, start, kind)
    yield from (Enclosure(at, len(text), kind) for _, at, kind, _ in groups if kind is not None)
    for name, starts in environments.items():
        yield from (Enclosure(at, len(text), kind_of(name, known)) for at in starts)
