"""Find the quotations and named blocks of the formats whose structure goes by lines."""

import re
from collections.abc import Iterator
from urllib.parse import unquote

from seigo.fixing.enclosures.html import elements, templates
from seigo.fixing.enclosures.kinds import Enclosure, TextKind, is_class_of_quotation, kind_of, names
from seigo.text.formats.front_matter import front_matter, prose_entries
from seigo.text.lookahead import Lookahead
from seigo.text.mask import BLOCK, MARKS, OPEN

# A mail quotes single lines with a sign, and a whole message under a rule or a header.
_MAIL = re.compile(
    r"^[ \t\u3000]*+(?:[^\s<>=-]{1,10}+(?=> ))?[>＞》].*+"
    r"|(?:^(?:-{2,} ?|Begin )(?i:original message|forwarded message|(?:元の|転送\w*)メッセージ)"
    r"|(?:(?<=[^!-~]\n)|(?<=[_=-]\n))(?:From|差出人): .*+\n(?:Sent|Date|送信日時|日時): )(?s:.*)",
    re.MULTILINE,
)
# A quotation's later lines need no sign, unless they begin a new block. An alert, such as
# `> [!NOTE]`, quotes nobody, but it may hold a quotation.
_LIST_MARKER = r"[-*+:] |[0-9]{1,9}[.)] "
_LAZY_LINE = rf"(?<!\n>)(?<!\n> )\n[ \t]*+(?!{_LIST_MARKER}|#{{1,6}} |```|~~~)\S.*+"
_BLOCK_QUOTE = re.compile(
    rf"^(?:[ \t]|{_LIST_MARKER}|\[\^\w++\]:)*+(?P<sign>[>＞])(?: ?\[!(?P<name>\w++)\])?.*+"
    rf"(?:\n[ \t]*+>.*+|{_LAZY_LINE})*+",
    re.MULTILINE,
)
_INNER_QUOTE = re.compile(r"^[ \t]*+(?P<sign>>) *+>.*+(?:\n[ \t>]*+\S.*+)*+", re.MULTILINE)
# Markdown, CriticMarkup, Re:VIEW and AsciiDoc strike words out in these ways.
_STRUCK_OUT = re.compile(
    r"(?P<sign>~~)[^~\n]++~~|\{--[^{}]*+|@<del>(?:\{[^}\n]*+|[$|][^$|\n]*+)"
    r"|\[\.?line-through\]#++[^#]*+"
)
_CONTAINER = re.compile(
    r"^[ \t]*+(?P<sign>:{3,}+|/{3,}+|`{3,}+(?=\{|[ \t]*+$))"
    r"[ \t{.]*+(?:#[\w:-]++[ .]*+)?(?:callout-|prf:)?(?P<name>[\w-]*+)(?P<classes>[ -~]*+)",
    re.MULTILINE,
)
_ADMONITION = re.compile(r"^(?P<indent>[ \t]*+)(?:!!!|\?\?\?\+?) ++(?P<name>[\w-]++)", re.MULTILINE)
# These are a component of MDC, and a directive's label. Markdown's reader takes them for text.
_UNKNOWN_EXTENSIONS = re.compile(
    r"\n::[a-z](?:.*+\n){1,100}?::(?=\n)|:(?<![\w:]:):?[a-z][\w-]*+\[[^\[\]\n]++\]", re.ASCII
)
# A tab's label, an abbreviation and a defined term are matched with the same words elsewhere.
_TERMS = re.compile(r"\n(?: *+===[+!]? \".*+|\*\[[^\]\n]++\]:|.++(?=\n\n?: ))")
_LINK = re.compile(r"\[(?P<words>[^\[\]\n]++)\]\((?P<address>[^()\n]++)")
_DIRECTIVE = re.compile(r"\.\. ++(?:\|[^|\n]++\| ++)?(?P<name>[\w.:+-]+?) ?::")
_PROSE_DIRECTIVES = names(
    "class container csv-table deprecated function glossary image list-table method module only"
    " py:class py:function py:method rubric versionadded versionchanged"
)
_RST_LINE = re.compile(
    r"^(?P<indent>[ \t]*+)(?P<markers>(?:(?:[-*+•]|\(?(?:#|[0-9]{1,3}|[A-Za-z])[.)]) ++)*+)"
    r"(?P<words>\S.*+)",
    re.MULTILINE,
)
_ASCIIDOC_BLOCK = re.compile(
    r"^(?:\[\.?(?P<name>[A-Za-z][\w-]*+)(?:[,.#%].*)?\](?:\n(?:\.[^\s.].*+|\[.*\]$))*+"
    r"\n(?P<fence>[=*_.-]{4,}+$|--$|\"\"$)?|(?P<bare>_{4,}+$|\"\"$))",
    re.MULTILINE,
)
_ASCIIDOC_PROSE = names("discrete horizontal normal text-center")
_ORG_BLOCK = re.compile(r"^[ \t]*+#\+(?:begin_(?P<name>\w++)|title:.*+)", re.I | re.MULTILINE)
_REVIEW_BLOCK = re.compile(r"^//(?P<name>[a-z]++).*?(?P<body>\{)?[ \t]*+$", re.MULTILINE)
_REVIEW_PROSE = names(
    "best box centering cmd desc desclist emlist emlistnum emtable endnote expert flushright"
    " footnote image imgtable indepimage list listnum numberlessimage read security sideimage talk"
    " talklist term texequation"
)


