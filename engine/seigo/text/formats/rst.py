"""reStructuredText, with Sphinx's directives and roles."""

import re

from seigo.text.lines import line_spans
from seigo.text.mask import ADDRESS, BLANK_LINE, Rule, apply_rules, overwrite
from seigo.text.wrapping import join_lines

_CODE_DIRECTIVES = (
    "code|code-block|sourcecode|literalinclude|parsed-literal|math|raw|toctree|graphviz|uml|mermaid"
    "|doctest|testcode|testoutput|productionlist|image|index|highlight|csv-table|include"
)
_OPENS_CODE = re.compile(rf"\s*(?:\.\. (?:{_CODE_DIRECTIVES})::.*|(?!\.\. ).*::\s*)")
_COMMENT = re.compile(r"\s*\.\.(?: (?!\[[^\]]+\] |(?:\|[^|]+\| )?[\w:-]+::).*)?")
_MARKED = re.compile(r"\s*+(?:[-*+]|[#0-9]+\.|\.\.|:[^:`]+:) ")
_BLOCKS = (
    Rule(r"(?P<block>^[ \t]*+>>> .*(?:\n[ \t]*+[^\n].*)*+)"),
    Rule(r"(?P<break>^[ \t]*+(?:[-=~^\"'`#*+_.:]{3,}+[-=+ ]*+)$)"),
    Rule(
        r"(?P<break>^[ \t]*+(?:\.\. (?:\[[^\]\n]++\]|(?:\|[^|\n]++\| )?[\w:-]+::)"
        r"|:[^:`\n]{1,80}:(?=\s)))"
    ),
    Rule(r"(?P<break>^[ \t]*+(?:(?:[-*+•|]|#\.|\(?[0-9]{1,3}[.)]) ++)++)|(?P<seam>::[ \t]*$)"),
)
_INLINE = (
    Rule(r"(?P<open>(?:^|(?<=[STOP]))[ \t]++)"),
    Rule(r"(?P<code>``[^STOP]{1,1000}?``)"),
    Rule(
        r"(?P<open>:(?:ref|doc|term|dfn|emphasis|strong):`)[^`<STOP]{1,300}?"
        r"(?P<close> ?<[^`<>STOP]{1,500}+>`)"
    ),
    Rule(r"(?P<code>:[\w:+-]{1,40}:`[^`STOP]{1,1000}+`)", re.ASCII),
    Rule(
        r"(?P<open>`)[^`<STOP]{1,300}?(?P<close> ?(?:<[^`<>STOP]{1,2000}+>)?`__?)"
        r"|(?P<code>`[^`STOP]{1,500}+`)"
    ),
    Rule(
        r"(?P<close> ?\[(?:[#*0-9][^\[\]\s]{0,60}+|[\w.-]{1,60}+)\]_)"
        r"|(?P<code>\|[^|\sSTOP]{1,60}+\|_{0,2})"
    ),
    Rule(r"(?P<open> ?(?P<stars>\*{1,2}))(?![\s*])[^*STOP]{1,1000}+(?P<close>(?P=stars) ?)"),
    Rule(r"(?P<open>\\ )|(?P<seam> ?\|| {3,}+(?=\S))"),
)


def _indented_blocks(text: str) -> list[tuple[int, int, str]]:
    """Literal blocks, code directives and comments, each with the lines indented under it."""
    spans: list[tuple[int, int, str]] = []
    role, depth, line = "", 0, ""
    for start, end in line_spans(text):
        previous, line = line, text[start:end]
        if not line.strip():
            continue
        indent = len(line) - len(line.lstrip())
        if role and indent > depth:
            spans.append((start, end, role))
            continue
        if (
            indent != depth
            and previous.strip()
            and not (_MARKED.match(previous) or _MARKED.match(line))
        ):
            spans.append((start - 1, start, "seam"))  # a definition under its term
        role = (
            "break" if _COMMENT.fullmatch(line) else "block" if _OPENS_CODE.fullmatch(line) else ""
        )
        depth = indent
        if role and line.lstrip().startswith(".."):
            spans.append((start, end, role))
    return spans


def mask_rst(text: str) -> str:
    masked = overwrite(text, _indented_blocks(text))
    masked = apply_rules(masked, *_BLOCKS, BLANK_LINE, *_INLINE, ADDRESS)
    return join_lines(masked, True)
