"""Read HTML and Svelte, and the HTML inside Markdown, comments and messages."""

import html
import re
from functools import cached_property

from seigo.text.addresses import mask_addresses
from seigo.text.formats.notes import mask_originals
from seigo.text.formats.tags import CODE_TEMPLATES, OPAQUE, Tag, Tags
from seigo.text.lookahead import Lookahead
from seigo.text.mask import CLOSE, MARKS, OPEN, STOPS, Masker, MaskRule, fill, has_kana
from seigo.text.wrapping import join_lines

PROSE_ATTRIBUTES = ("alt", "title", "placeholder", "aria-label", "label", "caption", "description")

_INLINE = re.compile(
    "a|abbr|b|bdi|bdo|big|cite|data|del|dfn|em|font|i|ins|label|mark|q|rb|ruby|s|small|span|strong"
    "|sub|time|u|wbr"
)
_PARAGRAPHS = "p|div|h[1-6]|li|[duo]l|d[dt]|t[dhr]|title|caption|figcaption|summary|option"
_PARAGRAPH = re.compile(_PARAGRAPHS)
_PARAGRAPH_TAG = rf"(?i)</?(?:{_PARAGRAPHS})[\s>]"
_PROSE_META = re.compile(r"(?:^|:)(?:title|description)$", re.IGNORECASE)
_TEMPLATE_CODE = re.compile(rf"\{{(?:%-?|\{{[<%])\s*+({'|'.join(CODE_TEMPLATES)})\s")
_STATEMENT = re.compile(r"\{%[^{}]{0,2000}%\}")
_PROSE_ARGUMENT = re.compile(rf'\s(?:{"|".join(PROSE_ATTRIBUTES)})="([^"{{}}\n]*+)"')
_JSX_TAG = re.compile(r"<[A-Za-z>]")
_MARK = re.compile(f"[{MARKS}]")
# A script or a style sheet names its language in `lang`, or at the end of `type`.
_EMBEDDED = {
    "script": {
        **dict.fromkeys(("", "js", "javascript", "module", "babel", "jsx"), "jsx"),
        "ts": "typescript",
        "typescript": "typescript",
        "tsx": "tsx",
    },
    "style": {"": "css", "css": "css", "postcss": "css", "scss": "scss", "less": "scss"},
}
_ATTRIBUTE_CODE = MaskRule(r"(?P<code>\{[^{}]{0,500}+\}++|\{\{[^{}]{0,500}+\}\}|<[?%][^<>]*+>)")
_DECLARATION = re.compile(r"<!\[CDATA\[|\]\]>|<![A-Za-z][^<>\n]*+>")
_START = re.compile(r"[<{]|\]\]>")
_ENTITY = re.compile("&(?:#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[A-Za-z][A-Za-z0-9]{1,31});")
_ASIDES = {"<!": "-->", "<?": r"\?>", "<%": "%>", "{/": r"\*/\s*\}"}
_ASIDE = re.compile(r"<!--|<\?(?:php|xml|=)|<%(?=[=\s#-])|\{/\*")
_WORDS = re.compile(r"[^<>]{0,200}?[ぁ-ゖ]")
_JAPANESE_NEXT = re.compile(r"[ \t]*+[ぁ-ヺ一-鿿]")


