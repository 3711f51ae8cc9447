"""Read Typst's markup, and the content blocks and captions within its code."""

import re
from dataclasses import dataclass

from seigo.errors import SeigoError
from seigo.text.addresses import mask_addresses
from seigo.text.formats import TOO_DEEP
from seigo.text.formats.formulas import formula_end
from seigo.text.lookahead import Lookahead
from seigo.text.mask import BLANK_LINE, BREAK, KANA, Masker, has_kana
from seigo.text.wrapping import join_lines
from seigo.wording.phrase import Phrase

DEEPEST_NESTING = 100  # levels of content blocks

_NAME = r"[^\W\d][\w-]*+"
_SHARED = r"(?P<comment>//.*+|/\*)|(?P<raw>`++)|(?P<formula>\$)"
_MARKUP_TOKEN = re.compile(
    rf"(?P<url>https?://[!#-&*-;=?-Z_a-z~]++)|{_SHARED}"
    r"|(?P<escape>\\(?:u\{\w++\}|\S))|(?P<linebreak>\\\s?)"
    r"|(?P<label>[ ]?<[\w:.-]++>)|(?P<reference>(?<![A-Za-z0-9])@[\w-](?:[\w-]|[:.]++[\w-])*+)"
    r"|(?:^|(?<=\[))[ \t]*+(?:(?P<heading>=++ )"
    r"|(?P<item>(?:(?:[-+]|[0-9]++\.)[ \t]++)++)|(?P<term>/ ))"
    r"|(?P<code>#(?=[\w(\[{\"]))|(?P<style>[*_])|(?P<bracket>[\[\]])|(?P<space>~)",
    re.MULTILINE,
)
# A paragraph that no code could begin shows that a bracket before it was never closed.
_CODE_TOKEN = re.compile(
    rf"{_SHARED}|(?P<string>(?:\b(?P<key>caption|title|alt|description|subtitle): *+)?\")"
    rf"|(?P<paragraph>\n[ \t]*+\n++(?=#|=++ |[-+] "
    rf"|[^\s\"\[(/=:][^\n\"\[(/=:]*?[{KANA}][^\n\"\[(=:]*?[、。，．]"
    rf"|[^\0-\x7f][^\n\"\[(=:]*+(?:\n|\Z)))"
    r"|[\[\](){};\n]"
)
_STRING = re.compile(r'(?:[^"\\]++|\\(?s:.))*+"')
_AFTER_STRING = re.compile(r"[ \t]*+(?:[,)\]};+.\n]|\Z)")
_CALLEE = re.compile(rf"(?:{_NAME}|[0-9][\w.%]*+)?(?:\.{_NAME})*+")
_FIELDS = re.compile(rf"(?:\.{_NAME})*+")
_STATEMENTS = ("let", "set", "show", "import", "include", "return")
_FLOW = ("if", "for", "while", "context")
_ELSE = re.compile(r"[ \t]*+else\b")
_COMMENT_SIGN = re.compile(r"/\*|\*/")
_LINE_END = re.compile(r"[ \t]*+(?:<[\w:.-]++>[ \t]*+)?(?:\n|\Z)")
_STYLE = re.compile(
    "strong|emph|text|underline|overline|strike|highlight|link|smallcaps|upper|lower|sub|box"
)
_UNSEEN = ("cite", "label", "h", "v", "metadata")


@dataclass
class _Expression:
    """The code after one `#`. Everything in it but its content blocks is masked in `role`."""

    role: str
    has_content: bool = False


