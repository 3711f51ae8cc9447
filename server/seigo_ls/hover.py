"""Hover: the corrected phrase, the alternatives with their confidence, and the reason."""

import re
from collections.abc import Callable

from lsprotocol import types

from seigo import Finding
from seigo_ls.documents import Document
from seigo_ls.server import Server

REACH = 16  # characters on either side of the fix
_PHRASE = re.compile(r"[^\x00-\x1f\x7f-\x9f。．！？、，\u2028-\u202e\u2066-\u2069]*")
_CONFIDENCE = ("確信度", "confidence")


def _escaped(text: str) -> str:
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", text)


def _phrase_part(text: str) -> str:
    found = _PHRASE.match(text)
    return found.group() if found else ""


def _describe(document: Document, finding: Finding, is_markdown: bool) -> str:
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
    return "\n\n".join((*paragraphs, escape(finding.reason)))


async def hover(server: Server, params: types.HoverParams) -> types.Hover | None:
    document = server.documents.get(params.text_document.uri)
    if document is None:
        return None
    text = document.text
    await document.has_results.wait()
    offset = text.offset(params.position)
    found = document.findings_at(offset, offset) if document.text is text else []
    if not found:
        return None
    can = server.client_capabilities.text_document
    formats = can.hover.content_format if can and can.hover else None
    kind = formats[0] if formats else types.MarkupKind.PlainText
    content = _describe(document, found[0], kind == types.MarkupKind.Markdown)
    return types.Hover(types.MarkupContent(kind, content), text.range(found[0].start, found[0].end))
