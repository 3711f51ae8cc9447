"""Markdown and MDX.

tree-sitter finds the blocks. Inline markup goes by patterns, as CommonMark does not take
**「強調」**です for emphasis, though its writer does.
"""

import re
from collections.abc import Iterator
from functools import cache

import tree_sitter
import tree_sitter_markdown

from seigo.errors import SeigoError
from seigo.text.formats.html import COMMENT, mask_tags
from seigo.text.formats.plain import NOVEL_MARKUP
from seigo.text.mask import ADDRESS, BACKTICKS, BLANK_LINE, Rule, apply_rules, fill, overwrite
from seigo.text.wrapping import join_lines

DEEPEST_NESTING = 100  # of quotes and lists; the parser fails at about 250

_FRONT_MATTER = Rule(
    r"\A(?P<break>(?P<fence>---|\+\+\+)[ \t]*\n(?s:.*?)^(?:(?P=fence)|\.\.\.)[ \t]*$)"
)
_MDX = Rule(
    r"(?:^|(?<=[STOP]))(?P<block>(?:import|export) [^STOP]*+)|(?P<open>\{/\*(?s:.{0,2000}?)\*/\})"
)
_MDX_EXPRESSION = Rule(r"(?P<code>\{[^{}STOP]{0,500}+\})")
_CONTAINERS = re.compile(
    r"^(?:[ \t]*+(?:>|[-+*](?=[ \t])|[0-9]{1,9}[.)](?=[ \t])))++", re.MULTILINE
)
_INDENTED_PROSE = re.compile(
    r"^(?:!!!|\?\?\?\+?|===) .*\n(?:(?:    .*|\t.*|[ \t]*)(?:\n|\Z))*+", re.MULTILINE
)
_PROSE_NODES = ("inline", "pipe_table_cell", "html_block")
_CODE_NODES = ("fenced_code_block", "indented_code_block")
_LINK_TARGET = r"\((?:[^()STOP]|\([^()STOP]*+\)){0,2000}+\)"
_EMPHASIS = Rule(
    r"(?<![\\*])(?P<open>(?P<stars>\*{1,3}))(?![\s*])[^*STOP]{1,1000}+(?P<close>(?P=stars))"
    r"|(?P<open2>(?P<sign>~~|==|__|\+\+))(?![\s~=_+])[^STOP]{1,500}?(?P<close2>(?P=sign))"
    r"|(?<![A-Za-z0-9_\\])(?P<open3>_)(?![\s_])[^_STOP]{1,300}+(?P<close3>_)(?![A-Za-z0-9])",
    first="*~=+_",
)
_EXTENSIONS = (
    Rule(r"(?P<block>^[ \t\ufdd0]*+\$\$(?s:.{0,20000}?)\$\$)"),
    Rule(
        r"(?<![^\n \t\ufdd0STOP])(?P<break>:{3,}+[ \t]*+[\w-]*+"
        r"|(?:!!!|\?\?\?\+?) [a-z-]++|\[![A-Za-z]++\])[^\nSTOP]*+(?P<break2>\n?)",
        first=":!?[",
    ),
    Rule(r"(?<![^\nSTOP])(?P<break>\[\^[^\[\]\sSTOP]{1,100}\]:|\[[ xX]\] |: {1,4})", first="[:"),
)
_INLINE = (
    Rule(
        r"(?P<code>(?<!\\)\$\$[^$STOP]{1,2000}+\$\$|(?<![\\$])\$(?![\s$])[^$\nSTOP]{1,500}+(?<!\s)\$(?![0-9]))",
        first="$",
    ),
    Rule(
        r"(?P<code>\\\([^STOP]{1,500}?\\\)|<(?:[a-z]{2,10}:|[\w.+-]{1,64}@)[^<>\sSTOP]{1,2000}+>)"
    ),
    Rule(rf"(?P<code>!\[[^\[\]STOP]{{0,1000}}+\](?:{_LINK_TARGET}|\[[^\[\]STOP]{{0,200}}+\])?)"),
    Rule(
        r"(?P<close>\[\^[^\[\]\sSTOP]{1,100}+\]|\{#[^{}\nSTOP]{1,200}+\})|(?P<code>\[\[[^\[\]STOP]{1,200}+\]\])",
        first="[{",
    ),
    Rule(
        rf"(?P<open>\[)(?:[^\[\]STOP]|\[[^\[\]STOP]{{0,200}}+\]){{0,1000}}+"
        rf"(?P<close>\](?:{_LINK_TARGET}|\[[^\[\]STOP]{{0,200}}+\]))"
    ),
)
_LEFTOVERS = Rule(
    r"(?P<seam>(?:(?<! ) {2,}+|\\)\n)|(?P<open>\\(?=[!-/:-@\[-`{-~]))|(?P<close>\*{2,}+)"
    r"|(?P<break>^\|.*\|[ \t]*$)",
    first=" \\*|",
)


