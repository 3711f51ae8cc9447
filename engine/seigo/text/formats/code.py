"""Read the comments, docstrings and JSX of code and data, and on request, strings and values."""

import re
from collections.abc import Iterator

from seigo.text.formats.code_spans import CodeSpan
from seigo.text.formats.comments import mask_documentation, mask_examples, mask_signs
from seigo.text.formats.plain import mask_lines
from seigo.text.formats.strings import is_key, put_string
from seigo.text.mask import BLOCK, BREAK, OPEN, Masker, has_kana

_JAVASCRIPT = ("javascript", "jsx", "typescript", "tsx")
_DATA = ("json", "yaml", "toml")
_MAY_BE_JAPANESE = re.compile(r"[^\0-\x7f]|\\u30")
_CONCATENATION = re.compile(r"[\s+.\\&]*+")


def _spans(text: str, language: str) -> list[CodeSpan]:
    # No /* after the last */ is ever closed. As a line comment, it swallows no code.
    last = text.rfind("*/") + 1
    text = text[:last] + text[last:].replace("/*", "//")
    if language in _JAVASCRIPT:
        from seigo.text.formats.javascript import parsed_spans

        return parsed_spans(text, language)
    from seigo.text.formats.lexed import lexed_spans

    return lexed_spans(text, language)


def _with_comments_joined(text: str, spans: list[CodeSpan]) -> Iterator[CodeSpan]:
    """Join the comments on successive lines into one span, and mask their signs."""
    run: list[str] = []
    run_start = done = 0
    for span in spans:
        start, end, kind, _ = span
        between = text[done:start]
        if run and not (kind == "comment" and between.count("\n") == 1 and between.isspace()):
            yield CodeSpan(run_start, done, "comment", "".join(run))
            run = []
        if kind != "comment":
            yield span
            continue
        if run:
            run.append(re.sub("[^\n]", OPEN, between))
        else:
            run_start = start
        done = end - (text[end - 1] == "\n")
        run.append(mask_signs(text[start:done]))
    if run:
        yield CodeSpan(run_start, done, "comment", "".join(run))


def mask_code(text: str, language: str, strings: bool = False) -> str:
    if not _MAY_BE_JAPANESE.search(text) and "seigo-" not in text:
        return BLOCK * len(text)
    masker = Masker(text)
    previous = None
    for span in _with_comments_joined(text, _spans(text, language)):
        start, end, kind, masked = span
        between = text[previous.end : start] if previous and previous.kind == kind else "?"
        if kind == "comment":
            masker.mask(start, "block")
            masked = mask_examples(text, start, masked, language)
            masker.put(mask_documentation(masked) if has_kana(masked) else _unread(masked))
        elif kind == "markup":
            if between.isspace():
                masker.keep(start)
            masker.mask(start, "block")
            masker.put(masked)
        elif strings and _MAY_BE_JAPANESE.search(text, start, end) and not is_key(text, start, end):
            # The strings of a program may be pieces of one sentence; the values of data are not.
            is_piece = _CONCATENATION.fullmatch(between) or text[start] not in "\"'`"
            role = "break" if language in _DATA else "seam" if is_piece else "block"
            masker.mask(start, role)
            put_string(masker, start, end, is_quoted=kind == "string")
            if language in _DATA:
                masker.mask(min(end + (masker.place == end), len(text)), "break")
        else:
            continue
        previous = span
    return mask_lines(masker.finish("block"))


def _unread(comment: str) -> str:
    """Mask a comment without Japanese. In a BLOCK, an ignore comment would not count."""
    return BREAK * len(comment)
