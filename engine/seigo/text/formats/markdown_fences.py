"""Rewrite the fences that CommonMark would read otherwise than their writer means them."""

import re
from collections.abc import Iterator

from seigo.text.edits import Edit, Span, apply_edits
from seigo.text.formats.formulas import SENTENCE_END
from seigo.text.mask import BREAK

_FENCE = re.compile(
    r"^(?P<indent>[ \t]*+(?:(?:[-+*]|[0-9]{1,9}[.)])[ \t]++)?)"
    r"(?P<sign>`{3,}+(?!.*`)|~{3,}+|:{3,}+)[ \t]*+(?P<info>.*+)",
    re.MULTILINE,
)
# These are MyST's directives. Some take a title as their argument, and others a path or a name.
_PROSE_DIRECTIVE = re.compile(
    r"\{(?:note|tip|hint|warning|caution|attention|danger|error|important|seealso|admonition"
    r"|dropdown|margin|sidebar|topic|epigraph|(?:list-)?table|card|grid[\w-]*+|tab-(?:set|item)"
    r"|exercise|prf:\w++)\}|\{(?:figure|image|solution|only)\}.*+"
)
_CODE_DIRECTIVE = re.compile(r"\{(?:code[\w-]*+|sourcecode|math|mermaid|raw|toctree|\w*include)\}")
_OPTION = re.compile(r"\n[ \t]*+(?::(?:alt|caption):|:[\w-]++:.*+)(?P<words>.*+)")


def _closes(fence: re.Match[str], opener: re.Match[str]) -> bool:
    is_bare = not fence["info"] and not fence["indent"].strip()
    return is_bare and fence["sign"].startswith(opener["sign"])


def _filled(span: tuple[int, int], character: str) -> Edit:
    return Edit(*span, character * (span[1] - span[0]))


def _directive_head(text: str, start: int, end: int, line_end: int) -> Iterator[Edit]:
    yield _filled((start, end), BREAK)
    while option := _OPTION.match(text, line_end):
        yield _filled((line_end + 1, option.start("words")), BREAK)
        line_end = option.end()


def _code(text: str, opener: re.Match[str], closer: re.Match[str]) -> Iterator[Edit]:
    start, end, indent = opener.end() + 1, closer.start(), len(opener["indent"])
    if opener["sign"][0] == ":":
        yield from (_filled(fence.span("sign"), "~") for fence in (opener, closer))
    elif indent and indent == len(closer["indent"]):
        # Code pasted into a list without its indentation would end the list, and the fence with it.
        lines = text[start:end].split("\n")
        shallow = [line for line in lines if line[:indent].strip()]
        if shallow and (shallow[0] is lines[0] or not any(map(SENTENCE_END.search, shallow))):
            yield Edit(start, end, re.sub(".", " ", text[start:end]))


def _fences(text: str) -> Iterator[tuple[re.Match[str], re.Match[str] | None]]:
    """Yield each fence that closes code with its opener, and each of a directive with None."""
    code: re.Match[str] | None = None
    directives: list[re.Match[str]] = []
    for fence in _FENCE.finditer(text):
        has_colons = fence["sign"][0] == ":"
        if code:
            if _closes(fence, code):
                yield fence, code
                code = None
        elif directives and _closes(fence, directives[-1]):
            directives.pop()
            yield fence, None
        elif _PROSE_DIRECTIVE.match(text, *fence.span("info")):
            directives.append(fence)
            yield fence, None
        elif not has_colons or _CODE_DIRECTIVE.match(fence["info"]):
            code = fence


def _edits(text: str) -> Iterator[Edit]:
    for fence, opener in _fences(text):
        if opener:
            yield from _code(text, opener, fence)
        elif name := _PROSE_DIRECTIVE.match(text, *fence.span("info")):
            yield from _directive_head(text, fence.start("sign"), name.end(), fence.end())
        else:
            yield _filled(fence.span("sign"), BREAK)


def indented_code(text: str) -> Iterator[Span]:
    """Yield the spans of the indented fences, whose lines together tell whether they are code."""
    if any(space + sign in text for space in " \t" for sign in ("```", "~~~")):
        for closer, opener in _fences(text):
            if opener and opener["indent"]:
                yield opener.start(), closer.end()


def settle_fences(text: str) -> str:
    """Return text of the same length, in which every fence holds code and nothing else."""
    return apply_edits(text, list(_edits(text)))