class _Reader:
    """Masks tags and templates.

    With `is_document`, the text is HTML. Otherwise it is prose, which may only be talking about a
    tag.
    """

    def __init__(
        self, text: str, is_document: bool, has_expressions: bool, strings: bool = False
    ) -> None:
        self._text, self._is_document, self._has_expressions = text, is_document, has_expressions
        self._strings = strings
        self._masker, self._tags, self._ahead = Masker(text), Tags(text), Lookahead(text)
        self._opens_line = True  # So far, the present line holds nothing but markup.

    def read(self) -> str:
        text, masker = self._text, self._masker
        while sign := _START.search(text, masker.place):
            start = sign.start()
            _, line_end, words = text[masker.place : start].rpartition("\n")
            words = words.rstrip(f" \t{OPEN}")
            if words or line_end:
                self._opens_line = not words or words[-1] in STOPS
            masker.keep(start)
            aside = _ASIDE.match(text, start)
            if aside and (sign[0] == "<" or self._has_expressions):
                self._aside(aside)
            elif sign[0] == "{":
                self._braces(start)
            elif declaration := _DECLARATION.match(text, start):
                masker.mask(declaration.end(), "break")
            elif (tag := self._tags.at(start)) and self._is_element(tag):
                self._element(tag)
            if masker.place == start:
                masker.keep(sign.end())
                self._opens_line = False
        return masker.finish()

    @cached_property
    def _closed_names(self) -> set[str]:
        return set(re.findall(r"</([^\0-\x7f]{1,40}+)>", self._text))

    def _is_element(self, tag: Tag) -> bool:
        """XML's elements may have Japanese names, but <名前> is more often a placeholder."""
        if not tag.name:
            return self._has_expressions
        return tag.name.isascii() or (self._is_document and tag.name in self._closed_names)

    def _paragraph_end(self, start: int) -> int:
        return min(self._ahead.paragraph_end(start), self._ahead.place(_PARAGRAPH_TAG, start))

    def _closed_at(self, start: int, closer: str, opener_again: str) -> int | None:
        """Return the end of the closer, or None if nothing closes what opens here.

        A closer in a later paragraph does not count if the opener was only mentioned in
        mid-sentence, nor if `opener_again` matches before it.
        """
        found = self._ahead.next(closer, start)
        if not found or found.start() < self._ahead.paragraph_end(start):
            return found and found.end()
        is_anothers = bool(opener_again) and self._ahead.place(opener_again, start) < found.start()
        return found.end() if (self._is_document or self._opens_line) and not is_anothers else None

    def _mask_unclosed(self, opener_end: int, role: str) -> None:
        """In prose, an unclosed opener is only mentioned. Elsewhere it ends with its paragraph."""
        if self._is_document or (
            self._opens_line and not _JAPANESE_NEXT.match(self._text, opener_end)
        ):
            self._masker.mask(self._paragraph_end(opener_end), role)
        else:
            self._masker.mask(opener_end, "code")

    def _aside(self, opener: re.Match[str]) -> None:
        """Mask a comment, or the code of a template."""
        role = "open" if opener[0] in ("<!--", "{/*") else "seam"
        opener_again = "<!--" if opener[0] == "<!--" else ""
        if end := self._closed_at(opener.start() + 2, _ASIDES[opener[0][:2]], opener_again):
            self._masker.mask(end, role)
        elif opener[0].startswith("<?") and self._is_document:
            self._masker.mask(len(self._text), role)  # PHP needs no closer.
        else:
            self._mask_unclosed(opener.end(), role)

    def _braces(self, start: int) -> None:
        text, masker = self._text, self._masker
        if block := _TEMPLATE_CODE.match(text, start):
            closer = rf"\{{(?:%-?\s*end|\{{[<%]\s*/\s*){block[1]}[^{{}}]{{0,20}}\}}++"
            end = self._closed_at(block.end(), closer, rf"\{{(?:%-?|\{{[<%])\s*{block[1]}\s")
            masker.mask(end or self._ahead.paragraph_end(start), "block")
        elif (statement := _STATEMENT.match(text, start)) and self._is_short(statement.end()):
            self._template(statement.end(), "seam")
        elif text.startswith("{{", start):
            end = self._tags.expression_end(start)
            if end and (self._is_short(end) or self._is_document):
                self._template(end, "code")
        elif self._has_expressions and not _JAPANESE_NEXT.match(text, start + 1):
            end = self._tags.expression_end(start)
            if end and (self._is_document or self._opens_line or self._is_short(end)):
                role = "seam" if text[start + 1] in "#:/" else "code"
                masker.put(mask_script(text[start:end], role))

    def _template(self, end: int, role: str) -> None:
        """Mask a shortcode, but keep those arguments that are prose, such as a caption."""
        for argument in _PROSE_ARGUMENT.finditer(self._text, self._masker.place, end):
            if has_kana(argument[1]):
                role = "seam"
                self._masker.mask(argument.start(1), role)
                self._masker.keep(argument.end(1))
        self._masker.mask(end, role)

    def _is_short(self, end: int) -> bool:
        return end <= self._ahead.paragraph_end(self._masker.place)

    def _element(self, tag: Tag) -> None:
        name = tag.name.lower()
        if tag.is_closing or tag.is_empty or name not in (*OPAQUE, "rt", "rp"):
            self._tag(tag, element_role(name, tag.is_closing))
        elif name == "sup" and _WORDS.match(self._text, tag.end):
            self._tag(tag, "seam")
        elif name in OPAQUE:
            self._opaque(tag, name)
        else:  # The end tag of a reading is optional.
            end = self._ahead.place(r"(?i)</?r[tpb][\s>]|</ruby", tag.end)
            end = min(end, self._paragraph_end(tag.end))
            closer = self._tags.at(end)
            self._masker.mask(closer.end if closer and closer.name.lower() == name else end, "ruby")

    def _opaque(self, tag: Tag, name: str) -> None:
        # A script may well print the tag of another, but it does not begin with Japanese.
        is_script = name in ("script", "style") and not _JAPANESE_NEXT.match(self._text, tag.end)
        opener_again = "" if is_script else rf"(?i)<{name}[\s>]"
        if end := self._closed_at(tag.end, rf"(?i)</{name}\s*>", opener_again):
            if self._is_document and name in _EMBEDDED:
                self._embedded(tag, self._text[tag.end : self._text.rindex("<", tag.end, end)])
            self._masker.mask(end, OPAQUE[name])
        else:
            self._mask_unclosed(tag.end, OPAQUE[name])

    def _embedded(self, tag: Tag, code: str) -> None:
        """The comments of a script or a style sheet are read as they are in a file of its own."""
        values = self._values(tag)
        named = values.get("lang") or values.get("type", "").rpartition("/")[2]
        language = _EMBEDDED[tag.name.lower()].get(named.lower())
        if language and (has_kana(code) or "seigo-" in code):
            self._masker.mask(tag.end, "block")
            self._masker.put(_mask_code(code, language, self._strings))

    def _values(self, tag: Tag) -> dict[str, str]:
        return {each.name.lower(): self._text[each.start : each.end] for each in tag.attributes}

    def _tag(self, tag: Tag, role: str) -> None:
        """The sentence around a tag is cut where the tag holds a sentence of its own."""
        text, masker = self._text, self._masker
        values = self._values(tag)
        is_described = _PROSE_META.search(values.get("name") or values.get("property") or "")
        for name, start, end, is_code in tag.attributes:
            value = text[start:end]
            is_prose = name.lower() in PROSE_ATTRIBUTES or (is_described and name == "content")
            if _has_jsx_text(value) if is_code else is_prose and has_kana(value):
                role = "break" if role == "break" or is_described else "seam"
                masker.mask(start, role)
                masker.put(mask_script(value, role) if is_code else _ATTRIBUTE_CODE(value))
        masker.mask(tag.end, role)