class _Reader:
    def __init__(self, text: str) -> None:
        self._text, self._masker, self._ahead = text, Masker(text), Lookahead(text)
        self._depth = 0
        self._unclosed_comments: set[int] = set()

    def read(self) -> str:
        self._markup()
        return self._masker.finish()

    def _markup(self) -> None:
        """Read markup up to the `]` that closes its content block, and leave that unmasked."""
        text, masker = self._text, self._masker
        brackets = 0
        heading_end = term_end = len(text) + 1
        # This maps each open style's sign to the end of its paragraph.
        opened: dict[str, int] = {}
        while True:
            token = _MARKUP_TOKEN.search(text, masker.place)
            start, end = token.span() if token else (len(text), len(text))
            for place in sorted((heading_end, term_end)):
                if masker.place <= place <= start and place < len(text):
                    masker.keep(place)
                    masker.mask(place + 1, "break")
            masker.keep(start)
            match token and token.lastgroup:
                case None:
                    return
                case "bracket":
                    brackets += 1 if text[start] == "[" else -1
                    if brackets < 0 and self._depth:
                        return
                    masker.keep(end)
                case "heading":
                    heading_end = self._ahead.line_end(end)
                    masker.mask(end, "break")
                case "term":
                    term_end = self._ahead.place("[:\n]", end)
                    masker.mask(end, "break")
                case "style":
                    is_closing = opened.pop(text[start], -1) > start
                    if not is_closing:
                        opened[text[start]] = self._ahead.paragraph_end(start)
                    masker.mask(end, "close" if is_closing else "open")
                case "code":
                    self._expression(end)
                case kind:
                    self._inline(str(kind), start, end)

    def _inline(self, kind: str, start: int, end: int) -> None:
        masker = self._masker
        if kind in ("comment", "raw", "formula"):
            closed_at = self._verbatim_end(kind, start, end)
            is_block = not closed_at or self._is_alone(start, closed_at)
            role = "open" if kind == "comment" else "block" if is_block else "code"
            closed_at = closed_at or self._ahead.paragraph_end(start)
            if kind == "comment" and self._is_alone(start, closed_at):
                closed_at += bool(
                    re.match(r"\n(?![ \t]*+\n)", self._text[closed_at : closed_at + 80])
                )
            masker.mask(min(closed_at, len(self._text)), role)
        elif kind == "reference":
            self._mask_word(end)
        elif kind == "escape" and end - start == 2:
            masker.mask(start + 1, "open")
        elif kind != "url":
            roles = {"item": "break", "linebreak": "seam", "escape": "code"}
            masker.mask(end, roles.get(kind, "close"))
        masker.keep(end)

    def _mask_word(self, end: int) -> None:
        """Mask code that stands for a word.

        A character put right after a name would join it, so the space after the name is masked too.
        """
        if self._text[end : end + 1] in (" ", ";"):
            self._masker.mask(end + 1, "code")
        elif self._text[end - 1] in ')]}"':
            self._masker.mask(end, "code")
        else:
            self._masker.mask(end - 1, "code")
            self._masker.mask(end, "seam")

    def _is_alone(self, start: int, end: int) -> bool:
        before = self._text[max(start - 80, 0) : start].rstrip(" \t")
        return before[-1:] in "\n" and bool(_LINE_END.match(self._text, end))

    def _verbatim_end(self, kind: str, start: int, end: int) -> int | None:
        """Return the end of the comment, raw text or formula, or None if nothing closes it."""
        sign = self._text[start:end]
        if kind == "formula":
            return formula_end(self._text, self._ahead, end, r"(?<!\\)\$")
        if kind == "comment":
            return self._comment_end(start) if sign == "/*" else end
        if len(sign) == 2:
            return end
        closer = self._ahead.next(f"`{{{len(sign)}}}", end)
        if not closer or closer.start() < self._ahead.paragraph_end(end):
            return closer and closer.end()
        is_opener = self._text[closer.end() : closer.end() + 1].isalpha()
        return None if len(sign) == 1 or is_opener else closer.end()

    def _comment_end(self, start: int) -> int | None:
        """Return the end of a block comment, which may hold others, or None if it has none."""
        if start in self._unclosed_comments:
            return None
        opened: list[int] = []
        for sign in _COMMENT_SIGN.finditer(self._text, start):
            if sign[0] == "/*":
                opened.append(sign.start())
            elif len(opened) == 1:
                return sign.end()
            else:
                opened.pop()
        self._unclosed_comments.update(opened)
        return None

    def _expression(self, start: int) -> None:
        text, masker = self._text, self._masker
        callee = _CALLEE.match(text, start)
        name, place = (callee[0], callee.end()) if callee else ("", start)
        if name in (*_STATEMENTS, *_FLOW):
            expression = _Expression("seam" if name in _FLOW else "break")
            masker.mask(self._code(place, expression, name), expression.role)
            return
        expression = _Expression("open" if _STYLE.fullmatch(name) else "seam")
        if not name and text[place] == '"':
            place = self._string_end(place + 1)
        while text[place : place + 1] in ("(", "[") or (place == start and text[place] == "{"):
            place = self._code(place, expression)
            fields = _FIELDS.match(text, place)
            place = fields.end() if fields else place
        if expression.has_content:
            masker.mask(place, "close" if expression.role == "open" else expression.role)
        elif name in _UNSEEN:
            masker.mask(place, "close")
        elif self._is_alone(start - 1, place):
            masker.mask(place, "block")
        else:
            self._mask_word(place)

    def _code(self, place: int, expression: _Expression, keyword: str = "") -> int:
        """Read code, and return the end of the brackets or the statement that begins here."""
        text, depth = self._text, 0
        while token := _CODE_TOKEN.search(text, place):
            (start, place), sign = token.span(), token[0]
            if token["paragraph"] or (not depth and sign in "\n])}"):
                return start
            if kind := next((k for k in ("comment", "raw", "formula") if token[k]), None):
                place = self._verbatim_end(kind, start, place) or self._ahead.paragraph_end(place)
                if kind == "comment" and "seigo-" in text[start:place]:
                    self._masker.mask(start, "break")
                    self._masker.mask(place, "open")
            elif token["string"]:
                opened, place = place, self._string_end(place)
                if token["key"] and has_kana(text[opened:place]):
                    self._masker.mask(opened, "break")
                    self._masker.put(re.sub(r"\\.", BREAK * 2, text[opened : place - 1]))
                    expression.role, expression.has_content = "break", True
            elif sign == "[":
                place = self._content(place, expression, is_argument=depth > 0)
            elif sign in "({)}":
                depth += 1 if sign in "({" else -1
            if not depth and sign in "[)};":
                ends_flow = keyword in _FLOW and sign in "[}" and not _ELSE.match(text, place)
                if not keyword or ends_flow or sign == ";":
                    return place
        return len(text)

    def _string_end(self, start: int) -> int:
        paragraph_end = self._ahead.paragraph_end(start)
        closer = self._ahead.next(r'(?<!\\)"|\\\\"', start)
        string = closer and _STRING.match(self._text, start, closer.end())
        if not string:
            return paragraph_end
        is_closed = string.end() <= paragraph_end or _AFTER_STRING.match(self._text, string.end())
        return string.end() if is_closed else paragraph_end

    def _content(self, start: int, expression: _Expression, is_argument: bool) -> int:
        """Read a content block from after its `[`, and return its end."""
        self._depth += 1
        if self._depth > DEEPEST_NESTING:
            line = self._text.count("\n", 0, start) + 1
            raise SeigoError(TOO_DEEP.format(line, Phrase("ブロック", "blocks"), DEEPEST_NESTING))
        if expression.has_content and expression.role == "open":
            expression.role = "seam"
        self._masker.mask(
            start, "break" if is_argument and expression.has_content else expression.role
        )
        expression.has_content = True
        self._markup()
        self._depth -= 1
        return min(self._masker.place + 1, len(self._text))


def mask_typst(text: str) -> str:
    return join_lines(mask_addresses(BLANK_LINE(_Reader(text).read())), True)
