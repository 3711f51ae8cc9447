"""The quotations and named blocks of the formats whose structure goes by lines."""

import re
from collections.abc import Iterator

from seigo.fixing.enclosures.html import elements, templates
from seigo.fixing.enclosures.kinds import Enclosure, TextKind, kind_of, names
from seigo.text.lookahead import Lookahead
from seigo.text.mask import BLOCK, MARKS

_MAIL = re.compile(
    r"^[ \t\u3000]*+[>＞].*+"
    r"|^-{2,} ?(?i:original message|forwarded message|元のメッセージ|転送メッセージ)(?s:.*)",
    re.MULTILINE,
)
# A quotation's later lines need no sign. GitHub's alerts, such as `> [!NOTE]`, quote nobody.
_BLOCK_QUOTE = re.compile(
    r"^(?:[ \t]|[-*+] |[0-9]{1,9}[.)] )*+(?P<sign>>)(?: ?\[!(?P<name>\w++)\])?.*+"
    r"(?:\n[ \t]*+\S.*+)*+",
    re.MULTILINE,
)
_STRUCK_OUT = re.compile(r"(?P<sign>~~)[^~\n]++~~|@<del>\{[^}\n]*+")
_CONTAINER = re.compile(
    r"^[ \t]*+(?P<sign>:{3,}+|/{3,}+|`{3,}+(?=\{|[ \t]*+$))"
    r"[ \t{.]*+(?:callout-|prf:)?(?P<name>[\w-]*+)",
    re.MULTILINE,
)
_ADMONITION = re.compile(r"^(?P<indent>[ \t]*+)(?:!!!|\?\?\?\+?) ++(?P<name>[\w-]++)", re.MULTILINE)
# Notes, wikis and static sites find a page by its title.
_TITLE = re.compile(r"\A(?:---|\+\+\+)\n(?:.++\n|\n)*?(?P<entry>[\"']?title\b.*+(?:\n[ \t].*+)*+)")
_DIRECTIVE = re.compile(r"\.\. ++(?:\|[^|\n]++\| ++)?(?P<name>[\w.:+-]+?) ?::")
_PROSE_DIRECTIVES = frozenset(
    [
        "class",
        "container",
        "csv-table",
        "deprecated",
        "function",
        "glossary",
        "image",
        "list-table",
        "method",
        "module",
        "only",
        "py:class",
        "py:function",
        "py:method",
        "rubric",
        "versionadded",
        "versionchanged",
    ]
)
_RST_LINE = re.compile(
    r"^(?P<indent>[ \t]*+)(?P<markers>(?:(?:[-*+•]|\(?(?:#|[0-9]{1,3}|[A-Za-z])[.)]) ++)*+)"
    r"(?P<words>\S.*+)",
    re.MULTILINE,
)
_ASCIIDOC_BLOCK = re.compile(
    r"^(?:\[(?P<name>[A-Za-z][\w-]*+)(?:[,.#%].*)?\](?:\n\.\S.*+)?\n(?P<fence>[=*_]{4,}+$|--$|\"\"$)?"
    r"|(?P<bare>_{4,}+$|\"\"$))",
    re.MULTILINE,
)
_ORG_BLOCK = re.compile(r"^[ \t]*+#\+(?:begin_(?P<name>\w++)|title:.*+)", re.I | re.MULTILINE)
_REVIEW_BLOCK = re.compile(r"^//(?P<name>[a-z]++).*?(?P<body>\{)?[ \t]*+$", re.MULTILINE)
_REVIEW_PROSE = frozenset(
    [
        "best",
        "box",
        "centering",
        "cmd",
        "desc",
        "desclist",
        "emlist",
        "emlistnum",
        "emtable",
        "endnote",
        "expert",
        "flushright",
        "footnote",
        "image",
        "imgtable",
        "indepimage",
        "list",
        "listnum",
        "numberlessimage",
        "read",
        "security",
        "sideimage",
        "talk",
        "talklist",
        "term",
        "texequation",
    ]
)


def _indented_end(text: str, start: int, least: int) -> int:
    """The end of the line at `start`, and of the lines after it that are indented so far."""
    lines = re.compile(rf".*+(?:\n(?:[ \t]*+$|(?: {{{least}}}| *+\t).*+))*+", re.MULTILINE)
    found = lines.match(text, start)
    return found.end() if found else start