@cache
def _language() -> tree_sitter.Language:
    return tree_sitter.Language(tree_sitter_markdown.language())


def _refuse_deep_nesting(text: str) -> None:
    for prefix in _CONTAINERS.finditer(text):
        markers = prefix.group().expandtabs(4)
        if max(markers.count(">"), len(markers) // 2) > DEEPEST_NESTING:
            line = text.count("\n", 0, prefix.start()) + 1
            raise SeigoError(
                f"line {line}: quotes and lists nest deeper than the limit of {DEEPEST_NESTING}"
            )


def _as_parsed(text: str, is_mdx: bool) -> bytes:
    """One byte for each character. Where indentation does not mean code, it is hidden."""

    def hide_indents(some: str) -> str:
        return re.sub(r"(?m)^[ \t]{4,}+(?=[^\n`~*+>0-9-])|^\t", lambda m: "x" * len(m[0]), some)

    text = hide_indents(text) if is_mdx else _INDENTED_PROSE.sub(lambda m: hide_indents(m[0]), text)
    # Letters, not question marks, which the parser would take one at a time.
    return text.replace("\0", " ").encode("ascii", "replace").replace(b"?", b"x") + b"\n"


def _blocks(source: bytes) -> Iterator[tuple[int, int, str]]:
    """Every span that is not prose, with its role."""
    done = 0
    pending = [tree_sitter.Parser(_language()).parse(source).root_node]
    while pending:
        node = pending.pop()
        if node.type in _PROSE_NODES or node.type in _CODE_NODES:
            yield done, node.start_byte, "break"
            done = node.end_byte - source.endswith(b"\n", 0, node.end_byte)
            if node.type in _CODE_NODES:
                yield node.start_byte, done, "block"
                continue
            for child in node.children:
                if child.type == "block_continuation" and child.end_byte <= done:
                    yield child.start_byte, child.end_byte, "open"
        else:
            pending += reversed(node.children)
    yield done, len(source) - 1, "break"


def _mask(text: str, is_mdx: bool) -> str:
    _refuse_deep_nesting(text)
    front = len(text) - len(_FRONT_MATTER(text).lstrip(fill("break", 1)))
    body = text[front:]
    spans = [span for span in _blocks(_as_parsed(body, is_mdx)) if span[0] < span[1] <= len(body)]
    masked = fill("break", front) + overwrite(body, spans)
    if is_mdx:
        masked = _MDX(masked)
    masked = apply_rules(masked, BACKTICKS, COMMENT, *_EXTENSIONS, BLANK_LINE, *_INLINE)
    masked = mask_tags(masked)
    if is_mdx:
        masked = _MDX_EXPRESSION(masked)
    masked = apply_rules(masked, ADDRESS, _EMPHASIS, _EMPHASIS, *NOVEL_MARKUP, _LEFTOVERS)
    return join_lines(masked, True)


def mask_markdown(text: str) -> str:
    return _mask(text, False)


def mask_mdx(text: str) -> str:
    return _mask(text, True)
