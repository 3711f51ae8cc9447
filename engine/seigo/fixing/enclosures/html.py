"""The elements of HTML, XML and JSX, and the blocks of templates."""

import re
from collections import Counter
from collections.abc import Iterator

from seigo.fixing.enclosures.kinds import Enclosure, TextKind, kind_of
from seigo.text.formats.tags import Tag, Tags
from seigo.text.lookahead import Lookahead
from seigo.text.mask import BLOCK, BREAK, CLOSE, OPEN, SEAM

# HTML's, and then DocBook's and DITA's.
_PROSE_ELEMENTS = frozenset(
    [
        "article",
        "body",
        "button",
        "caption",
        "dd",
        "dialog",
        "div",
        "dl",
        "dt",
        "figcaption",
        "footer",
        "form",
        "h1",
        "h2",
        "h3",
        "h4",
        "h5",
        "h6",
        "head",
        "header",
        "html",
        "legend",
        "li",
        "main",
        "nav",
        "noscript",
        "ol",
        "p",
        "section",
        "td",
        "template",
        "th",
        "title",
        "tr",
        "ul",
        "entry",
        "listitem",
        "para",
        "shortdesc",
        "simpara",
        "subtitle",
        "term",
    ]  # DocBook's and DITA's
)
# These leave their text what the element around them makes it.
_INLINE_ELEMENTS = frozenset(
    [
        "a",
        "abbr",
        "b",
        "bdi",
        "bdo",
        "big",
        "br",
        "dfn",
        "em",
        "emphasis",
        "font",
        "i",
        "img",
        "input",
        "ins",
        "label",
        "link",
        "mark",
        "meta",
        "rb",
        "ruby",
        "small",
        "span",
        "strong",
        "sub",
        "sup",
        "time",
        "u",
        "ulink",
        "wbr",
    ]
) | {""}
_PROSE_ATTRIBUTES = ("alt", "title", "placeholder", "aria-label", "content")
_TAG = re.compile(r"<(?=[^\s!?%])")
_SCRIPT = re.compile(r"<(?:script|style)\b(?i:.*?</(?:script|style)|.*)|<\?(?:.*?\?>|.*)", re.S)
_TEMPLATE_TAG = re.compile(r"\{(?:%-?|\{[<%])\s*+(?P<end>end|/\s*+)?(?P<name>[\w-]++)[^{}]*+")
_TEMPLATE_FLOW = ("if", "unless", "for", "block", "with", "raw")


def _kind(tag: Tag) -> TextKind | None:
    """A form sends an option's text, unless the option has a value."""
    name = tag.name if tag.name.istitle() else tag.name.lower()  # <Title> is a component
    if name == "option" and any(each.name.endswith("value") for each in tag.attributes):
        return TextKind.PROSE
    return None if name in _INLINE_ELEMENTS else kind_of(name, _PROSE_ELEMENTS)


def _attributes(tag: Tag) -> Iterator[Enclosure]:
    """Only the standard elements are known to show these, and not to use them as keys."""
    is_standard = _kind(tag) is not TextKind.UNKNOWN or tag.name == "textarea"
    for name, start, end, _ in tag.attributes:
        is_prose = name == "alt" or (is_standard and name in _PROSE_ATTRIBUTES)
        yield Enclosure(start, end, TextKind.PROSE if is_prose else TextKind.UNKNOWN)


def _tags(text: str, masked: str | None) -> Iterator[Tag]:
    tags = Tags(text)
    for sign in _TAG.finditer(text):
        start = sign.start()
        marks = (OPEN, BREAK, SEAM, CLOSE) if text[start + 1] == "/" else (OPEN, BREAK, SEAM)
        if (masked is None or masked[start] in marks) and (tag := tags.at(start)):
            yield tag


def elements(text: str, masked: str | None) -> Iterator[Enclosure]:
    """Without `masked`, every tag counts. One that is never closed ends with its parent."""
    opened: list[Tag] = []
    counts: Counter[str] = Counter()
    for tag in _tags(text, masked):
        if not tag.is_closing:
            yield from _attributes(tag)
            if not tag.is_empty and _kind(tag) is not None:
                opened.append(tag)
                counts[tag.name.lower()] += 1
        while tag.is_closing and counts[tag.name.lower()]:
            inner = opened.pop()
            counts[inner.name.lower()] -= 1
            yield Enclosure(inner.end, tag.start, _kind(inner) or TextKind.UNKNOWN)
            if inner.name.lower() == tag.name.lower():
                break
    ahead = Lookahead(text)
    for tag in opened:
        yield Enclosure(tag.end, ahead.paragraph_end(tag.end), _kind(tag) or TextKind.UNKNOWN)


def templates(text: str, masked: str) -> Iterator[Enclosure]:
    """The arguments and the bodies of shortcodes, such as `{% quote %}` and `{{< note >}}`."""
    opened: dict[str, list[int]] = {}
    for tag in _TEMPLATE_TAG.finditer(text):
        name = tag["name"]
        if masked[tag.start()] == BLOCK or name in _TEMPLATE_FLOW:
            continue
        if not tag["end"]:
            opened.setdefault(name, []).append(tag.end())
            yield Enclosure(*tag.span(), kind_of(name))
        elif opened.get(name):
            yield Enclosure(opened[name].pop(), tag.start(), kind_of(name))


def page(text: str, masked: str) -> Iterator[Enclosure]:
    yield from elements(text, masked)
    yield from templates(text, masked)
    for script in _SCRIPT.finditer(text):
        yield Enclosure(*script.span(), TextKind.PROGRAM)


def jsx(text: str, _masked: str) -> Iterator[Enclosure]:
    """A tag among code may be masked as that code is."""
    for start, end, kind in elements(text, None):
        yield Enclosure(start, end, TextKind.PROGRAM if kind is TextKind.PROSE else kind)