def element_role(name: str, is_closing: bool) -> str:
    """Return the role of an element's tag. An unknown element may show a word in mid-sentence."""
    name = name.lower()
    if _INLINE.fullmatch(name):
        return "close" if is_closing else "open"
    if name in ("img", "input"):
        return "code"
    return "break" if _PARAGRAPH.fullmatch(name) else "seam"


def _has_jsx_text(code: str) -> bool:
    tag = _JSX_TAG.search(code)
    return bool(tag and has_kana(code[tag.end() :]))


def _mask_code(code: str, language: str, strings: bool = False) -> str:
    """Markdown may have masked the code's indentation, which its parser must see as spaces."""
    from seigo.text.formats.code import mask_code  # It imports this module in turn.

    masked = mask_code(_MARK.sub(" ", code), language, strings)
    return "".join(
        old if old in MARKS and new not in MARKS else new
        for old, new in zip(code, masked, strict=True)
    )


def mask_script(code: str, role: str) -> str:
    """Mask JavaScript that stands among prose. It is read only if it holds JSX."""
    return _mask_code(code, "jsx") if _has_jsx_text(code) else fill(role, len(code))


def _entity(match: re.Match[str]) -> str:
    character = html.unescape(match.group())
    if len(character) != 1 or character in MARKS:
        return match.group()
    return (" " if character.isspace() else character).ljust(len(match.group()), CLOSE)


def mask_entities(text: str) -> str:
    return _ENTITY.sub(_entity, text)


def mask_tags(text: str, has_expressions: bool = False) -> str:
    """Mask the HTML among other prose. With `has_expressions`, braces hold code."""
    return mask_entities(_Reader(text, False, has_expressions).read())


def mask_html(text: str, has_expressions: bool = False, strings: bool = False) -> str:
    masked = mask_entities(_Reader(text, True, has_expressions, strings).read())
    return join_lines(mask_addresses(mask_originals(masked)), True)


def mask_svelte(text: str, strings: bool = False) -> str:
    return mask_html(text, has_expressions=True, strings=strings)
