"""Show the corrected phrase, the fixes with their confidence, and the reason in a hover."""

import re
from collections.abc import Callable

from lsprotocol import types

from seigo import Finding
from seigo_ls.documents import Document
from seigo_ls.server import Server
from seigo_ls.words import underlined

REACH = 16  # characters on either side of the fix
_PHRASE = re.compile(r"[^\x00-\x1f\x7f-\x9f。．！？、，\u2028-\u202e\u2066-\u2069]*")
_MARKUP = re.compile(r"[\\`*_\[\]<>&~|$@\r\n]|://|www\.|^(?:[\s#+=-]|\d+[.)])")
_CONFIDENCE = ("確信度", "confidence")


def _escaped(text: str) -> str:
    """Quote text as code if it looks like markup. Neovim and Emacs would show a backslash."""
    if not _MARKUP.search(text):
        return text
    fence = "`" * (max(map(len, re.findall("`+", text)), default=0) + 1)
    space = " " * ("`" in (text[0], text[-1]))
    return f"{fence}{space}{' '.join(text.splitlines())}{space}{fence}"


def _phrase_part(text: str) -> str:
    found = _PHRASE.match(text)
    return found.group() if found else ""


def _describe(document: Document, finding: Finding, is_markdown: bool) -> list[str]:
    escape: Callable[[str], str] = _escaped if is_markdown else str
    paragraphs = [escape(finding.message)]
    if finding.fixes:
        best, content = finding.fixes[0], document.text.content
        head = _phrase_part(content[max(best.start - REACH, 0) : best.start][::-1])[::-1]
        tail = _phrase_part(content[best.end : best.end + REACH])
        paragraphs.append(f"→ {escape((head + best.text + tail).strip())}")
        label = _CONFIDENCE[document.language == "en"]
        lines = (f"- {escape(fix.after)} ({label} {fix.confidence:.0%})" for fix in finding.fixes)
        paragraphs.append("\n".join(lines))
    return [*paragraphs, escape(finding.reason)]


async def hover(server: Server, params: types.HoverParams) -> types.Hover | None:
    document = server.documents.get(params.text_document.uri)
    if document is None:
        return None
    text = document.text
    await document.has_results.wait()
    offset = text.offset(params.position)
    found = document.touching(document.shown, offset, offset) if document.text is text else []
    if not found:
        return None
    can = server.client_capabilities.text_document
    formats = can.hover.content_format if can and can.hover else None
    known = (each for each in formats or () if isinstance(each, types.MarkupKind))
    kind = next(known, types.MarkupKind.PlainText)
    headline, *details = _describe(document, found[0], kind == types.MarkupKind.Markdown)
    # Other editors put the diagnostic's message above the hover.
    content = "\n\n".join([headline] * (server.editor_name == "Neovim") + details)
    span = text.range(*underlined(text.content, found[0]))
    return types.Hover(types.MarkupContent(kind, content), span)
