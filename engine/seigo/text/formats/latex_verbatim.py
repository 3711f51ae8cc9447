"""Mask the parts of LaTeX in which commands and braces do not count: comments, code and
formulas."""

import re
from bisect import bisect_left

from seigo.text.formats.formulas import ENVIRONMENTS, formula_end
from seigo.text.lookahead import Lookahead
from seigo.text.mask import Masker, has_kana

_NOT_PROSE = re.compile(
    rf"(?:{ENVIRONMENTS}|alltt|comment|tikzpicture|tikzcd|picture|algorithmic|thebibliography"
    r"|filecontents|minted|(?i:\w*(?:verbatim|listing|code)))\*?"
)
_DEFINITION = re.compile(
    r"\\(?:lstnewenvironment|DefineVerbatimEnvironment|newtcblisting)\{(\w++)\}"
)
_BOUND = re.compile(r"\\(begin|end) ?\{([^{}\n]{1,60}+)\}")
_TOKEN = re.compile(
    r"(?=[\\%$])(?:"
    r"(?P<code>\\(?:verb\*?|lstinline(?:\[[^\[\]\n]{0,200}+\])?|mintinline\{\w++\})"
    r"(?P<sign>[^\sA-Za-z{\[]).{0,500}?(?P=sign)"
    r"|\\(?:url|path|nolinkurl)\{[^{}\n]{0,2000}+\}|\\[%$&#_{}])"
    r"|(?P<open>\\href\{[^{}\n]{0,2000}+\}|%.*+(?:\n(?![ \t]*+\n))?)"
    r"|(?P<seam>\\\\\*?(?:\[[^\[\]\n]{0,30}\])?)"
    r"|\\begin ?\{(?P<environment>[^{}\n]{1,60}+)\}|(?P<formula>\$\$?|\\[(\[]))"
)
_CAPTION = re.compile(r"\[[^\[\]]{0,500}?\b(?:caption|title)\s*=\s*(?:\{([^{}]*+)\}|([^,\]{}]++))")
_BETWEEN_FORMULAS = re.compile(r"\\(?:short)?intertext\{((?:[^{}]|\{[^{}]*+\})*+)\}")
_CLOSERS = {"$$": r"(?<!\\)\$\$", "$": r"(?<!\\)\$", "\\(": r"\\\)", "\\[": r"(?<!\\)\\\]"}


class _Environments:
    """Knows where each environment begins and ends."""

    def __init__(self, text: str) -> None:
        self._ends: dict[tuple[str, str], list[int]] = {}
        for bound in _BOUND.finditer(text):
            self._ends.setdefault((bound[1], bound[2]), []).append(bound.end())

    def _next(self, bound: str, name: str, start: int) -> int | None:
        ends = self._ends.get((bound, name), [])
        number = bisect_left(ends, start + 1)
        return ends[number] if number < len(ends) else None

    def end(self, name: str, start: int) -> int | None:
        """Return the environment's end, or None if it has none before the next of its name."""
        end, next_begin = self._next("end", name, start), self._next("begin", name, start)
        return None if end and next_begin and next_begin < end else end


def mask_verbatim(text: str) -> str:
    masker, ahead, environments = Masker(text), Lookahead(text), _Environments(text)
    defined = set(_DEFINITION.findall(text))
    while token := _TOKEN.search(text, masker.place):
        masker.keep(token.start())
        start, name, sign = token.end(), token["environment"], token["formula"]
        if sign:
            end = formula_end(text, ahead, start, _CLOSERS[sign])
            is_inline = sign in ("$", "\\(") and end
            masker.mask(end or ahead.paragraph_end(start), "code" if is_inline else "block")
        elif not name:
            masker.mask(start, next(role for role in ("code", "open", "seam") if token[role]))
        elif name in defined or _NOT_PROSE.fullmatch(name):
            end = environments.end(name, start) or ahead.paragraph_end(start)
            caption = _CAPTION.match(text, start, end)
            if caption and caption.lastindex and has_kana(caption[caption.lastindex]):
                masker.mask(caption.start(caption.lastindex), "block")
                masker.put(mask_verbatim(caption[caption.lastindex]))
            for words in _BETWEEN_FORMULAS.finditer(text, masker.place, end):
                if re.fullmatch(ENVIRONMENTS, name.rstrip("*")):
                    masker.mask(words.start(1), "block")
                    masker.put(mask_verbatim(words[1]))
            masker.mask(end, "block")
        masker.keep(start)
    return masker.finish()
