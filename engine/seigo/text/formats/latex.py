"""LaTeX. Commands go by what their arguments hold, so unfinished input is read as well."""

import re

from seigo.errors import SeigoError
from seigo.text.mask import ADDRESS, BLANK_LINE, Rule, apply_rules, overwrite
from seigo.text.wrapping import join_lines

DEEPEST_NESTING = 1000

_NOT_PROSE = (
    r"verbatim|Verbatim|lstlisting|minted|alltt|comment|tikzpicture|picture|algorithmic|equation"
    r"|align|alignat|flalign|eqnarray|gather|multline|displaymath|math|thebibliography"
)
_VERBATIM = Rule(
    r"(?P<code>\\(?:verb\*?|lstinline)(?P<sign>[^\sA-Za-z{\[]).{0,500}?(?P=sign))"
    r"|(?P<code2>\\(?:url|path)\{[^{}\n]{0,2000}+\})|(?P<open>\\href\{[^{}\n]{0,2000}+\})"
    rf"|(?P<block>\\begin\{{(?P<name>(?:{_NOT_PROSE})\*?)\}}(?s:.*?)(?:\\end\{{(?P=name)\}}|\Z))"
    r"|(?P<seam>\\\\\*?(?:\[[^\[\]\n]{0,30}\])?)|(?P<code3>\\[%$&#_{}])"
    r"|(?P<open2>%.*+(?:\n(?![ \t]*\n))?)"
    r"|(?P<block2>\\\[(?:[^\\]|\\[^\[\]])*+\\\]|\$\$[^$]{0,5000}+\$\$)"
    r"|(?P<code4>\$(?:[^$\\]|\\.){1,2000}+\$|\\\((?:[^\\]|\\[^()])*+\\\))"
)
_SIGNS = Rule(r"(?P<break>&)|(?P<close>~|\\[ ,;:!/-])")
_TOKEN = re.compile(r"\\([A-Za-z@]+)\*?((?:\[[^\[\]]{0,300}+\])*+)(\{?)|[{}]")


def _commands(role: str, names: str) -> dict[str, str]:
    return dict.fromkeys(names.split(), role)


# Commands whose arguments are all masked, with the role of the whole.
_OPAQUE = {
    **_commands(
        "code", "ref eqref pageref autoref cref Cref subref texttt lstinline mintinline SI si"
    ),
    **_commands("code", "num ensuremath citet citeauthor textcite figref tabref secref gls ac"),
    **_commands(
        "close", "cite citep parencite autocite label index hspace vspace footnotemark color"
    ),
    **_commands("break", "documentclass usepackage begin end input include includegraphics author"),
    **_commands(
        "break", "bibliography bibliographystyle newcommand renewcommand newenvironment def"
    ),
    **_commands("break", "newtheorem setlength setcounter pagestyle hypersetup lstset date"),
}
# Commands whose argument is prose apart from the sentence around it.
_APART = {
    **_commands(
        "break", "part chapter section subsection subsubsection paragraph subparagraph title"
    ),
    **_commands("break", "caption frametitle item par hline toprule midrule bottomrule maketitle"),
    **_commands("seam", "footnote footnotetext marginpar thanks todo"),
}
_STYLES = [
    "bf",
    "it",
    "em",
    "rm",
    "sf",
    "tt",
    "gt",
    "mc",
    "bfseries",
    "itshape",
    "small",
    "large",
    "Large",
    "noindent",
    "centering",
]


def _partners(text: str) -> dict[int, int]:
    """For each opening brace, the end of the one that closes it."""
    partners: dict[int, int] = {}
    opened: list[int] = []
    for brace in re.finditer("[{}]", text):
        if brace.group() == "{":
            opened.append(brace.start())
        elif opened:
            partners[opened.pop()] = brace.end()
        if len(opened) > DEEPEST_NESTING:
            line = text.count("\n", 0, brace.start()) + 1
            raise SeigoError(f"line {line}: braces nest deeper than the limit of {DEEPEST_NESTING}")
    return partners


def _mask_commands(text: str) -> str:
    partners = _partners(text)
    options = re.compile(r"(?:\[[^\[\]]{0,300}+\])*+")
    spans: list[tuple[int, int, str]] = []
    closing_roles: dict[int, str] = {}
    for token in _TOKEN.finditer(text):
        name, (start, end) = token[1], token.span()
        closed_at = partners.get(end - 1)
        if token.group() == "}":
            spans.append((start, end, closing_roles.get(end, "close")))
        elif name in _OPAQUE:
            end -= len(token[3])
            while end in partners:
                end = (options.match(text, partners[end]) or token).end()
            spans.append((start, max(end, token.end()), _OPAQUE[name]))
        elif name in _APART:
            spans.append((start, end, _APART[name]))
            closing_roles[closed_at or 0] = _APART[name]
        elif name in ("ruby", "jruby") and closed_at in partners:
            spans += [(start, end, "open"), (closed_at - 1, partners[closed_at], "ruby")]
        elif name in ("textcolor", "colorbox") and closed_at:
            spans.append((start, closed_at, "open"))
        elif name and name not in _STYLES and (not token[3] or closed_at == end + 1):
            spans.append((start, closed_at or end, "code"))  # \LaTeX stands for a word
        else:
            spans.append((start, end, "open"))
    return overwrite(text, spans)


def mask_latex(text: str) -> str:
    masked = _mask_commands(_VERBATIM(text))
    return join_lines(apply_rules(masked, _SIGNS, BLANK_LINE, ADDRESS), True)
