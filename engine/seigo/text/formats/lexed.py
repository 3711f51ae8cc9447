"""Find the comments, docstrings and strings of a program, with Pygments."""

import re
from collections.abc import Iterator

from pygments.lexers import get_lexer_by_name
from pygments.token import (
    Comment,
    Error,
    Keyword,
    Literal,
    Name,
    Punctuation,
    String,
    _TokenType,
    is_token_subtype,
)

from seigo.text.formats.code_spans import CodeSpan
from seigo.text.lookahead import Lookahead

MOST_RESTARTS = 10  # Each restart reads the rest of the file again.

_NOT_COMMENTS = (Comment.Preproc, Comment.PreprocFile, Comment.Hashbang)
_NOT_STRINGS = (String.Regex, String.Symbol, String.Delimiter, String.Interpol)
_YAML_VALUES = (Literal.Scalar.Plain, Name.Constant, Name.Variable)
_ENDS_STATEMENT = re.compile(r"[ \t]*+(?:[#;\n]|\Z)")
_QUOTED = r'(?>"""(?P<long>(?s:.*?))"""|"(?P<short>[^"\n]++)")'
# Pygments takes these docstrings for ordinary strings.
_OTHER_DOCSTRINGS = {
    "elixir": re.compile(rf"(?<=doc )(?:~[sS])?{_QUOTED}"),
    "julia": re.compile(rf"(?<![^\n]){_QUOTED}(?=\n[@\w])"),
    "python": re.compile(r"""(?:"(?P<double>[^"\n]++)"|'(?P<single>[^'\n]++)')(?= *+\n)"""),
}
_LONG_GAP = re.compile(r"\s{200,}+")
_END = "\n\n"  # This is added to the text. Only a token that is never closed takes in all of it.


class _Docstrings:
    """Follows Python's tokens, to tell a docstring from other strings.

    Pygments calls every triple-quoted string that opens a line a docstring. In Python, it is one
    only as a statement of its own.
    """

    def __init__(self) -> None:
        self._depth = 0
        self._is_continued = self._in_header = False
        self.opens_body = False  # The last token was the colon of a function or a class.

    def follow(self, kind: _TokenType, value: str) -> None:
        if value.strip():
            self.opens_body = self._in_header and value == ":" and not self._depth
            self._in_header &= not self.opens_body
        if kind is Punctuation:
            self._depth = max(self._depth + (value in "([{") - (value in ")]}"), 0)
        elif kind is Keyword and value in ("def", "class"):
            self._depth = 0  # A bracket before it was never closed.
            self._in_header = True
        if value.strip() and not is_token_subtype(kind, String):
            self._is_continued = value.strip() == "\\"

    def allows(self, text: str, end: int) -> bool:
        return not (self._depth or self._is_continued) and bool(_ENDS_STATEMENT.match(text, end))


def _tokens(text: str, language: str, offset: int) -> Iterator[CodeSpan]:
    """Some lexers report wrong offsets inside embedded languages, so the lengths are added up."""
    docstrings = _Docstrings() if language == "python" else None
    other_docstring = _OTHER_DOCSTRINGS.get(language)
    place = done = offset
    in_string = False
    for _, kind, value in get_lexer_by_name(language).get_tokens_unprocessed(text[offset:]):
        start, place = place, place + len(value)
        was_in_string, in_string = in_string, is_token_subtype(kind, String)
        may_document = in_string and not was_in_string and (not docstrings or docstrings.opens_body)
        if kind is Error and was_in_string and language == "r":
            # The lexer would seek the end of this unclosed string again at every letter.
            yield CodeSpan(start, len(text), "string")
            return
        if start < done:
            pass
        elif may_document and other_docstring and (found := other_docstring.match(text, start)):
            done = found.end()
            yield CodeSpan(*found.span(found.lastgroup or 0), "comment")
        elif is_token_subtype(kind, Comment):
            is_disabled_code = kind is Comment and language in ("c", "cpp")  # under #if 0
            if kind not in _NOT_COMMENTS and not is_disabled_code:
                yield CodeSpan(start, place, "comment")
        elif is_token_subtype(kind, String.Doc) and (
            not docstrings or docstrings.allows(text, place)
        ):
            yield CodeSpan(start, place, "comment")
        elif in_string and kind not in _NOT_STRINGS:
            yield CodeSpan(start, place, "string")
        elif language == "yaml" and kind in _YAML_VALUES and value[0] not in "* ":
            yield CodeSpan(start, place, "value")
        if docstrings:
            docstrings.follow(kind, value)


def _joined(text: str, language: str, tokens: Iterator[CodeSpan]) -> list[CodeSpan]:
    """Lexers cut one comment or string into many tokens, and YAML's values into words and lines."""
    spans: list[CodeSpan] = []
    for token in tokens:
        last = spans[-1] if spans else None
        if last and last.kind == token.kind:
            between = text[last.end : token.start]
            is_next_string = text[last.end - 1] in "\"'" and text[token.start] in "\"'"
            goes_on = language == "yaml" and token.kind != "comment" and not is_next_string
            if not between or (goes_on and between.isspace()):
                spans[-1] = last._replace(end=token.end)
                continue
        spans.append(token)
    return spans


def _filled(gap: re.Match[str]) -> str:
    """Some lexers take quadratic time over white space. Its first and last line ends must stay."""
    first, last = gap[0].find("\n"), gap[0].rfind("\n")
    return "".join("\n" if n in (first, last) else ";" for n in range(len(gap[0])))


def lexed_spans(text: str, language: str) -> list[CodeSpan]:
    """A comment or string that is never closed ends with its paragraph."""
    source = (text if language == "yaml" else _LONG_GAP.sub(_filled, text)) + _END
    if language == "perl":
        source += "=cut" + _END  # Perl needs no last =cut, but the lexer does.
    ahead = Lookahead(text)
    spans: list[CodeSpan] = []
    offset = 0
    for _ in range(MOST_RESTARTS):
        spans += _joined(source, language, _tokens(source, language, offset))
        if not spans or spans[-1].end < len(source) or spans[-1].kind == "value":
            break
        last = spans[-1]
        offset = ahead.paragraph_end(max(last.start, offset + 1))
        spans[-1] = last._replace(end=offset)
    size = len(text)
    return [
        span._replace(end=min(span.end, size)) for span in spans if span.start < min(span.end, size)
    ]