def _indented_end(text: str, start: int, least: int) -> int:
    """Return the end of the line at `start`, with the lines after it that are indented by
    `least`."""
    lines = re.compile(rf".*+(?:\n(?:[ \t]*+$|(?: {{{least}}}| *+\t).*+))*+", re.MULTILINE)
    found = lines.match(text, start)
    return found.end() if found else start


def _quotations(pattern: re.Pattern[str], text: str, masked: str) -> Iterator[Enclosure]:
    for found in pattern.finditer(text):
        is_box = kind_of(found.groupdict().get("name") or "") is TextKind.PROSE
        if masked[max(found.start("sign"), found.start())] != BLOCK and not is_box:
            yield Enclosure(*found.span(), TextKind.QUOTATION)


def _struck_out(sign: str, text: str, masked: str) -> Iterator[Enclosure]:
    """Yield the words after each `sign` that the reader took for an opener, up to the next one."""
    ahead = Lookahead(text)
    for opener in re.finditer(f"{re.escape(sign)}++", text):
        if masked[opener.start()] == OPEN:
            end = min(ahead.place(re.escape(sign), opener.end()), ahead.paragraph_end(opener.end()))
            yield Enclosure(opener.end(), end, TextKind.QUOTATION)


def plain(text: str, _masked: str) -> Iterator[Enclosure]:
    return (Enclosure(*quoted.span(), TextKind.QUOTATION) for quoted in _MAIL.finditer(text))


def _containers(text: str, masked: str) -> Iterator[Enclosure]:
    opened: list[tuple[int, TextKind]] = []
    for fence in _CONTAINER.finditer(text):
        mark = masked[fence.start("sign")]
        if mark in MARKS and mark != BLOCK and fence["name"]:
            is_quoted = "." in fence["classes"] and is_class_of_quotation(fence["classes"])
            kind = TextKind.QUOTATION if is_quoted else kind_of(fence["name"])
            opened.append((fence.end("name"), kind))
        elif mark in MARKS and mark != BLOCK and opened:
            start, kind = opened.pop()
            yield Enclosure(start, fence.start(), kind)
    yield from (Enclosure(start, len(text), kind) for start, kind in opened)


def _markdown_names(text: str) -> Iterator[Enclosure]:
    """Yield the page's title, the terms, and the links whose words are the name of their target."""
    for entry in prose_entries(front_matter(text)):
        if entry["key"].lower() == "title":  # Notes, wikis and static sites find a page by it.
            yield Enclosure(*entry.span(), TextKind.UNKNOWN)
    for pattern, kind in ((_TERMS, TextKind.NAME), (_UNKNOWN_EXTENSIONS, TextKind.UNKNOWN)):
        for found in pattern.finditer("\n" + text):  # A line end is quicker to seek than ^.
            yield Enclosure(found.start(), found.end() - 1, kind)
    for link in _LINK.finditer(text):
        if link["words"] in unquote(link["address"]):
            yield Enclosure(*link.span("words"), TextKind.NAME)


def markdown(text: str, masked: str) -> Iterator[Enclosure]:
    yield from _markdown_names(text)
    for pattern in (_BLOCK_QUOTE, _INNER_QUOTE, _STRUCK_OUT):
        yield from _quotations(pattern, text, masked)
    yield from _struck_out("~", text, masked)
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
        is_comment = words == ".." and not text.startswith("\n\n", last_end)
        if is_comment or words.startswith((".. ", ":")) or words.endswith("::"):
            column = len(text)  # Its body may be indented by any amount.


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
        kind = TextKind.QUOTATION if is_quoted else kind_of(block["name"], _ASCIIDOC_PROSE)
        yield Enclosure(block.end(), end, kind)
    yield from _quotations(_BLOCK_QUOTE, text, masked)
    yield from _quotations(_STRUCK_OUT, text, masked)


def org(text: str, masked: str) -> Iterator[Enclosure]:
    yield from _struck_out("+", text, masked)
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
