"""Find the elements of HTML, XML and JSX, and the blocks of templates."""

import re
from collections import Counter
from collections.abc import Iterator

from seigo.fixing.enclosures.kinds import Enclosure, TextKind, is_class_of_quotation, kind_of, names
from seigo.text.formats.tags import Tag, Tags
from seigo.text.lookahead import Lookahead
from seigo.text.mask import BLOCK, BREAK, CLOSE, OPEN, SEAM

_PROSE_ELEMENTS = names(
    "address article body button caption dd dialog div dl dt fieldset figcaption footer form head"
    " header hgroup html legend li main nav noscript ol p section td template th tr ul"
    " entry listitem para shortdesc simpara subtitle term"  # These are DocBook's and DITA's.
)
_HEADINGS = names("h1 h2 h3 h4 h5 h6 title")
# These have no text, or leave it the kind that the element around them gives it.
_INLINE_ELEMENTS = names(
    "a abbr area b base bdi bdo big br col dfn em embed emphasis font hr i img input ins label link"
    " mark meta rb ruby small source span strong sub sup time track u ulink wbr"
) | {""}
_PROSE_ATTRIBUTES = ("alt", "title", "placeholder", "aria-label", "content")
_TAG = re.compile(r"<(?=[^\s!?%])")
_SCRIPT = re.compile(r"<(?:script|style)\b(?i:.*?</(?:script|style)|.*)|<\?(?:.*?\?>|.*)", re.S)
_TEMPLATE_TAG = re.compile(r"\{(?:%-?|\{[<%])\s*+(?P<end>end|/\s*+)?(?P<name>[\w-]++)[^{}]*+")
_TEMPLATE_FLOW = ("if", "unless", "for", "block", "with", "raw")


def _kind(tag: Tag, text: str) -> TextKind | None:
    """Return the kind of an element's text, or None if the element around it decides."""
    name = tag.name if tag.name.istitle() else tag.name.lower()  # <Title> is a component.
    values = {each.name.lower(): text[each.start : each.end] for each in tag.attributes}
    if is_class_of_quotation(values.get("class") or values.get("classname", "")):
        return TextKind.QUOTATION
    if values.get("translate") == "no" or values.get("spellcheck") == "false":
        return TextKind.UNKNOWN
    if name == "option" and values.keys() & {"value", ":value", "v-bind:value"}:
        return TextKind.PROSE  # Without a value, a form would send the option's text.
    if name in _HEADINGS:
        return TextKind.NAME
    return None if name in _INLINE_ELEMENTS else kind_of(name, _PROSE_ELEMENTS)


def _attributes(tag: Tag, kind: TextKind | None) -> Iterator[Enclosure]:
    """Only the standard elements are known to show their attributes, and not use them as keys."""
    is_standard = kind is not TextKind.UNKNOWN or tag.name == "textarea"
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


def nesting(text: str, masked: str) -> list[tuple[str, bool, TextKind | None]]:
    """Return the tags that decide which elements are open after a text."""
    return [
        (tag.name, tag.is_closing, kind)
        for tag in _tags(text, masked)
        if ((kind := _kind(tag, text)) is not None and not tag.is_empty) or tag.is_closing
    ]


def elements(text: str, masked: str | None) -> Iterator[Enclosure]:
    """Yield the elements and their attributes. Without `masked`, tags in code count too.

    An element that is never closed ends with its parent, or else with its paragraph.
    """
    opened: list[tuple[str, int, TextKind]] = []
    counts: Counter[str] = Counter()
    for tag in _tags(text, masked):
        name = tag.name.lower()
        if not tag.is_closing:
            kind = _kind(tag, text)
            yield from _attributes(tag, kind)
            if not tag.is_empty and kind is not None:
                opened.append((name, tag.end, kind))
                counts[name] += 1
        while tag.is_closing and counts[name]:
            inner, start, kind = opened.pop()
            counts[inner] -= 1
            yield Enclosure(start, tag.start, kind)
            if inner == name:
                break
    ahead = Lookahead(text)
    for name, start, kind in opened:
        yield Enclosure(
            start, len(text) if name == "blockquote" else ahead.paragraph_end(start), kind
        )


def templates(text: str, masked: str) -> Iterator[Enclosure]:
    """Yield the arguments and bodies of shortcodes, such as `{% quote %}` and `{{< note >}}`."""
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
    """Yield the elements of JSX, without the masked text, which may hide a tag among code."""
    for start, end, kind in elements(text, None):
        yield Enclosure(start, end, TextKind.PROGRAM if kind is TextKind.PROSE else kind)
