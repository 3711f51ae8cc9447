"""Find the comments, strings and JSX of JavaScript and TypeScript, with tree-sitter."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from functools import cache

import tree_sitter_typescript
from tree_sitter import Language, Node, Parser

from seigo.text.formats.code_spans import CodeSpan
from seigo.text.formats.html import PROSE_ATTRIBUTES, element_role, mask_entities
from seigo.text.mask import fill, has_kana

_NOT_ASCII = re.compile(r"[^\x01-\x7f]")
_TAGS = ("jsx_opening_element", "jsx_closing_element", "jsx_self_closing_element")
_CODE_ELEMENTS = ("code", "kbd", "samp", "var", "tt", "pre", "script", "style", "textarea")
_HIDDEN_ROLES = {**dict.fromkeys(_CODE_ELEMENTS, "code"), "rt": "ruby", "rp": "ruby"}
_MODULE_STATEMENTS = ("import_statement", "literal_type")
_WORTH_ENTERING = re.compile(r"[^\0-\x7f]++|//|/\*|\\u30")
_TAG_SIGN = re.compile(r"(?P<opener>(?<![\w$])<[A-Za-z>])|</|/>")

MOST_OPEN_TAGS = 1000  # The parser takes quadratic time over tags that are never closed.


@cache
def _language(has_jsx: bool) -> Language:
    grammars = tree_sitter_typescript
    return Language(grammars.language_tsx() if has_jsx else grammars.language_typescript())


def _markup(start: int, end: int, role: str) -> CodeSpan:
    return CodeSpan(start, end, "markup", fill(role, end - start))


class _Walk:
    def __init__(self, text: str) -> None:
        self._text = text
        self._signs = [sign.start() for sign in _WORTH_ENTERING.finditer(text)]

    def _source(self, node: Node | None) -> str:
        return self._text[node.start_byte : node.end_byte] if node else ""

    def _is_plain_code(self, node: Node) -> bool:
        """Tell whether the node holds neither Japanese nor a comment."""
        return bisect_left(self._signs, node.start_byte) == bisect_left(self._signs, node.end_byte)

    def spans(self, root: Node) -> Iterator[CodeSpan]:
        pending: list[Node | CodeSpan] = [root]
        while pending:
            item = pending.pop()
            if isinstance(item, CodeSpan):
                yield item
            elif not self._is_plain_code(item):
                pending += reversed(list(self._parts(item)))

    def _parts(self, node: Node) -> Iterator[Node | CodeSpan]:
        start, end = node.start_byte, node.end_byte
        if node.type == "comment":
            yield CodeSpan(start, end, "comment")
        elif node.type in ("string", "template_string"):
            yield from self._string(node)
        elif node.type == "jsx_element":
            yield from self._element(node)
        elif node.type in _TAGS:
            yield from self._tag(node)
        elif node.type in _MODULE_STATEMENTS:
            yield from (child for child in node.children if child.type != "string")
        else:
            yield from node.children

    def _string(self, node: Node) -> Iterator[Node | CodeSpan]:
        start = node.start_byte
        for child in node.named_children:
            if child.type == "template_substitution":
                yield CodeSpan(start, child.start_byte, "string")
                yield child
                start = child.end_byte
        yield CodeSpan(start, node.end_byte, "string")

    def _element(self, node: Node) -> Iterator[Node | CodeSpan]:
        for child in node.children:
            start, end = child.start_byte, child.end_byte
            if child.type in ("jsx_text", "html_character_reference"):
                yield CodeSpan(start, end, "markup", mask_entities(self._source(child)))
            elif child.type in _TAGS:
                yield from self._tag(child)
                if child.type == "jsx_opening_element" and self._name(child) in _HIDDEN_ROLES:
                    return
            elif child.type == "jsx_element" and child.child_count:
                if role := _HIDDEN_ROLES.get(self._name(child.children[0])):
                    yield _markup(start, end, role)
                elif self._is_plain_code(child):
                    yield _markup(start, end, "code")
                else:
                    yield child
            elif child.type == "jsx_expression" and self._is_plain_code(child):
                is_space = self._text[start + 1 : min(end - 1, start + 5)] in ('" "', "' '")
                yield _markup(start, end, "close" if is_space else "code")
            else:
                yield child

    def _name(self, tag: Node) -> str:
        return self._source(tag.child_by_field_name("name"))

    def _tag(self, tag: Node) -> Iterator[Node | CodeSpan]:
        name = self._name(tag)
        role = element_role(name, tag.type == "jsx_closing_element")
        parts = [] if self._is_plain_code(tag) else list(self._attributes(tag))
        yield from parts or [_markup(tag.start_byte, tag.end_byte, role)]

    def _attributes(self, tag: Node) -> Iterator[Node | CodeSpan]:
        """Yield the attributes that are prose, and those whose code may hold some."""
        for child in tag.named_children:
            parts = child.named_children if child.type == "jsx_attribute" else []
            value = self._source(parts[-1]) if parts and parts[-1].type == "string" else ""
            if not value and not self._is_plain_code(child):
                yield child
            elif has_kana(value) and self._source(parts[0]) in PROSE_ATTRIBUTES:
                masked = fill("break", 1) + mask_entities(value[1:-1]) + fill("break", 1)
                yield CodeSpan(parts[-1].start_byte, parts[-1].end_byte, "markup", masked)


def _with_lexed_comments(text: str, spans: list[CodeSpan]) -> list[CodeSpan]:
    """The parser may pass over a comment in code that it cannot parse. A lexer does not."""
    from seigo.text.formats.lexed import lexed_spans

    taken = bytearray(len(text))
    for start, end, *_ in spans:
        taken[start:end] = b"\1" * (end - start)
    comments = (each for each in lexed_spans(text, "typescript") if each.kind == "comment")
    return sorted(spans + [each for each in comments if not any(taken[each.start : each.end])])


def parsed_spans(text: str, language: str) -> list[CodeSpan]:
    open_tags = sum(1 if sign["opener"] else -1 for sign in _TAG_SIGN.finditer(text))
    if open_tags > MOST_OPEN_TAGS:
        from seigo.text.formats.lexed import lexed_spans

        return lexed_spans(text, "typescript")
    source = _NOT_ASCII.sub("x", text).encode()  # Byte offsets are now character offsets.
    tree = Parser(_language(has_jsx=language != "typescript")).parse(source)
    spans = list(_Walk(text).spans(tree.root_node))
    return _with_lexed_comments(text, spans) if tree.root_node.has_error else spans