def _quotations(pattern: re.Pattern[str], text: str, masked: str) -> Iterator[Enclosure]:
    for found in pattern.finditer(text):
        is_box = kind_of(found.groupdict().get("name") or "") is TextKind.PROSE
        if masked[max(found.start("sign"), found.start())] != BLOCK and not is_box:
            yield Enclosure(*found.span(), TextKind.QUOTATION)


def plain(text: str, _masked: str) -> Iterator[Enclosure]:
    return (Enclosure(*quoted.span(), TextKind.QUOTATION) for quoted in _MAIL.finditer(text))


def _containers(text: str, masked: str) -> Iterator[Enclosure]:
    opened: list[tuple[int, TextKind]] = []
    for fence in _CONTAINER.finditer(text):
        mark = masked[fence.start("sign")]
        if mark in MARKS and mark != BLOCK and fence["name"]:
            opened.append((fence.end(), kind_of(fence["name"])))
        elif mark in MARKS and mark != BLOCK and opened:
            start, kind = opened.pop()
            yield Enclosure(start, fence.start(), kind)
    yield from (Enclosure(start, len(text), kind) for start, kind in opened)


def markdown(text: str, masked: str) -> Iterator[Enclosure]:
    if title := _TITLE.match(text):
        yield Enclosure(*title.span("entry"), TextKind.UNKNOWN)
    yield from _quotations(_BLOCK_QUOTE, text, masked)
    yield from _quotations(_STRUCK_OUT, text, masked)
    for box in _ADMONITION.finditer(text):
        end = _indented_end(text, box.end(), len(box["indent"]) + 1)
        yield Enclosure(box.end(), end, kind_of(box["name"]))
    yield from _containers(text, masked)
    yield from elements(text, masked)
    yield from templates(text, masked)


def rst(text: str, _masked: str) -> Iterator[Enclosure]:
    """A block quote is a paragraph that is indented further than the words before it."""
    column, last_end = 0, -2
    for line in _RST_LINE.finditer(text):
        indent, words = len(line["indent"].expandtabs()), line["words"]
        if indent > column and line.start() > last_end + 1:
            yield Enclosure(
                line.start(), _indented_end(text, line.start(), indent), TextKind.QUOTATION
            )
        column, last_end = indent + len(line["markers"]), line.end()
        if directive := _DIRECTIVE.match(words):
            end = _indented_end(text, line.start(), column + 1)
            yield Enclosure(line.start(), end, kind_of(directive["name"], _PROSE_DIRECTIVES))
        if words.startswith(("..", ":")) or words.endswith("::"):
            column = len(text)  # its body may be indented by any amount


def asciidoc(text: str, masked: str) -> Iterator[Enclosure]:
    ahead, closers = Lookahead(text), set()
    for block in _ASCIIDOC_BLOCK.finditer(text):
        if masked[block.start()] == BLOCK or block.end() in closers:
            continue
        fence = block["fence"] or block["bare"]
        closer = ahead.next(f"^{re.escape(fence)}$", block.end()) if fence else None
        end = closer.end() if closer else ahead.paragraph_end(block.end())
        closers.add(end)
        is_quoted = not block["name"] or (fence or "").startswith("_")
        kind = TextKind.QUOTATION if is_quoted else kind_of(block["name"], names("horizontal"))
        yield Enclosure(block.end(), end, kind)
    yield from _quotations(_BLOCK_QUOTE, text, masked)


def org(text: str, _masked: str) -> Iterator[Enclosure]:
    ahead = Lookahead(text)
    for block in _ORG_BLOCK.finditer(text):
        if not (name := block["name"]):
            yield Enclosure(*block.span(), TextKind.UNKNOWN)
            continue
        closer = ahead.next(rf"(?i)^[ \t]*+#\+end_{name}\b", block.end())
        end = closer.start() if closer else ahead.paragraph_end(block.end())
        yield Enclosure(block.end(), end, kind_of(name))


def review(text: str, masked: str) -> Iterator[Enclosure]:
    ahead = Lookahead(text)
    for block in _REVIEW_BLOCK.finditer(text):
        end = ahead.place(r"^//\}", block.end()) if block["body"] else block.end()
        yield Enclosure(block.start(), end, kind_of(block["name"], _REVIEW_PROSE))
    yield from _quotations(_STRUCK_OUT, text, masked)
